import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { expect, it } from "vitest";
import { mean } from "../../src/numeric/statistics.js";
import { PAPER_EFFORT } from "../../src/search/optimizers/effort.js";
import { summarizeRuns } from "../../src/scoring/paper-verdicts.js";
import { readShippedMeasurements } from "../../src/store/shipped.js";
import type { TechniqueId } from "../../src/search/techniques/index.js";
import { runsAtEffort } from "../../training/fitting/dataset.js";
import { describeWith, sharedPath } from "../support/requirements.js";

/** Outcomes of an independent C++ prototype, from 5 or 10 runs a cell: noisy, so agreement can only be broad. */
function readCells() {
  const measurements = readShippedMeasurements();
  const text = readFileSync(sharedPath("reference", "cec2010-outcomes.tsv"), "utf8");
  return Papa.parse<Record<string, string>>(text, { header: true, skipEmptyLines: true }).data.map((row) => {
    const name = `${row.problem}-${row.dimension}D`;
    const measurement = measurements.find(({ instance }) => instance.name === name)!;
    return {
      name: `${name} ${row.technique}`,
      runs: runsAtEffort(measurement, PAPER_EFFORT)![row.technique as TechniqueId].map(({ final }) => final),
      reference: {
        runs: Number(row.runs),
        successRate: Number(row.success_rate),
        objective: Number(row.mean_objective),
        violation: Number(row.mean_violation),
      },
    };
  });
}

/** The reference has five significant digits. */
function liesAmong(value: number, values: number[]) {
  const slack = 1e-4 * (1 + Math.abs(value));
  return value >= Math.min(...values) - slack && value <= Math.max(...values) + slack;
}

describeWith("shared", "the shipped CEC 2010 runs against a prototype's", () => {
  const cells = readCells();

  it("cover every cell with the paper's 30 runs", () => {
    expect(cells.map(({ runs }) => runs.length)).toEqual(Array(18 * 2 * 6).fill(30));
  });

  it("end feasible as often, within sampling error", () => {
    const gaps = cells.map(({ name, runs, reference }) => {
      const { successRate } = summarizeRuns(runs);
      const pooled =
        (successRate * runs.length + reference.successRate * reference.runs) / (runs.length + reference.runs);
      const standardError = Math.sqrt(pooled * (1 - pooled) * (1 / runs.length + 1 / reference.runs));
      return { name, gap: Math.abs(successRate - reference.successRate), standardError };
    });
    expect(gaps.filter(({ gap, standardError }) => gap > 4 * standardError)).toEqual([]);
    expect(mean(gaps.map(({ gap }) => gap))).toBeLessThan(0.06);
  });

  // Means of so few runs have heavy tails, so a few cells may lie outside.
  it.each(["objective", "violation"] as const)(
    "span the prototype's mean %s in nine cells of ten",
    (measure) => {
      const comparable = cells
        .map(({ name, runs, reference }) => {
          const counted = measure === "objective" ? runs.filter(({ violation }) => violation === 0) : runs;
          return { name, value: reference[measure], values: counted.map((run) => run[measure]) };
        })
        .filter(({ value, values }) => !Number.isNaN(value) && values.length > 0);
      const outside = comparable
        .filter(({ value, values }) => !liesAmong(value, values))
        .map(({ name }) => name);
      expect(outside.length, outside.join(", ")).toBeLessThan(comparable.length / 10);
    },
  );
});
