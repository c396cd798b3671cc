import { InputError } from "../../../text/input-error.js";
import type { TokenStream } from "./token-stream.js";
import type {
  Argument,
  Comprehension,
  Expression,
  Loop,
  ModuleName,
  Name,
  SliceSyntax,
  Suffix,
  Target,
} from "./tree.js";

const MODULES = new Map<string, ModuleName>([
  ["np", "numpy"],
  ["numpy", "numpy"],
  ["math", "math"],
]);

interface Grammar {
  expression(): Expression;
  /** An expression that stops before `if`. */
  operation(): Expression;
}

/** Reads what stands between operators: literals, names, calls, brackets and their suffixes. */
export class OperandParser {
  constructor(
    private readonly tokens: TokenStream,
    private readonly grammar: Grammar,
  ) {}

  operand(): Expression {
    const target = this.atom();
    const suffixes: Suffix[] = [];
    while (this.tokens.sees("[", ".")) suffixes.push(this.suffix());
    return suffixes.length === 0 ? target : { kind: "postfix", target, suffixes, column: target.column };
  }

  private atom(): Expression {
    const { kind, text, column } = this.tokens.current;
    if (kind === "name") return this.nameOrCall();
    if (this.tokens.sees("(", "[")) return this.brackets();
    if (this.tokens.sees("{")) return this.braces();
    if (kind !== "number" && kind !== "string") {
      const hint = this.tokens.sees("<", ">", "=") ? "; the comparisons are <=, >=, ==, !=, < and >" : "";
      throw this.tokens.unexpected("a value", hint);
    }
    this.tokens.take();
    return { kind: "literal", value: kind === "number" ? Number(text) : text, column };
  }

  private nameOrCall(): Expression {
    const { text, column } = this.tokens.take();
    const module = this.tokens.sees(".") ? MODULES.get(text) : undefined;
    let name = text;
    if (module && this.tokens.accept(".")) name = this.tokens.expectName().text;
    if (name === "linalg" && this.tokens.accept(".")) name += `.${this.tokens.expectName().text}`;
    const callee: Name = { kind: "name", name, module, column };
    return this.tokens.sees("(") ? { kind: "call", callee, inputs: this.inputs(), column } : callee;
  }

  private brackets(): Expression {
    const { text, column } = this.tokens.current;
    const isList = text === "[";
    let comprehension: Comprehension | undefined;
    const { items, hasComma } = this.commaSeparated((position) => {
      const item = this.grammar.expression();
      if (position > 0 || !this.tokens.sees("for")) return item;
      comprehension = this.soleComprehension(item, isList ? "list" : "generator");
      return comprehension;
    });
    if (comprehension) return comprehension;
    if (!isList && !hasComma && items.length === 1) return items[0];
    return { kind: "sequence", type: isList ? "list" : "tuple", items, column };
  }

  /** `{a, b}` is read as `set([a, b])`, and `{a: b}` as `dict([(a, b)])`. */
  private braces(): Expression {
    const { column } = this.tokens.current;
    let name = "set";
    let comprehension: Comprehension | undefined;
    const { items } = this.commaSeparated((position) => {
      let item = this.grammar.expression();
      if (position === 0 && this.tokens.sees(":")) name = "dict";
      if (name === "dict") {
        this.tokens.expect(":");
        item = { kind: "sequence", type: "tuple", items: [item, this.grammar.expression()], column };
      }
      if (position === 0 && this.tokens.sees("for")) comprehension = this.soleComprehension(item, "list");
      return item;
    });
    const value: Expression = comprehension ?? { kind: "sequence", type: "list", items, column };
    return { kind: "call", callee: { kind: "name", name, column }, inputs: [{ value, column }], column };
  }

  private soleComprehension(element: Expression, type: Comprehension["type"]): Comprehension {
    const comprehension = this.comprehension(element, type);
    if (this.tokens.sees(",")) throw this.tokens.unexpected("a closing bracket");
    return comprehension;
  }

  private suffix(): Suffix {
    if (this.tokens.sees(".") && ["*", "/", "**"].some((operator) => this.tokens.seesNext(operator))) {
      const { text } = this.tokens.following;
      throw new InputError(
        `.${text === "**" ? "^" : text} is MATLAB's; write ${text}, which works element by element (the matrix product is @)`,
        { column: this.tokens.current.column },
      );
    }
    if (this.tokens.accept(".")) {
      const { text: name, column } = this.tokens.expectName();
      if (!this.tokens.sees("(")) return { kind: "attribute", name, column };
      return { kind: "method", name, inputs: this.inputs(), column };
    }
    const { column } = this.tokens.following;
    if (this.tokens.seesNext("]")) {
      this.tokens.take();
      throw this.tokens.unexpected("an index");
    }
    return { kind: "subscript", indices: this.commaSeparated(() => this.index()).items, column };
  }

  private index(): Expression | SliceSyntax {
    const start = this.tokens.sees(":") ? undefined : this.grammar.expression();
    if (start && !this.tokens.sees(":")) return start;
    const parts = [start];
    while (parts.length < 3 && this.tokens.accept(":"))
      parts.push(this.tokens.sees(":", ",", "]") ? undefined : this.grammar.expression());
    return { kind: "slice", parts };
  }

  private inputs(): Argument[] {
    return this.commaSeparated((): Argument => {
      const { kind, text, column } = this.tokens.current;
      if (kind === "name" && this.tokens.seesNext("=")) {
        this.tokens.take();
        this.tokens.take();
        return { keyword: text, value: this.grammar.expression(), column };
      }
      const value = this.grammar.expression();
      return { value: this.tokens.sees("for") ? this.comprehension(value, "generator") : value, column };
    }).items;
  }

  comprehension(element: Expression, type: Comprehension["type"]): Comprehension {
    const loops: Loop[] = [];
    while (this.tokens.sees("for")) {
      const { column } = this.tokens.take();
      const targets = [this.target()];
      while (this.tokens.accept(",")) targets.push(this.target());
      this.tokens.expect("in");
      const iterable = this.grammar.operation();
      const filters: Expression[] = [];
      while (this.tokens.accept("if")) filters.push(this.grammar.operation());
      loops.push({ target: targets.length === 1 ? targets[0] : targets, iterable, filters, column });
    }
    return { kind: "comprehension", type, element, loops, column: element.column };
  }

  private target(): Target {
    if (!this.tokens.sees("(", "[")) return this.tokens.expectName().text;
    const isList = this.tokens.sees("[");
    const { items, hasComma } = this.commaSeparated(() => this.target());
    return isList || hasComma || items.length === 0 ? items : items[0];
  }

  /** Reads from an opening bracket to its partner. */
  private commaSeparated<Item>(parse: (position: number) => Item): { items: Item[]; hasComma: boolean } {
    return this.tokens.bracketed(() => {
      const opening = this.tokens.take();
      const items: Item[] = [];
      let hasComma = false;
      while (!this.tokens.sees(")", "]", "}") && this.tokens.current.kind !== "end") {
        items.push(parse(items.length));
        if (!this.tokens.accept(",")) break;
        hasComma = true;
      }
      this.tokens.close(opening);
      return { items, hasComma };
    });
  }
}
