import { execFileSync } from "node:child_process";
import { expect, it } from "vitest";
import { Random } from "../../src/numeric/random.js";
import { packagePath } from "../../src/paths.js";
import { compileProblem } from "../../src/problem/compiler/compile-problem.js";
import { readDocument } from "../../src/formats/document/read-document.js";
import { InputError } from "../../src/text/input-error.js";
import { createDetailedValues } from "../../src/problem/problem.js";
import { generate, lines, parameters, variables, WRITTEN } from "../support/expressions.js";
import { describeWith } from "../support/requirements.js";

const random = new Random("points");
const points = [0, 1, 2].map((k) => ({
  x: Array.from({ length: 4 }, () => random.between(-3, 3)),
  y: random.between(-3, 3),
  k,
  p: random.shuffle([0, 1, 2]),
}));

const REFUSED_BY_PYTHON = lines(`
  x + p; A @ p; x[4]; x[-5]; A[0, 4]; x[0, 0]; y[0]; x[0.5]; x[::0]; [1, 2] - [1, 2]; [1, 2] * 0.5; [1, 2] + (3,); -[1]; range(3) + 1
  max(x, 0); max([]); np.max(y, 2); np.log(y, 2); 1 if x > 0 else 0; x > 0 and c > 0; np.sum(x, axis=1); len(y); range(0.5)
  np.linalg.solve(A, p); np.linalg.solve(A[:, 1:], x); np.linalg.inv(np.ones((2, 2))); np.linalg.det(x); np.interp(y, c, p); np.repeat(x, [1, 2])
  np.tile(x, -1); np.stack([x, p]); set(p)[0]; np.argmin([]); np.quantile(x, 2)
  x.reshape(3, -1); np.concatenate([x, A]); [a for a, b in x]; y & 1; x @ 2; x[[True, False]]
`);

/** The value's shape and then its items, at each point, read from the bodies of constraints. */
function evaluate(expression: string) {
  const constraints = ["np.array(np.shape(value)) <= 0", "value <= 0"];
  const definitions = { value: `np.array(${expression})` };
  const problem = compileProblem(
    readDocument({ variables, parameters, definitions, minimize: 0, constraints }),
  );
  const count = problem.constraints.length;
  const values = createDetailedValues(points.length, count);
  problem.evaluate(
    Float64Array.from(points.flatMap((point) => Object.values(point).flat())),
    points.length,
    values,
  );
  return points.map((_, at) => [...values.bodies.subarray(at * count, (at + 1) * count)]);
}

describeWith("numpy", "expressions against NumPy", (python) => {
  function askNumpy(expressions: string[]): ({ shape: number[]; items: string[] } | null)[][] {
    const input = JSON.stringify({ parameters, points, expressions });
    const script = packagePath("tests", "formats", "evaluate_with_numpy.py");
    return JSON.parse(execFileSync(python, [script], { input, encoding: "utf8", maxBuffer: 1e8 }));
  }

  /** Returns the expressions that Python could not evaluate at some point. */
  function expectAgreement(expressions: string[]) {
    const answers = askNumpy(expressions);
    const disagreements = expressions.flatMap((expression, index) =>
      evaluate(expression).flatMap((actual, at) => {
        const answer = answers[index][at];
        if (!answer) return [];
        const expected = [...answer.shape, ...answer.items.map(Number)];
        const isClose = (value: number, position: number) =>
          Object.is(value, actual[position]) ||
          Math.abs(value - actual[position]) < 1e-9 * (1 + Math.abs(value));
        return actual.length === expected.length && expected.every(isClose)
          ? []
          : [{ expression, actual, expected }];
      }),
    );
    expect(disagreements).toEqual([]);
    return expressions.filter((_, index) => answers[index].includes(null));
  }

  it("agrees on every construct and function", () => {
    expect(expectAgreement(WRITTEN)).toEqual([]);
  });

  it("agrees on generated expressions", () => {
    const random = new Random("expressions");
    const expressions = Array.from({ length: 900 }, (_, at) => generate("SVM"[at % 3], 3, random));
    expect(expectAgreement(expressions).length).toBeLessThan(10);
  });

  it("refuses what Python refuses", () => {
    const answers = askNumpy(REFUSED_BY_PYTHON);
    REFUSED_BY_PYTHON.forEach((expression, index) => {
      expect(answers[index], expression).toEqual(points.map(() => null));
      expect(() => evaluate(expression), expression).toThrow(InputError);
    });
  });
});
