import type { Random } from "../../numeric/random.js";
import type { ProblemShape } from "../../problem/problem.js";
import { feasibilityFirst, isBetter, type Quality } from "../../problem/quality.js";
import { constraintViolation } from "../../problem/violation.js";
import type { HeldPoint } from "../../search/repair/held-point.js";
import type { Change, Move } from "./moves.js";

/** What one change did to the objective, and to the bodies of the constraints that it moved. */
interface Effect {
  change: Change;
  objective: number;
  rows: number[];
  bodies: number[];
}

interface Forecast extends Quality {
  move: Move;
}

/** Sums that cancel leave this much behind. */
const ROUNDING = 1e-9;
/**
 * The walk's weight of violation rises or falls by this factor at each step. A few steps then cross the edge, and one
 * does not overturn the ranking.
 */
const OSCILLATION = 1.5;
/** Long enough not to undo a change at once, and short enough to leave a small problem some moves. */
const MOST_TABU_STEPS = 4;
/** Steps cost no evaluation, so even a small problem gets enough to cross the edge several times. */
const LEAST_WALK = 30;
/** Pairs grow with the square of this: some 7,000, which are sorted. */
const MOST_PAIRED = 120;
/** What keeping and sorting a move costs, in multiplications. */
const WORK_OF_A_MOVE = 200;

/** Picks changes that are worth making together, on the assumption that their effects add up. */
export class Combinations {
  /** Roughly the multiplications that it has taken. */
  work = 0;
  private readonly effects: Effect[] = [];
  /** The most that one change moved each body, which is the unit of its violation. */
  private readonly reach: Float64Array;
  /** The forecast for the changes in force. */
  private readonly bodies: Float64Array;
  private readonly violations: Float64Array;
  private readonly forecast: Quality = { objective: 0, violation: 0 };

  /** Only the constraints for which `counts` holds are weighed, as the real variables may mend the others. */
  constructor(
    private readonly shape: ProblemShape,
    private readonly origin: HeldPoint,
    private readonly counts: (row: number) => boolean,
  ) {
    this.reach = new Float64Array(origin.bodies.length);
    this.bodies = new Float64Array(origin.bodies.length);
    this.violations = new Float64Array(origin.bodies.length);
  }

  learn(change: Change, neighbour: HeldPoint): void {
    if (neighbour.violation === Infinity) return;
    const { origin, reach } = this;
    const effect: Effect = {
      change,
      objective: neighbour.objective - origin.objective,
      rows: [],
      bodies: [],
    };
    for (let row = 0; row < reach.length; row++) {
      const difference = neighbour.bodies[row] - origin.bodies[row];
      if (difference === 0 || !Number.isFinite(difference) || !this.counts(row)) continue;
      effect.rows.push(row);
      effect.bodies.push(difference);
      reach[row] = Math.max(reach[row], Math.abs(difference));
    }
    this.effects.push(effect);
  }

  /**
   * The `count` pairs that seem best. With `needsGain`, a feasible origin's must seem to lower the objective. They
   * made no clear difference in the 11 runs that tried them.
   */
  pairs(count: number, needsGain: boolean): Move[] {
    const { forecast } = this;
    const effects = this.effects.slice(0, MOST_PAIRED);
    const mostObjective = this.restart().violation === 0 && needsGain ? 0 : Infinity;
    const found: Forecast[] = [];
    effects.forEach((first, place) => {
      this.apply(first, 1);
      for (let other = 0; other < place; other++) {
        const second = effects[other];
        const objective = forecast.objective + second.objective;
        if (second.change.variable === first.change.variable || objective >= mostObjective) continue;
        found.push({
          objective,
          violation: this.violationWith(second, 1),
          move: [first.change, second.change],
        });
      }
      this.apply(first, -1);
    });
    return this.bestOf(found, count);
  }

  /**
   * The `count` best stops of a tabu search that makes and undoes changes. Its weight of violation oscillates, so
   * that it keeps crossing the edge of the feasible region, where changes that only help together are found. Without
   * it, runs took 1.7 times the evaluations.
   */
  walk(count: number, random: Random): Move[] {
    const { effects, forecast } = this;
    const start = this.restart();
    const inForce = new Map<number, Effect>();
    const tabuUntil = new Int32Array(this.shape.variables.length);
    const found: Forecast[] = [];
    let weight =
      effects.reduce((total, { objective }) => total + Math.abs(objective), 0) / effects.length || 1;
    for (let step = 0; step < Math.max(LEAST_WALK, effects.length / 2); step++) {
      let chosen: Effect | undefined;
      let least = Infinity;
      for (const effect of effects) {
        const { variable } = effect.change;
        const held = inForce.get(variable);
        if (tabuUntil[variable] > step || (held && held !== effect)) continue;
        const sign = held ? -1 : 1;
        const cost = sign * effect.objective + weight * this.violationWith(effect, sign);
        if (!(cost < least)) continue;
        least = cost;
        chosen = effect;
      }
      if (!chosen) continue;
      const { variable } = chosen.change;
      const isUndone = inForce.delete(variable);
      if (!isUndone) inForce.set(variable, chosen);
      this.apply(chosen, isUndone ? -1 : 1);
      tabuUntil[variable] = step + 2 + random.below(MOST_TABU_STEPS);
      weight *= forecast.violation > 0 ? OSCILLATION : 1 / OSCILLATION;
      const mayGain =
        forecast.objective < -ROUNDING || isBetter(forecast.objective, forecast.violation, start);
      if (inForce.size > 1 && mayGain)
        found.push({ ...forecast, move: Array.from(inForce.values(), ({ change }) => change) });
    }
    // A walk comes back to some stops.
    const distinct = new Map(found.map((stop) => [stop.objective + stop.violation, stop]));
    return this.bestOf([...distinct.values()], count);
  }

  private bestOf(found: Forecast[], count: number): Move[] {
    this.work += WORK_OF_A_MOVE * found.length;
    return found
      .sort(feasibilityFirst)
      .slice(0, count)
      .map(({ move }) => move);
  }

  /** Takes the forecast back to the origin, and returns a copy. Objectives count from the origin's. */
  private restart(): Quality {
    const { bodies, violations, forecast, reach } = this;
    bodies.set(this.origin.bodies);
    forecast.objective = forecast.violation = 0;
    for (let row = 0; row < bodies.length; row++)
      if (reach[row] > 0) forecast.violation += violations[row] = this.violation(row, bodies[row]);
    return { ...forecast };
  }

  private violationWith({ rows, bodies }: Effect, sign: number): number {
    let { violation } = this.forecast;
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at];
      violation += this.violation(row, this.bodies[row] + sign * bodies[at]) - this.violations[row];
    }
    this.work += 5 * (rows.length + 4);
    return violation > ROUNDING ? violation : 0;
  }

  private apply(effect: Effect, sign: number): void {
    const { rows, bodies } = effect;
    this.forecast.violation = this.violationWith(effect, sign);
    this.forecast.objective += sign * effect.objective;
    for (let at = 0; at < rows.length; at++)
      this.violations[rows[at]] = this.violation(rows[at], (this.bodies[rows[at]] += sign * bodies[at]));
  }

  private violation(row: number, body: number): number {
    return (
      constraintViolation(body, this.shape.constraints[row], this.shape.equalityTolerance) / this.reach[row]
    );
  }
}
