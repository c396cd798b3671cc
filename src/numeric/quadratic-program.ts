import { ActiveFactors } from "./active-factors.js";

/** Suits rows of length 1, and a solution of about that length. */
const NEGLIGIBLE = 1e-14;
/** A contradiction below this comes from rounding, and is not worth a steep multiplier. */
const ROUNDING_CONFLICT = 1e-8;
/** Roughly the multiplications that one solution may take. It ends there, as far as it got. */
const MOST_WORK = 300_000_000;

/**
 * Minimises g·x + ½·xᵀHx, with each constraint's product with x between `low` and `high`, by the dual active-set method
 * of Goldfarb and Idnani (1983). The first constraints are the bounds on x. The others are sparse rows, which may be missed
 * at a price for each unit, so there is always a solution. In the dual that only caps their multipliers.
 */
export class QuadraticProgram {
  /** Constraint i has the entries from `rowStart[i]` up to `rowStart[i + 1]`. The caller writes those after the bounds. */
  readonly rowStart: Int32Array;
  readonly columns: Int32Array;
  readonly entries: Float64Array;
  readonly low: Float64Array;
  readonly high: Float64Array;

  readonly solution: Float64Array;
  /** Positive where `low` holds the solution back, and negative where `high` does. */
  readonly multipliers: Float64Array;
  /** Whether the solution pays the price for some row. */
  missesRows = false;
  /** Roughly the multiplications so far. */
  work = 0;

  private readonly factors: ActiveFactors;
  /** The active constraints in order, each with the side that it pushes from (1 or −1), and how hard. */
  private readonly active: Int32Array;
  private readonly sides: Float64Array;
  private readonly forces: Float64Array;
  /** 1 for a constraint that is active, or that cannot be met and is passed over. */
  private readonly isSettled: Uint8Array;
  /** 1 for a row that is paid for and so must stay below `low`, and −1 for one that must stay above `high`. */
  private readonly missed: Int8Array;
  private price = Infinity;
  private negligible = 0;

  constructor(
    readonly size: number,
    rows: number,
  ) {
    this.rowStart = new Int32Array(size + rows + 1).map((_, at) => Math.min(at, size));
    this.columns = new Int32Array(size + size * rows);
    this.entries = new Float64Array(size + size * rows).fill(1, 0, size);
    for (let at = 0; at < size; at++) this.columns[at] = at;
    this.low = new Float64Array(size + rows);
    this.high = new Float64Array(size + rows);
    this.solution = new Float64Array(size);
    this.multipliers = new Float64Array(size + rows);
    this.factors = new ActiveFactors(size);
    this.active = new Int32Array(size);
    this.sides = new Float64Array(size);
    this.forces = new Float64Array(size);
    this.isSettled = new Uint8Array(size + rows);
    this.missed = new Int8Array(size + rows);
  }

  /** `inverseRoot` is a matrix J, column after column, with J·Jᵀ the inverse of H. A gap below `negligible` counts as none. */
  solve(gradient: Float64Array, inverseRoot: Float64Array, price: number, negligible = NEGLIGIBLE): void {
    this.negligible = negligible;
    const { multipliers, isSettled, rowStart } = this;
    const total = multipliers.length;
    const lastWork = this.work + MOST_WORK;
    this.price = price;
    this.startUnconstrained(gradient, inverseRoot);
    // What held the last solution mostly holds this one too, and is found without a scan.
    for (let constraint = 0; constraint < total && this.work < lastWork; constraint++) {
      if (multipliers[constraint] === 0 || isSettled[constraint] === 1) continue;
      const gap = this.gap(constraint);
      if (Math.abs(gap) > this.negligible) this.enforce(constraint, gap);
    }
    for (let turn = 0; turn < 5 * total && this.work < lastWork; turn++) {
      this.work += rowStart[total] + total;
      const worst = this.mostViolated();
      if (worst < 0) break;
      this.enforce(worst, this.gap(worst));
    }
    this.finish();
  }

  /** A constraint's product with the solution. */
  product(constraint: number): number {
    const { rowStart, columns, entries, solution } = this;
    let value = 0;
    for (let at = rowStart[constraint], end = rowStart[constraint + 1]; at < end; at++)
      value += entries[at] * solution[columns[at]];
    return value;
  }

  private startUnconstrained(gradient: Float64Array, inverseRoot: Float64Array): void {
    const { size, solution } = this;
    this.factors.reset(inverseRoot);
    this.isSettled.fill(0);
    this.missed.fill(0);
    solution.fill(0);
    for (let first = 0; first < size * size; first += size) {
      let weight = 0;
      for (let row = 0; row < size; row++) weight += inverseRoot[first + row] * gradient[row];
      for (let row = 0; row < size; row++) solution[row] -= weight * inverseRoot[first + row];
    }
    this.work += 3 * size * size;
  }

