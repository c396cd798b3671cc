import { Random } from "../../src/numeric/random.js";
import { BARRIER_GENERATORS } from "./barriers.js";
import { COMBINATORIAL_GENERATORS } from "./combinatorial.js";
import { DESIGN_KINDS, DESIGN_STYLES, designProblem } from "./design.js";
import { type Generated, type Generator, listOf } from "./generated.js";
import { MIXTURE_GENERATORS } from "./mixtures.js";
import { RUGGED_GENERATORS } from "./rugged.js";
import { SCHEDULE_GENERATORS } from "./schedules.js";
import { catalogueSizing } from "./sizing.js";
import { TRADE_OFF_GENERATORS } from "./trade-offs.js";

const DESIGNS_PER_STYLE = 22;
const INSTANCES_PER_COMBINATORIAL_FAMILY = 24;
const INSTANCES_PER_APPLIED_FAMILY = 10;
const INSTANCES_PER_RUGGED_FAMILY = 15;
const INSTANCES_PER_BARRIER_FAMILY = 10;
const INSTANCES_PER_TRADE_OFF_FAMILY = 7;

/** The kinds of model that users bring, and that the real models lack. */
export const APPLIED_GENERATORS: Record<string, Generator> = {
  ...MIXTURE_GENERATORS,
  ...SCHEDULE_GENERATORS,
  "catalogue-sizing": catalogueSizing,
};

export interface GeneratedInstance extends Generated {
  name: string;
  family: string;
}

function series(family: string, stem: string, count: number, generate: Generator): GeneratedInstance[] {
  return listOf(count, (number) => ({
    name: `${stem}-${number + 1}`,
    family,
    ...generate(new Random(stem, number)),
  }));
}

/** A series for each family. `ending` follows the family in each name. */
function seriesOf(generators: Record<string, Generator>, count: number, ending = ""): GeneratedInstance[] {
  return Object.entries(generators).flatMap(([family, generate]) =>
    series(family, family + ending, count, generate),
  );
}

export function generateInstances(): GeneratedInstance[] {
  const styles = Object.keys(DESIGN_STYLES) as (keyof typeof DESIGN_STYLES)[];
  const designs = (Object.keys(DESIGN_KINDS) as (keyof typeof DESIGN_KINDS)[]).flatMap((kind) =>
    styles.flatMap((style) =>
      series(`${kind}-design`, `${kind}-${style}`, DESIGNS_PER_STYLE, (random) =>
        designProblem(kind, style, random),
      ),
    ),
  );
  return [
    ...designs,
    ...seriesOf(COMBINATORIAL_GENERATORS, INSTANCES_PER_COMBINATORIAL_FAMILY),
    ...seriesOf(APPLIED_GENERATORS, INSTANCES_PER_APPLIED_FAMILY),
  ];
}

export function generateRugged(): GeneratedInstance[] {
  return seriesOf(RUGGED_GENERATORS, INSTANCES_PER_RUGGED_FAMILY);
}

/** Problems with two to five objectives. */
export function generateTradeOffs(): GeneratedInstance[] {
  return [
    ...seriesOf(TRADE_OFF_GENERATORS, INSTANCES_PER_TRADE_OFF_FAMILY, "-front"),
    ...seriesOf(BARRIER_GENERATORS, INSTANCES_PER_BARRIER_FAMILY, "-front"),
  ];
}
