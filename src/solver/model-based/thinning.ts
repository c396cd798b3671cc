import { isSamePoint } from "../../problem/evaluated-point.js";
import { createDetailedValues, type Values } from "../../problem/problem.js";
import type { Search } from "../../problem/search.js";
import { constraintViolation } from "../../problem/violation.js";
import { HeldPoint } from "../../search/repair/held-point.js";
import { Polish } from "../polish/polish.js";
import { zeroableIn } from "../polish/zeros.js";
import type { Sample } from "./history.js";
import type { Knowledge } from "./knowledge.js";

/** More than any budget for this search affords. It only ends one whose points can all be answered from the history. */
const MOST_DESCENTS = 100;
/** No proposal may depend on the budget. */
const NO_LIMIT = { evaluations: () => Number.MAX_SAFE_INTEGER, work: () => Infinity };

/**
 * A gain below this share of the objective's range so far is not worth another gradient. Near an optimum of 0, no
 * share of the objective itself would end a descent.
 */
const NEGLIGIBLE_GAIN = 1e-9;

/** Whether the last points broke a constraint by just the same amount, though they moved every value that could be 0. */
export function suggestsCount({ shape, space, history }: Knowledge): boolean {
  const recent = history.samples.slice(-space.axes.length - 1);
  const zeroable = zeroableIn(shape);
  if (shape.objectives || zeroable.length < 2 || recent.length <= space.axes.length) return false;
  const [first] = recent;
  const isFlat = shape.constraints.some((constraint, row) => {
    const body = first.outputs[row + 1];
    const isBroken = constraintViolation(body, constraint, shape.equalityTolerance) > 0;
    return isBroken && recent.every(({ outputs }) => outputs[row + 1] === body);
  });
  return isFlat && zeroable.every((at) => recent.some(({ point }) => point[at] !== first.point[at]));
}

/**
 * No model can follow a limit on how many values are other than zero, so the polish's search for zeros takes over. It
 * ends after four evaluations if there is no such limit.
 */
export class Thinning {
  hasEnded = false;
  private readonly search: Search<void>;
  /** The points of the open batch, each within the known constraints. */
  private batch: (Float64Array | undefined)[] = [];

  constructor(private readonly knowledge: Knowledge) {
    this.search = this.descents();
    this.advance();
  }

  /** Those that it is waiting for. */
  get points(): Float64Array[] {
    return this.batch.filter((point): point is Float64Array => !!point && !this.knowledge.history.has(point));
  }

  /** Goes on as far as the history can answer. */
  advance(): void {
    const { shape, known } = this.knowledge;
    const size = shape.variables.length;
    while (!this.hasEnded && this.points.length === 0) {
      const step = this.search.next(this.values());
      this.hasEnded = step.done === true;
      const { points, count } = step.value ?? { points: new Float64Array(), count: 0 };
      this.batch = Array.from({ length: count }, (_, at) =>
        known.admit(points.slice(at * size, (at + 1) * size)),
      );
    }
  }

  private *descents(): Search<void> {
    const { shape, space, history } = this.knowledge;
    const random = this.knowledge.randomFor("zeros");
    const seen = history.samples.map(({ objective }) => objective);
    const negligible = NEGLIGIBLE_GAIN * (Math.max(...seen) - Math.min(...seen));
    const polish = new Polish(shape, { ...NO_LIMIT, negligibleGain: () => negligible }, random, {
      seeksZeros: true,
    });
    const last = history.samples[history.samples.length - 1];
    const held = new HeldPoint(shape);
    held.point.set(last.point);
    held.bodies.set(last.outputs.subarray(1));
    if (!(yield* polish.findsCount(held))) return;
    const best = (): Sample => history.best ?? last;
    // A descent meets the limit only at its end, which a small budget may not reach.
    const zeroable = zeroableIn(shape);
    yield { points: best().point.map((value, at) => (zeroable.includes(at) ? 0 : value)), count: 1 };
    for (let done = 0; done < MOST_DESCENTS; done++)
      yield* polish.descend(done === 0 ? last.point : space.kicked(best().point, random), best());
  }

  private values(): Required<Values> {
    const { shape, history } = this.knowledge;
    const width = shape.constraints.length;
    const values = createDetailedValues(this.batch.length, width);
    this.batch.forEach((point, at) => {
      const sample = point && history.samples.findLast((own) => isSamePoint(own.point, point));
      values.objective[at] = sample?.objective ?? Infinity;
      values.violation[at] = sample?.violation ?? Infinity;
      values.bodies.set(sample?.outputs.subarray(1) ?? Array<number>(width).fill(NaN), at * width);
    });
    return values;
  }
}
