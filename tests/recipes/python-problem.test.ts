import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { ProblemInput } from "../../src/contract/types.js";
import { printDocument } from "../../src/recipes/python/document/print-document.js";
import { LONGEST_PROBLEM, readForPrinting } from "../../src/recipes/python/document/recording.js";
import { printProblem } from "../../src/recipes/python/print-problem.js";
import { PROGRAM_NAMES } from "../../src/recipes/python/program-names.js";
import { Random } from "../../src/numeric/random.js";
import { packagePath } from "../../src/paths.js";
import { presolve } from "../../src/problem/presolve/presolve.js";
import type { Variable } from "../../src/problem/problem.js";
import { randomValue } from "../../src/problem/space.js";
import { loadProblem } from "../../src/runtime/problem-file.js";
import { readSettings, requestLimits } from "../../src/runtime/settings.js";
import { InputError } from "../../src/text/input-error.js";
import { evaluatePoints } from "../../src/usecases/evaluate.js";
import { toUserPoint } from "../../src/usecases/input/points.js";
import { readFormulation } from "../../src/usecases/input/read-problem.js";
import { base, expression } from "../support/any-expression.js";
import { generate, lines, parameters, variables, WRITTEN } from "../support/expressions.js";
import { nlText } from "../support/nl.js";
import { describeWith, sharedPath } from "../support/requirements.js";

const limits = requestLimits(readSettings());
const CASES = Number(process.env.FUZZ_CASES ?? 400);

function randomPoint(variables: readonly Variable[], random: Random): number[] {
  const point: number[] = [];
  for (const variable of variables) {
    const { lower, upper, place } = variable;
    const near = Number.isFinite(lower) ? lower : Math.min(-5, upper - 10);
    const bounded = { ...variable, lower: near, upper: Number.isFinite(upper) ? upper : near + 10 };
    if (place === undefined) point.push(randomValue(bounded, random));
    else if (place === 0) point.push(...random.shuffle(Array.from({ length: upper + 1 }, (_, at) => at)));
  }
  return point;
}

function isAccepted(input: ProblemInput): boolean {
  try {
    return Boolean(readFormulation(input, limits));
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** Each problem's printed code must give what /v1/evaluate does. Returns the labels of those not wholly from the tree. */
function expectFaithful(python: string, problems: Record<string, ProblemInput>, count = 4): string[] {
  const random = new Random("printed problems");
  const cases = Object.entries(problems).map(([label, input]) => {
    const formulation = readFormulation(input, limits, readForPrinting);
    const printed = printDocument(formulation, LONGEST_PROBLEM);
    const points = Array.from({ length: count }, () => randomPoint(formulation.variables, random));
    const { results } = evaluatePoints(
      { ...input, points: points.map((point) => toUserPoint(formulation.variables, point)) },
      limits,
    );
    const expected = results.map(({ objective, objectives = [objective], constraints }) => [
      ...objectives,
      ...constraints,
    ]);
    const source = printed?.source ?? printProblem(formulation);
    return { label, source, points, expected, isWhole: printed?.fallbacks.length === 0 };
  });
  const printable = cases.filter(({ source }) => source !== undefined);
  const output = execFileSync(python, [packagePath("tests", "recipes", "run_printed_problems.py")], {
    input: JSON.stringify(printable.map(({ source, points }) => [source, points])),
    encoding: "utf8",
    maxBuffer: 1e9,
  });
  const agree = (a: number | null, b: number | null) =>
    a === b || (a !== null && b !== null && Math.abs(a - b) <= 1e-8 * (1 + Math.abs(b)));
  const differences = JSON.parse(output).flatMap((actual: string | (number | null)[][], at: number) => {
    const { label, source, expected } = printable[at];
    if (typeof actual === "string") return `${label}: ${actual}\n${source?.slice(-900)}`;
    const wrong = expected.findIndex(
      (row, k) =>
        row.length !== actual[k].length || !row.every((value, place) => agree(actual[k][place], value)),
    );
    return wrong < 0 ? [] : `${label}: ${actual[wrong]}, not ${expected[wrong]}\n${source?.slice(-900)}`;
  });
  expect(differences.slice(0, 12).join("\n\n")).toBe("");
  return cases.filter(({ isWhole }) => !isWhole).map(({ label }) => label);
}

function documentsIn(folder: string): Record<string, ProblemInput> {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) =>
    /(?<!tables.*)\.(yaml|json)$/.test(file),
  );
  const inputs = files.map((file) => [file, { problem: loadProblem(join(folder, file)) }] as const);
  return Object.fromEntries(inputs.filter(([, input]) => isAccepted(input)));
}

