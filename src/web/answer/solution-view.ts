import type { Schemas, SolveResult } from "../../contract/types.js";
import { type Child, element } from "../ui/dom.js";
import { downloadButton, fileNameFor } from "../ui/download.js";
import { number } from "../ui/format.js";
import { OPTIMIZER_NAMES } from "../ui/glossary.js";
import { type Column, longTable } from "../ui/table.js";
import { spellOut } from "../ui/technique-names.js";
import { note, paragraph } from "../ui/widgets.js";
import { warningList } from "./alerts.js";
import type { Answer } from "./answer.js";
import { solutionCsv, type VariableValue, variableValues } from "./solution-files.js";

type ConstraintValue = Schemas["ConstraintValue"];

const DIGITS = 8;

const VARIABLE_COLUMNS: Column<VariableValue>[] = [
  { title: "Variable", isText: true, cell: ({ name }) => name },
  {
    title: "Value",
    cell: ({ value }) =>
      typeof value === "string"
        ? element("span", { className: "words" }, value)
        : number(value, Number.isSafeInteger(value) ? 16 : DIGITS),
  },
];

const CONSTRAINT_COLUMNS: Column<ConstraintValue>[] = [
  { title: "Constraint", isText: true, cell: ({ name }) => name },
  { title: "Slack", cell: ({ slack }) => number(slack) },
  {
    title: "Met",
    cell: (constraint) => (roomOf(constraint) >= 0 ? "yes" : element("b", { className: "wrong" }, "no")),
  },
];

/** The slack, where an undefined value is the worst miss and a constraint without bounds always holds. */
function roomOf({ value, slack }: ConstraintValue): number {
  return slack ?? (value === null ? -Infinity : Infinity);
}

export function bestSoFar({ feasible, objective, violation }: SolveResult): HTMLElement {
  if (feasible)
    return paragraph(`The best so far is feasible, with an objective of ${number(objective, DIGITS)}.`);
  return paragraph(
    `No point is feasible yet${violation === null ? "" : `; the least violation is ${number(violation)}`}.`,
  );
}

function headline({
  solution,
  feasible,
  objective,
  maximize,
  method,
  complete,
  verdict,
}: SolveResult): HTMLElement {
  if (!feasible) {
    const outcome =
      verdict.status === "infeasible" ? "There is no solution." : "No feasible point was found.";
    return element(
      "div",
      { className: "outcome danger" },
      element("b", {}, outcome),
      paragraph(verdict.text, solution && " Below is the point that came nearest."),
    );
  }
  const standing = method.provedOptimal
    ? "It is proved to be the optimum."
    : `It is the best that was found${complete ? "" : " before the search stopped"}, and is not proved to be the optimum.`;
  return element(
    "div",
    { className: "outcome" },
    element("b", {}, `Objective ${number(objective, DIGITS)}`),
    element("span", { className: "note" }, maximize ? " maximised" : " minimised"),
    paragraph(`This point meets every constraint. ${standing}`),
  );
}

function pointTable(point: Schemas["NamedPoint"]): HTMLElement {
  return longTable("Variables", VARIABLE_COLUMNS, variableValues(point), ({ name }) => name);
}

function slackView(constraints: readonly ConstraintValue[]): HTMLElement {
  const tightestFirst = constraints.toSorted((a, b) => roomOf(a) - roomOf(b) || 0);
  return element(
    "div",
    {},
    longTable("Slack of the constraints", CONSTRAINT_COLUMNS, tightestFirst, ({ name }) => name),
    note("Slack is the room that is left. At 0 a constraint just holds, and below 0 it is missed."),
  );
}

function pointView(result: SolveResult): HTMLElement[] {
  const { name, solution, constraints } = result;
  return [
    element(
      "div",
      { className: "toolbar" },
      downloadButton("Download CSV", fileNameFor(name, "solution.csv"), () => solutionCsv(result)),
      downloadButton("Download JSON", fileNameFor(name, "solution.json"), () =>
        JSON.stringify(result, undefined, 2),
      ),
    ),
    element(
      "div",
      { className: "halves" },
      pointTable(solution),
      constraints.length > 0 && slackView(constraints),
    ),
  ];
}

function describeMethod({ text, optimizer }: Schemas["SolveMethod"]): string {
  return optimizer ? text.replace(` ${optimizer} `, ` ${OPTIMIZER_NAMES[optimizer]} `) : text;
}

export function solutionView(result: SolveResult, { advice, techniques }: Answer): Child[] {
  const isNew = ({ code }: Schemas["Warning"]): boolean =>
    !advice.warnings.some((known) => known.code === code);
  return [
    headline(result),
    warningList(result.warnings.filter(isNew)),
    ...(result.solution ? pointView(result) : []),
    note(spellOut(describeMethod(result.method), techniques)),
  ];
}
