import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { parse } from "yaml";
import { readDocument } from "../../src/formats/document/read-document.js";
import { printPythonModule } from "../../src/recipes/python/print-python.js";
import { recommend } from "../../src/index.js";
import { evaluateAt, problemOf } from "../support/problems.js";
import { project, randomProblem } from "../support/projection.js";
import { askPackage } from "../support/python-package.js";
import * as CASES from "../support/repair-cases.js";
import { describeWith } from "../support/requirements.js";

describeWith("numpy", "the Python package's repair", (python) => {
  it("takes the same step as ours", () => {
    const problems = Array.from({ length: 400 }, (_, seed) => randomProblem(seed));
    const theirs: number[][] = askPackage(python, "python/project_points.py", problems);
    const differing = problems.flatMap((problem, seed) =>
      project(problem).every((value, at) => Math.abs(value - theirs[seed][at]) < 1e-5) ? [] : seed,
    );
    expect(differing).toEqual([]);
  });
});

for (const library of ["scipy", "pymoo"] as const) {
  describeWith(library, `the Python package's techniques in real ${library}`, (python) => {
    /** The run's best point, by our own evaluator. */
    function bestOf(document: object, technique: string, budget: number) {
      const options = library === "scipy" ? { technique, polish: true } : { technique };
      const source = printPythonModule(readDocument(document));
      const request = {
        module: `${library}_methods`,
        method: "evolve_with",
        source,
        options,
        budget,
        seed: 1,
      };
      const [{ points, evaluations, failure }] = askPackage(python, "python/run_models.py", [request]);
      expect(failure).toBeNull();
      expect(evaluations).toBeLessThanOrEqual(budget);
      return evaluateAt(problemOf(document), points.at(-1));
    }

    it.each([
      ["rows-sum-to-one", 6],
      ["hourly-balance", 3432],
      ["portfolio", -1.274725],
    ])("with our advice on %s, ends within a hundredth of the optimum", async (name, optimum) => {
      const problem = parse(readFileSync(`tests/cases/search/${name}.yaml`, "utf8"));
      const budget = 2000 * problemOf(problem).variables.length;
      const optimizer = library === "scipy" ? "scipy-de" : "pymoo-ga";
      const { technique } = await recommend({ problem, budget, optimizer, techniques: "all" });
      const { objective, violation } = bestOf(problem, technique, budget);
      expect(violation).toBe(0);
      expect(Math.abs(objective / optimum - 1)).toBeLessThan(0.01);
    });

    it.each([
      ["curved equalities", CASES.CURVED, 10_000, -(2 * Math.sqrt(0.2) + Math.sqrt(1.8))],
      ["odd units", CASES.ODD_UNITS, 3000, 0.125],
      ["an assignment", CASES.ASSIGNMENT, 4000, 0],
    ])("with %s, ends within a hundredth of the optimum", (_, document, budget, optimum) => {
      const { objective, violation } = bestOf(document, "AP-repair", budget);
      expect(violation).toBe(0);
      expect(Math.abs(objective - optimum)).toBeLessThanOrEqual(0.01 * Math.abs(optimum));
    });

    it.each([
      ["an equality over wide integers", CASES.WIDE_INTEGERS, 500],
      ["units that must be switched on", CASES.SWITCHED_UNITS, 1500],
      ["a catalogue whose order says nothing", CASES.CATALOGUE, 2000],
    ])("with %s, ends feasible", (_, document, budget) => {
      expect(bestOf(document, "FR-repair", budget).violation).toBe(0);
    });
  });
}
