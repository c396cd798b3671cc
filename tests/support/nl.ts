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

/** The same model in a binary encoding, with a suffix. */
export function epigraphBinary(bigEndian = false, letter = "b") {
  const pack = (size: number, write: (bytes: Buffer) => unknown) => {
    const bytes = Buffer.alloc(size);
    write(bytes);
    return bigEndian ? bytes.reverse() : bytes;
  };
  const short = (value: number) => pack(2, (bytes) => bytes.writeInt16LE(value));
  const long = (value: number) => pack(4, (bytes) => bytes.writeInt32LE(value));
  const huge = (value: number) => pack(8, (bytes) => bytes.writeBigInt64LE(BigInt(value)));
  const real = (value: number) => pack(8, (bytes) => bytes.writeDoubleLE(value));
  const int = /h/i.test(letter) ? huge : long;
  const code = /b/i.test(letter) ? long : short;
  const terms = (...pairs: number[][]) => [
    int(pairs.length),
    ...pairs.flatMap(([index, weight]) => [int(index), real(weight)]),
  ];
  const header = `${EPIGRAPH_NL.split("\n").slice(0, 10).join("\n")}\n`
    .replace("g", letter)
    .replace("0 0 0 1", `0 0 ${bigEndian ? 2 : 1} 1`)
    .replace("0 0\n0 0\n0 0 0 0 0", "5 1\n0 0\n0 0 0 0 0");
  const parts = [
    [header, "S", int(0), int(1), long(8), "priority", int(0), int(5)],
    ["C", int(0), "o", code(5), "v", int(0), "l", long(2), "C", int(1), "n", real(0)],
    ["O", int(0), int(0), "s", short(0)],
    ["r4", real(0), "2", real(1), "b0", real(-2), real(2), "0", real(-2), real(2), "3"],
    [letter === "h" ? "K" : "k", int(2), int(2), int(letter === "h" ? 2 : 4)],
    ["J", int(0), ...terms([0, 0], [1, 1], [2, -1]), "J", int(1), ...terms([0, 1], [1, 1])],
    ["G", int(0), ...terms([2, 1])],
  ];
  return Buffer.concat(parts.flat().map((part) => Buffer.from(part as string)));
}
