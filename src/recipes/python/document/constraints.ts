// Follows ConstraintExpander step by step, but keeps vectors and loops as they are.
import { directionOf } from "../../../formats/expression/bounded-bodies.js";
import { wrapsComparisons } from "../../../formats/expression/constraint-expander.js";
import type {
  Call,
  Comparison,
  ComparisonOperator,
  Comprehension,
  Conditional,
  Expression,
} from "../../../formats/expression/syntax/tree.js";
import { pythonNumber } from "../literals.js";
import { atom, CONDITIONAL, DISJUNCTION, type Expression as Printed, within } from "../precedence.js";
import { asArray, call, type Code, FLOAT, PYTHON_FLOAT, type Typed } from "./code.js";
import { Content, type Facts, Form, has, insist, is, mayBe, mergeFacts, SEQUENCES, shared } from "./facts.js";
import { Names } from "./names.js";
import { factsOfSum, printArithmetic, printChoice, printComparison, printUnary } from "./operators.js";
import type { Translator } from "./translator.js";

/** An item of a Python list that gives bodies. */
export interface Entry extends Printed {
  /** Whether it gives only single numbers, and no vector. */
  isScalar: boolean;
  /** Whether it is a list of items, to be spread with `*`. */
  isList?: boolean;
}

export function entryText({ text, isList }: Entry): string {
  return isList ? `*${text}` : text;
}

export class ConstraintPrinter {
  constructor(
    private readonly translator: Translator,
    private readonly tolerance: number,
    /** Prints by how much each constraint misses, at most 0 where it holds, in place of its body. */
    private readonly printsExcess = false,
  ) {}

  print(expression: Expression, names: Names): Entry[] {
    if (!this.translator.recorder.wasExpanded(expression)) return [];
    return this.translator.descend(expression, () => this.visit(expression, names));
  }

  private visit(expression: Expression, names: Names): Entry[] {
    const { recorder, definitions, globals } = this.translator;
    const all = (parts: readonly Expression[]): Entry[] => parts.flatMap((part) => this.print(part, names));
    switch (expression.kind) {
      case "comparison":
        return this.comparison(expression, names);
      case "conditional":
        return this.conditional(expression, names);
      case "sequence":
        return all(expression.items);
      case "comprehension":
        return this.comprehension(expression, names);
      case "logical":
      case "arithmetic": {
        const { operator } = expression.links[0];
        const operands = [expression.first, ...expression.links.map(({ operand }) => operand)];
        if (operator === "and" || operator === "&") return all(operands);
        if (operator !== "or") break;
        const excesses = operands.map((operand) => this.excess(operand, names).text);
        return [{ ...atom(`np.min([${excesses.join(", ")}])`), isScalar: true }];
      }
      case "call": {
        const inlined = this.inline(expression, names);
        if (inlined) return inlined;
        if (wrapsComparisons(expression)) return all([expression.inputs[0].value]);
        break;
      }
      case "name": {
        const definition = definitions.get(expression.name);
        if (!definition || !recorder.wasExpanded(definition.expression)) break;
        insist(!recorder.wasEvaluated(expression), "a name that is only at times a constraint's");
        return this.print(definition.expression, new Names(globals, names));
      }
    }
    return [mustHold(this.translator.print(expression, names))];
  }

  /** A function of comparisons gives their truth in Python, so its body takes the place of the call. */
  private inline(expression: Call, names: Names): Entry[] | undefined {
    const lambda = this.translator.findLambda(expression.callee);
    if (!lambda) return undefined;
    const inner = new Names(this.translator.globals, names);
    this.translator
      .printArguments(expression, lambda, names)
      .forEach((code, at) => inner.bind(lambda.parameters[at].name, code));
    return this.print(lambda.body, inner);
  }

  private comprehension(expression: Comprehension, names: Names): Entry[] {
    if (!this.translator.recorder.wasExpanded(expression.element)) return [];
    const inner = new Names(names);
    const clauses = this.translator.printLoops(expression, inner);
    const entries = this.print(expression.element, inner);
    let element = entries[0]?.text;
    if (entries.length !== 1 || entries[0].isList) {
      element = inner.claim("body");
      clauses.push(`for ${element} in ${listOf(entries)}`);
    }
    return [spread(`[${element} ${clauses.join(" ")}]`, entries)];
  }

  private conditional({ condition, ifTrue, ifFalse }: Conditional, names: Names): Entry[] {
    const reached = [ifTrue, ifFalse].filter((branch) => this.translator.recorder.wasExpanded(branch));
    if (reached.length === 1) return this.print(reached[0], names);
    const test = this.translator.print(condition, names);
    if (has(test.facts, Content.varying)) {
      insist(
        !has(test.facts, Content.constant) && is(test.facts, Form.scalar),
        "a condition that is only at times constant",
      );
      const [a, b] = reached.map((branch) => ({ ...this.excess(branch, names), types: FLOAT }));
      return [{ ...printChoice(test, a, b), isScalar: true }];
    }
    const [a, b] = reached.map((branch) => this.print(branch, names));
    return [spread(`(${listOf(a)} if ${within(test, DISJUNCTION)} else ${listOf(b)})`, [...a, ...b])];
  }

