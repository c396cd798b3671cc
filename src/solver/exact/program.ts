import { type Formulation, objectivesOf } from "../../problem/formulation.js";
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
  /** What rounding took from both limits, as when 1e15 + 0.1 is stored. It counts once the big-M has cancelled. */
  residue?: number;
}

/** A program to minimise, in numbers alone. Its first columns are the formulation's variables. */
export interface Program {
  columns: Column[];
  rows: Row[];
  cost: Map<number, number>;
}

/** A formulation's own program, whose `cost` is that of its first objective. */
export interface ProgramWithCosts extends Program {
  /** Each objective, minimised. */
  costs: Sum[];
}

interface Sum {
  weights: Map<number, number>;
  constant: number;
}

/** How far from the optimum a point may be and count as optimal, as a share of the objective's terms. */
const OPTIMALITY_GAP = 1e-6;
/** A smaller value counts as this much in the size of a sum, so that a sum of zeros has a size. */
const SMALLEST_VALUE = 1e-3;

export function sumAt(weights: Map<number, number>, values: Float64Array): number {
  let sum = 0;
  for (const [at, weight] of weights) sum += weight * values[at];
  return sum;
}

export function sizeAt(terms: Iterable<[number, number]>, values: Float64Array): number {
  let size = 0;
  for (const [at, weight] of terms) size += Math.abs(weight) * Math.max(SMALLEST_VALUE, Math.abs(values[at]));
  return size;
}

/** The floor comes from the smallest cost alone, or a huge penalty that is not paid would excuse any point. */
export function allowedGap({ cost }: Program, values: Float64Array): number {
  let [size, least] = [0, Infinity];
  for (const [at, weight] of cost) {
    size += Math.abs(weight * values[at]);
    least = Math.min(least, Math.abs(weight) || least);
  }
  return OPTIMALITY_GAP * (size + (least < Infinity ? SMALLEST_VALUE * least : 0));
}

/** The columns, with each whole one fixed at the whole number nearest its value. */
export function holdWholes({ columns }: Program, values: Float64Array): Column[] {
  return columns.map((column, at) =>
    column.isWhole
      ? { lower: Math.round(values[at]), upper: Math.round(values[at]), isWhole: false }
      : column,
  );
}

/** Enough for the largest graph that the readers allow, unless its rows share long sums. */
const EXTRACTION_WORK = 10_000_000;

/** The formulation as a linear or mixed-integer program, if it is one. */
export function toProgram(formulation: Formulation): ProgramWithCosts | undefined {
  const { graph, variables, constraints } = formulation;
  const structure = analyzeStructure(formulation, EXTRACTION_WORK);
  const covered = new Set(structure.rows.map(({ constraint }) => constraint));
  if (!structure.program || !structure.costs || covered.size < constraints.length) return undefined;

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

  function byColumn(terms: Map<NodeId, number>, factor = 1): Sum {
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

  const rows = structure.rows.map(({ constraint, terms, lower, upper, residue }) => {
    const { weights, constant } = byColumn(terms);
    return { constraint, weights, lower: lower - constant, upper: upper - constant, residue };
  });
  const costs = structure.costs.map((form, at) => {
    const sign = objectivesOf(formulation)[at].maximize ? -1 : 1;
    const { weights, constant } = byColumn(form.terms, sign);
    return { weights, constant: constant + sign * form.constant };
  });
  return { columns, rows: [...rows, ...links], cost: costs[0].weights, costs };
}

/** The step of a table that is evenly spaced but for rounding. Its index then stands for it, however long it is. */
function evenStep(table: readonly number[]): number | undefined {
  const [first, last] = [table[0], table[table.length - 1]];
  const step = (last - first) / Math.max(1, table.length - 1);
  const rounding = 4 * Number.EPSILON * Math.max(Math.abs(first), Math.abs(last));
  return table.every((value, at) => Math.abs(first + at * step - value) <= rounding) ? step : undefined;
}
