import { fitPaperTrees, type PaperExample } from "../../src/advice/fit-paper-trees.js";
import { chooseByPaper, type PaperTree } from "../../src/advice/paper-selector.js";
import { groupBy } from "../../src/numeric/group-by.js";
import { paperVerdicts } from "../../src/scoring/paper-verdicts.js";
import type { Measurement } from "../../src/store/measurements.js";
import { PAPER_SOURCES, paperMetrics, runsAtEffort } from "./dataset.js";
import type { JudgedExample } from "./evaluation.js";
import { foldOf } from "./examples.js";

/** Fits the paper's trees, and adds to each example among the paper's six what they chose without its fold. */
export function fitPaperSelector(
  measurements: readonly Measurement[],
  efforts: readonly number[],
  judged: readonly JudgedExample[],
): PaperTree[] {
  const studied = paperExamples(measurements, efforts);
  const amongSix = judged.filter(({ techniqueSet }) => techniqueSet === "paper");
  for (const heldOut of groupBy(amongSix, ({ fold }) => fold)) {
    const trees = fitPaperTrees(studied.filter(({ fold }) => fold !== heldOut[0].fold));
    for (const { choices, metrics } of heldOut)
      choices.paper = chooseByPaper(trees, metrics).ranking[0].technique;
  }
  return fitPaperTrees(studied);
}

/** The paper's own instances, at the greatest effort that they were run with. */
function paperExamples(
  measurements: readonly Measurement[],
  efforts: readonly number[],
): (PaperExample & { fold: number })[] {
  return measurements
    .filter(({ instance }) => PAPER_SOURCES.includes(instance.source))
    .flatMap((measurement) => {
      const runs = efforts.map((effort) => runsAtEffort(measurement, effort)).findLast(Boolean);
      return runs
        ? {
            fold: foldOf(measurement.instance),
            metrics: paperMetrics(measurement),
            verdicts: paperVerdicts(runs),
          }
        : [];
    });
}
