import type { Formulation } from "../../problem/formulation.js";
import type { NodeId } from "../../problem/graph/graph.js";
import { variableAt, variableBehind } from "../../problem/structure/linear-form.js";
import { analyzeStructure } from "../../problem/structure/structure.js";

export interface Column {
  lower: number;
  upper: number;
  isWhole: boolean;
}

export interface Row {
  /** The constraint that it comes from, if any. */
  constraint?: number;
  /** By column. */
  weights: Map<number, number>;
  lower: number;
  upper: number;
}

/** A program to minimise, in numbers alone. Its first columns are the formulation's variables. */
export interface Program {
  columns: Column[];
  rows: Row[];
  cost: Map<number, number>;
}

/** Enough for the largest graph that the readers allow, unless its rows share long sums. */
const EXTRACTION_WORK = 10_000_000;

/** The formulation as a linear or mixed-integer program, if it is one. */
export function toProgram(formulation: Formulation): Program | undefined {
  const { graph, variables, constraints, maximize } = formulation;
  const structure = analyzeStructure(formulation, EXTRACTION_WORK);
  const covered = new Set(structure.rows.map(({ constraint }) => constraint));
  if (!structure.program || !structure.cost || covered.size < constraints.length) return undefined;

  const columns = variables.map(({ type, lower, upper }) => ({ lower, upper, isWhole: type !== "real" }));
  const links: Row[] = [];
  const choicesByVariable = new Map<number, Map<number, number>>();
  const stepByTable = new Map<NodeId, number | undefined>();

  /** A binary column for each value of a variable that picks from a catalogue, as a map from column to value. */
  function choicesOf(variable: number): Map<number, number> {
    const known = choicesByVariable.get(variable);
    if (known) return known;
    const choices = new Map<number, number>();
    for (let value = variables[variable].lower; value <= variables[variable].upper; value++)
      choices.set(columns.push({ lower: 0, upper: 1, isWhole: true }) - 1, value);
    links.push(
      { weights: new Map([...choices.keys()].map((column) => [column, 1])), lower: 1, upper: 1 },
      { weights: new Map([...choices, [variable, -1]]), lower: 0, upper: 0 },
    );
    choicesByVariable.set(variable, choices);
    return choices;
  }

  function byColumn(
    terms: Map<NodeId, number>,
    factor = 1,
  ): { weights: Map<number, number>; constant: number } {
    const weights = new Map<number, number>();
    const add = (column: number, weight: number): unknown =>
      weights.set(column, (weights.get(column) ?? 0) + factor * weight);
    let constant = 0;
    for (const [id, weight] of terms) {
      const variable = variableBehind(graph, id) as number;
      const { numbers } = graph.nodes[id];
      if (variableAt(graph, id) !== undefined) {
        add(variable, weight);
        continue;
      }
      if (!stepByTable.has(id)) stepByTable.set(id, evenStep(numbers));
      const step = stepByTable.get(id);
      if (step === undefined) {
        for (const [column, value] of choicesOf(variable)) add(column, weight * numbers[value]);
      } else {
        add(variable, weight * step);
        constant += factor * weight * numbers[0];
      }
    }
    return { weights, constant };
  }

  const rows = structure.rows.map(({ constraint, terms, lower, upper }) => {
    const { weights, constant } = byColumn(terms);
    return { constraint, weights, lower: lower - constant, upper: upper - constant };
  });
  const cost = byColumn(structure.cost.terms, maximize ? -1 : 1).weights;
  return { columns, rows: [...rows, ...links], cost };
}

/** The step of a table that is evenly spaced but for rounding. Its index then stands for it, however long it is. */
function evenStep(table: readonly number[]): number | undefined {
  const [first, last] = [table[0], table[table.length - 1]];
  const step = (last - first) / Math.max(1, table.length - 1);
  const rounding = 4 * Number.EPSILON * Math.max(Math.abs(first), Math.abs(last));
  return table.every((value, at) => Math.abs(first + at * step - value) <= rounding) ? step : undefined;
}
