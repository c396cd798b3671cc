import { Random } from "../../src/numeric/random.js";
import { COMBINATORIAL_GENERATORS } from "./combinatorial.js";
import { DESIGN_KINDS, DESIGN_STYLES, designProblem } from "./design.js";
import { type Generated, type Generator, listOf } from "./generated.js";
import { MIXTURE_GENERATORS } from "./mixtures.js";
import { SCHEDULE_GENERATORS } from "./schedules.js";
import { catalogueSizing } from "./sizing.js";

const DESIGNS_PER_STYLE = 22;
const INSTANCES_PER_COMBINATORIAL_FAMILY = 24;
const INSTANCES_PER_APPLIED_FAMILY = 10;

/** The kinds of model that users bring, and that the public ones lack. */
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

export function generateInstances(): GeneratedInstance[] {
  const styles = Object.keys(DESIGN_STYLES) as (keyof typeof DESIGN_STYLES)[];
  const designs = (Object.keys(DESIGN_KINDS) as (keyof typeof DESIGN_KINDS)[]).flatMap((kind) =>
    styles.flatMap((style) =>
      series(`${kind}-design`, `${kind}-${style}`, DESIGNS_PER_STYLE, (random) =>
        designProblem(kind, style, random),
      ),
    ),
  );
  const combinatorial = Object.entries(COMBINATORIAL_GENERATORS).flatMap(([family, generate]) =>
    series(family, family, INSTANCES_PER_COMBINATORIAL_FAMILY, generate),
  );
  const applied = Object.entries(APPLIED_GENERATORS).flatMap(([family, generate]) =>
    series(family, family, INSTANCES_PER_APPLIED_FAMILY, generate),
  );
  return [...designs, ...combinatorial, ...applied];
}
