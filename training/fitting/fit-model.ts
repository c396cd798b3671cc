import { createHash } from "node:crypto";
import { type Model, MODEL_FORMAT } from "../../src/advice/model.js";
import { fitPaperTrees, type PaperExample } from "../../src/advice/paper-selector.js";
import { paperVerdicts } from "../../src/optimizers/paper-verdicts.js";
import type { Measurement } from "../../src/store/measurements.js";
import { PAPER_SOURCES, paperMetrics, runsAtEffort } from "./dataset.js";

export async function fitModel(
  measurements: readonly Measurement[],
  efforts: readonly number[],
): Promise<Model> {
  const learnt = {
    instances: measurements.map((measurement) => {
      const { name, ...description } = measurement.instance;
      return { id: name, ...description, metrics: paperMetrics(measurement) };
    }),
    runs: measurements.reduce((total, { runs }) => total + runs.length, 0),
    efforts: [...efforts],
    paperTrees: fitPaperTrees(paperExamples(measurements, efforts)),
  };
  const id = createHash("sha256").update(JSON.stringify(learnt)).digest("hex").slice(0, 12);
  return { format: MODEL_FORMAT, id, createdAt: new Date().toISOString(), ...learnt };
}

/** The paper's own instances, at the greatest effort that they were run with. */
export function paperExamples(
  measurements: readonly Measurement[],
  efforts: readonly number[],
): PaperExample[] {
  return measurements
    .filter(({ instance }) => PAPER_SOURCES.includes(instance.source))
    .flatMap((measurement) => {
      const runs = efforts
        .toSorted((a, b) => b - a)
        .map((effort) => runsAtEffort(measurement, effort))
        .find(Boolean);
      return runs ? [{ metrics: paperMetrics(measurement), verdicts: paperVerdicts(runs) }] : [];
    });
}
