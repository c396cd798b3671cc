import type { Schemas, SolveResult } from "../contract/types.js";
import { countOf } from "../text/wording.js";
import { describeOptimizer, techniqueName } from "./print-names.js";
import { refutationLines } from "./print-verdict.js";
import { alignColumns, section, show, showCount } from "./print.js";

const DIGITS = 10;
const MOST_ROWS = 20;
const MOST_VALUE_CHARACTERS = 400;

export function solutionLines(result: SolveResult): string[] {
  const { solution, constraints, verdict, warnings } = result;
  return [
    ...refutationLines(verdict),
    headline(result),
    ...(verdict.status === "unknown" ? [verdict.text] : []),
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
export function describeBest({ feasible, objective, violation }: SolveResult): string {
  if (feasible) return `objective ${show(objective, DIGITS)}`;
  return violation === null ? "no point yet" : `infeasible, violation ${show(violation)}`;
}

function headline(result: SolveResult): string {
  const { name, solution, feasible, objective, violation, maximize, method, complete } = result;
  const opening = complete ? name : `${name}, stopped early`;
  if (!solution) return `${opening}: there is no point to show.`;
  const value = `objective ${show(objective, DIGITS)} (${maximize ? "maximising" : "minimising"})`;
  if (!feasible)
    return `${opening}: the least infeasible point has ${value} and violation ${show(violation)}.`;
  return `${opening}: ${method.provedOptimal ? "optimal" : "feasible"}, with ${value}.`;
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
