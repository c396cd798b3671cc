import type { DefinitionGroup } from "../../../formats/document/order-definitions.js";
import { arrayArgument, joinedLists } from "../../../formats/expression/recurrence.js";
import type {
  Comprehension,
  Definition,
  Expression,
  Lambda,
} from "../../../formats/expression/syntax/tree.js";
import { atom } from "../precedence.js";
import { asArray, inNumpy, type Typed } from "./code.js";
import { Content, Form, has, holdsOnly, insist, is } from "./facts.js";
import { Names } from "./names.js";
import { assignment, type Line, type Statement } from "./program.js";
import type { Translator } from "./translator.js";

/** Python can nest 20 blocks. */
const MOST_LOOPS = 10;

type IdentifierOf = (name: string) => string;

/** Prints definitions that use one another, or a single one, and binds their names. */
export function printDefinitions(
  { members, isRecurrence }: DefinitionGroup,
  identifierOf: IdentifierOf,
  translator: Translator,
): Statement {
  const defines = members.map(({ name }) => identifierOf(name));
  const lambdas = members.flatMap(({ expression }) => (expression.kind === "lambda" ? expression : []));
  if (lambdas.length === members.length) {
    members.forEach(({ name }, at) => translator.functions.set(name, defines[at]));
    return {
      defines,
      lines: lambdas.flatMap((lambda, at) => printFunction(defines[at], lambda, translator)),
    };
  }
  if (isRecurrence) {
    insist(lambdas.length === 0, "a recurrence through a function");
    return { defines, lines: new RecurrencePrinter(members, defines, translator).print() };
  }
  const [{ name, expression }] = members;
  const { text, types, columns, promoted } = translator.print(expression, translator.globals);
  translator.globals.bind(name, { ...atom(defines[0]), types, columns, promoted });
  return assignment(defines[0], text);
}

function printFunction(identifier: string, lambda: Lambda, translator: Translator): Line[] {
  const { assumptions } = translator;
  const names = new Names(translator.globals);
  const parameters = lambda.parameters.map((parameter) => {
    const own = names.claim(parameter.name);
    names.bind(parameter.name, { ...atom(own), types: assumptions.of(parameter) });
    return own;
  });
  const { text, types } = translator.print(lambda.body, names);
  assumptions.widen(lambda, types);
  return [
    { lead: `def ${identifier}(${parameters.join(", ")}):` },
    { lead: "return ", expression: text, depth: 1 },
  ];
}

/** Our elements are worked out in any order that they need. Python appends them, so each may read only earlier ones. */
class RecurrencePrinter {
  private readonly lists: Expression[][];

  constructor(
    private readonly members: readonly Definition[],
    private readonly identifiers: readonly string[],
    private readonly translator: Translator,
  ) {
    this.lists = members.map(({ expression }) => joinedLists(arrayArgument(expression) ?? expression) ?? []);
  }

  print(): Line[] {
    const { assumptions, globals, growing } = this.translator;
    const typed = this.members.map((member, at): Typed => ({
      ...atom(this.identifiers[at]),
      types: assumptions.of(member),
    }));
    this.members.forEach(({ name }, at) => {
      globals.bind(name, typed[at]);
      growing.add(typed[at]);
    });
    const lines = this.members.length === 1 ? this.printAlone() : this.printInStep();
    this.members.forEach(({ name, expression }, at) => {
      const { text, types } = typed[at];
      const isArray = arrayArgument(expression) !== undefined;
      if (isArray) lines.push({ lead: `${text} = np.array(${text})` });
      globals.bind(name, { ...atom(text), types: isArray ? inNumpy(types) : types });
    });
    return lines;
  }

  private printAlone(): Line[] {
    const [member] = this.members;
    const { recorder, globals } = this.translator;
    const [first, ...rest] = this.lists[0];
    const hasStart =
      first.kind === "sequence" && first.items.every((item) => recorder.leadsOf(item).size === 0);
    const lines = [this.start(0, hasStart ? first.items : [])];
    const append = (element: Expression, names: Names, depth: number): Line => {
      insist((recorder.leadsOf(element).get(member) ?? -1) < 0, "a recurrence that looks ahead");
      return this.append(0, element, names, depth);
    };
    for (const list of hasStart ? rest : this.lists[0]) {
      if (list.kind === "sequence") lines.push(...list.items.map((item) => append(item, globals, 0)));
      else if (list.kind === "comprehension") {
        const names = new Names(globals);
        const loops = this.printLoops(list, names);
        lines.push(...loops, append(list.element, names, loops.length));
      }
    }
    return lines;
  }

  /** Lists that each have their first elements and then the same loop, as a position and a speed do. */
  private printInStep(): Line[] {
    const { recorder, globals } = this.translator;
    const parts = this.lists.map((lists) => {
      const loop = lists.at(-1);
      const starts = lists
        .slice(0, -1)
        .flatMap((list) => (list.kind === "sequence" ? list.items : [undefined]));
      insist(
        loop?.kind === "comprehension" && starts.every((start) => start !== undefined),
        "recurrences of different builds",
      );
      insist(
        starts.every((start) => recorder.leadsOf(start).size === 0),
        "first elements that read others",
      );
      return { starts, loop };
    });
    const waiting = new Set(parts.keys());
    const canGo = (reader: number): boolean =>
      [...recorder.leadsOf(parts[reader].loop.element)].every(([definition, lead]) => {
        const read = this.members.indexOf(definition);
        return parts[reader].starts.length + lead < parts[read].starts.length + Number(!waiting.has(read));
      });
    const lines = parts.map(({ starts }, at) => this.start(at, starts));
    let shared: Line[] | undefined;
    while (waiting.size > 0) {
      const next = [...waiting].find(canGo);
      insist(next !== undefined, "a recurrence that looks ahead");
      waiting.delete(next);
      const names = new Names(globals);
      const loops = this.printLoops(parts[next].loop, names);
      if (!shared) lines.push(...(shared = loops));
      insist(JSON.stringify(loops) === JSON.stringify(shared), "recurrences with different loops");
      lines.push(this.append(next, parts[next].loop.element, names, loops.length));
    }
    return lines;
  }

  private printLoops(comprehension: Comprehension, names: Names): Line[] {
    const clauses = this.translator.printLoops(comprehension, names);
    insist(clauses.length <= MOST_LOOPS, "too many loops");
    return clauses.map((clause, depth) => ({ lead: `${clause}:`, depth }));
  }

  private start(member: number, elements: readonly Expression[]): Line {
    const texts = elements.map((element) => this.printElement(member, element, this.translator.globals));
    return { lead: `${this.identifiers[member]} = `, expression: `[${texts.join(", ")}]` };
  }

  private append(member: number, element: Expression, names: Names, depth: number): Line {
    return {
      lead: `${this.identifiers[member]}.append`,
      expression: `(${this.printElement(member, element, names)})`,
      depth,
    };
  }

  private printElement(member: number, element: Expression, names: Names): string {
    const printed = this.translator.print(element, names);
    const isArray = arrayArgument(this.members[member].expression) !== undefined;
    insist(
      !has(printed.facts, Content.text) &&
        is(printed.facts, ~Form.dict) &&
        holdsOnly(printed.facts, ~Form.dict),
      "a recurrence of text",
    );
    const code = isArray ? asArray(printed) : printed;
    this.translator.assumptions.widen(this.members[member], code.types);
    return code.text;
  }
}
