import { type Formulation, objectivesOf } from "../formulation.js";
import type { NodeId, Operation } from "../graph/graph.js";
import { BINARY_OPERATIONS, UNARY_OPERATIONS } from "../graph/operations.js";
import { isEquality } from "../problem.js";
import { BLOCK, Opcode } from "./opcode.js";
import { scheduleNodes, type Step } from "./schedule.js";

/** A formulation as instructions for kernels/tape.ts. Memory holds numbers, columns, instructions, in that order. */
export interface Tape {
  numbers: Float64Array;
  instructions: Int32Array;
  /** How many points a column holds. */
  lanes: number;
  // Byte addresses. The variables' columns come first, in order.
  columnsAt: number;
  instructionsAt: number;
  objectivesAt: number[];
  totalViolationAt: number;
  bodiesAt: number[];
}

/** The functions that `Opcode.Host` calls by number. */
export const HOST_FUNCTIONS: Record<string, (a: number, b: number) => number> = {
  ...UNARY_OPERATIONS,
  ...BINARY_OPERATIONS,
};

const KERNELS: Partial<Record<Operation, Opcode>> = {
  multiply: Opcode.Multiply,
  divide: Opcode.Divide,
  min: Opcode.Min,
  max: Opcode.Max,
  less: Opcode.Less,
  lessOrEqual: Opcode.LessOrEqual,
  equal: Opcode.Equal,
  notEqual: Opcode.NotEqual,
  power: Opcode.Power,
  abs: Opcode.Abs,
  sqrt: Opcode.Sqrt,
  floor: Opcode.Floor,
  ceil: Opcode.Ceil,
  trunc: Opcode.Trunc,
  round: Opcode.Round,
  sin: Opcode.Sin,
  cos: Opcode.Cos,
  exp: Opcode.Exp,
  log: Opcode.Log,
};

const MOST_LANES = 100;
/** Large formulations take fewer points at a time, so that their columns stay in the processor's cache. */
const COLUMN_BYTES_TARGET = 1 << 20;

export function compileTape(formulation: Formulation): Tape {
  const { graph, constraints, variables, equalityTolerance } = formulation;
  const objectives = objectivesOf(formulation).map(({ body }) => body);
  const bodies = constraints.map(({ body }) => body);
  const roots = [...objectives, ...bodies];
  const steps = scheduleNodes(graph, roots);
  const writer = new TapeWriter(variables.length);
  const ones = writer.fill(1);
  const totalViolation = writer.fill(0);

  const columnOf = new Map<NodeId, number>();
  const lastReader = new Map<NodeId, NodeId>();
  for (const { id, operands } of steps) for (const operand of operands) lastReader.set(operand, id);
  for (const root of roots) lastReader.delete(root);

  const column = (id: NodeId): number => {
    // A constant gets a column only when something other than a sum needs one.
    const found = columnOf.get(id) ?? writer.fill(graph.nodes[id].numbers[0]);
    columnOf.set(id, found);
    return found;
  };

  for (const step of steps) {
    if (step.operation === "constant") continue;
    if (step.operation === "variable") {
      columnOf.set(step.id, step.numbers[0]);
    } else if (step.operation === "sum") {
      const constants = step.operands.map((operand) => graph.constantValue(operand));
      const columns = step.operands.map((operand, at) =>
        constants[at] === undefined ? column(operand) : ones,
      );
      const weights = step.numbers.map((weight, at) => weight * (constants[at] ?? 1));
      columnOf.set(step.id, writer.sum(columns, weights));
    } else {
      columnOf.set(step.id, writer.operation(step, step.operands.map(column)));
    }
    for (const operand of step.operands) {
      if (lastReader.get(operand) !== step.id || !columnOf.has(operand)) continue;
      writer.release(column(operand));
      columnOf.delete(operand);
    }
  }
  for (const constraint of constraints) {
    const bounds = [constraint.lower, constraint.upper, isEquality(constraint) ? equalityTolerance : 0];
    writer.addViolation(totalViolation, column(constraint.body), bounds);
  }
  return writer.finish(totalViolation, objectives.map(column), bodies.map(column));
}

/** Collects instructions, and hands out columns, reusing those that nothing will read again. */
class TapeWriter {
  private readonly words: number[] = [];
  private readonly numbers: number[] = [];
  /** Where `words` holds a column's number, to become its address once the layout is known. */
  private readonly columnWords: number[] = [];
  private readonly freeColumns: number[] = [];
  private columnCount: number;

  constructor(private readonly variableCount: number) {
    this.columnCount = variableCount;
  }

  fill(value: number): number {
    const result = this.begin(Opcode.Fill);
    this.writeNumbers([value]);
    return result;
  }

  sum(columns: readonly number[], weights: readonly number[]): number {
    const result = this.begin(Opcode.Sum);
    this.words.push(columns.length);
    this.writeNumbers(weights);
    this.writeColumns(columns);
    return result;
  }

  operation({ operation, numbers }: Step, columns: readonly number[]): number {
    if (operation === "select" || operation === "lookup") {
      const result = this.begin(operation === "select" ? Opcode.Select : Opcode.Lookup);
      this.writeColumns(columns);
      if (operation === "select") return result;
      this.writeNumbers(numbers);
      this.words.push(numbers.length);
      return result;
    }
    const opcode = KERNELS[operation] ?? Opcode.Host;
    const result = this.begin(opcode);
    this.writeColumns([columns[0], columns[1] ?? columns[0]]);
    if (opcode === Opcode.Host) this.words.push(Object.keys(HOST_FUNCTIONS).indexOf(operation));
    return result;
  }

  addViolation(total: number, body: number, bounds: readonly number[]): void {
    this.words.push(Opcode.AddViolation);
    this.writeColumns([total, body]);
    this.writeNumbers(bounds);
  }

  release(column: number): void {
    if (column >= this.variableCount) this.freeColumns.push(column);
  }

  finish(totalViolation: number, objectives: readonly number[], bodies: readonly number[]): Tape {
    const blocks = Math.floor(COLUMN_BYTES_TARGET / (8 * BLOCK * this.columnCount));
    const lanes = Math.min(MOST_LANES, BLOCK * Math.max(1, blocks));
    const columnsAt = 64 * Math.ceil(this.numbers.length / 8);
    const address = (column: number): number => columnsAt + 8 * lanes * column;
    const instructions = Int32Array.from([...this.words, Opcode.End]);
    for (const at of this.columnWords) instructions[at] = address(instructions[at]);
    return {
      numbers: Float64Array.from(this.numbers),
      instructions,
      lanes,
      columnsAt,
      instructionsAt: address(this.columnCount),
      objectivesAt: objectives.map(address),
      totalViolationAt: address(totalViolation),
      bodiesAt: bodies.map(address),
    };
  }

  private begin(opcode: Opcode): number {
    const result = this.freeColumns.pop() ?? this.columnCount++;
    this.words.push(opcode);
    this.writeColumns([result]);
    return result;
  }

  private writeColumns(columns: readonly number[]): void {
    for (const column of columns) this.columnWords.push(this.words.push(column) - 1);
  }

  private writeNumbers(numbers: readonly number[]): void {
    this.words.push(8 * this.numbers.length);
    for (const number of numbers) this.numbers.push(number);
  }
}
