import { Random } from "../../src/numeric/random.js";
import { COMBINATORIAL_GENERATORS } from "./combinatorial.js";
import { DESIGN_KINDS, DESIGN_STYLES, designProblem } from "./design.js";
import { type Generated, type Generator, listOf } from "./generated.js";

const DESIGNS_PER_STYLE = 22;
const INSTANCES_PER_COMBINATORIAL_FAMILY = 24;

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
  return [...designs, ...combinatorial];
}
