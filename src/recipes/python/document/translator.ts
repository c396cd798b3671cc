import { bindArguments } from "../../../formats/expression/lambdas.js";
import { freeNames, targetNames } from "../../../formats/expression/syntax/free-names.js";
import type {
  Arithmetic,
  Call,
  Comprehension,
  Definition,
  Expression,
  Lambda,
  Logical,
  Name,
  Postfix,
  SliceSyntax,
  Suffix,
  Target,
} from "../../../formats/expression/syntax/tree.js";
import { isConstant } from "../../../formats/expression/values/value.js";
import { ATOM, atom, CONJUNCTION, DISJUNCTION, within } from "../precedence.js";
import { printBuiltinCall, printMethodCall } from "./calls.js";
import {
  call,
  type Code,
  FLOAT,
  INT,
  literal,
  PYTHON_FLOAT,
  type Typed,
  typesIn,
  withFacts,
} from "./code.js";
import { Content, type Facts, Form, has, insist, is, Unprintable } from "./facts.js";
import { Names } from "./names.js";
import { printNumpyCall } from "./numpy-functions.js";
import { factsOfSum, printArithmetic, printChoice, printComparison, printUnary } from "./operators.js";
import { iterable, nested } from "./python-functions.js";
import type { Recorder } from "./recorder.js";
import { type Index, printSlice, printSubscript } from "./subscripts.js";

/** Well within what Python can parse and compile, in which each link of a chain counts as a level. */
const DEEPEST = 40;
const LONGEST_CHAIN = 400;
/** No program that we would print has more parts, nor a longer expression. */
const MOST_PARTS = 100_000;

const CONSTANTS: Partial<Record<string, string>> = { pi: "np.pi", π: "np.pi", e: "np.e" };
const ATTRIBUTES = new Set(["T", "shape", "size", "ndim"]);

/** The types of what is used before it is printed: arguments and results of functions, and elements of recurrences. */
export class Assumptions {
  /** Whether code has been printed on assumptions that were too narrow. */
  areStale = false;
  private readonly types = new Map<object, number>();

  of(part: object): number {
    return this.types.get(part) ?? 0;
  }

  widen(part: object, types: number): void {
    if ((types & ~this.of(part)) === 0) return;
    this.types.set(part, types | this.of(part));
    this.areStale = true;
  }
}

/** Prints expressions as Python that means what they mean to us, or throws Unprintable. */
export class Translator {
  readonly globals = new Names();
  /** Of the lists of categories' values, and of the tables of labels' positions. */
  readonly identifiers = new Map<object, string>();
  /** The identifiers of the document's functions that could be printed. */
  readonly functions = new Map<string, string>();
  /** The recurrences that are being printed, which have only their earlier elements yet. */
  readonly growing = new Set<Typed>();
  /** Whether an index or an integer depends on the variables, and so can raise at a point beyond the bounds. */
  mayRaise = false;
  private depth = 0;
  private chained = 0;
  private parts = 0;

  constructor(
    readonly recorder: Recorder,
    readonly assumptions: Assumptions,
    readonly definitions: ReadonlyMap<string, Definition>,
    private readonly declared: ReadonlySet<string>,
  ) {}

  print(expression: Expression, names: Names): Code {
    const facts = this.recorder.factsOf(expression);
    const typed = this.descend(expression, () => this.printTyped(expression, facts, names));
    insist(typed.text.length <= MOST_PARTS, "too long an expression");
    this.mayRaise ||= has(facts, Content.varying) && typed.text.startsWith("int(");
    return withFacts(typed, facts);
  }

  descend<Result>(expression: Expression, action: () => Result): Result {
    const links =
      "links" in expression
        ? expression.links.length
        : expression.kind === "postfix"
          ? expression.suffixes.length
          : 0;
    const fits = this.depth < DEEPEST && this.chained + links <= LONGEST_CHAIN && ++this.parts <= MOST_PARTS;
    insist(fits, "too large an expression");
    this.depth++;
    this.chained += links;
    try {
      return action();
    } finally {
      this.depth--;
      this.chained -= links;
    }
  }

  /** The document's own function of this name. */
  findLambda({ name, module }: Name): Lambda | undefined {
    const expression = module ? undefined : this.definitions.get(name)?.expression;
    return expression?.kind === "lambda" ? expression : undefined;
  }

