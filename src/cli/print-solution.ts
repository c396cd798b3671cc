import type { Schemas, SolveResult } from "../contract/types.js";
import { countOf } from "../text/wording.js";
import { describeOptimizer, techniqueName } from "./print-names.js";
import { refutationLines } from "./print-verdict.js";
import { alignColumns, section, show, showCount } from "./print.js";

const DIGITS = 10;
const MOST_ROWS = 20;
const FRONT_ROWS = 9;
const FRONT_DIGITS = 6;
const MOST_VALUE_CHARACTERS = 400;

export function solutionLines(result: SolveResult): string[] {
  const { solution, constraints, verdict, warnings } = result;
  return [
    ...refutationLines(verdict),
    headline(result),
    ...(verdict.status === "unknown" ? [verdict.text] : []),
    ...frontLines(result),
    ...(solution ? [...variableLines(solution), ...constraintLines(constraints)] : []),
    "",
    ...methodLines(result),
    ...section(
      "Warnings",
      warnings.map(({ message }) => message),
    ),
  ];
}

/** The best point so far, in a few words. */
export function describeBest(result: SolveResult): string {
  const { feasible, violation } = result;
  if (feasible) return describeObjectives(result);
  return violation === null ? "no point yet" : `infeasible, violation ${show(violation)}`;
}

function describeObjectives({ criteria, objectives = [], objective }: SolveResult): string {
  if (!criteria) return `objective ${show(objective, DIGITS)}`;
  return criteria.map(({ name }, at) => `${name} ${show(objectives[at] ?? null, FRONT_DIGITS)}`).join(", ");
}

function headline(result: SolveResult): string {
  const { name, solution, feasible, criteria, front = [], violation, maximize, method, complete } = result;
  const opening = complete ? name : `${name}, stopped early`;
  if (!solution) return `${opening}: there is no point to show.`;
  if (front.length > 0)
    return `${opening}: a front of ${countOf(front.length, `${method.provedOptimal ? "Pareto-optimal" : "feasible"} point`)}.`;
  const value = `${describeObjectives(result)}${criteria ? "" : ` (${maximize ? "maximising" : "minimising"})`}`;
  if (!feasible)
    return `${opening}: the least infeasible point has ${value} and violation ${show(violation)}.`;
  return `${opening}: ${method.provedOptimal ? "optimal" : "feasible"}, with ${value}.`;
}

/** Some points at even steps through the front, with the best in each objective and the balanced one. */
function frontLines({ criteria = [], front = [], objectives = [] }: SolveResult): string[] {
  if (front.length === 0) return [];
  const balanced = front.findIndex((point) =>
    point.objectives.every((value, at) => value === objectives[at]),
  );
  const ends = criteria.map(({ maximize }, at) => {
    const column = front.map((point) => point.objectives[at]);
    return column.indexOf(maximize ? Math.max(...column) : Math.min(...column));
  });
  const steps = Array.from({ length: FRONT_ROWS }, (_, at) =>
    Math.round((at * (front.length - 1)) / (FRONT_ROWS - 1)),
  );
  const shown = [...new Set([...steps, ...ends, balanced])].sort((a, b) => a - b);
  const rest = front.length - shown.length;
  return [
    "",
    ...alignColumns([
      [...criteria.map(({ name, maximize }) => `${name} (${maximize ? "max" : "min"})`), ""],
      ...shown.map((at) => [
        ...front[at].objectives.map((value) => show(value, FRONT_DIGITS)),
        at === balanced ? "balanced" : "",
      ]),
    ]),
    ...(rest > 0
      ? [`and ${countOf(rest, "more point")}; --front FILE writes them all, with their variables`]
      : []),
    "",
    "The balanced point, shown below, is the nearest to the best of every objective.",
  ];
}

function methodLines({ method: { text, optimizer, technique }, evaluations, budget }: SolveResult): string[] {
  if (!optimizer || !technique) return [text];
  return [
    text,
    "",
    ...alignColumns([
      ["Optimiser", describeOptimizer(optimizer)],
      ["Technique", `${techniqueName(technique)} (${technique})`],
      ["Evaluations", `${showCount(evaluations)} of a budget of ${showCount(budget)}`],
    ]),
  ];
}

function variableLines(solution: object): string[] {
  const rows = Object.entries(solution).map(([name, value]) => {
    const text = showValue(value);
    return [name, text.length > MOST_VALUE_CHARACTERS ? "too long to show here; use --json" : text];
  });
  return table(["variable", "value"], rows, 5 * MOST_ROWS);
}

function showValue(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(showValue).join(", ")}]`;
  if (typeof value === "string" || Number.isSafeInteger(value)) return String(value);
  return show(value as number | null, DIGITS);
}

/** Of many constraints, those with the least slack. */
function constraintLines(constraints: readonly Schemas["ConstraintValue"][]): string[] {
  const shown =
    constraints.length > MOST_ROWS
      ? constraints.toSorted((a, b) => (a.slack ?? -Infinity) - (b.slack ?? -Infinity) || 0)
      : constraints;
  const rows = shown.map(({ name, value, slack }) => [
    name,
    show(value, 6),
    show(slack),
    slack !== null && slack < 0 ? "missed" : "",
  ]);
  const legend =
    "Slack is the room that a constraint has left: about 0 at its limit, and negative if it is missed.";
  return rows.length === 0
    ? []
    : [...table(["constraint", "value", "slack", ""], rows, MOST_ROWS), "", legend];
}

function table(headings: string[], rows: string[][], most: number): string[] {
  if (rows.length === 0) return [];
  const rest =
    rows.length > most ? [`and ${countOf(rows.length - most, `more ${headings[0]}`)}; use --json`] : [];
  return ["", ...alignColumns([headings, ...rows.slice(0, most)]), ...rest];
}
