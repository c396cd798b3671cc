import { InputError } from "../../../text/input-error.js";
import type { Budget } from "../budget.js";
import { OperandParser } from "./operand-parser.js";
import { TokenStream } from "./token-stream.js";
import type { Expression, Lambda, Link, UnaryOperator } from "./tree.js";

/** Python's binary operators, loosest first. Powers and conditionals, which group rightwards, are apart. */
const LEVELS = [
  { kind: "logical", operators: ["or"] },
  { kind: "logical", operators: ["and"] },
  { kind: "comparison", operators: ["<", "<=", ">", ">=", "==", "=", "!=", "in", "not in"] },
  { kind: "arithmetic", operators: ["|"] },
  { kind: "arithmetic", operators: ["&"] },
  { kind: "arithmetic", operators: ["+", "-"] },
  { kind: "arithmetic", operators: ["*", "·", "/", "//", "%", "@"] },
] as const;
const LEVEL_OF = new Map<string, number>(
  LEVELS.flatMap(({ operators }, level) => operators.map((operator) => [operator, level] as const)),
);
const COMPARISON_LEVEL = LEVELS.findIndex(({ kind }) => kind === "comparison");

/** By their first two symbols. */
const FOREIGN_OPERATORS = new Map([
  ["%*", "%*% is R's matrix product; write @"],
  ["%%", "%% is R's remainder; write %"],
  ["%/", "%/% is R's whole division; write //"],
  ["&&", "for && write and"],
  ["||", "for || write or"],
]);

export function parseExpression(source: string, budget: Budget): Expression {
  const tokens = new TokenStream(source, budget);
  const expression = new OperatorParser(tokens).whole();
  if (tokens.current.kind !== "end") throw tokens.unexpectedAfterValue("the end of the expression");
  return expression;
}

/** Precedence climbing over the operands that `OperandParser` reads. */
class OperatorParser {
  private readonly operands: OperandParser;

  constructor(private readonly tokens: TokenStream) {
    this.operands = new OperandParser(tokens, this);
  }

  /** On its own, as in `x[i] <= 1 for i in range(n)`, a comprehension needs no brackets. */
  whole(): Expression {
    const expression = this.expression();
    return this.tokens.sees("for") ? this.operands.comprehension(expression, "list") : expression;
  }

  expression(): Expression {
    // The word is also a common name for a multiplier, which no other name can follow.
    const { current, following } = this.tokens;
    if (current.kind === "name" && current.text === "lambda" && following.kind === "name")
      return this.lambda();
    const ifTrue = this.operation();
    if (!this.tokens.accept("if")) return ifTrue;
    const condition = this.operation();
    this.tokens.expect("else");
    const ifFalse = this.tokens.nested(() => this.expression());
    return { kind: "conditional", condition, ifTrue, ifFalse, column: ifTrue.column };
  }

  operation(loosest = 0): Expression {
    let first = loosest <= COMPARISON_LEVEL && this.tokens.sees("not") ? this.negation() : this.factor();
    for (let level = this.nextLevel(); level >= loosest; level = this.nextLevel()) {
      const links: Link<string>[] = [];
      while (this.nextLevel() === level) {
        const { column } = this.tokens.current;
        links.push({ column, operator: this.takeOperator(), operand: this.operation(level + 1) });
      }
      first = { kind: LEVELS[level].kind, first, links, column: first.column } as Expression;
    }
    return first;
  }

  private lambda(): Lambda {
    const { column } = this.tokens.take();
    return this.tokens.nested(() => {
      const parameters: Lambda["parameters"] = [];
      do {
        const name = this.tokens.expectName().text;
        parameters.push({ name, fallback: this.tokens.accept("=") ? this.operation() : undefined });
      } while (this.tokens.accept(","));
      this.tokens.expect(":");
      return { kind: "lambda", parameters, body: this.expression(), column };
    });
  }

  private nextLevel(): number {
    const { kind, text } = this.tokens.current;
    if (kind !== "symbol") return -1;
    return LEVEL_OF.get(text === "not" && this.tokens.seesNext("in") ? "not in" : text) ?? -1;
  }

  private takeOperator(): string {
    const { text, column } = this.tokens.take();
    const { current } = this.tokens;
    const hint = current.kind === "symbol" ? FOREIGN_OPERATORS.get(text + current.text) : undefined;
    if (hint) throw new InputError(hint, { column });
    if (text === "not") return `not ${this.tokens.take().text}`;
    return text === "=" ? "==" : text;
  }

  private negation(): Expression {
    const { column } = this.tokens.take();
    const operand = this.tokens.nested(() => this.operation(COMPARISON_LEVEL));
    return { kind: "unary", operator: "not", operand, column };
  }

  /** A sign binds looser than a power on its right and tighter than one on its left: -x**2, 2**-1. */
  private factor(): Expression {
    if (this.tokens.sees("+", "-", "~")) {
      const { text, column } = this.tokens.take();
      const operand = this.tokens.nested(() => this.factor());
      return { kind: "unary", operator: text as UnaryOperator, operand, column };
    }
    const first = this.operands.operand();
    if (!this.tokens.sees("**")) return first;
    const { column } = this.tokens.take();
    const operand = this.tokens.nested(() => this.factor());
    return { kind: "arithmetic", first, links: [{ operator: "**", operand, column }], column: first.column };
  }
}
