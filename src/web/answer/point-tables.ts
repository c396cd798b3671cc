import { type VariableValue, variableValues } from "../../contract/csv.js";
import type { Schemas, SolveResult } from "../../contract/types.js";
import { element } from "../ui/dom.js";
import { downloadButton, fileNameFor } from "../ui/download.js";
import { number } from "../ui/format.js";
import { type Column, longTable, table } from "../ui/table.js";
import { note } from "../ui/widgets.js";

type ConstraintValue = Schemas["ConstraintValue"];

export const DIGITS = 8;

const valueColumns = (noun: string): Column<VariableValue>[] => [
  { title: noun, isText: true, cell: ({ name }) => name },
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

export function pointTable(point: Schemas["NamedPoint"]): HTMLElement {
  return longTable("Variables", valueColumns("Variable"), variableValues(point), ({ name }) => name);
}

export function objectiveTable(criteria: Schemas["Criteria"], values: readonly number[]): HTMLElement {
  return table(
    "Objectives",
    valueColumns("Objective"),
    criteria.map(({ name }, at) => ({ name, value: values[at] })),
  );
}

export function slackView(constraints: readonly ConstraintValue[]): HTMLElement {
  const tightestFirst = constraints.toSorted((a, b) => roomOf(a) - roomOf(b) || 0);
  return element(
    "div",
    {},
    longTable("Slack of the constraints", CONSTRAINT_COLUMNS, tightestFirst, ({ name }) => name),
    note("Slack is the room that is left. At 0 a constraint just holds, and below 0 it is missed."),
  );
}

export function downloads(
  result: SolveResult,
  noun: string,
  csvOf: (result: SolveResult) => string,
): HTMLElement {
  return element(
    "div",
    { className: "toolbar" },
    downloadButton("Download CSV", fileNameFor(result.name, `${noun}.csv`), () => csvOf(result)),
    downloadButton("Download JSON", fileNameFor(result.name, `${noun}.json`), () =>
      JSON.stringify(result, undefined, 2),
    ),
  );
}