const DECLARED = {
  variables: [
    ...variables,
    { name: "metal", values: ["steel", "oak", "tin"] },
    { name: "kinds", size: 2, values: ["tin", "steel"] },
    { name: "mixed", values: ["none", 5] },
    { name: "gauge", values: [304, 0.5, 2] },
    { name: "G", shape: [2, 2], lower: [0.1, -1], upper: 2, step: [0.1, 0.25] },
    { name: "order", type: "permutation", size: 3 },
    { name: "b", type: "binary", size: 2 },
  ],
  parameters: {
    ...parameters,
    n: 3,
    whole: [3, 0, 2000000000],
    flags: [true, false, true],
    words: ["tin", "steel", "oak"],
    density: { steel: 8, oak: 0, tin: 7.3 },
    byNumber: { 304: 1, 0.5: 0, 2: -3, 0: 4, 1: 5 },
    stock: { steel: { E: 200, cost: [1, 2] }, oak: { E: 0, cost: [3, 4] }, tin: { E: 50, cost: [5, 6.5] } },
    records: [
      { name: "tin", cost: 1 },
      { name: "oak", cost: 0 },
      { name: "steel", cost: 3 },
    ],
    unnamed: [{ cost: 1 }, { cost: 0 }, { cost: 3 }],
    sheet: { csv: "kind,E,cost\noak,11,0.5\ntin,50,3\nsteel,200,1" },
    column: { csv: "kind,cost\noak,0.5\ntin,3\nsteel,1" },
    mixture: { csv: "kind,cost,maker\noak,0,a\ntin,3,b\nsteel,1,a" },
    towns: { csv: "east,north\n1,2\n3,4\n5,7" },
  },
};

const DEFINITIONS = {
  area: "lambda r, scale=2: scale * r**2 / (r - 1)",
  power: "lambda base, times: 1 if times == 0 else base * power(base, times - 1)",
  fits: "lambda a, top: 0 <= a <= top",
  small: "x <= 1",
  level: "[y] + [0.9 * level[t] + x[t] for t in range(4)]",
  doubling: "np.array([2 if t == 0 else doubling[t - 1] ** 2 for t in range(8)])",
  state: "np.array([[y, 1]] + [[state[t][1], state[t][0] / state[t][1]] for t in range(3)])",
  place: "[0] + [place[t] + speed[t + 1] for t in range(4)]",
  speed: "[1] + [speed[t] - place[t] * x[t] for t in range(4)]",
  backward: "[backward[t + 1] * x[t] for t in range(3)] + [y]",
  total: "[y] + [sum(total[:t + 1]) for t in range(3)]",
};

/** A document whose constraints' bodies are the value's shape and items. */
function valueOf(expression: string): ProblemInput {
  return constrainedBy(["np.array(np.shape(value)) <= 0", "value <= 1"], {
    value: `np.array(${expression})`,
  });
}

function constrainedBy(constraints: string[], more = {}): ProblemInput {
  const text = JSON.stringify([constraints, more]);
  const used = Object.entries(DEFINITIONS).filter(
    ([name]) => text.includes(name) || (/place|speed/.test(name) && /place|speed/.test(text)),
  );
  return {
    problem: { ...DECLARED, definitions: { ...Object.fromEntries(used), ...more }, minimize: 0, constraints },
  };
}

const labelled = (texts: string[], make: (text: string) => ProblemInput) =>
  Object.fromEntries(texts.map((text) => [text, make(text)]));