  printArguments({ callee, inputs }: Call, lambda: Lambda, names: Names): Code[] {
    return bindArguments(callee.name, lambda, inputs).map((value, at) =>
      value
        ? this.print(value, names)
        : this.print(lambda.parameters[at].fallback as Expression, new Names(this.globals, names)),
    );
  }

  /** A comprehension's clauses, with their targets bound in `names`. */
  printLoops({ loops }: Comprehension, names: Names): string[] {
    const used = new Set<string>();
    return loops.flatMap(({ target, iterable: source, filters }, at) => {
      const uses = (part: Expression): void => freeNames(part).forEach(({ name }) => used.add(name));
      if (at > 0) uses(source);
      // Our loops share one scope, in which a later pass would see the inner loop's last value.
      insist(!targetNames(target).some((name) => used.has(name)), "a loop that rebinds what it uses");
      filters.forEach(uses);
      const items = nested(iterable(this.print(source, names)));
      const bound = bindTarget(target, items.types, items.columns, names);
      return [
        `for ${bound} in ${within(items, DISJUNCTION)}`,
        ...filters.map((filter) => `if ${within(this.print(filter, names), DISJUNCTION)}`),
      ];
    });
  }

  private printTyped(expression: Expression, facts: Facts, names: Names): Typed {
    const print = (part: Expression): Code => this.print(part, names);
    const wasEvaluated = (part: Expression): boolean => this.recorder.wasEvaluated(part);
    switch (expression.kind) {
      case "literal":
        return literal(expression.value);
      case "name":
        return this.printName(expression, facts, names);
      case "unary":
        return printUnary(expression.operator, print(expression.operand));
      case "arithmetic":
        return this.printChain(expression, facts, names);
      case "comparison": {
        const links = expression.links.filter(({ operand }) => wasEvaluated(operand));
        const sides = [expression.first, ...links.map(({ operand }) => operand)].map(print);
        // A chain stops at a constant that is false, and then gives no array whatever follows.
        const areScalars = sides.every((side) => is(side.facts, Form.scalar));
        insist(areScalars || links.length === 1 || is(facts, Form.array), "a chain that may stop early");
        return printComparison(
          sides,
          links.map(({ operator }) => operator),
        );
      }
      case "logical":
        return this.printLogical(expression, names);
      case "conditional": {
        const branches = [expression.ifTrue, expression.ifFalse].filter(wasEvaluated).map(print);
        return branches.length === 1
          ? branches[0]
          : printChoice(print(expression.condition), branches[0], branches[1]);
      }
      case "sequence":
        return printSequence(expression.type, expression.items.map(print));
      case "comprehension": {
        if (!wasEvaluated(expression.element)) return printSequence("list", []);
        const inner = new Names(names);
        const clauses = this.printLoops(expression, inner);
        const element = this.print(expression.element, inner);
        const iterator = [element.text, ...clauses].join(" ");
        return { ...atom(`[${iterator}]`), types: element.types, iterator };
      }
      case "call":
        return this.printCall(expression, facts, names);
      case "postfix":
        return this.printPostfix(expression, names);
      case "lambda":
        throw new Unprintable("a lambda within an expression");
    }
  }

  private printName({ name, module }: Name, { only }: Facts, names: Names): Typed {
    const bound = module ? undefined : names.find(name);
    if (bound) return bound;
    insist(module || !this.declared.has(name), "a name whose definition has no faithful form");
    if (!isConstant(only)) return { ...atom("None"), types: 0 };
    return CONSTANTS[name] ? { ...atom(CONSTANTS[name]), types: PYTHON_FLOAT } : literal(only);
  }

  private printChain({ first, links }: Arithmetic, whole: Facts, names: Names): Typed {
    return links.reduce(
      (left, link, at): Code => {
        const right = this.print(link.operand, names);
        const isSum = link.operator === "+" || link.operator === "-";
        const facts =
          at === links.length - 1
            ? whole
            : isSum
              ? factsOfSum(left.facts, right.facts)
              : this.recorder.factsOf(link);
        return { ...printArithmetic(link.operator, left, right, facts), facts };
      },
      this.print(first, names),
    );
  }

  private printLogical({ first, links }: Logical, names: Names): Typed {
    const { operator } = links[0];
    const operands = [first, ...links.map(({ operand }) => operand)]
      .filter((operand) => this.recorder.wasEvaluated(operand))
      .map((operand) => this.print(operand, names));
    const precedence = operator === "or" ? DISJUNCTION : CONJUNCTION;
    const text = operands.map((operand) => within(operand, precedence + 1)).join(` ${operator} `);
    return { text, precedence, types: typesIn(operands) };
  }

