import { type Formulation, objectivesOf } from "../../../problem/formulation.js";
import type { NodeId } from "../../../problem/graph/graph.js";
import { InputError } from "../../../text/input-error.js";
import { toName } from "../../../formats/document/named-data.js";
import { orderDefinitions } from "../../../formats/document/order-definitions.js";
import type { WrittenDocument } from "../../../formats/document/read-document.js";
import { withinStack } from "../../../formats/expression/locate.js";
import type { Expression } from "../../../formats/expression/syntax/tree.js";
import { countOperands, printGraph } from "../expressions.js";
import { pythonFloats } from "../literals.js";
import { atom, CONDITIONAL, within, ATOM } from "../precedence.js";
import { FLOAT, type Typed } from "./code.js";
import { ConstraintPrinter } from "./constraints.js";
import { type Declaration, printParameter, printVariable } from "./data.js";
import { printDefinitions } from "./definitions.js";
import { Form, insist, is, Unprintable } from "./facts.js";
import { Names } from "./names.js";
import { assignment, Program } from "./program.js";
import type { Recorder } from "./recorder.js";
import { recordingOf } from "./recording.js";
import { Assumptions, Translator } from "./translator.js";

/** Each pass carries types through one more function or recurrence. */
const MOST_PASSES = 12;

export interface PrintedDocument {
  source: string;
  /** For each objective and constraint that had to be printed from the graph, the construct that stood in the way. */
  fallbacks: string[];
}

/** `evaluate` from the syntax trees, if `readForPrinting` gave the formulation and the source has at most `longest` characters. */
export function printDocument(formulation: Formulation, longest: number): PrintedDocument | undefined {
  const recording = recordingOf(formulation);
  if (!recording) return undefined;
  const { document, recorder } = recording;
  try {
    return withinStack(() => {
      recorder.complete();
      const assumptions = new Assumptions();
      for (let pass = 0; pass < MOST_PASSES; pass++) {
        assumptions.areStale = false;
        const printed = new DocumentPrinter(document, recorder, assumptions, longest).print();
        if (!assumptions.areStale) return printed;
      }
      return undefined;
    });
  } catch (error) {
    if (error instanceof Unprintable || error instanceof InputError) return undefined;
    throw error;
  }
}

/** What `action` gives, or else what `otherwise` makes of the construct that stood in its way. */
function attempt<Result>(action: () => Result, otherwise: (construct: string) => Result): Result {
  try {
    return action();
  } catch (error) {
    if (error instanceof Unprintable) return otherwise(error.message);
    throw error;
  }
}

class DocumentPrinter {
  private readonly translator: Translator;
  private readonly variableNames: string[];
  private readonly identifiers: Map<string, string>;
  private readonly point: string;
  private readonly program: Program;
  private readonly fallbacks: string[] = [];
  private expandedOperands = 0;

  constructor(
    private readonly document: WrittenDocument,
    recorder: Recorder,
    assumptions: Assumptions,
    private readonly longest: number,
  ) {
    const { groups, parameters, definitions } = document;
    this.variableNames = groups.map(({ name }) => toName(name, "variables"));
    const declared = [...this.variableNames, ...parameters.keys(), ...definitions.keys()];
    this.translator = new Translator(recorder, assumptions, definitions, new Set(declared));
    const { globals } = this.translator;
    this.identifiers = new Map(declared.map((name) => [name, globals.claim(name)]));
    const isWholePoint = groups.length === 1 && groups[0].shape.length === 1 && this.holdsValues();
    this.point =
      isWholePoint && declared[0] === "x" ? "x" : globals.claim(declared.includes("x") ? "point" : "x");
    this.program = new Program(this.point);
  }

  print(): PrintedDocument | undefined {
    const { formulation } = this.document;
    this.declareData();
    this.define();
    const objectives = objectivesOf(formulation).map(({ body }, at) =>
      attempt(
        () => this.printObjective(this.document.objectives[at]),
        (construct) => this.expand([body], construct)[0],
      ),
    );
    const printer = new ConstraintPrinter(this.translator, formulation.equalityTolerance);
    const constraints = this.document.constraints
      .filter((written) => written.constraints.length > 0)
      .map(({ name, lines, constraints: scalars }) => ({
        // A name that is itself a comparison, as those of unnamed constraints are, would only repeat the code.
        name: name && /[<>=≤≥]/.test(name) ? undefined : name,
        entries: attempt(
          () => lines.flatMap((line) => printer.print(...this.applyToPoint(line))),
          (construct) =>
            this.expand(
              scalars.map(({ body }) => body),
              construct,
            ).map((text) => ({ text, precedence: CONDITIONAL, isScalar: true })),
        ),
      }));
    const { mayRaise } = this.translator;
    const source = this.program.print(
      { objectives, constraints, count: formulation.constraints.length, mayRaise },
      this.longest,
    );
    return source === undefined ? undefined : { source, fallbacks: this.fallbacks };
  }

