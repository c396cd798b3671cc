import type { Work } from "../../../numeric/work.js";
import { ANYTHING, type Interval } from "../../presolve/intervals.js";
import { encloseOperands } from "./backward.js";
import { encloseResult, isResultDefined, type Operands } from "./forward.js";
import type { System } from "./system.js";

/** Why something is known: a constraint's index, several such reasons, or nothing but the bounds. */
export type Reason = number | Reason[] | undefined;

const MOST_ROUNDS = 20;
/** Another round is worth its work once a variable's range has shrunk to this share. */
const PROGRESS = 0.9;

/** A range for every node of a system, which holds at each feasible point within some bounds on the variables. */
export class Box {
  /** Set once it is proved that the box holds no feasible point. */
  contradiction?: Reason[];

  private constructor(
    private readonly system: System,
    readonly ranges: Interval[],
    readonly reasons: Reason[],
    /** Where a node cannot be NaN. Under a comparison or a branch not taken, it may be. */
    private readonly defined: boolean[],
  ) {}

  static around(system: System, boundsOf: (variable: number) => Interval): Box {
    const { nodes } = system;
    const box = new Box(
      system,
      nodes.map(() => ANYTHING),
      nodes.map(() => undefined),
      nodes.map(() => false),
    );
    nodes.forEach(({ operation, numbers: [number] }, id) => {
      if (operation === "variable") box.narrow(id, boundsOf(number), true, undefined);
      if (operation === "constant" && Number.isFinite(number))
        box.narrow(id, [number, number], true, undefined);
    });
    for (const { constraint, body, range } of system.demands) box.narrow(body, range, true, constraint);
    return box;
  }

  /** A copy in which one node is kept within a range. */
  part(id: number, range: Interval): Box {
    const box = new Box(this.system, this.ranges.slice(), this.reasons.slice(), this.defined.slice());
    box.narrow(id, range, true, undefined);
    return box;
  }

  /** Narrows the ranges up the graph and down again, until little changes or the work runs out. */
  contract(work: Work): void {
    const { variables, size } = this.system;
    for (let round = 0; round < MOST_ROUNDS && !this.contradiction && work.spend(2 * size); round++) {
      const before = variables.map((id) => this.ranges[id]);
      this.passUp();
      this.passDown();
      if (!variables.some((id, at) => hasShrunk(before[at], this.ranges[id]))) return;
    }
  }

  private passUp(): void {
    const { nodes } = this.system;
    for (let id = 0; id < nodes.length && !this.contradiction; id++) {
      if (nodes[id].operands.length === 0) continue;
      const operands = this.operandsOf(id);
      const isDefined = this.defined[id] || isResultDefined(nodes[id], operands);
      this.narrow(id, encloseResult(nodes[id], operands), isDefined, this.reasonsAround(id));
    }
  }

  private passDown(): void {
    const { nodes } = this.system;
    for (let id = nodes.length - 1; id >= 0 && !this.contradiction; id--) {
      const { operands } = nodes[id];
      if (!this.defined[id] || operands.length === 0) continue;
      const reason = this.reasonsAround(id);
      encloseOperands(nodes[id], this.ranges[id], this.operandsOf(id)).forEach((range, at) => {
        if (range) this.narrow(operands[at], range, true, reason);
      });
    }
  }

  private operandsOf(id: number): Operands {
    const { operands } = this.system.nodes[id];
    const ranges = operands.map((operand) => this.ranges[operand]);
    const defined = operands.map((operand) => this.defined[operand]);
    const areWhole = operands.every((operand) => this.system.isWhole[operand]);
    const exponent = this.system.exponents[id];
    return exponent > 1
      ? { ranges: [ranges[0], [exponent, exponent]], defined: [defined[0], true], areWhole }
      : { ranges, defined, areWhole };
  }

  private reasonsAround(id: number): Reason {
    const reasons = [this.reasons[id]];
    for (const operand of this.system.nodes[id].operands) reasons.push(this.reasons[operand]);
    return reasons;
  }

  private narrow(id: number, range: Interval, isDefined: boolean, reason: Reason): void {
    const known = this.ranges[id];
    let lower = range[0] > known[0] ? range[0] : known[0];
    let upper = range[1] < known[1] ? range[1] : known[1];
    if (this.system.isWhole[id]) [lower, upper] = [Math.ceil(lower), Math.floor(upper)];
    if (lower === known[0] && upper === known[1] && (this.defined[id] || !isDefined)) return;
    this.defined[id] ||= isDefined;
    const reasons = [this.reasons[id], reason];
    if (lower <= upper) this.ranges[id] = [lower, upper];
    else if (this.defined[id]) this.contradiction ??= reasons;
    this.reasons[id] = reasons;
  }
}

function hasShrunk(before: Interval, after: Interval): boolean {
  const width = before[1] - before[0];
  return width === Infinity ? before !== after : after[1] - after[0] < PROGRESS * width;
}

/** The constraints that the reasons lead back to, in order. */
export function constraintsBehind(reasons: readonly Reason[]): number[] {
  const seen = new Set(reasons);
  for (const reason of seen) if (Array.isArray(reason)) for (const earlier of reason) seen.add(earlier);
  return [...seen].filter((reason) => typeof reason === "number").sort((a, b) => a - b);
}
