// What each operation means on numbers: NumPy's meaning. Constant folding and the compiler both follow it.

export const UNARY_OPERATIONS = {
  abs: Math.abs,
  sqrt: Math.sqrt,
  cbrt: Math.cbrt,
  exp: Math.exp,
  expm1: Math.expm1,
  log: Math.log,
  log2: Math.log2,
  log10: Math.log10,
  log1p: Math.log1p,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  asinh: Math.asinh,
  acosh: Math.acosh,
  atanh: Math.atanh,
  floor: Math.floor,
  ceil: Math.ceil,
  trunc: Math.trunc,
  round: roundHalfToEven,
  sign: Math.sign,
} satisfies Record<string, (x: number) => number>;

export const BINARY_OPERATIONS = {
  multiply: (a, b) => a * b,
  divide: (a, b) => a / b,
  power,
  modulo,
  floorDivide,
  /** Takes the dividend's sign, as C's fmod does. */
  remainder: (a, b) => a % b,
  atan2: Math.atan2,
  min: (a, b) => Math.min(a, b),
  max: (a, b) => Math.max(a, b),
  less: (a, b) => Number(a < b),
  lessOrEqual: (a, b) => Number(a <= b),
  equal: (a, b) => Number(a === b),
  notEqual: (a, b) => Number(a !== b),
} satisfies Record<string, (a: number, b: number) => number>;

export type UnaryOperation = keyof typeof UNARY_OPERATIONS;
export type BinaryOperation = keyof typeof BINARY_OPERATIONS;

function roundHalfToEven(x: number): number {
  return Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x);
}

function power(base: number, exponent: number): number {
  // JavaScript alone answers NaN in these two cases.
  if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return 1;
  return base ** exponent;
}

/** Takes the divisor's sign, as Python's % does. */
function modulo(a: number, b: number): number {
  const rest = a % b;
  if (rest === 0) return b < 0 ? -0 : 0;
  return rest < 0 !== b < 0 ? rest + b : rest;
}

/** Works from the remainder, because flooring a rounded quotient makes 1 // 0.1 ten instead of nine. */
function floorDivide(a: number, b: number): number {
  if (b === 0) return a / b;
  const rest = a % b;
  const quotient = Math.round((a - rest) / b) - Number(rest !== 0 && rest < 0 !== b < 0);
  return quotient === 0 ? 0 * (a / b) : quotient;
}

/** The entry at a whole index within the table, and NaN at any other. */
export function lookUp(table: readonly number[], index: number): number {
  return table[index] ?? NaN;
}
