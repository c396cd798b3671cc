import {
  type GeneratedInstance,
  generateInstances,
  generateRugged,
  generateTradeOffs,
} from "../generators/index.js";
import { paperBrokenHills } from "./broken-hill.js";
import { cec2010Constants } from "./cec2010-constants.js";
import { CEC2010, cec2010Document } from "./cec2010.js";
import { DAS_CMOP, dasCmopDocument } from "./das-cmop.js";
import { createInstance, type Instance } from "./instance.js";
import { MW, mwDocument } from "./mw.js";

export interface SuiteOptions {
  /** The folder with the CEC 2010 organisers' MAT files. */
  cec2010Data?: string;
}

const PAPER_DIMENSIONS = [2, 10, 20, 30];

/** These differ from their twins in little but a rotation, so each pair is one family. */
const ROTATED_FROM: Partial<Record<string, string>> = { C06: "C05", C08: "C07", C10: "C09", C15: "C14" };

/** The paper's number of variables, and a cheaper one. */
const MW_DIMENSIONS = [15, 8];
/** For each problem one difficulty at the paper's size and three at a cheaper one, taken in turn from the sixteen. */
const DAS_CMOP_DIMENSIONS = [30, 10, 10, 10];
const dasCmopDifficulty = (problem: number, size: number): number => 1 + ((3 * problem + 5 * size + 3) % 16);

function fromGenerator(instances: readonly GeneratedInstance[], source = "generated"): Instance[] {
  return instances.map(({ name, family, document }) =>
    createInstance({ problem: document }, { name, source, family, credit: "Feasibly's seeded generators" }),
  );
}

/** The built-in sources of training instances. */
export const SUITES = {
  cec2010: ({ cec2010Data }) =>
    Object.keys(CEC2010).flatMap((id) =>
      PAPER_DIMENSIONS.map((dimension) => {
        const constants = cec2010Constants(id, dimension, cec2010Data);
        const credit = `Mallipeddi and Suganthan (2010); ${constants.origin}`;
        return createInstance(
          { problem: cec2010Document(id, constants) },
          { source: "cec2010", family: ROTATED_FROM[id] ?? id, credit },
        );
      }),
    ),
  "broken-hill": () =>
    paperBrokenHills().map((brokenHill) =>
      createInstance(
        { brokenHill },
        { source: "broken-hill", family: "broken-hill", credit: "Malan and Moser (2019)" },
      ),
    ),
  generated: () => fromGenerator(generateInstances()),
  rugged: () => fromGenerator(generateRugged(), "rugged"),
  // In both suites, problems that share a distance function are one family.
  mw: () =>
    Object.entries(MW).flatMap(([id, { distance }]) =>
      MW_DIMENSIONS.map((dimension) =>
        createInstance(
          { problem: mwDocument(id, dimension) },
          { source: "mw", family: `MW-${distance}`, credit: "Ma and Wang (2019)" },
        ),
      ),
    ),
  "das-cmop": () =>
    Object.entries(DAS_CMOP).flatMap(([id, { distance }], problem) =>
      DAS_CMOP_DIMENSIONS.map((dimension, size) =>
        createInstance(
          { problem: dasCmopDocument(id, dasCmopDifficulty(problem, size), dimension) },
          { source: "das-cmop", family: `DAS-CMOP-${distance}`, credit: "Fan et al. (2020)" },
        ),
      ),
    ),
  "trade-offs": () => fromGenerator(generateTradeOffs()),
} satisfies Record<string, (options: SuiteOptions) => Instance[]>;

export type SuiteId = keyof typeof SUITES;