const UNLIKE_PYTHON = lines(`
  y^2; 2^3^2; 3 × y ÷ 2; y²; 1 / 0; 0 / 0; 5 % 0; 5 // 0; (-8) ** (1 / 3); 0 ** -1; 10 ** 400; 10 ** 20 * x; np.sqrt(10 ** 20); 2 ** -n; log(-1)
  whole ** -1; whole ** 3; whole * whole * whole; np.prod(whole[[2, 2, 2]]); 1 // whole; 7 % whole; np.reciprocal(whole); np.square(whole) ** 2
  order ** -1; 2 ** (order - 1); 1 / order; 3 // order; order ** 70; np.cumprod(whole[order] + 2000000000); x / (1 if y > 0 else 0); 1 / (k if y > 0 else 0)
  (y > 0) + (k > 0); (y > 0) - (k > 0); -(y > 0); -(x > 0); np.sqrt(2 * (x > 0)); np.exp(x > 0); (x > 0) @ (x > -1); np.diff(x > 0); sum(x > 0)
  ~(y > 0); ~(1 > 0); ~np.max([y > 0]); flags + flags; flags / flags; np.max(flags) + np.max(flags); b[0] & b[1]; b | (y > 0); c[y > 0]; p[flags]; c[b & b]
  max(1, sqrt(y)); min(sqrt(v) for v in x); max([log(y), 0]); sqrt(y) if y > 0 else 1 / y; 1 / max(y, 0); (-1) ** max(y, 0); int(sqrt(y)); int(1e30 * y)
  A @ sqrt(x); sqrt(x[1:]) @ A; [1, 0] @ log([1 + k, y]); np.dot(A, 1 / (x > 0)); round(y); round(y, 1); math.sqrt(y); math.floor(y / 0); log(y, 2); hypot(y)
  x[n / 3]; x[n / 3:]; range(n / 1); np.zeros(n / 1); [y] * (n / 1); x.reshape(4 / 2, -1); np.roll(x, n / 3); np.sum(A, axis=n / 3); [x[i] for i in np.zeros(2)]
  len(v for v in x); (v for v in x)[1]; list(zip(x, c))[1]; np.prod(v for v in x); np.mean(v for v in x); [unknown for v in []]; y if n else unknown; x[[]]
  density[metal]; 1 / density[metal]; density[kinds]; density.steel; (-density[metal]) ** 0.5; c[metal]; c[kinds]; [1, 0, y][metal]; A[metal, kinds]
  metal == "oak"; kinds != "tin"; metal in ["oak", "tin"]; metal == kinds[0]; mixed == 5; c[mixed]; words[k] == metal; density[words[order]]; c[words[k]]
  gauge; byNumber[gauge]; byNumber[k]; 1 / byNumber[gauge]; G; G[1, 0] == 0.3; len(set(kinds)); metal in density; [density[w] * y for w in density]
  stock[metal].E; y / stock[metal]["E"]; stock[metal].cost[1]; records[metal].cost; records[k]["cost"]; unnamed[metal].cost; sum(r.cost for r in records)
  sheet[metal, "cost"]; sheet.cost[metal]; sheet[metal].E; sheet["E"]; sheet[kinds, 0]; sheet[:, "E"]; sheet[k]; sheet.T; sheet.kind == metal; sheet["cost", metal]
  column[metal]; column.cost[metal]; column.cost @ p; towns.east[order]; towns[k, "north"]; towns[k].north; [towns[name] for name in ["east", "north"]]
  log(mixture.cost); 1 / mixture[metal].cost; mixture.maker[metal] == "a"; [sqrt(row[:1]) for row in mixture]; [-nan for v in x]
  area(y); area(1); area(x, scale=k); area(n) + area(c); power(y, 5); power(10, 30); level; doubling; state; place; speed; [y for _ in x for _ in c]
  np.linalg.solve([[k, 0], [0, k]], [1, y]); np.linalg.inv([[k]]); np.where(y > 0, 1, 0) ** -1; byNumber[np.where(y > 0, 1, 0)]; np.clip(k, None, None); x.clip(sqrt(y))
`);

