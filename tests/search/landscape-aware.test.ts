import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { runSearch } from "../../src/problem/search.js";
import { evolve } from "../../src/search/evolve.js";
import { OPTIMIZER_IDS, type OptimizerId } from "../../src/search/optimizers/index.js";
import { createRanker } from "../../src/search/ranking/index.js";
import type { Run } from "../../src/search/run.js";
import { landscapeAware } from "../../src/search/techniques/landscape-aware.js";
import { LEARNT_RULES } from "../../src/search/techniques/landscape-aware/learnt-rules.js";
import { type Readings, takeReadings } from "../../src/search/techniques/landscape-aware/readings.js";
import { applyRules } from "../../src/search/techniques/landscape-aware/rules.js";
import {
  CANDIDATE_IDS,
  CANDIDATES,
  OPEN_STAGES,
  type Policy,
  startSwitching,
} from "../../src/search/techniques/landscape-aware/switching.js";
import { fitRules, winRateOf } from "../../training/landscape-rules/fit-rules.js";
import { rollOut } from "../../training/landscape-rules/rollouts.js";
import { sourcesOf } from "../../training/landscape-rules/sources.js";
import { problemOf } from "../support/problems.js";
import { planOf, runOn } from "../support/search.js";

const PROBLEM = problemOf({
  variables: [{ name: "x", size: 4, lower: -2, upper: 2 }],
  minimize: "sum(x)",
  constraints: ["x @ x <= 3", "1000 * x[0] >= 1000 * x[1]"],
});
const BUDGET = 4000;

function runUnder(optimizer: OptimizerId, policy: Policy, checkpoints: number[] = []) {
  const technique = { ...landscapeAware, start: (run: Run) => startSwitching(run, policy) };
  return runSearch(evolve(PROBLEM, { ...planOf(optimizer, "LA", BUDGET), technique, checkpoints }), PROBLEM);
}

it("has a new version whenever its rules or one of its candidates change", () => {
  const behaviour = JSON.stringify([LEARNT_RULES, CANDIDATES.map(({ id, version }) => [id, version])]);
  const digest = createHash("sha256").update(behaviour).digest("hex").slice(0, 12);
  // Add a digest for the new version; never replace one.
  const digestOfVersion: Record<number, string> = { 1: "952750b3be0b" };
  expect(digest).toBe(digestOfVersion[landscapeAware.version]);
});

it("has the same rules in the Python package", () => {
  const { path, text } = sourcesOf(LEARNT_RULES).python;
  expect(readFileSync(path, "utf8")).toBe(text);
});

it("reads the metrics from each child and its own parent", () => {
  const generation = {
    objective: Float64Array.of(1, 3, 99, 2, 4),
    violation: Float64Array.of(0, 5, 99, 6, 7),
    bodies: new Float64Array(),
    parentOf: Int32Array.of(1, 0),
    parents: 3,
    count: 5,
    progress: 0.25,
  };
  expect(takeReadings(generation, { shape: PROBLEM, budget: { total: 160 } } as unknown as Run)).toEqual({
    fsr: 0.25,
    rfbx: 0.5,
    fvc: 0.8,
    iz4: 0.25,
    iz25: 0.25,
    progress: 0.25,
    generationsLeft: 10,
  });
});

describe("switching", () => {
  it.each(OPTIMIZER_IDS)(
    "asks once in each open stage under %s, and sees boundary crossings",
    (optimizer) => {
      const asked: [number, Readings][] = [];
      runUnder(optimizer, (readings, stage) => {
        asked.push([stage, readings]);
        return "FR";
      });
      expect(asked.map(([stage]) => stage)).toEqual([...Array(OPEN_STAGES).keys()]);
      expect(asked.some(([, { rfbx }]) => rfbx > 0)).toBe(true);
    },
  );

  it.each(CANDIDATE_IDS)("runs as %s does while the policy names it", (id) => {
    const checkpoints = [1000, 2000, 3500];
    const alone = runSearch(evolve(PROBLEM, { ...planOf("lshade", id, BUDGET), checkpoints }), PROBLEM);
    expect(runUnder("lshade", () => id, checkpoints).curve).toEqual(alone.curve);
  });

  it("gives a candidate that comes in late the scales of the first population", () => {
    const run = {
      shape: PROBLEM,
      budget: { total: BUDGET },
      capacity: 1,
      ranker: createRanker(PROBLEM, 1),
    } as unknown as Run;
    const handler = startSwitching(run, () => "FR");
    const keys = { major: new Float64Array(1), minor: new Float64Array(1) };
    const rankAt = (progress: number, body: number) => {
      const values = {
        objective: Float64Array.of(0),
        objectives: [Float64Array.of(0)],
        violation: Float64Array.of(1),
        normalized: Float64Array.of(NaN),
      };
      handler.rank({ ...values, bodies: Float64Array.of(body, 0), parents: 1, count: 1, progress }, keys);
      return keys.major[0];
    };
    const { upper } = PROBLEM.constraints[0];
    expect([rankAt(0, upper + 8), rankAt(0.95, upper + 2)]).toEqual([1, 0.25]);
  });

  it("follows the learnt rules, which do switch", () => {
    const chosen = new Set<string>();
    const result = runUnder("de", (readings) => {
      chosen.add(applyRules(LEARNT_RULES, readings));
      return applyRules(LEARNT_RULES, readings);
    });
    expect(runOn(PROBLEM, "de", "LA", BUDGET)).toEqual(result);
    expect(chosen.size).toBeGreaterThan(1);
  });
});

describe("learning", () => {
  it("gives the same rollout for the same seed, with as many wins as losses", () => {
    const { netWins } = rollOut(PROBLEM, 1)!;
    expect(rollOut(PROBLEM, 1)!.netWins).toEqual(netWins);
    expect(netWins.reduce((total, value) => total + value)).toBe(0);
    expect(Math.max(...netWins)).toBeGreaterThan(0);
  });

  it("finds a planted rule", () => {
    const { readings } = rollOut(PROBLEM, 1)!;
    const rollouts = Array.from({ length: 100 }, (_, at) => ({
      readings: { ...readings, fsr: at / 100 },
      netWins: CANDIDATE_IDS.map((id) => (id === (at <= 30 ? "FR" : "BO") ? 5 : -1)),
    }));
    const rules = fitRules(rollouts);
    expect(rules).toEqual({ reading: "fsr", threshold: 0.3, atMost: "FR", above: "BO" });
    expect(winRateOf(rules, rollouts)).toBe(1);
  });
});
