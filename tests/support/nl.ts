/** A text .nl file from its segments, given with "|" for line ends. */
export function nlText(
  segments: string,
  { variables = 2, constraints = 0, objectives = 1, logical = 0, discrete = "0 0 0 0 0" } = {},
) {
  const header = `g3 1 1 0|${variables} ${constraints} ${objectives} 0 0 ${logical}|0 0|0 0|0 0 0|0 0 0 1|${discrete}|0 0|0 0|0 0 0 0 0`;
  return `${header}|${segments}|`.replaceAll("|", "\n");
}

/** Minimises the free t with t = x² + y, subject to x + y ≥ 1. */
export const EPIGRAPH_NL = nlText(
  "C0|o5|v0|n2|C1|n0|O0 0|n0|r|4 0|2 1|b|0 -2 2|0 -2 2|3|k2|2|4|J0 3|0 0|1 1|2 -1|J1 2|0 1|1 1|G0 1|2 1",
  { variables: 3, constraints: 2 },
);

/** The same model in the binary encoding. */
export function epigraphBinary(bigEndian = false) {
  const order = bigEndian ? "BE" : "LE";
  const int = (value: number) => {
    const bytes = Buffer.alloc(4);
    bytes[`writeInt32${order}`](value);
    return bytes;
  };
  const real = (value: number) => {
    const bytes = Buffer.alloc(8);
    bytes[`writeDouble${order}`](value);
    return bytes;
  };
  const terms = (...pairs: number[][]) => [
    int(pairs.length),
    ...pairs.flatMap(([index, weight]) => [int(index), real(weight)]),
  ];
  const header = `${EPIGRAPH_NL.split("\n").slice(0, 10).join("\n")}\n`
    .replace("g", "b")
    .replace("0 0 0 1", `0 0 ${bigEndian ? 2 : 1} 1`);
  const parts = [
    [
      header,
      "C",
      int(0),
      "o",
      int(5),
      "v",
      int(0),
      "l",
      int(2),
      "C",
      int(1),
      "n",
      real(0),
      "O",
      int(0),
      int(0),
      "n",
      real(0),
    ],
    ["r4", real(0), "2", real(1), "b0", real(-2), real(2), "0", real(-2), real(2), "3"],
    [
      "J",
      int(0),
      ...terms([0, 0], [1, 1], [2, -1]),
      "J",
      int(1),
      ...terms([0, 1], [1, 1]),
      "G",
      int(0),
      ...terms([2, 1]),
    ],
  ];
  return Buffer.concat(parts.flat().map((part) => Buffer.from(part as string)));
}
