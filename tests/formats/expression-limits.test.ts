import { describe, expect, it } from "vitest";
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
    ["sum(", " for i in range(1))"],
  ])("reads %s…%s nested to the limit", (opening, closing) => {
    const minimize = `${opening.repeat(199)}x[0]${closing.repeat(199)}`;
    expect(objectiveAtOnes({ minimize }).value).toBe(1);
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
    ["operations", "sum(np.sin(i * v) for i in range(20) for v in x)", /10000 operations/],
    ["operands", "sum(sum(x[i:]) for i in range(110))", /100000 operands|steps/],
    ["a very long text", "1+".repeat(100_000), /steps/],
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
    ["a deep parameter", { parameters: { deep: JSON.parse(`${"[".repeat(5000)}${"]".repeat(5000)}`) } }],
  ])("cover %s", (_, changes) => {
    expect(() => readDocument({ variables, minimize: 0, ...changes })).toThrow(LimitError);
  });
});

describe("a loop's pace", () => {
  const read = (minimize: string) => readDocument({ variables: [{ name: "x", size: 5000 }], minimize });

  it("refuses a hopeless one long before the graph is full", () => {
    expect(() => read("sum(x[i] * x[j] for i in range(5000) for j in range(5000))")).toThrow(/steps/);
  });

  it("lets one by whose first passes are the longest", () => {
    expect(
      read("sum(x[i] * x[j] for i in range(600) for j in range(i, 600))").graph.nodes.length,
    ).toBeGreaterThan(180_000);
  });
});