  private printCall(expression: Call, facts: Facts, names: Names): Typed {
    const lambda = this.findLambda(expression.callee);
    if (!lambda) return printBuiltinCall(expression, facts, (input) => this.print(input, names));
    const identifier = this.functions.get(expression.callee.name);
    insist(identifier, "a function that has no faithful form");
    const inputs = this.printArguments(expression, lambda, names);
    inputs.forEach(({ types }, at) => this.assumptions.widen(lambda.parameters[at], types));
    return call(identifier, inputs, this.assumptions.of(lambda));
  }

  private printPostfix({ target, suffixes }: Postfix, names: Names): Typed {
    const list = target.kind === "name" && !target.module ? names.find(target.name) : undefined;
    if (list && this.growing.has(list)) return this.printEarlierElement(list, suffixes, names);
    let value = this.print(target, names);
    let pending: Index[] = [];
    for (const suffix of suffixes) {
      if (suffix.kind === "subscript") {
        pending = pending.concat(suffix.indices.map((index) => this.printIndex(index, names)));
        // Our evaluator reads A[i][j] as A[i, j], and so has no value for A[i].
        if (!this.recorder.wasEvaluated(suffix)) continue;
      }
      const facts = this.recorder.factsOf(suffix);
      value = withFacts(this.printSuffix(value, suffix, pending, facts, names), facts);
      pending = [];
    }
    return value;
  }

  private printSuffix(value: Code, suffix: Suffix, indices: Index[], result: Facts, names: Names): Typed {
    const context = { names: new Names(names), identifiers: this.identifiers };
    if (suffix.kind === "subscript") return printSubscript(value, indices, context);
    const { name } = suffix;
    if (suffix.kind === "method")
      return printMethodCall(value, name, suffix.inputs, result, (input) => this.print(input, names));
    if (is(value.facts, Form.dict) || !ATTRIBUTES.has(name))
      return printSubscript(value, [{ ...literal(name), facts: this.recorder.describe(name) }], context);
    if (is(value.facts, Form.array))
      return { ...atom(`${within(value, ATOM)}.${name}`), types: name === "T" ? value.types : INT };
    const inputs = [{ parameter: "a", isRequired: true, code: value }];
    return printNumpyCall({ name: name === "T" ? "transpose" : name, inputs, result });
  }

  private printIndex(index: Expression | SliceSyntax, names: Names): Index {
    if (index.kind === "slice") return printSlice(index.parts.map((part) => part && this.print(part, names)));
    const code = this.print(index, names);
    this.mayRaise ||= has(code.facts, Content.varying);
    return code;
  }

  /** A list that is still growing has no end to count from, and our slices of it may be arrays. */
  private printEarlierElement(list: Typed, suffixes: readonly Suffix[], names: Names): Typed {
    const texts = suffixes.map((suffix, at) => {
      insist(
        suffix.kind === "subscript" && suffix.indices.length === 1,
        "a recurrence read by other than [t]",
      );
      const index = this.printIndex(suffix.indices[0], names);
      const isPlain =
        typeof index !== "string" &&
        is(index.facts, Form.scalar) &&
        !has(index.facts, Content.varying | Content.text);
      insist(isPlain && (at > 0 || index.facts.lowest >= 0), "a recurrence read by other than [t]");
      return `[${index.types === INT ? index.text : `int(${index.text})`}]`;
    });
    return { ...atom(list.text + texts.join("")), types: list.types };
  }
}

function printSequence(type: "list" | "tuple", items: readonly Code[]): Typed {
  const inside = items.map(({ text }) => text).join(", ");
  const text = type === "list" ? `[${inside}]` : `(${inside}${items.length === 1 ? "," : ""})`;
  const hasFloat = items.some(({ types, promoted }) => (promoted ?? types) === FLOAT);
  return { ...atom(text), types: typesIn(items), promoted: hasFloat ? FLOAT : undefined };
}

function bindTarget(
  target: Target,
  types: number,
  columns: readonly number[] | undefined,
  names: Names,
): string {
  if (typeof target === "string") {
    const identifier = names.claim(target);
    names.bind(target, { ...atom(identifier), types });
    return identifier;
  }
  const parts = target.map((part, at) => {
    const text = bindTarget(part, columns?.[at] ?? types, undefined, names);
    return typeof part === "string" ? text : `(${text})`;
  });
  return parts.length > 1 ? parts.join(", ") : `[${parts.join("")}]`;
}
