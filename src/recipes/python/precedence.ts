// Python's precedence, loosest first.
export const CONDITIONAL = 0;
export const DISJUNCTION = 1;
export const CONJUNCTION = 2;
export const INVERSION = 3;
export const COMPARISON = 4;
export const BITWISE = 5;
export const SUM = 6;
export const PRODUCT = 7;
export const NEGATION = 8;
export const POWER = 9;
export const ATOM = 10;

export interface Expression {
  text: string;
  precedence: number;
}

export function atom(text: string): Expression {
  return { text, precedence: ATOM };
}

/** The text, in brackets if it binds less tightly than `least`. */
export function within({ text, precedence }: Expression, least: number): string {
  return precedence >= least ? text : `(${text})`;
}
