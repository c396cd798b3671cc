import type { Budget } from "../budget.js";
import { OperandParser } from "./operand-parser.js";
import { TokenStream } from "./token-stream.js";
import type { Expression, Link, UnaryOperator } from "./tree.js";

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

export function parseExpression(source: string, budget: Budget): Expression {
  const tokens = new TokenStream(source, budget);
  const expression = new OperatorParser(tokens).expression();
  if (tokens.current.kind !== "end") throw tokens.unexpectedAfterValue("the end of the expression");
  return expression;
}

/** Precedence climbing over the operands that `OperandParser` reads. */
class OperatorParser {
  private readonly operands: OperandParser;

  constructor(private readonly tokens: TokenStream) {
    this.operands = new OperandParser(tokens, this);
  }

  expression(): Expression {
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

  private nextLevel(): number {
    const { kind, text } = this.tokens.current;
    if (kind !== "symbol") return -1;
    return LEVEL_OF.get(text === "not" && this.tokens.seesNext("in") ? "not in" : text) ?? -1;
  }

  private takeOperator(): string {
    const { text } = this.tokens.take();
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
