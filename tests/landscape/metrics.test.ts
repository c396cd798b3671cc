import { describe, expect, it } from "vitest";
import { computeMetrics } from "../../src/landscape/metrics.js";
import { Random } from "../../src/numeric/random.js";
import { runPython } from "../support/python.js";
import { describeWith } from "../support/requirements.js";

describe("the five metrics", () => {
  it("count boundary crossings within walks only, however they interleave", () => {
    const objective = [1, 2, 3, 4, 5];
    expect(computeMetrics({ objective, violation: [0, 1, 1, 0, 0], walk: [0, 0, 0, 1, 1] })).toMatchObject({
      fsr: 0.6,
      rfbx: 1 / 3,
    });
    expect(computeMetrics({ objective, violation: [0, 0, 1, 0, 1], walk: [0, 1, 0, 1, 0] }).rfbx).toBe(1 / 3);
  });

  it("are null where the sample cannot give them", () => {
    expect(computeMetrics({ objective: [1, 1, 1], violation: [0, 1, 2] })).toMatchObject({
      rfbx: null,
      fvc: null,
      iz25: 0,
    });
  });

  it("count undefined points as infeasible, and keep them out of the correlation", () => {
    expect(
      computeMetrics({ objective: [1, 2, Infinity, Infinity], violation: [1, 0, Infinity, Infinity] }),
    ).toMatchObject({ fsr: 0.25, fvc: -1, iz25: 0.5 });
  });
});

describeWith("scipy", "the correlation and the ideal zones", (python) => {
  it("equal SciPy's and NumPy's, with ties", () => {
    const random = new Random(5);
    const samples = Array.from({ length: 60 }, (_, at) => {
      const objective = Array.from({ length: 10 + at }, () => (at % 2 ? random.below(9) : random.normal()));
      return {
        objective,
        violation: objective.map((x) => Math.max(0, Math.round(x + 3 * random.normal()) + (at % 7))),
      };
    });
    const script = `import numpy as np
from scipy.stats import spearmanr
def zone(f, v, p): return float(np.mean((f < np.percentile(f, p)) & (v < np.percentile(v, p))))
pairs = [(np.array(s["objective"]), np.array(s["violation"])) for s in data]
result = [[spearmanr(f, v)[0], zone(f, v, 20), zone(f, v, 50)] for f, v in pairs]`;
    runPython(python, script, samples).forEach(([fvc, iz4, iz25]: number[], at: number) => {
      expect(computeMetrics(samples[at])).toMatchObject({ fvc: expect.closeTo(fvc, 12), iz4, iz25 });
    });
  });
});
