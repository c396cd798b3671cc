import { InputError } from "../../../text/input-error.js";
import { quote } from "../../../text/shorten.js";
import type { Budget } from "../budget.js";
import { atColumn } from "../locate.js";
import { type Token, tokenize } from "./tokenize.js";

/** A token becomes a node of the syntax tree, which weighs far more than an element of an array. */
const STEPS_PER_TOKEN = 10;

const CLOSING_BRACKETS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };

export class TokenStream {
  current: Token;
  following: Token;
  private readonly tokens: Generator<Token, never>;
  private brackets = 0;
  /** Signs, powers and the like that are open within the innermost bracket. */
  private operators = 0;

  constructor(
    source: string,
    private readonly budget: Budget,
  ) {
    this.tokens = tokenize(source);
    this.current = this.tokens.next().value;
    this.following = this.tokens.next().value;
  }

  take(): Token {
    const taken = this.current;
    this.budget.spend(STEPS_PER_TOKEN);
    this.current = this.following;
    this.following = this.tokens.next().value;
    return taken;
  }

  sees(...symbols: string[]): boolean {
    return this.current.kind === "symbol" && symbols.includes(this.current.text);
  }

  seesNext(symbol: string): boolean {
    return this.following.kind === "symbol" && this.following.text === symbol;
  }

  accept(symbol: string): boolean {
    const seen = this.sees(symbol);
    if (seen) this.take();
    return seen;
  }

  expect(symbol: string): void {
    if (!this.accept(symbol)) throw this.unexpected(`"${symbol}"`);
  }

  expectName(): Token {
    if (this.current.kind !== "name") throw this.unexpected("a name");
    return this.take();
  }

  /** Takes the bracket that closes `opening`. */
  close(opening: Token): void {
    const closing = CLOSING_BRACKETS[opening.text];
    if (this.accept(closing)) return;
    if (this.current.kind !== "end") throw this.unexpectedAfterValue(`"${closing}"`);
    throw new InputError(`this "${opening.text}" is never closed`, { column: opening.column });
  }

  /** Every recursion of the parser passes through here or through `nested`, so that the limit covers it. */
  bracketed<Result>(parse: () => Result): Result {
    atColumn(this.current, () => this.budget.checkNesting(++this.brackets));
    const outer = this.operators;
    this.operators = 0;
    const result = parse();
    this.operators = outer;
    this.brackets--;
    return result;
  }

  /** Operators are counted apart, so that a sign within the deepest bracket allowed does not pass the limit. */
  nested<Result>(parse: () => Result): Result {
    atColumn(this.current, () => this.budget.checkNesting(++this.operators));
    const result = parse();
    this.operators--;
    return result;
  }

  unexpected(expected: string, hint = ""): InputError {
    const { kind, text, column } = this.current;
    const found = kind === "end" ? "the expression ends" : `found ${quote(text)}`;
    return new InputError(`expected ${expected}, but ${found}${hint}`, { column });
  }

  unexpectedAfterValue(expected: string): InputError {
    if (this.current.kind === "name" || this.current.kind === "number" || this.sees("("))
      return this.unexpected("an operator", "; a product needs *, as in 2*x");
    return this.unexpected(expected, this.sees(",") ? "; decimals take a point, and lists need [ ]" : "");
  }
}
