// Well-formed expressions of any type, most of which make no sense, over the names in `base`.
import fc from "fast-check";
import { ARRAY_FUNCTIONS } from "../../src/formats/expression/functions/index.js";
import { MATH, PYTHON } from "../../src/formats/expression/functions/python.js";

export const base = {
  variables: [
    { name: "x", size: 3, lower: 0, upper: 1 },
    { name: "k", type: "integer", lower: 0, upper: 1 },
    { name: "m", values: ["a", "b"] },
    { name: "W", shape: [2, 2], lower: [0, 1], upper: "2 * len(A)", step: 0.5 },
  ],
  parameters: {
    A: [
      [1, 2, 3],
      [4, 5, 6],
    ],
    T: { a: { w: 1, s: "p" }, b: { w: 2, s: "q" } },
    C: { csv: "name,w,s\na,1,p\nb,2,q", header: true },
  },
  definitions: { d: "x <= 1", f: "lambda u, v=1: u * v", r: "[x[0], r[0] + 1]" },
  minimize: "sum(x)",
  constraints: [{ name: "c", expression: "A @ x <= 4" }],
};

export const words = (text: string) => fc.constantFrom(...text.split(" "));
export const leaf = words(
  "W T C r f T[m] C[m] C.w set(x) {} 'w' x A k m d i x[0] 0 1 -1 2 0.5 1e9 inf nan None True 'a' [] () x[:0] A[:0] A[:,:0] range(2) [0,1] x>0 float",
);
export const operator = words("+ - * / // % @ ** & | < <= == != >= in and or");
export const callee = fc.oneof(
  fc.constantFrom(...Object.keys(ARRAY_FUNCTIONS).map((name) => `np.${name}`)),
  fc.constantFrom(
    ...Object.keys({ ...MATH, ...PYTHON }),
    "math.prod",
    "A.reshape",
    "x.astype",
    "x.clip",
    "f",
    "T.items",
  ),
);
export const { expression } = fc.letrec<{ expression: string }>((tie) => {
  const part = tie("expression");
  const list = fc.array(part, { minLength: 1, maxLength: 3 }).map((items) => items.join(", "));
  const join = (...parts: (string | fc.Arbitrary<string>)[]) =>
    fc
      .tuple(...parts.map((item) => (typeof item === "string" ? fc.constant(item) : item)))
      .map((items) => items.join(" "));
  return {
    expression: fc.oneof(
      { maxDepth: 2 },
      { arbitrary: leaf, weight: 8 },
      { arbitrary: join(callee, "(", list, ")"), weight: 8 },
      join(part, operator, part),
      join(words("- ~ not"), part),
      join("[", list, "]"),
      join("{", list, "}"),
      join("{", part, ":", part, "}"),
      join("lambda", words("x u u,v"), ":", part),
      join(part, "[", list, "]"),
      join(part, "[", part, ":", part, "]"),
      join(part, words(".T .shape .sum() [:,None]")),
      join("(", part, "if", part, "else", part, ")"),
      join("[", part, "for", words("i i,j"), "in", part, "]"),
    ),
  };
});
