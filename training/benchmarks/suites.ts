import { generateInstances } from "../generators/index.js";
import { paperBrokenHills } from "./broken-hill.js";
import { cec2010Constants } from "./cec2010-constants.js";
import { CEC2010, cec2010Document } from "./cec2010.js";
import { createInstance, type Instance } from "./instance.js";

export interface SuiteOptions {
  /** The folder with the CEC 2010 organisers' MAT files. */
  cec2010Data?: string;
}

const PAPER_DIMENSIONS = [2, 10, 20, 30];

/** These differ from their twins in little but a rotation, so each pair is one family. */
const ROTATED_FROM: Partial<Record<string, string>> = { C06: "C05", C08: "C07", C10: "C09", C15: "C14" };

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
  generated: () =>
    generateInstances().map(({ name, family, document }) =>
      createInstance(
        { problem: document },
        { name, source: "generated", family, credit: "Feasibly's seeded generators" },
      ),
    ),
} satisfies Record<string, (options: SuiteOptions) => Instance[]>;

export type SuiteId = keyof typeof SUITES;