const WITHOUT_A_FORM = lines(`
  np.sort(sqrt(x)); np.argmin(sqrt(x)); np.median(log(x)); sorted(sqrt(x)); len(set(sqrt(x))); np.mean([]); np.var([y], ddof=1); backward; total
  [v * y for v in {8, 1, 3}]; gauge == "304"; byNumber["304"]; np.average(x, weights=x - x); stock[metal, "cost", 1]; np.interp(y, x, c)
`);

const CONSTRAINTS = lines(`
  y <= 1; y >= 1; y >= 0; 0 <= y; 0 >= y; y == k; y = 1; k < 1; x > c; A * x <= 1; [y, k] <= 1; [y, k] == [1, 2]; (y > 0) <= (k > 0); (y > 0) >= 0
  1 <= y <= 2; 2 >= y >= 1; c - 9 <= x <= 3; c - 9 <= y <= 3; k <= y <= 2; 3 >= x >= y; -inf <= y <= 1; 0 <= y <= k <= 1; 0 <= y >= k; y == k == 1
  k != 1; p != 1; [k, 1] != [1, 1]; k in [0, 2]; k not in p; not y > 0; ~(x > 0); any(x > 2); (y > 0) | (k > 0); set(p) == {0, 1, 2}; True
  metal == "oak"; kinds != "tin"; metal == kinds; metal in ("oak", "tin"); mixed == 5; len(set(p)) == 3; np.isin(p, [0, 1])
  y <= 1 and x >= 0; (y <= 1) & (k == 1); all(x <= 1); all(v <= 1 for v in x); np.array([y <= 1, k >= 1]); [y <= 1, x >= c]; x[:0] <= 1
  y <= 1 or k == 1; x <= 0 or 1 <= y <= 2 or k != 1; sqrt(y) <= 1 or y <= 0; (y <= 1 and k >= 1) or [v >= 0 for v in x]; x[:0] <= 1 or y <= 0
  y <= 1 if k else y == 2; x <= 0 if y > 0 else metal == "oak"; y <= 1 if n else unknown; y <= i if i % 2 else x >= i for i in range(3)
  x[i] <= x[j] for i in range(4) for j in range(i) if i + j != 3; A[i] * x <= i for i in range(3); [v <= 1, v >= k] for v in x
  [x[i] <= j for j in range(i)] for i in range(3); small; small or y <= 0; fits(y, 2); fits(v + 1, y) for v in x; fits(x, 1) and fits(y, 2)
  lambda y, k: y <= k; lambda y, top=n: y <= top
`);

/** Truths, integers, Python's own floats and undefined values, in every company. */
const MIXED_TYPES = {
  S: {
    leaves: lines(
      "y; k; 0; 2; -3; 0.5; n; True; order[0]; whole[k]; density[metal]; (y > 0); flags[1]; gauge; len(set(p))",
    ),
    rules: lines(`
      (S + S); (S - S - S); (S * S * S); (S / S); (S // 2); (S % 4); (-S); (S) ** 2; (S) ** -1; (S) ** 31; (S) ** 0.5; (S < S); (not S); (S and S); (S or S)
      (S if S else S); max(S, S); min([S, S]); abs(S); sqrt(S); int(S); float(S); bool(S); floor(S); sign(S); np.where(S, S, S); np.clip(S, -1, S); area(S)
      sum(V); np.sum(V); np.prod(V); max(V); np.mean(V); any(V); ((V) @ (V)); (V)[k]; (V)[1]; [S, S, S][k]; sum(v * S for v in V); sum([S, S]); {0: S, 1: S}[b[0]]`),
  },
  V: {
    leaves: lines("x[1:]; p; order; whole; flags; np.arange(3)"),
    rules: lines(`
      (V + V); (V - S); (S * V); (V * V); (S / V); (V // 2); (-V); (V) ** 2; (V) ** -2; (V > S); (V == V); sqrt(V); abs(V); np.square(V); np.cumsum(V); np.cumprod(V)
      np.maximum(V, S); np.where(V, V, S); np.append(np.diff(V), S); np.sort(V); (V)[order]; np.array([v - S for v in V]); (V).astype(int); np.full(3, S); area(V); np.array([S, S, S])`),
  },
};

