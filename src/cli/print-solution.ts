import type { SolveResult } from "../contract/types.js";
import { countOf, formatCount } from "../text/wording.js";
import { describeOptimizer, techniqueName } from "./print-names.js";
import { refutationLines } from "./print-verdict.js";
import { alignColumns, section, show } from "./print.js";

const DIGITS = 10;
const MOST_ROWS = 20;
const FRONT_ROWS = 9;
const FRONT_DIGITS = 6;
const VALUES_IN_PROGRESS = 6;
const MOST_VALUE_CHARACTERS = 400;

/** `frontFile` is where the whole front is written, if it is. */
export function solutionLines(result: SolveResult, frontFile?: string): string[] {
  const { solution, verdict, warnings } = result;
  return [
    ...refutationLines(verdict),
    headline(result),
    ...(verdict.status === "unknown" ? [verdict.text] : []),
    ...frontLines(result, frontFile),
    ...(solution ? [...variableLines(solution), ...constraintLines(result)] : []),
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
  const { feasible, violation, solution } = result;
  if (!solution || violation === null) return "no point yet";
  const values = Object.values(solution)
    .flat(Infinity)
    .slice(0, VALUES_IN_PROGRESS + 1);
  const shown = values.map((value, at) => (at < VALUES_IN_PROGRESS ? showValue(value, 4) : "…"));
  const quality = feasible ? describeObjectives(result) : `infeasible, violation ${show(violation)}`;
  return `${quality} at (${shown.join(", ")})`;
}

function describeObjectives({ criteria, objectives = [], objective, standardErrors }: SolveResult): string {
  const errors = standardErrors?.objectives ?? [];
  if (!criteria) return `objective ${showEstimate(objective, errors[0], DIGITS)}`;
  return criteria
    .map(({ name }, at) => `${name} ${showEstimate(objectives[at] ?? null, errors[at], FRONT_DIGITS)}`)
    .join(", ");
}

/** With its standard error, if the value is noisy. */
function showEstimate(value: number | null, error: number | null | undefined, digits: number): string {
  return error ? `${show(value, Math.min(digits, 6))} ± ${show(error, 2)}` : show(value, digits);
}

function headline(result: SolveResult): string {
  const { name, solution, feasible, criteria, front = [], violation, maximize, method, complete } = result;
  const opening = complete ? name : `${name}, stopped early`;
  if (!solution) return `${opening}: there is no point to show.`;
  if (front.length > 0)
    return `${opening}: a front of ${countOf(front.length, `${method.provedOptimal ? "Pareto-optimal" : "feasible"} point`)}.`;
  const value = `${describeObjectives(result)}${criteria ? "" : ` (${maximize ? "maximising" : "minimising"})`}`;
  if (!feasible && violation === 0 && result.standardErrors)
    return `${opening}: the best point has ${value}, but is too near a constraint to be surely feasible.`;
  if (!feasible)
    return `${opening}: the least infeasible point has ${value} and violation ${show(violation)}.`;
  return `${opening}: ${method.provedOptimal ? "optimal" : "feasible"}, with ${value}.`;
}

/** Some points at even steps through the front, with the best in each objective and the balanced one. */
function frontLines({ criteria = [], front = [], objectives = [] }: SolveResult, file?: string): string[] {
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
  const whole = file === undefined ? "--front FILE writes them all" : `${file} gets them all`;
  return [
    "",
    ...alignColumns([
      [...criteria.map(({ name, maximize }) => `${name} (${maximize ? "max" : "min"})`), ""],
      ...shown.map((at) => [
        ...front[at].objectives.map((value) => show(value, FRONT_DIGITS)),
        at === balanced ? "balanced" : "",
      ]),
    ]),
    ...(rest > 0 ? [`and ${countOf(rest, "more point")}; ${whole}, with their variables`] : []),
    "",
    "The balanced point, shown below, is the nearest to the best of every objective.",
  ];
}

function methodLines({ method, evaluations, budget }: SolveResult): string[] {
  const { solver, text, optimizer, technique } = method;
  if (solver === "highs") return [text];
  return [
    text,
    "",
    ...alignColumns([
      ...(optimizer ? [["Optimiser", describeOptimizer(optimizer)]] : []),
      ...(technique ? [["Technique", `${techniqueName(technique)} (${technique})`]] : []),
      ["Evaluations", `${formatCount(evaluations)} of a budget of ${formatCount(budget)}`],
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

function showValue(value: unknown, digits = DIGITS): string {
  if (Array.isArray(value)) return `[${value.map((item) => showValue(item)).join(", ")}]`;
  if (typeof value === "string" || Number.isSafeInteger(value)) return String(value);
  return show(value as number | null, digits);
}

/** Of many constraints, those with the least slack. */
function constraintLines({ constraints: listed, standardErrors }: SolveResult): string[] {
  const constraints = listed.map((constraint, at) => ({
    ...constraint,
    error: standardErrors?.constraints[at],
  }));
  const shown =
    constraints.length > MOST_ROWS
      ? constraints.toSorted((a, b) => (a.slack ?? -Infinity) - (b.slack ?? -Infinity) || 0)
      : constraints;
  const rows = shown.map(({ name, value, error, slack }) => [
    name,
    showEstimate(value, error, 6),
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
