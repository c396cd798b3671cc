// The other generators' problems, small and with further objectives.
import type { Random } from "../../src/numeric/random.js";
import { COMBINATORIAL_GENERATORS } from "./combinatorial.js";
import { DESIGN_KINDS, designProblem } from "./design.js";
import { type Generator, listOf, unitBetween } from "./generated.js";
import { MIXTURE_GENERATORS } from "./mixtures.js";
import { catalogueSizing } from "./sizing.js";

/** Users mostly have two. */
function furtherObjectives(random: Random): number {
  return random.pick([1, 1, 1, 1, 1, 2, 2, 3, 4]);
}

/** Draws until a problem is small, since a run's cost grows with its variables. */
function atMost(variables: number, generate: Generator): Generator {
  return (random) => {
    for (;;) {
      const generated = generate(random);
      if (generated.feasiblePoint.length <= variables) return generated;
    }
  };
}

/** Adds objectives that are each a weighted sum of `terms`, an array as long as the first variable. */
function alsoWanting(direction: "minimize" | "maximize", terms: string, generate: Generator): Generator {
  return (random) => {
    const { document, feasiblePoint } = generate(random);
    const { minimize, maximize, ...rest } = document;
    const [{ size }] = document.variables as { size: number }[];
    const further = listOf(furtherObjectives(random), () => {
      const unit = unitBetween(random, -2, 2);
      return { [direction]: `[${listOf(size, () => unit * random.between(0.1, 1)).join(", ")}] @ ${terms}` };
    });
    const objectives = [minimize === undefined ? { maximize } : { minimize }, ...further];
    return { document: { ...rest, objectives }, feasiblePoint };
  };
}

const designs = (Object.keys(DESIGN_KINDS) as (keyof typeof DESIGN_KINDS)[]).map(
  (kind): [string, Generator] => [
    `${kind}-design`,
    atMost(10, (random) => {
      const style = random.pick(["inequality", "inequality", "inequality", "integer", "equality"] as const);
      return designProblem(kind, style, random, furtherObjectives(random));
    }),
  ],
);

export const TRADE_OFF_GENERATORS: Record<string, Generator> = {
  ...Object.fromEntries(designs),
  shares: alsoWanting("minimize", "share**2", atMost(10, MIXTURE_GENERATORS.shares)),
  blend: alsoWanting("minimize", "amount", atMost(10, MIXTURE_GENERATORS.blend)),
  "pooled-blend": alsoWanting("minimize", "inflow", atMost(10, MIXTURE_GENERATORS["pooled-blend"])),
  "catalogue-sizing": alsoWanting("minimize", "(1 / area)", atMost(8, catalogueSizing)),
  knapsack: alsoWanting("maximize", "take", atMost(18, COMBINATORIAL_GENERATORS.knapsack)),
};
