import { Graph, type NodeId } from "../../../problem/graph/graph.js";
import {
  BINARY_OPERATIONS,
  type BinaryOperation,
  UNARY_OPERATIONS,
  type UnaryOperation,
} from "../../../problem/graph/operations.js";
import { InputError } from "../../../text/input-error.js";
import type { Variable } from "../../../problem/problem.js";
import type { Warning } from "../../../text/warning.js";
import type { Budget } from "../budget.js";
import { type Extent, Extents } from "./extents.js";
import { Category, describeValue, isConstant, isTruth, type Numeric, type Scalar, Term } from "./value.js";

const COMPARISONS = new Set<BinaryOperation>(["less", "lessOrEqual", "equal", "notEqual"]);
/** Finding or adding a node costs far more than arithmetic on constants. */
const STEPS_PER_NODE = 10;

/** The values (first + k · step) / divisor. Whole numbers over a power of ten give decimals as they are written. */
export interface Grid {
  first: number;
  step: number;
  divisor: number;
}

/** Arithmetic on scalars: done at once on constants, and recorded in the graph otherwise. */
export class Algebra {
  readonly graph: Graph;
  /** By code, as one of each kind is enough. */
  readonly warnings = new Map<string, Warning>();
  private readonly extents: Extents;

  constructor(
    private readonly variables: readonly Variable[],
    readonly budget: Budget,
  ) {
    this.graph = new Graph(budget.limits);
    this.extents = new Extents(this.graph, variables);
  }

  warn(code: string, message: string): void {
    if (!this.warnings.has(code)) this.warnings.set(code, { code, message });
  }

  variable(index: number): Scalar {
    const { name, values } = this.variables[index];
    const term = new Term(this.graph.variable(index), false);
    if (!values) return term;
    if (values.every((value) => typeof value === "number")) return this.lookup(values, term);
    return new Category(name, term, values);
  }

  /** A variable that counts steps, as the value that it stands for. */
  gridVariable(index: number, { first, step, divisor }: Grid): Scalar {
    const scaled = this.sum([new Term(this.graph.variable(index), false), first], [step, 1]);
    return divisor === 1 ? scaled : this.binary("divide", scaled, divisor);
  }

  node(scalar: Scalar): NodeId {
    if (scalar instanceof Term) return scalar.node;
    if (isConstant(scalar)) return this.graph.constant(Number(scalar));
    const hint =
      scalar instanceof Category ? "; compare it with ==, != or in, or index a parameter with it" : "";
    throw new InputError(`expected a number, but found ${describeValue(scalar)}${hint}`);
  }

  extent(scalar: Scalar): Extent {
    return this.extents.of(this.node(scalar));
  }

  unary(operation: UnaryOperation, a: Scalar): Numeric {
    if (isConstant(a)) return UNARY_OPERATIONS[operation](Number(a));
    return this.wrap(this.graph.unary(operation, this.node(a)));
  }

  binary(operation: BinaryOperation, a: Scalar, b: Scalar): Numeric {
    const compares = COMPARISONS.has(operation);
    if (isConstant(a) && isConstant(b)) {
      const result = BINARY_OPERATIONS[operation](Number(a), Number(b));
      return compares ? result !== 0 : result;
    }
    if (operation === "multiply" && isConstant(a)) return this.sum([b], [Number(a)]);
    if (operation === "multiply" && isConstant(b)) return this.sum([a], [Number(b)]);
    return this.wrap(this.graph.binary(operation, this.node(a), this.node(b)), compares);
  }

  /** Σ weight · term from left to right, as one node. The weights are 1 unless given. */
  sum(terms: readonly Scalar[], weights?: readonly number[]): Numeric {
    if (terms.length === 0) return 0;
    if (terms.every(isConstant))
      return terms.reduce<number>((total, term, at) => total + (weights?.[at] ?? 1) * Number(term), -0);
    const nodes: NodeId[] = [];
    const factors: number[] = [];
    terms.forEach((term, at) => {
      const weight = weights?.[at] ?? 1;
      if (term === 0 && Number.isFinite(weight)) return;
      const id = this.node(term);
      const { operation, operands, numbers } = this.graph.nodes[id];
      // Taking in a scaled term's factor rounds no differently, and makes 2*x + 3*y one node.
      const absorbs = operation === "sum" && operands.length === 1 && Math.abs(weight) === 1;
      nodes.push(absorbs ? operands[0] : id);
      factors.push(absorbs ? weight * numbers[0] : weight);
    });
    return this.wrap(this.graph.sum(nodes, factors));
  }

  subtract(a: Scalar, b: Scalar): Numeric {
    return this.sum([a, b], [1, -1]);
  }

  /** Combines one or more scalars from left to right. */
  fold(operation: BinaryOperation, scalars: readonly Scalar[]): Scalar {
    return scalars.reduce((result, scalar) => this.binary(operation, result, scalar));
  }

  select(condition: Scalar, ifTrue: Scalar, ifFalse: Scalar): Scalar {
    if (isConstant(condition)) return Number(condition) === 0 ? ifFalse : ifTrue;
    const node = this.graph.select(this.node(condition), this.node(ifTrue), this.node(ifFalse));
    return this.wrap(node, isTruth(ifTrue) && isTruth(ifFalse));
  }

  /** The pair, in reverse where the condition holds. */
  swapIf(condition: Scalar, a: Scalar, b: Scalar): [Scalar, Scalar] {
    return a === b ? [a, b] : [this.select(condition, b, a), this.select(condition, a, b)];
  }

  lookup(table: readonly number[], index: Scalar): Numeric {
    this.budget.spend(table.length);
    return this.wrap(this.graph.lookup(table, this.node(index)));
  }

  truth(a: Scalar): Scalar {
    return isTruth(a) ? a : this.binary("notEqual", a, 0);
  }

  not(a: Scalar): Numeric {
    return this.binary("equal", a, 0);
  }

  all(scalars: readonly Scalar[]): Scalar {
    return this.combineTruths("min", scalars, false);
  }

  any(scalars: readonly Scalar[]): Scalar {
    return this.combineTruths("max", scalars, true);
  }

  private combineTruths(operation: "min" | "max", scalars: readonly Scalar[], decisive: boolean): Scalar {
    const truths = scalars.map((scalar) => this.truth(scalar));
    if (truths.includes(decisive)) return decisive;
    const open = truths.filter((truth) => truth instanceof Term);
    return open.length === 0 ? !decisive : this.wrap(this.node(this.fold(operation, open)), true);
  }

  private wrap(node: NodeId, isTruth = false): Numeric {
    this.budget.spend(STEPS_PER_NODE);
    return this.graph.constantValue(node) ?? new Term(node, isTruth);
  }
}
