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

  function byColumn(terms: Map<NodeId, number>, factor = 1): Map<number, number> {
    const weights = new Map<number, number>();
    const add = (column: number, weight: number): unknown =>
      weights.set(column, (weights.get(column) ?? 0) + factor * weight);
    for (const [id, weight] of terms) {
      const variable = variableBehind(graph, id) as number;
      if (variableAt(graph, id) !== undefined) add(variable, weight);
      else
        for (const [column, value] of choicesOf(variable))
          add(column, weight * graph.nodes[id].numbers[value]);
    }
    return weights;
  }

  const rows = structure.rows.map(({ terms, ...row }) => ({ ...row, weights: byColumn(terms) }));
  const cost = byColumn(structure.cost.terms, maximize ? -1 : 1);
  return { columns, rows: [...rows, ...links], cost };
}
