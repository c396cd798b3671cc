import { describe, expect, it } from "vitest";
import { parseDocumentText } from "../../src/formats/document/parse-document.js";
import { readDocument } from "../../src/formats/document/read-document.js";
import { interpretGraph } from "../../src/problem/graph/interpret.js";
import { LimitError } from "../../src/text/input-error.js";
import { DEFAULT_LIMITS } from "../../src/problem/limits.js";

const variables = [{ name: "x", size: 1000, lower: 0, upper: 1 }];
const ones = new Array(1000).fill(1);
const SMALL = { ...DEFAULT_LIMITS, operations: 10_000, operands: 100_000 };

function objectiveAtOnes(document: object) {
  const { graph, objective } = readDocument({ variables, ...document });
  return { value: interpretGraph(graph, ones)[objective], nodes: graph.nodes.length };
}

const chain = (length: number, link: (previous: string) => string) =>
  Object.fromEntries(Array.from({ length }, (_, at) => [`d${length - at}`, link(`d${length - at - 1}`)]));

describe("large documents", () => {
  it("multiplies by a 1000 × 1000 parameter with one node a row", () => {
    const M = ones.map((_, row) => ones.map((_, column) => (row + column) % 1000));
    const { value, nodes } = objectiveAtOnes({ parameters: { M }, minimize: "sum(x @ M.T)" });
    expect(value).toBe(1000 * 499_500);
    expect(nodes).toBe(2001);
  });

  it.each([
    [" + ", 30_000],
    [" * ", 1],
    [" and ", 1],
    [" <= ", 1],
  ])("reads 30,000 terms joined by%s", (operator, expected) => {
    const minimize = Array.from({ length: 30_000 }, (_, at) => `x[${at % 1000}]`).join(operator);
    expect(objectiveAtOnes({ minimize }).value).toBe(expected);
  });

  it("reads 20,000 definitions, each needing the next", () => {
    const definitions = { ...chain(20_000, (previous) => `${previous} + x[0]`), d0: 0 };
    expect(objectiveAtOnes({ definitions, minimize: "d20000" }).value).toBe(20_000);
  });

  it.each([
    ["abs(", ")"],
    ["(0 or 1 and 0 < 0 + 1 * ", ")"],
    ["sum(", " for i in once)"],
    ["-(-", ")"],
    ["1**(", ")"],
    ["(0 if 0 else ", ")"],
    ["- ", ""],
    ["not ", ""],
    ["1**", ""],
    ["0 if 0 else ", ""],
  ])("reads %s…%s nested exactly to the limit, and no deeper", (opening, closing) => {
    const innermost = closing === "" ? "y" : "--y**2";
    const nested = (depth: number) => ({
      definitions: { y: "x[0]", once: "[0]" },
      minimize: `${opening.repeat(depth)}${innermost}${closing.repeat(depth)}`,
    });
    expect(objectiveAtOnes(nested(200)).value).toBe(1);
    expect(() => objectiveAtOnes(nested(201))).toThrow(/nested more than 200/);
  });

  it("reads a constraint whose brackets each hold both and and or, nested to the limit", () => {
    const constraint = `${"(y <= 1 or y >= 0 and ".repeat(200)}y <= 2${")".repeat(200)}`;
    const document = { variables: [{ name: "y" }], minimize: 0, constraints: [constraint] };
    expect(readDocument(document).constraints).toHaveLength(1);
  });

  it("follows a recurrence of 20,000 steps, in either direction", () => {
    const definitions = {
      up: "[0 if t == 0 else up[t - 1] + x[0] for t in range(20000)]",
      down: "[0 if t == 19999 else down[t + 1] + x[1] for t in range(20000)]",
    };
    expect(objectiveAtOnes({ definitions, minimize: "up[-1] + down[0]" }).value).toBe(2 * 19_999);
  });
});

