import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseDocumentText } from "../../src/formats/document/parse-document.js";
import { readDocument } from "../../src/formats/document/read-document.js";
import { InputError } from "../../src/text/input-error.js";
import { DEFAULT_LIMITS } from "../../src/problem/limits.js";
import { decodeText } from "../../src/text/decode-text.js";
import { base, callee, expression, leaf, operator, words } from "../support/any-expression.js";

const LIMITS = { ...DEFAULT_LIMITS, operations: 5_000, operands: 20_000 };
const RUNS = { seed: 20, numRuns: 3000 };

/** Reading either gives a well-formed graph or throws an InputError. */
function expectOrderly(getDocument: () => unknown) {
  try {
    const { graph, objective, constraints } = readDocument(getDocument(), LIMITS);
    expect([objective, ...constraints.map(({ body }) => body)].every((id) => id in graph.nodes)).toBe(true);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}

describe("whatever the input, only InputError is thrown", () => {
  it("for well-formed expressions of any type", () => {
    const property = fc.property(expression, (text) => {
      expectOrderly(() => ({ ...base, constraints: [text] }));
      expectOrderly(() => ({ ...base, minimize: `np.sum(${text})` }));
    });
    fc.assert(property, RUNS);
  });

  it("for recurrences, sizes and bounds", () => {
    const property = fc.property(
      expression,
      words("r[i] r[i-1] r[:i] r[i,0] r[k] r[i][1:] r[1:,0] r"),
      (text, use) => {
        expectOrderly(() => ({
          ...base,
          definitions: { ...base.definitions, r: `[${text}] + [${use} + ${text} for i in range(2)]` },
        }));
        for (const key of ["size", "upper", "step", "values"])
          expectOrderly(() => ({
            ...base,
            variables: [
              ...base.variables,
              { name: "z", ...(key === "step" && { lower: 0, upper: 1 }), [key]: text },
            ],
          }));
      },
    );
    fc.assert(property, { ...RUNS, numRuns: 500 });
  });

  it("for any text as a CSV table", () => {
    const cells = fc.array(fc.constantFrom(...'a b w 0 1 2.5 , , , ; \t \n \n \n " #'.split(" "), " "), {
      maxLength: 30,
      size: "max",
    });
    const property = fc.property(
      cells,
      words("C C[m] C['w'] C.w[k] C[m,'w'] C[0]"),
      fc.constantFrom(true, false, undefined),
      (parts, use, header) =>
        expectOrderly(() => ({
          ...base,
          parameters: { ...base.parameters, C: { csv: parts.join(""), header } },
          minimize: `np.sum(${use})`,
        })),
    );
    fc.assert(property, { ...RUNS, numRuns: 1000 });
  });

  it("for tokens in any order", () => {
    const token = fc.oneof(
      leaf,
      operator,
      callee,
      words("( ) [ ] { } ; \n lambda , : . = for if else not np ² ' #"),
      fc.string({ unit: "binary", maxLength: 2 }),
    );
    const property = fc.property(fc.array(token), (tokens) =>
      expectOrderly(() => ({ ...base, constraints: [tokens.join(" ")] })),
    );
    fc.assert(property, RUNS);
  });

  it("for any value in any field", () => {
    const pathsIn = (value: unknown): string[][] =>
      typeof value === "object"
        ? Object.entries(value!).flatMap(([key, item]) => [
            [key],
            ...pathsIn(item).map((path) => [key, ...path]),
          ])
        : [];
    const property = fc.property(
      fc.constantFrom(...pathsIn(base)),
      fc.jsonValue({ maxDepth: 2 }),
      (path, value) => {
        const document: any = structuredClone(base);
        path.slice(0, -1).reduce((parent, key) => parent[key], document)[path.at(-1)!] = value;
        expectOrderly(() => document);
      },
    );
    fc.assert(property, RUNS);
  });

  it("for damaged files", () => {
    const text = JSON.stringify(base, null, 1);
    const damage = fc.oneof(
      fc.uint8Array({ maxLength: 4 }),
      words("&a *a <<: ? !!set !!binary - --- | > % : { [ \" ' \n \t").map((mark) => Buffer.from(`${mark} `)),
    );
    const property = fc.property(fc.nat(text.length), fc.nat(9), damage, (at, cut, inserted) => {
      const bytes = Buffer.concat([
        Buffer.from(text.slice(0, at)),
        inserted,
        Buffer.from(text.slice(at + cut)),
      ]);
      expectOrderly(() => parseDocumentText(decodeText(bytes), LIMITS));
    });
    fc.assert(property, { ...RUNS, numRuns: 500 });
  });
});
