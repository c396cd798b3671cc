// What NSGA-II must keep to with several objectives, under every technique that takes them.
import { describe, expect, it } from "vitest";
import { evaluatePoint } from "../../src/problem/evaluated-point.js";
import { balancedMember, frameOf, hypervolumeShare, judgeFront } from "../../src/scoring/front-frame.js";
import { duel } from "../../src/scoring/scores.js";
import { FRONT_SIZE } from "../../src/search/front-archive.js";
import { TECHNIQUES } from "../../src/search/techniques/index.js";
import { AWKWARD, dominates, isValidPoint, MIXED, problemOf } from "../support/problems.js";
import { runOn, watchRun } from "../support/search.js";

const SUITED = TECHNIQUES.filter((technique) => !technique.needsOneObjective).map(({ id }) => id);

const THREE = problemOf({
  ...MIXED,
  constraints: ["r + n >= fixed"],
  maximize: ["s[0] + n", "sqrt(1.5 - r)"],
});

/** Its front is the line from (0, 1) to (1, 0), where the last variables are 0.5. */
const LINE = {
  variables: [{ name: "x", size: 4, lower: 0, upper: 1 }],
  minimize: ["x[0]", "x[1] + sum((x[2:] - 0.5)**2)"],
  constraints: ["x[0] + x[1] >= 1"],
};
const LINE_FRAME = frameOf([Array.from({ length: 2001 }, (_, at) => [at / 2000, 1 - at / 2000])])!;
const shareOn = (document: object, technique: (typeof SUITED)[number]) =>
  hypervolumeShare(
    runOn(problemOf(document), "nsga2", technique, 8000).front!.map(({ objectives }) => objectives),
    LINE_FRAME,
  );

describe.each(SUITED)("nsga2 with %s", (technique) => {
  it("spends its budget exactly, on valid points, and reports their feasible front", () => {
    const { batches, front } = watchRun(THREE, "nsga2", technique, 345);
    const points = batches.flat();
    expect([points.length, points.filter((point) => !isValidPoint(THREE, point))]).toEqual([345, []]);
    const feasible = points
      .map((point) => evaluatePoint(THREE, Float64Array.from(point)))
      .flatMap(({ violation, objectives }) => (violation === 0 ? [objectives!] : []));
    const best = feasible.filter((own) => !feasible.some((other) => dominates(other, own)));
    expect(best.length).toBeGreaterThan(3);
    expect(front!.map(({ objectives }) => String(objectives)).sort()).toEqual(
      [...new Set(best.map(String))].sort(),
    );
    for (const { point, objectives } of front!)
      expect(evaluatePoint(THREE, point).objectives).toEqual(objectives);
  });

  it("keeps to any budget and to the bounds on awkward problems", () => {
    for (const [name, document] of Object.entries(AWKWARD)) {
      const problem = problemOf({ ...document, maximize: document.minimize });
      for (const budget of [1, 101, 333]) {
        const points = watchRun(problem, "nsga2", technique, budget).batches.flat();
        expect([name, points.length, points.filter((point) => !isValidPoint(problem, point))]).toEqual([
          name,
          budget,
          [],
        ]);
      }
    }
  });

  it("gives the same front for the same seed", () => {
    expect(runOn(THREE, "nsga2", technique, 450)).toEqual(runOn(THREE, "nsga2", technique, 450));
  });
});

describe("a run's front", () => {
  it.each(["FR", "eFR", "neFR", "BO", "AP", "FR-repair", "AP-repair"] as const)(
    "nears the true one with %s",
    (technique) => {
      expect(shareOn(LINE, technique)).toBeGreaterThan(0.97);
    },
  );

  it("needs repair to follow an equality", () => {
    const onLine = { ...LINE, constraints: ["x[0] + x[1] == 1"], equalityTolerance: 1e-7 };
    expect(shareOn(onLine, "FR")).toBeLessThan(0.6);
    expect(shareOn(onLine, "AP-repair")).toBeGreaterThan(0.97);
  });

  it("is bounded, however many points are non-dominated", () => {
    const problem = problemOf({
      variables: [{ name: "x", lower: 0, upper: 1 }],
      minimize: "x",
      maximize: "x",
    });
    expect(runOn(problem, "nsga2", "FR", 5000).front).toHaveLength(FRONT_SIZE);
  });
});

describe("judging fronts", () => {
  it("orders them by hypervolume, then by distance from the frame, then by violation", () => {
    const runs = [
      judgeFront(
        [
          [0, 1],
          [0.5, 0.5],
        ],
        0,
        LINE_FRAME,
      ),
      judgeFront([[0.5, 0.5]], 0, LINE_FRAME),
      judgeFront([[0.5, 2]], 0, LINE_FRAME),
      judgeFront([[3, 0.5]], 0, LINE_FRAME),
      judgeFront([], 0.1, LINE_FRAME),
      judgeFront([], 0.2, LINE_FRAME),
      judgeFront([], Infinity, LINE_FRAME),
    ];
    expect(runs[1].objective).toBeCloseTo(-0.36 / 0.71, 3);
    expect(runs.slice(1).map((run, at) => duel(runs[at], run, 1))).toEqual([1, 1, 1, 1, 1, 1]);
  });

  it("measures a front of one point, and none of no points", () => {
    expect(hypervolumeShare([[5, 0]], frameOf([[[5, 0]], [[6, 1]]])!)).toBe(1);
    expect(frameOf([[], []])).toBeUndefined();
  });

  it("finds the balanced member whatever the units", () => {
    expect(
      balancedMember([
        [0, 9000],
        [0.1, 7000],
        [0.3, 3000],
        [1, 0],
      ]),
    ).toBe(2);
  });
});
