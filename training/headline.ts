import type { Model } from "../src/advice/model.js";
import type { ModelEvaluation } from "../src/contract/types.js";

/** The held-out results on the first source, which is the real models if there are any: a line for each setting. */
export function headline({ evaluation }: Model): string[] {
  const groups = evaluation?.groups.filter(({ group }) => group === evaluation.groups[0].group) ?? [];
  return groups.map((group) => {
    const { optimizer, effort, techniques, instances, bestConstant } = group;
    const results = [
      `always ${bestConstant} ${describe(group, `always ${bestConstant}`, false)}`,
      `predicted ${describe(group, "forest")}`,
      ...(group.selectors.some(({ selector }) => selector === "trials")
        ? [`with trials ${describe(group, "trials")}`]
        : []),
    ];
    return `Held-out regret on ${group.group} (${instances}), ${optimizer} at ${effort}, among ${techniques}: ${results.join("; ")}.`;
  });
}

function describe({ selectors }: ModelEvaluation["groups"][number], name: string, withGap = true): string {
  const { regret, gapClosed } = selectors.find(({ selector }) => selector === name) ?? {};
  const gap =
    withGap && gapClosed?.value != null ? ` (${Math.round(100 * gapClosed.value)}% of the gap closed)` : "";
  return `${regret?.value?.toFixed(3)}${gap}`;
}
