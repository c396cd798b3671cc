import { describe, expect, it } from "vitest";
import { parseDocumentText } from "../../src/formats/document/parse-document.js";
import { readDocument } from "../../src/formats/document/read-document.js";
import { InputError, LimitError } from "../../src/text/input-error.js";
import { decodeText } from "../../src/text/decode-text.js";
import { nearestName } from "../../src/text/nearest-name.js";

const CLEAN = {
  name: "Träger – 5€",
  variables: [
    { name: "r", lower: -1 },
    { name: "n", type: "integer", lower: 0, upper: 10 },
  ],
  maximize: "pi * r**2 - n / 2 * 10**-3",
  constraints: [
    { name: "a", expression: "r * n <= 3" },
    { name: "b", expression: "r >= -1e-2" },
    { name: "c", expression: "n != 4" },
  ],
  equalityTolerance: 0.0001,
};

const AS_TYPED = `
$schema: problem.schema.json
Name: Träger – 5€
Description: pasted from a paper
Variables:
\u00a0\u00a0- { Name: " r ", Lower: "−1", UPPER: inf }
\u00a0\u00a0- { name: n, type: Integer, lower: "0", upper: 1e1 }
Parameters:
Maximise: π·r² − n\u00a0÷\u00a02 × 10⁻³  # the area
constraints:
  - { name: a, expression: r × n ≤ 3 }
  - { name: b, expression: r ≥ −1e−2 }
  - { name: c, expression: n ≠ 4 }
equality_tolerance: 1e-4
---
`;

describe("a document as people save it", () => {
  const json = JSON.stringify(CLEAN, null, 2);
  const utf16 = (text: string) => Buffer.from(text, "utf16le");

  it.each([
    ["UTF-8 with a mark", Buffer.from(`\ufeff${json}`)],
    ["UTF-16 LE with a mark", utf16(`\ufeff${json}`)],
    ["UTF-16 BE with a mark", utf16(`\ufeff${json}`).swap16()],
    ["UTF-16 LE", utf16(json)],
    ["UTF-16 BE", utf16(AS_TYPED).swap16()],
    ["Windows-1252", Buffer.from(json.replace("–", "\x96").replace("€", "\x80"), "latin1")],
    [
      "JSON with a trailing comma and tabs",
      Buffer.from(JSON.stringify(CLEAN, null, "\t").replace(/\n}$/, ",\n}")),
    ],
    ["JSON with a comment line", Buffer.from(`// a beam\n${json}`)],
    ["a Markdown fence", Buffer.from(["```yaml", AS_TYPED, "```"].join("\n"))],
    ["YAML with loose spelling", Buffer.from(AS_TYPED)],
    ["CRLF line ends", Buffer.from(AS_TYPED.replaceAll("\n", "\r\n"))],
    ["CR line ends", Buffer.from(AS_TYPED.replaceAll("\n", "\r"))],
  ])("gives the same model in %s", (_, bytes) => {
    expect(readDocument(parseDocumentText(decodeText(bytes)))).toEqual(readDocument(CLEAN));
  });

  it("refuses UTF-16 that is cut short", () => {
    expect(() => decodeText(utf16(json).subarray(0, 51))).toThrow(InputError);
  });
});

describe("parsing", () => {
  it("tells keys from text that looks like them", () => {
    const value = { a: 'a": \\', b: { a: ["a", { a: 1 }] }, c: "[[{" };
    expect(parseDocumentText(JSON.stringify(value))).toEqual(value);
  });

  it("follows aliases and merges, and keeps y and n as names", () => {
    const text = "%YAML 1.1\n---\n- &box {name: y, lower: 0}\n- {<<: *box, name: n}";
    expect(parseDocumentText(text)).toEqual([
      { name: "y", lower: 0 },
      { name: "n", lower: 0 },
    ]);
  });

  it.each([
    ['{"a": 1,\n "b": {"a": 1}, "\\u0061": 2}', /^line 2, column 17: the key "a" is given twice/],
    ["a: 1\nb: 2\na: 3", /^line 3, column 1: the key "a" is given twice/],
    ['{"a": 1,\n "b": "x" "c": 2}', /^line 2, column 11: this is not valid JSON or YAML/],
    ["a: 1\n---\na: 2", /^line 2, column 1: a second YAML document/],
    ["a: !python/object x", /^line 1, column 4: .*tag/],
    ["a: *b", /^line 1, column 4: .*no anchor/],
    ["a: &a [*a]", /contains itself/],
    ["# nothing\n", /empty/],
    ["PK\x03\x04\0\0", /binary data/],
  ])("refuses %j", (text, message) => {
    expect(() => parseDocumentText(text)).toThrow(message);
  });

  const doubling = Array.from({ length: 30 }, (_, at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}]`);

  it.each([
    ["deep JSON", `${"[".repeat(100_000)}${"]".repeat(100_000)}`],
    ["deep flow YAML", "[".repeat(100_000)],
    ["deep block YAML", `${"- ".repeat(100_000)}1`],
    ["many aliases", `a: &a 1\nb: [${"*a, ".repeat(101)}]`],
    ["aliases that multiply", ["a0: &a0 [1]", ...doubling].join("\n")],
  ])("limits %s", (_, text) => {
    expect(() => parseDocumentText(text)).toThrow(LimitError);
  });
});

describe("nearestName", () => {
  it.each([
    ["lwoer", "lower"],
    ["UPPER", "upper"],
    ["sizes", "size"],
    ["colour", undefined],
  ])("%s", (name, expected) => {
    expect(nearestName(name, ["lower", "upper", "size"])).toBe(expected);
  });
});
