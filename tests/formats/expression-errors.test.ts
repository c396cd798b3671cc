import { describe, expect, it } from "vitest";
import { readDocument } from "../../src/formats/document/read-document.js";
import { InputError } from "../../src/text/input-error.js";

const base = {
  variables: [
    { name: "x", size: 2, lower: -2, upper: 2 },
    { name: "radius", lower: 0, upper: 1 },
    { name: "k", type: "integer", lower: 1, upper: 3 },
    { name: "metal", values: ["steel", "copper"] },
  ],
  parameters: {
    cost: [1, 2, 3],
    A: [
      [1, 2],
      [3, 4],
    ],
  },
  minimize: 0,
};

function errorOf(changes: object): InputError {
  try {
    readDocument({ ...base, ...changes });
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error("the document was accepted");
}

describe("an error in an expression", () => {
  it.each([
    ["x[0] + x[2]", 10, /x\[2\] is out of range: x has size 2 and indices start at 0/],
    ["A[0][2]", 6, /axis 1 of A has size 2/],
    ["1 + raduis", 5, /unknown name "raduis"; did you mean "radius"/],
    ["x1", 1, /the elements of x are x\[0\] to x\[1\]/],
    ["2 * np.sqr(radius)", 5, /unknown function "sqr"; did you mean "sqrt"/],
    ["ln(radius)", 1, /did you mean "log"/],
    ["x(1)", 1, /x is not a function/],
    ["sin + 1", 1, /sin is a function/],
    ["x.summ()", 3, /did you mean "sum"/],
    ["np.sum(A, axes=0)", 11, /did you mean "axis"/],
    ["np.where(k > 1)", 1, /missing its argument x/],
    ["2 radius", 3, /a product needs \*/],
    ["1,5 * radius", 2, /decimals take a point/],
    ["1 + (2 * radius", 5, /"\(" is never closed/],
    ["1 +", 4, /the expression ends/],
    ["k =< 1", 4, /the comparisons are/],
    ["radius² × 𝑥 $", 13, /the character "\$"/],
    ["sum(x + 1 + cost)", 11, /a vector of size 2 and a vector of size 3/],
    ["A @ cost", 3, /inner sizes/],
    ["sum(A)", 1, /np.sum\(A, axis=0\)/],
    ["np.max(radius, 0)", 1, /np.maximum\(a, b\)/],
    ["max(x, 0)", 1, /np.maximum\(a, b\)/],
    ["[1, 2] / 2", 8, /np.array/],
    ["cost[k]", 6, /from 1 to 3, which is out of range: cost has size 3/],
    ["cost[radius]", 6, /whole number/],
    ["sum(x[x > 0])", 7, /np.where/],
    ["sum(v for v in x if v > 0)", 21, /filter must not depend on the variables/],
    ["sum(range(k))", 5, /must be a finite constant/],
    ["2 * metal", 3, /categorical variable metal; compare it/],
    ["metal == 'stel'", 7, /did you mean "steel"/],
    ["math.remainder(radius, 2)", 1, /not supported/],
    ["np.linalg.norm(A, 2)", 1, /Frobenius/],
    ["sum(x.^2)", 6, /\.\^ is MATLAB's; write \*\*/],
    ["sum(x .* x)", 7, /MATLAB's; write \*,/],
    ["x' * x", 2, /transpose write \.T/],
    ["A %*% x", 3, /R's matrix product; write @/],
    ["k > 1 && k < 3", 7, /write and/],
    ["sum(set(x))", 1, /can only be counted/],
    ["np.interp(radius, [2, 1], [0, 1])", 1, /xp must rise/],
    ["{'steel': 1, 'coper': 2}[metal]", 26, /no entry "copper"; did you mean "coper"/],
    ["{1: 5, 2: 6}[k]", 14, /no entry "3"/],
    ["{1: 5}[radius]", 8, /a key of/],
    ["1 + (lambda v: v)", 6, /whole objective/],
    ["lambda x, other: other", 1, /nothing says what this lambda's other/],
    ["constructor", 1, /unknown name/],
    ["x.__proto__", 3, /unknown attribute/],
  ])("%s", (minimize, column, reason) => {
    const error = errorOf({ minimize });
    expect(error.reason).toMatch(reason);
    expect(error.location).toEqual({ field: "minimize", column });
  });

  it.each([
    ["x[0] + x[1] - 1", /<=, >= or ==/],
    ["[x[0] <= 1, x[1]]", /<=, >= or ==/],
    ["2 <= radius <= 1", /no number lies in the range from 2 to 1/],
    ["radius != 0", /almost everywhere/],
    ["[x[0], x[1]] <= [1, 2]", /np.array/],
  ])("in the constraint %s", (constraint, reason) => {
    const error = errorOf({ constraints: ["k <= 2", constraint] });
    expect(error.reason).toMatch(reason);
    expect(error.location.field).toBe("constraints[1]");
  });

  it("refuses a vector as the objective", () => {
    expect(errorOf({ minimize: "x**2" }).message).toMatch(/^minimize: .* vector of size 2/);
  });

  it("lies in the definition that has it, even an unused one", () => {
    const { message } = errorOf({ definitions: { Ts: "2 * widht", width: "1" } });
    expect(message).toBe('definitions.Ts, column 5: unknown name "widht"; did you mean "width"?');
  });

  it("names a cycle of definitions", () => {
    const definitions = { start: "a", a: "b + 1", b: "2 * c", c: "radius + a" };
    expect(errorOf({ definitions }).message).toMatch(
      "definitions.c, column 10: the definitions form a cycle: a → b → c → a; for a recurrence",
    );
  });
});