  private identifierOf = (name: string): string => this.identifiers.get(name) as string;

  /** Whether the point holds the variables as expressions see them. */
  private holdsValues(): boolean {
    return this.document.formulation.variables.every(({ type, values }) => !values && type !== "permutation");
  }

  private declareData(): void {
    const { parameters, groups, formulation } = this.document;
    const declare = (name: string, print: (identifier: string) => Declaration): void => {
      const { statements, types } = print(this.identifierOf(name));
      for (const statement of statements) this.program.add(statement);
      this.translator.globals.bind(name, { ...atom(this.identifierOf(name)), types });
    };
    for (const [name, { value }] of parameters)
      declare(name, (identifier) => printParameter(identifier, value, this.translator));
    groups.forEach((group, at) =>
      declare(this.variableNames[at], (identifier) =>
        printVariable(identifier, group, formulation.variables, this.point, this.translator),
      ),
    );
  }

  private define(): void {
    const { globals, functions, recorder } = this.translator;
    for (const group of orderDefinitions(this.document.definitions)) {
      attempt(
        () =>
          this.program.add(
            printDefinitions(group, this.identifierOf, this.translator),
            recorder.sawUndefinedConstant,
          ),
        () => {
          for (const { name } of group.members) {
            globals.unbind(name);
            functions.delete(name);
          }
        },
      );
    }
  }

  private printObjective(written: Expression): string {
    const code = this.translator.print(...this.applyToPoint(written));
    if (is(code.facts, Form.scalar)) return code.text;
    return code.facts.axes === 1 ? `${within(code, ATOM)}[0]` : `np.ravel(${code.text})[0]`;
  }

  /** Looks through an objective or a constraint that is a function of the point, as our evaluator does. */
  private applyToPoint(expression: Expression): [Expression, Names] {
    const { globals } = this.translator;
    const lambda = expression.kind === "name" ? this.translator.findLambda(expression) : expression;
    if (lambda?.kind !== "lambda") return [expression, globals];
    const names = new Names(globals);
    const open: string[] = [];
    for (const { name, fallback } of lambda.parameters) {
      const isFunction = this.document.definitions.get(name)?.expression.kind === "lambda";
      if (fallback) names.bind(name, this.translator.print(fallback, globals));
      else if (!this.identifiers.has(name) || isFunction) open.push(name);
    }
    const onePerVariable = open.length === this.variableNames.length;
    insist(
      open.length === 0 || onePerVariable || this.holdsValues(),
      "a function of a point that holds indices",
    );
    open.forEach((name, at) => {
      const scalars = { ...atom(open.length === 1 ? this.point : `${this.point}[${at}]`), types: FLOAT };
      names.bind(name, onePerVariable ? (globals.find(this.variableNames[at]) as Typed) : scalars);
    });
    return [lambda.body, names];
  }

  /** Prints from the graph what has no faithful form of its own. */
  private expand(roots: readonly NodeId[], construct: string): string[] {
    const { graph } = this.document.formulation;
    const { globals } = this.translator;
    this.fallbacks.push(construct);
    // Each expansion walks the whole graph, so that counts too.
    this.expandedOperands += countOperands(graph, roots) + graph.nodes.length / 100;
    insist(this.expandedOperands <= this.longest, "too large an expansion");
    const stem = this.fallbacks.length === 1 ? "" : `${this.fallbacks.length}_`;
    const { assignments, results, tables } = printGraph(graph, roots, {
      point: this.point,
      temporary: (number) => globals.claim(`t${stem}${number}`),
      table: (number) => globals.claim(`table_${stem}${number}`),
    });
    for (const { name, entries } of tables) this.program.add(assignment(name, pythonFloats(entries)));
    for (const { name, text } of assignments) this.program.add(assignment(name, text));
    return results;
  }
}
