import { LimitError } from "../../text/input-error.js";
import { DEFAULT_LIMITS, type ProblemLimits } from "../limits.js";
import { NodeIndex } from "./node-index.js";
import {
  BINARY_OPERATIONS,
  type BinaryOperation,
  lookUp,
  UNARY_OPERATIONS,
  type UnaryOperation,
} from "./operations.js";

/** An index into `Graph.nodes`. A node's operands always come before it. */
export type NodeId = number;

export type Operation =
  "constant" | "variable" | "sum" | "select" | "lookup" | UnaryOperation | BinaryOperation;

export interface GraphNode {
  readonly operation: Operation;
  readonly operands: readonly NodeId[];
  /** A constant's value, a variable's index, a sum's weights or a lookup's table. */
  readonly numbers: readonly number[];
}

const NONE: readonly number[] = [];
const LARGEST_POWER_AS_PRODUCT = 16;

/** Scalar expressions, with constants folded and equal subexpressions shared as they are built. */
export class Graph {
  readonly nodes: GraphNode[] = [];
  private readonly byHash = new NodeIndex();
  private operandCount = 0;

  constructor(readonly limits: ProblemLimits = DEFAULT_LIMITS) {}

  constant(value: number): NodeId {
    return this.intern("constant", NONE, [value]);
  }

  variable(index: number): NodeId {
    return this.intern("variable", NONE, [index]);
  }

  /** The node's value if it is a constant. */
  constantValue(id: NodeId): number | undefined {
    const node = this.nodes[id];
    return node.operation === "constant" ? node.numbers[0] : undefined;
  }

  /** Σ weight · term, added from left to right. One node, however long, which compiles to a loop. */
  sum(terms: readonly NodeId[], weights: readonly number[] = terms.map(() => 1)): NodeId {
    if (terms.length === 0) return this.constant(0);
    if (terms.length === 1 && weights[0] === 1) return terms[0];
    if (terms.some((term) => this.constantValue(term) === undefined))
      return this.intern("sum", terms, weights);
    return this.constant(
      terms.reduce((total, term, at) => total + weights[at] * this.nodes[term].numbers[0], -0),
    );
  }

  add(a: NodeId, b: NodeId): NodeId {
    return this.sum([a, b], [1, 1]);
  }

  subtract(a: NodeId, b: NodeId): NodeId {
    return this.sum([a, b], [1, -1]);
  }

  scale(a: NodeId, factor: number): NodeId {
    return this.sum([a], [factor]);
  }

  unary(operation: UnaryOperation, a: NodeId): NodeId {
    const value = this.constantValue(a);
    if (value !== undefined) return this.constant(UNARY_OPERATIONS[operation](value));
    return this.intern(operation, [a], NONE);
  }

  binary(operation: BinaryOperation, a: NodeId, b: NodeId): NodeId {
    const left = this.constantValue(a);
    const right = this.constantValue(b);
    if (left !== undefined && right !== undefined)
      return this.constant(BINARY_OPERATIONS[operation](left, right));
    if (operation === "multiply") {
      if (left !== undefined) return this.scale(b, left);
      if (right !== undefined) return this.scale(a, right);
      return this.intern(operation, a < b ? [a, b] : [b, a], NONE);
    }
    if (operation === "power" && right !== undefined) {
      if (right === 0.5) return this.unary("sqrt", a);
      if (Number.isInteger(right) && Math.abs(right) <= LARGEST_POWER_AS_PRODUCT)
        return this.wholePower(a, right);
    }
    return this.intern(operation, [a, b], NONE);
  }

  /** `ifTrue` where the condition is not 0. The branch not taken never makes a point undefined. */
  select(condition: NodeId, ifTrue: NodeId, ifFalse: NodeId): NodeId {
    const known = this.constantValue(condition);
    if (known !== undefined) return known === 0 ? ifFalse : ifTrue;
    return this.intern("select", [condition, ifTrue, ifFalse], NONE);
  }

  /** `table[index]`; NaN unless the index is a whole number from 0 to the table's length − 1. */
  lookup(table: readonly number[], index: NodeId): NodeId {
    const known = this.constantValue(index);
    if (known !== undefined) return this.constant(lookUp(table, known));
    return this.intern("lookup", [index], table);
  }

  private wholePower(base: NodeId, exponent: number): NodeId {
    if (exponent === 0) return this.constant(1);
    if (exponent === 1) return base;
    if (exponent < 0) return this.binary("divide", this.constant(1), this.wholePower(base, -exponent));
    if (exponent % 2 === 1) return this.binary("multiply", this.wholePower(base, exponent - 1), base);
    const half = this.wholePower(base, exponent / 2);
    return this.binary("multiply", half, half);
  }

  private intern(operation: Operation, operands: readonly NodeId[], numbers: readonly number[]): NodeId {
    const node = { operation, operands, numbers };
    const hash = hashNode(node);
    const known = this.byHash.find(hash, (id) => isSameNode(this.nodes[id], node));
    if (known !== undefined) return known;
    this.operandCount += Math.max(operands.length, numbers.length);
    if (this.nodes.length >= this.limits.operations) throw tooLarge(this.limits.operations, "operations");
    if (this.operandCount > this.limits.operands) throw tooLarge(this.limits.operands, "operands");
    this.byHash.add(hash, this.nodes.length);
    return this.nodes.push(node) - 1;
  }
}

function tooLarge(limit: number, unit: string): LimitError {
  return new LimitError(`the expressions expand to more than ${limit} ${unit}, which is the limit`);
}

const numberBits = new Float64Array(1);
const numberWords = new Int32Array(numberBits.buffer);

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

function hashNode({ operation, operands, numbers }: GraphNode): number {
  let hash = mix(operation.length, operation.charCodeAt(0) + (operation.charCodeAt(2) << 8));
  for (const operand of operands) hash = mix(hash, operand);
  for (const number of numbers) {
    numberBits[0] = number;
    hash = mix(mix(hash, numberWords[0]), numberWords[1]);
  }
  // Numbers of up to 30 bits need no boxing.
  return hash >>> 2;
}

function isSameNode(a: GraphNode, b: GraphNode): boolean {
  return (
    a.operation === b.operation && isSameList(a.operands, b.operands) && isSameList(a.numbers, b.numbers)
  );
}

function isSameList(a: readonly number[], b: readonly number[]): boolean {
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) if (!Object.is(a[at], b[at])) return false;
  return true;
}