describe("limits", () => {
  it.each([
    ["a huge range", "sum(range(10**9))", /1000000000 elements/],
    ["a huge array", "np.sum(np.zeros((10**6, 10**6)))", /elements/],
    ["a huge empty array", "np.sum(np.zeros((0, 10**9)), axis=0)", /elements/],
    ["a repeated list", "sum([1] * 10**10)", /elements/],
    ["broadcasting", "np.sum(x[:, None, None] * x[:, None] * x)", /elements/],
    ["nested generators", "sum(1 for i in range(10**4) for j in range(10**4) if 0)", /steps/],
    ["a constant matrix product", "np.sum(np.ones((200, 200)) @ np.ones((200, 200)))", /steps/],
    ["operations", "sum(np.sin(i * v) for i in range(7) for v in x)", /10000 operations/],
    ["operands", "sum(sum(x[i:]) for i in range(110))", /100000 operands|steps/],
    ["a very long text", "1+".repeat(100_000), /steps/],
    ["tiles", "np.sum(np.tile(x, (10**4, 10**4)))", /elements/],
    ["repeats", "np.sum(np.repeat(x, 10**9))", /elements/],
    ["sorting", "np.median(x)", /sorting 1000 values/],
    ["elimination", "np.linalg.det(x[:30, None] / x[:30])", /matrix of 30 rows/],
    ["every kind of nesting at once", `${`(${"-".repeat(199)}`.repeat(199)}1${")".repeat(199)}`, /nested/],
    ["brackets", "(".repeat(100_000), /nested more than 200/],
    ["signs", `${"-".repeat(100_000)}1`, /nested/],
    ["powers", `${"1**".repeat(1000)}1`, /nested/],
    ["negations", `${"not ".repeat(1000)}1`, /nested/],
    ["conditionals", `${"1 if 0 else ".repeat(1000)}1`, /nested/],
  ])("stop %s", (_, minimize, reason) => {
    const read = () => readDocument({ variables, minimize }, SMALL);
    expect(read).toThrow(LimitError);
    expect(read).toThrow(reason);
  });

  it.each([
    ["variables", { variables: [{ name: "x", size: 1e12 }] }],
    ["constraints", { constraints: ["x[:, None] <= x[:50]"] }],
    ["constraints over several entries", { constraints: new Array(21).fill("x <= 1") }],
    [
      "lists that double",
      {
        definitions: { ...chain(30, (previous) => `[${previous}, ${previous}]`), d0: 1 },
        minimize: "np.sum(d30)",
      },
    ],
    ["lists that deepen", { definitions: { ...chain(5000, (previous) => `[${previous}]`), d0: 1 } }],
    ["a function that never ends", { definitions: { f: "lambda t: f(t + 1)" }, minimize: "f(0)" }],
    ["a matrix variable", { variables: [{ name: "x", shape: [100, 100] }] }],
    ["a grid", { variables: [{ name: "x", lower: 0, upper: 1, step: 1e-9 }] }],
    ["a deep table", { parameters: { deep: JSON.parse(`${'{"a":'.repeat(5000)}1${"}".repeat(5000)}`) } }],
    ["a deep parameter", { parameters: { deep: JSON.parse(`${"[".repeat(5000)}${"]".repeat(5000)}`) } }],
  ])("cover %s", (_, changes) => {
    expect(() => readDocument({ variables, minimize: 0, ...changes })).toThrow(LimitError);
  });
});

describe("a limit at its exact value", () => {
  const scalars = (count: number) => Array.from({ length: count }, (_, at) => ({ name: `v${at}` }));
  const { variables: most, constraints, nesting, yamlAliases } = DEFAULT_LIMITS;

  it.each<[string, number, (count: number) => unknown]>([
    [
      "variables in a vector",
      most,
      (size) => readDocument({ variables: [{ name: "x", size }], minimize: 0 }),
    ],
    ["single variables", most, (count) => readDocument({ variables: scalars(count), minimize: 0 })],
    [
      "constraints",
      constraints,
      (count) => readDocument({ variables, minimize: 0, constraints: [`x[0] <= np.arange(${count})`] }),
    ],
    [
      "operations",
      1001,
      (count) =>
        readDocument(
          { variables: [{ name: "x", size: count - 1 }], minimize: "sum(x)" },
          { ...SMALL, operations: 1001 },
        ),
    ],
    [
      "lists in an expression",
      nesting,
      (depth) =>
        readDocument({
          variables,
          definitions: { a: `${"[".repeat(depth)}1${"]".repeat(depth)}` },
          minimize: 0,
        }),
    ],
    [
      "calls of a function",
      nesting,
      (depth) =>
        readDocument({
          variables,
          definitions: { f: "lambda t: 0 if t == 1 else f(t - 1)" },
          minimize: `f(${depth})`,
        }),
    ],
    ["JSON lists", nesting, (depth) => parseDocumentText(`${"[".repeat(depth)}1${"]".repeat(depth)}`)],
    [
      "YAML lists in brackets",
      nesting,
      (depth) => parseDocumentText(`${"[".repeat(depth)}a${"]".repeat(depth)}`),
    ],
    [
      "empty YAML lists",
      nesting,
      (depth) => parseDocumentText(`${"[".repeat(depth)}${"]".repeat(depth)} # empty`),
    ],
    ["YAML lists in a block", nesting, (depth) => parseDocumentText(`${"- ".repeat(depth)}a`)],
    ["YAML objects", nesting, (depth) => parseDocumentText(`${"{a: ".repeat(depth)}b${"}".repeat(depth)}`)],
    ["YAML aliases", yamlAliases, (count) => parseDocumentText(`a: &a 1\nb: [${"*a, ".repeat(count)}]`)],
  ])("allows %s, and no more", (_, limit, read) => {
    expect(() => read(limit)).not.toThrow();
    expect(() => read(limit + 1)).toThrow(LimitError);
  });
});

describe("a loop's pace", () => {
  const read = (minimize: string) => readDocument({ variables: [{ name: "x", size: 5000 }], minimize });

  it("refuses a hopeless one long before the graph is full", () => {
    expect(() => read("sum(x[i] * x[j] for i in range(5000) for j in range(5000))")).toThrow(/steps/);
  });

  it.each(["", " if i != j"])("refuses a regular one that is only just too long%s", (filter) => {
    expect(() => read(`sum(x[i] * x[j] for i in range(800) for j in range(800)${filter})`)).toThrow(/steps/);
  });

  it("refuses a regular one that would only just fill the graph", () => {
    expect(() => read("sum(a * b for a in x[:1010] for b in x[:1010])")).toThrow(/this loop takes more than/);
  });

  it.each([
    ["only just fits", "sum(a * b for a in x[:130] for b in x[:130])"],
    ["repeats its items", "sum(a * b for a in np.tile(x[:30], 5) for b in x[100:200])"],
  ])("lets one by that %s", (_, minimize) => {
    expect(readDocument({ variables, minimize }, SMALL).graph.nodes.length).toBeGreaterThan(4000);
  });

  it.each([
    "sum(x[i % 30] * x[j] for i in range(200) for j in range(100, 200))",
    "sum(x[group[i]] * x[j] for i in range(200) for j in range(100, 200))",
    "sum(w[i] * x[j] for i in range(200) for j in range(100))",
    "sum(c * v for c in w for v in x[:100])",
    "sum(np.sum(x[i] * x[:100]) for i in range(300) for j in range(40) if i == j)",
    "sum(np.sum(x[i] * x[300:400]) for i in range(300) for j in range(40, 42) if i < j)",
    "sum(x[i] * x[j] for i in range(150) for j in range(50, 150))",
    "sum(x[i] * x[j] for i in range(190) for j in range(i + 50, 190))",
    "sum(x[i] * x[j] for i in list(range(30)) + list(range(300, 400)) for j in range(i, 300))",
  ])("lets one by whose later passes add less: %s", (minimize) => {
    const group = Array.from({ length: 200 }, (_, at) => at % 30);
    const parameters = { group, w: group.map((number) => number + 2) };
    const limits = { ...SMALL, operations: 11_000, operands: 300_000 };
    const document = { variables: [{ name: "x", size: 400 }], parameters, minimize };
    expect(readDocument(document, limits).graph.nodes.length).toBeGreaterThan(3000);
  });

  it.each(["np.outer(x[:1010], x[:1010])", "x[:1010, None] - x[:1010]"])("refuses %s at once", (pairs) => {
    expect(() => read(`np.sum(${pairs})`)).toThrow(/pairing all these items takes more than/);
  });

  it("lets an outer product by that only just fits", () => {
    const variables = [{ name: "x", size: 139 }];
    expect(readDocument({ variables, minimize: "np.sum(np.outer(x, x))" }, SMALL).graph.nodes).toHaveLength(
      9870,
    );
  });

  it("lets one by whose later passes do nothing", () => {
    const { graph } = read("sum(x[i] * x[j] if i < 20 else 0 for i in range(800) for j in range(800))");
    expect(graph.nodes.length).toBeGreaterThan(20_000);
  });

  it("lets one by whose first passes are the longest", () => {
    expect(
      read("sum(x[i] * x[j] for i in range(600) for j in range(i, 600))").graph.nodes.length,
    ).toBeGreaterThan(180_000);
  });
});