  private excess(expression: Expression, names: Names): Printed {
    const entries = new ConstraintPrinter(this.translator, this.tolerance, true).print(expression, names);
    const [only] = entries;
    return entries.length === 1 && only.isScalar && !only.isList
      ? only
      : call("worst_of", entries.map(entryText), FLOAT);
  }

  private comparison({ first, links }: Comparison, names: Names): Entry[] {
    const sides = [first, ...links.map(({ operand }) => operand)].map((side) =>
      this.translator.print(side, names),
    );
    const [rises, risesAgain] = links.map(({ operator }) => directionOf(operator));
    if (links.length === 2 && rises * risesAgain > 0)
      return [this.range((rises > 0 ? sides : sides.toReversed()).map(asArray))];
    return links.map(({ operator }, at) => this.pair(operator, sides[at], sides[at + 1]));
  }

  private range([low, body, high]: readonly Code[]): Entry {
    const ends = [low.facts, high.facts];
    const areConstant = !ends.some((facts) => has(facts, Content.varying));
    const facts = factsOfSum(factsOfSum(low.facts, body.facts), high.facts);
    if (areConstant && !this.printsExcess) {
      const fits = ends.every((end) => is(end, Form.scalar) || shared(end.shape, body.facts.shape));
      return flatten(
        fits ? body : atom(`${call("np.broadcast_arrays", [low, body, high], 0).text}[1]`),
        facts,
      );
    }
    const isMaximum = areConstant
      ? low.facts.highest < high.facts.lowest
      : ends.some((end) => !has(end, Content.constant));
    insist(isMaximum, "a range whose ends are only in part constant");
    return flatten(call("np.maximum", [subtract(low, body), subtract(body, high)], FLOAT), facts);
  }

  private pair(operator: ComparisonOperator, left: Code, right: Code): Entry {
    const direction = directionOf(operator);
    const both = mergeFacts(left.facts, right.facts);
    const areWholes = [left, right].every(({ facts }) => mayBe(facts, SEQUENCES | Form.set));
    if (
      operator === "in" ||
      operator === "not in" ||
      (areWholes && (operator === "!=" || mayBe(both, Form.set)))
    ) {
      insist(
        !areWholes || operator.endsWith("in") || !mayBe(both, Form.scalar | Form.array),
        "lists and arrays compared alike",
      );
      return mustHold({
        ...printComparison([left, right], [operator]),
        facts: { ...both, forms: Form.scalar },
      });
    }
    const [a, b] = [asArray(left), asArray(right)];
    if (direction === 0 && (operator === "!=" || has(both, Content.text))) {
      const isAlwaysText = [a, b].some(({ facts }) => !has(facts, Content.number | Content.truth));
      insist(operator === "!=" || isAlwaysText, "text and numbers compared alike");
      return mustHold({ ...printComparison([a, b], [operator]), facts: factsOfSum(a.facts, b.facts) });
    }
    const body = direction < 0 ? subtract(b, a) : subtract(a, b);
    if (direction !== 0 || !this.printsExcess) return flatten(body, body.facts);
    return flatten(
      { text: `np.abs(${body.text}) - ${pythonNumber(this.tolerance)}`, precedence: CONDITIONAL },
      body.facts,
    );
  }
}

function subtract(a: Code, b: Code): Code {
  const facts = factsOfSum(a.facts, b.facts);
  if (b.text === "0") return { ...printUnary("+", a), facts };
  return { ...(a.text === "0" ? printUnary("-", b) : printArithmetic("-", a, b, facts)), facts };
}

/** For what holds or fails with no measure of by how much. */
function mustHold(truth: Code): Entry {
  const number = (text: string): Typed => ({ ...atom(text), types: PYTHON_FLOAT });
  if (is(truth.facts, Form.scalar))
    return { ...printChoice(truth, number("0.0"), number("1.0")), isScalar: true };
  return flatten(call("np.where", [asArray(truth), "0.0", "1.0"], FLOAT), truth.facts);
}

function flatten({ text, precedence }: Printed, facts: Facts): Entry {
  const isScalar = is(facts, Form.scalar);
  return isScalar || facts.axes === 1
    ? { text, precedence, isScalar }
    : { ...atom(`np.ravel(${text})`), isScalar };
}

function listOf(entries: readonly Entry[]): string {
  return entries.length === 1 && entries[0].isList
    ? entries[0].text
    : `[${entries.map(entryText).join(", ")}]`;
}

function spread(list: string, entries: readonly Entry[]): Entry {
  return { ...atom(list), isScalar: entries.every(({ isScalar }) => isScalar), isList: true };
}
