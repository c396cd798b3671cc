import { execFileSync } from "node:child_process";
import { scale } from "@observablehq/plot";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseDocumentText } from "../../src/formats/document/parse-document.js";
import { readDocument } from "../../src/formats/document/read-document.js";
import { describePlacement } from "../../src/web/answer/placement.js";
import { curlCommand } from "../../src/web/client/curl.js";
import { errorRange } from "../../src/web/input/error-range.js";
import { kindOfText } from "../../src/web/input/text-kind.js";
import { readableScale } from "../../src/web/plots/readable-scale.js";

describe("the curl command", () => {
  /** What a real shell hands to curl: its arguments, then its standard input. */
  const received = (body: string | File, options = {}) => {
    const command = curlCommand(
      { mediaType: "text/csv", body, options, isRunnable: false },
      "http://host",
      false,
    );
    return execFileSync("sh", ["-c", `curl() { printf '%s\\0' "$@"; cat; }\n${command}`], {
      encoding: "utf8",
    }).split("\0");
  };

  it("carries any text, option and file name through the shell unchanged", () => {
    const awkward = fc.string({
      unit: fc.constantFrom(..."'\"`$\\\n\t !@é&x", "\nEND\n", "\nEND_\n", "$(echo)"),
      minLength: 1,
    });
    const property = fc.property(awkward, (text) => {
      const words = received(text, { objectiveColumn: text });
      expect(new URL(words[0]).searchParams.get("objectiveColumn")).toBe(text);
      expect(words.at(-1)).toBe(text.endsWith("\n") ? text : `${text}\n`);
      expect(received(new File([], text)).at(-2)).toBe(`@./${text}`);
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });
});

describe("an error's place in the editor", () => {
  const head = "variables: [{ name: x, lower: 0, upper: 1 }]\n";

  it.each([
    [`${head}minimize: x + oops`, "oops"],
    [`${head}Minimise: 'x + oops'`, "oops"],
    [`${head}minimize: >\n  x +\n    2 * oops + 1\n`, "oops"],
    [`${head}minimize: "x +\\n \\u0078 + oops"`, "oops"],
    [`${head}definitions: { 𝑦: x }\nminimize: 𝑦 + 𝑦 * oops`, "oops"],
    [`${head}minimize: x\nconstraints:\n  - x > 0\n  - name: oops\n    expression: x <= oops2`, "oops2"],
    [`${head}minimize: x +\nname: cut`, "+"],
    [`${head}minimize: x\nconstrains: []`, "constrains"],
    ['{"variables": [{"name": "x", "lower": "low"}], "minimize": "x"}', "low"],
    ['{"variables": [{"name": "x", "type": "whole-ish"}], "minimize": "x"}', '"type": "whole-ish"'],
    [`${head}minimize: x\nminimize: x`, "minimize"],
  ])("%j", (text, marked) => {
    expect.assertions(1);
    try {
      readDocument(parseDocumentText(text));
    } catch (error: any) {
      const { from, to } = errorRange(text, error.location)!;
      expect(text.slice(from, to)).toBe(marked);
    }
  });

  it("is nowhere for an option", () => expect(errorRange(head, { field: "budget" })).toBeUndefined());
});

it.each([
  ["name: half typed\nvari", "document"],
  ["name: a\nbounds: [1, 2]", "document"],
  ['{"parameters": {"a": [1, 2]}, "variables": []}', "document"],
  ['{"problem": {"variables": []}}', "request"],
  ['{"f": [1, 2], "cv": [0, 1]}', "measurements"],
  ['[{"f": 1, "variables": [1, 2], "constraints": [0]}]', "measurements"],
  ['{"samples": [{"objective": 1, "constraints": [0]}], "maximize": true}', "measurements"],
  ['{"f":1,"variables":[1],"cv":0}\n{"f":2,"variables":[2],"cv":1}', "measurements"],
  ['{"f":{"0":1,"1":2},"cv":{"0":0,"1":1}}', "measurements"],
  ['{"0":{"f":1,"cv":0},"1":{"f":2,"cv":1}}', "measurements"],
  ["x,f,cv\n", "csv"],
  ["f;cv\n1,5;0\n2;1", "csv"],
  ["Problem: pump\nf\tcv\n1\t0\n", "csv"],
])("takes %j for a %s", (text, kind) => expect(kindOfText(text)).toBe(kind));

describe("a readable scale", () => {
  it("places every value, and keeps its ticks apart and their labels distinct", () => {
    const value = fc.oneof(
      fc.constant(0),
      fc.double({ min: -1e300, max: 1e300, noNaN: true }),
      fc.integer().map((step) => 1e9 + step / 1e9),
    );
    const property = fc.property(fc.array(value, { minLength: 1 }), (values) => {
      const { ticks, tickFormat, ...options } = readableScale(values, 5);
      const { apply } = scale({ x: { ...options, range: [0, 500] } });
      for (const place of values.map(apply)) expect(Math.abs(place - 250)).toBeLessThan(250.001);
      expect(ticks.length).toBeGreaterThan(0);
      expect(new Set(ticks.map(tickFormat)).size).toBe(ticks.length);
      ticks.slice(1).forEach((tick, index) => expect(apply(tick) - apply(ticks[index])).toBeGreaterThan(35));
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it("is linear for even values, and shows 0 beside many orders of magnitude", () => {
    expect(readableScale([-3, 1, 4, 7], 5)).toMatchObject({ type: "linear", ticks: [-2, 0, 2, 4, 6] });
    expect(readableScale([0, 1e-6, 1, 1e9], 5)).toMatchObject({
      type: "symlog",
      ticks: [0, 1e-6, 1e-3, 1, 1e3, 1e6, 1e9],
    });
  });
});

it.each([
  [-1, "Lower than in any"],
  [0, "The same as at least 30%"],
  [2.5, "Higher than about 50%"],
  [6.5, "Among the highest 10%"],
  [8, "Higher than in any"],
])("places %d among deciles", (value, words) =>
  expect(describePlacement(value, [0, 0, 0, 0, 1, 2, 3, 4, 5, 6, 7])).toContain(words),
);
