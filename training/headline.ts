import { hasSeveralObjectives, type Model } from "../src/advice/model.js";
import type { EvaluatedGroup } from "../src/contract/types.js";
import { countOf } from "../src/text/wording.js";
import { fixed, percent, whole } from "./report/format.js";
import { describeSetting, describeSource } from "./report/names.js";
import { selectorIn } from "./report/regret-table.js";

const LEGEND = [
  "Regret is how far the advised technique's score falls short of the best one's, so 0 is perfect.",
  "The gap closed is the share of the best fixed choice's regret that the advice removes.",
];

/**
 * The held-out results, a line for each setting. They are on the last group, which is the pool of all sources if there
 * is one, and with one objective also on the first, which is the real models if there are any.
 */
export function headline({ evaluation }: Pick<Model, "evaluation">): string[] {
  const groups = evaluation?.groups ?? [];
  const [one, several] = [
    groups.filter((group) => !hasSeveralObjectives(group)),
    groups.filter(hasSeveralObjectives),
  ];
  const lines = [
    ...[...new Set([one.at(0)?.group, one.at(-1)?.group])].flatMap((source) => resultsOn(source, one)),
    ...resultsOn(several.at(-1)?.group, several),
  ];
  return lines.length > 0 ? [...LEGEND, ...lines] : [];
}

function resultsOn(source: string | undefined, groups: readonly EvaluatedGroup[]): string[] {
  if (source === undefined) return [];
  const settings = groups.filter(({ group }) => group === source);
  return [
    `${describeSource(source).name}, each advised without its family in the training:`,
    ...settings.map(resultsOf),
  ];
}

function resultsOf(setting: EvaluatedGroup): string {
  const { effort, instances, bestConstant } = setting;
  const fixedChoice = selectorIn(setting, `always ${bestConstant}`);
  const results = [
    `always using ${bestConstant} has a regret of ${fixed(fixedChoice?.regret.value)}`,
    ...describeAdvice(setting, "forest", "the prediction has"),
    ...describeAdvice(setting, "stand-in", "with a stand-in it has"),
    ...describeAdvice(setting, "trials", "trials have"),
  ];
  return `  ${describeSetting(setting)}, effort ${whole(effort)}, ${countOf(instances, "problem")}: ${results.join("; ")}.`;
}

function describeAdvice(setting: EvaluatedGroup, selector: string, subject: string): string[] {
  const advice = selectorIn(setting, selector);
  if (!advice) return [];
  const gap = advice.gapClosed.value === null ? "" : ` (gap closed: ${percent(advice.gapClosed.value)})`;
  return [`${subject} ${fixed(advice.regret.value)}${gap}`];
}
