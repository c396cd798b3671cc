const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const INFINITE = /^[+-]?(?:(?:np\.|numpy\.|math\.|\.)?inf(?:inity)?|∞)$/i;

/** A number as people type it, infinities included. Commas are refused: "1,234" has two readings. */
export function parseNumber(text: string): number | undefined {
  const plain = text
    .trim()
    .replace(/[−–]/g, "-")
    .replace(/(?<=\d)_(?=\d)/g, "");
  if (DECIMAL.test(plain)) return Number(plain);
  if (INFINITE.test(plain)) return plain.startsWith("-") ? -Infinity : Infinity;
  return undefined;
}