describe("a document printed as NumPy", () => {
  const print = (document: object) => printProblem(readForPrinting(document));

  it("reads as it was written", () => {
    expect(printProblem(readForPrinting(loadProblem(packagePath("examples", "dispatch.yaml")))))
      .toMatchInlineSnapshot(`
      "linear = np.array([2.0, 1.8, 2.1, 2.0, 1.8])
      quadratic = np.array([0.008, 0.003, 0.0012, 0.001, 0.0015])
      ripple = np.array([100, 140, 160, 180, 200])
      least = np.array([10, 20, 30, 40, 50])


      @np.errstate(all="ignore")
      def evaluate(x):
          """The objective and the constraints' bodies at a point. NaN is undefined."""
          x = np.asarray(x, dtype=float)
          power = x
          losses = 0.00005 * np.sum(power ** 2)
          objective = linear @ power + quadratic @ power ** 2 + ripple @ np.abs(np.sin(0.04 * (power - least)))
          constraints = [
              # demand
              np.sum(power) - losses - 650,
          ]
          return float(objective), np.array(constraints, dtype=float)"
    `);
    expect(
      print({
        parameters: { density: { oak: 0.7, steel: 8 }, σ: 2 },
        variables: [
          { name: "x", shape: [2, 3], lower: 0, upper: 1 },
          { name: "metal", values: ["oak", "steel"] },
          { name: "depth", lower: 0.5, upper: 2, step: 0.25 },
        ],
        definitions: { level: "[σ] + [0.9 * level[t] + x[0, t] for t in range(3)]", limit: "3 * σ" },
        maximize: "density[metal] * depth^2",
        constraints: { rows: "x.sum(axis=1) == 1", "tank's level": "level[t] >= limit for t in range(1, 4)" },
      }),
    ).toMatchInlineSnapshot(`
      "density = {"oak": 0.7, "steel": 8}
      sigma = 2
      metal_values = ["oak", "steel"]
      limit = 3 * sigma


      @np.errstate(all="ignore")
      def evaluate(point):
          """The objective and the constraints' bodies at a point. NaN is undefined."""
          point = np.asarray(point, dtype=float)
          try:
              x = point[0:6].reshape(2, 3)
              metal = metal_values[int(point[6])]
              depth = (50 + 25 * point[7]) / 100
              level = [sigma]
              for t in range(3):
                  level.append(0.9 * level[t] + x[0, t])
              objective = density[metal] * depth ** 2
              constraints = [
                  # rows
                  np.sum(x, axis=1) - 1,
                  # "tank's level"
                  *[limit - level[t] for t in range(1, 4)],
              ]
          except (LookupError, OverflowError, ValueError):  # The point is beyond the variables' bounds.
              return np.nan, np.full(5, np.nan)
          return float(objective), np.hstack(constraints).astype(float)"
    `);
  });

  it("does not grow with the number of variables", () => {
    const source = print({
      variables: [{ name: "x", size: 3000, lower: 0, upper: 1 }],
      minimize: "sum((x[i] - x[i - 1])**2 for i in range(1, 3000))",
      constraints: ["x[1:] >= x[:-1]"],
    });
    expect(source?.length).toBeLessThan(500);
  });

  it("is left out where its data would fill pages", () => {
    const random = new Random("data");
    const matrix = Array.from({ length: 100 }, () => Array.from({ length: 100 }, () => random.normal()));
    const document = { parameters: { A: matrix }, variables: [{ name: "x", size: 100 }], minimize: "x[0]" };
    expect(print({ ...document, constraints: ["A @ x <= 1"] })).toBeUndefined();
    expect(print({ ...document, constraints: ["A[0] @ x <= 1"] })).toContain("x[99]");
  });

  it("is not mistaken for what presolve made of it", () => {
    const written = readForPrinting({ variables: [{ name: "a", lower: 0, upper: 1 }], minimize: "a" });
    expect(printDocument(presolve(written).formulation, LONGEST_PROBLEM)).toBeUndefined();
  });
});