  /** The end of a constraint's range that pushes from this side. */
  private limit(constraint: number, side: number): number {
    const missed = this.missed[constraint];
    if (missed === side) return -side * Infinity;
    return (missed === 0 ? side : missed) > 0 ? this.low[constraint] : this.high[constraint];
  }

  /** The change that would bring a constraint's product into its range. */
  private gap(constraint: number): number {
    const value = this.product(constraint);
    const below = this.limit(constraint, 1) - value;
    if (below > 0) return below;
    const above = this.limit(constraint, -1) - value;
    return above < 0 ? above : 0;
  }

  private mostViolated(): number {
    const { isSettled } = this;
    let worst = -1;
    let largest = this.negligible;
    for (let constraint = 0; constraint < isSettled.length; constraint++) {
      if (isSettled[constraint] === 1) continue;
      const shortfall = Math.abs(this.gap(constraint));
      if (!(shortfall > largest)) continue;
      largest = shortfall;
      worst = constraint;
    }
    return worst;
  }

  /** Pushes until the constraint is met or its price is reached, releasing each active one whose force reaches 0 or the price. */
  private enforce(constraint: number, gap: number): void {
    const { size, factors, rowStart, active, forces, solution } = this;
    const { rates, direction } = factors;
    const side = Math.sign(gap);
    const start = rowStart[constraint];
    const end = rowStart[constraint + 1];
    for (let shortfall = Math.abs(gap), force = 0; ;) {
      this.work += size * (2 * size - factors.count + end - start);
      const speed = factors.examine(this.columns, this.entries, start, end, side);
      const toMeet = speed > 0 ? shortfall / speed : Infinity;
      let length = Math.min(toMeet, this.priceOf(constraint) - force);
      let blocking = -1;
      for (let place = 0; place < factors.count; place++) {
        const room = rates[place] > 0 ? forces[place] : this.priceOf(active[place]) - forces[place];
        if (!(room < length * Math.abs(rates[place]))) continue;
        length = Math.max(0, room / Math.abs(rates[place]));
        blocking = place;
      }
      const reachesPrice = blocking < 0 ? length < toMeet : rates[blocking] < 0;
      if (!(length < Infinity) || (reachesPrice && shortfall < ROUNDING_CONFLICT)) {
        this.isSettled[constraint] = 1;
        return;
      }
      if (speed > 0) for (let at = 0; at < size; at++) solution[at] += length * direction[at];
      for (let place = 0; place < factors.count; place++) forces[place] -= length * rates[place];
      force += length;
      shortfall -= length * speed;
      if (blocking >= 0) this.release(blocking, reachesPrice);
      else {
        if (reachesPrice) this.missed[constraint] += side;
        else this.activate(constraint, side, force);
        return;
      }
    }
  }

  private priceOf(constraint: number): number {
    return constraint < this.size ? Infinity : this.price;
  }

  private activate(constraint: number, side: number, force: number): void {
    const place = this.factors.count;
    this.active[place] = constraint;
    this.sides[place] = side;
    this.forces[place] = force;
    this.isSettled[constraint] = 1;
    this.factors.add();
  }

  private release(place: number, isPaidFor: boolean): void {
    const { active, sides, forces } = this;
    if (isPaidFor) this.missed[active[place]] += sides[place];
    this.isSettled[active[place]] = 0;
    for (let at = place + 1; at < this.factors.count; at++) {
      active[at - 1] = active[at];
      sides[at - 1] = sides[at];
      forces[at - 1] = forces[at];
    }
    this.factors.remove(place);
  }

  private finish(): void {
    const { active, sides, forces, factors, multipliers, missed } = this;
    this.missesRows = false;
    for (let constraint = 0; constraint < missed.length; constraint++) {
      multipliers[constraint] = missed[constraint] === 0 ? 0 : missed[constraint] * this.price;
      if (missed[constraint] !== 0) this.missesRows = true;
    }
    // The way from a distant unconstrained minimum loses digits, which one step of refinement brings back.
    for (let place = 0; place < factors.count; place++) {
      const constraint = active[place];
      multipliers[constraint] += sides[place] * forces[place];
      forces[place] = sides[place] * (this.limit(constraint, sides[place]) - this.product(constraint));
    }
    factors.shift(forces, this.solution);
  }
}