describeWith("numpy", "a printed problem against /v1/evaluate", (python) => {
  it("agrees on the examples and cases, all from the tree", () => {
    const problems = {
      ...documentsIn(packagePath("examples")),
      ...documentsIn(packagePath("tests", "cases")),
    };
    expect(Object.keys(problems).length).toBeGreaterThan(19);
    expect(expectFaithful(python, problems, 10)).toEqual([]);
  });

  it("agrees on each of several objectives, whether from the tree or the graph", () => {
    const problem = {
      variables: [
        { name: "x", size: 3, lower: -1, upper: 2 },
        { name: "n", type: "integer", lower: 0, upper: 2 },
      ],
      parameters: { objectives: [4, 5, 6] },
      minimize: ["objectives[n]", "x[0] if n > 0 else log(x[1])", "7", "np.interp(x[0], [0], [3]) + n"],
      maximize: [
        "lambda x, n: x @ x",
        ...[1, 2, 3].map((power) => `sum(objectives * x**${power}) / (1 + sum(abs(x)))`),
      ],
    };
    const nl = Buffer.from(nlText("O0 1|o2|v0|v1|O1 0|n3|O2 0|v1|b|3|3", { objectives: 3 })).toString(
      "base64",
    );
    expect(expectFaithful(python, { document: { problem }, nl: { nl, objectives: "all" } }, 10)).toEqual([
      "document",
      "nl",
    ]);
  });

  it("agrees on every construct and function", () => {
    expect(expectFaithful(python, labelled(WRITTEN, valueOf))).toMatchInlineSnapshot(`
      [
        "np.sort(x[:0])",
        "np.average(A, 1, x)",
        "np.interp(y, [0], [3])",
        "np.interp(c, np.sort(x), c)",
      ]
    `);
  });

  it("keeps our meaning where Python's is another", () => {
    expect(expectFaithful(python, labelled(UNLIKE_PYTHON, valueOf), 12)).toEqual([]);
  });

  it("prints from the graph what has no faithful form", () => {
    expect(expectFaithful(python, labelled(WITHOUT_A_FORM, valueOf), 12)).toEqual(WITHOUT_A_FORM);
  });

  it("gives every kind of constraint its bodies, in their order", () => {
    expect(
      expectFaithful(
        python,
        labelled(CONSTRAINTS, (text) => constrainedBy([text])),
        12,
      ),
    ).toEqual([]);
  });

  it("agrees on generated expressions", () => {
    const random = new Random("printed expressions");
    const expressions = Array.from({ length: CASES }, (_, at) =>
      at % 4 === 0 ? generate("SVM"[at % 3], 3, random) : generate("SV"[at % 2], 3, random, MIXED_TYPES),
    );
    const accepted = expressions.filter((expression) => isAccepted(valueOf(expression)));
    expect(accepted.length).toBeGreaterThan(0.9 * CASES);
    expect(expectFaithful(python, labelled(accepted, valueOf)).length).toBeLessThan(0.05 * CASES);
  });

  it("agrees on expressions of any type that we accept", () => {
    const problems = fc.sample(expression, { seed: 1, numRuns: 2 * CASES }).flatMap((text) => {
      const forms = [text, `np.array(${text}) <= 1`, `1 / (np.sum(${text}) - 1) <= 0`];
      return forms.map((form) => [form, { problem: { ...base, constraints: [form] } }] as const);
    });
    const accepted = [...new Map(problems)].filter(([, input]) => isAccepted(input));
    expect(expectFaithful(python, Object.fromEntries(accepted)).length).toBeLessThan(0.25 * accepted.length);
  });

  it("hands the point to a lambda in each of the ways", () => {
    const two = [
      { name: "u", size: 2, lower: 0, upper: 1 },
      { name: "v", lower: 0, upper: 1 },
    ];
    const objectives = [
      "lambda z: z[0] - z[2]",
      "lambda v: v",
      "lambda a, b: a[1] - b",
      "lambda a, b, c: a - b * c",
      "f",
      "(v,)",
      "u[:1]",
    ];
    const document = (minimize: string) => ({
      problem: { variables: two, definitions: { f: "lambda z: z[1]" }, minimize },
    });
    expect(expectFaithful(python, labelled(objectives, document))).toEqual([]);
  });

  it("keeps names and strings as data", () => {
    const names = [
      ..."np x point lambda class None print sum range float len int ValueError worst_of BOUNDS __builtins__ __debug__ _ x_ np_".split(
        " ",
      ),
      ..."σ sigma Σ größe grosse ﬁ 长度 u957fu5ea6 x₁ t0 key body metal_values".split(" "),
      ...PROGRAM_NAMES.filter((name) => name !== "np"),
      "a".repeat(200),
      "a".repeat(201),
    ];
    const texts = [
      '"); raise SystemExit #',
      "a\\",
      "two\r\nlines",
      "end\0",
      "'''\"\"\"",
      "größe 😀\u2028!",
      "\ud800!",
      "(, [ for a",
      "type: ignore",
    ];
    const common = {
      minimize: `${names.map((name, at) => `${at + 1} * (${name})`).join(" + ")} + table[metal] + sum(table[kinds])`,
      constraints: texts.map((name) => ({
        name,
        expression: "[float(len(kinds)) * (np) <= (x) or metal == kinds[0] for _ in range(2)]",
      })),
    };
    const categories = [
      { name: "metal", values: texts },
      { name: "kinds", size: 2, values: texts },
    ];
    const table = Object.fromEntries(texts.map((text, at) => [text, at]));
    const numbered = (value: (at: number) => unknown) =>
      Object.fromEntries(names.map((name, at) => [name, value(at)]));
    const problems = {
      variables: {
        ...common,
        parameters: { table },
        variables: [...categories, ...names.map((name) => ({ name, lower: 0, upper: 1 }))],
      },
      parameters: { ...common, parameters: { table, ...numbered((at) => at + 0.5) }, variables: categories },
      definitions: {
        ...common,
        parameters: { table },
        definitions: numbered((at) => `${at} / 7`),
        variables: categories,
      },
    };
    const inputs = Object.fromEntries(
      Object.entries(problems).map(([label, problem]) => [label, { problem }]),
    );
    expect(expectFaithful(python, inputs)).toEqual([]);
    for (const problem of Object.values(problems)) {
      const source = printProblem(readForPrinting(problem)) as string;
      expect(source).toMatch(/^[ -~\n]+$/);
      const assigned = source.match(/^\w+(?= = )/gm) ?? [];
      expect(assigned.filter((name) => PROGRAM_NAMES.includes(name) || name === "BOUNDS")).toEqual([]);
    }
  });

  it("stays within Python's limits, however deep or long a formula is", () => {
    const formulas = {
      long: Array.from({ length: 5000 }, (_, at) => `${at} * y`).join(" + "),
      deep: `${"cos(".repeat(150)}y${")".repeat(150)}`,
      wide: Array.from({ length: 300 }, (_, at) => `${at} * sin(y + ${at})`).join(" - "),
    };
    const problems = Object.entries(formulas).map(([label, minimize]) => [
      label,
      { problem: { variables, minimize } },
    ]);
    expect(expectFaithful(python, Object.fromEntries(problems))).toEqual(["long", "deep"]);
  });

  describeWith("shared", "on the reference problems", () => {
    it("agrees on the documents, all from the tree", () => {
      const problems = documentsIn(sharedPath("problems"));
      expect(Object.keys(problems).length).toBeGreaterThan(8);
      expect(expectFaithful(python, problems, 10)).toEqual([]);
    });

    it("agrees on the real models as they were written", () => {
      const folder = sharedPath("models");
      const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) =>
        file.endsWith(".nl"),
      );
      const inputs = files.map((file) => [file, { nl: readFileSync(join(folder, file), "base64") }] as const);
      const accepted = inputs.filter(([, input]) => isAccepted(input));
      expect(expectFaithful(python, Object.fromEntries(accepted), 2).length).toBeGreaterThan(199);
    });
  });
});
