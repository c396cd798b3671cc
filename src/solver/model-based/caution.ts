import { SETTINGS } from "./settings.js";

/**
 * After each dare that fails, this many times as many steps along an edge come before the next. A true edge so costs
 * only a logarithm of failures. Without dares, simulators that fail took 1.6 times the evaluations.
 */
const BACK_OFF = 3;
/** Successful dares excuse up to this many failed ones. More would waste failures once a true edge is reached. */
const MOST_CREDIT = 2;

/** Learns how far to trust the edges of the failures. */
export class Caution {
  /** The standard deviations by which steps keep from an edge. */
  deviations = SETTINGS.caution;
  private stepsAtEdge = 0;
  /** Failed dares less successful ones. */
  private lostDares = 0;

  /** Whether the next step should ignore the edges, which failures by chance may have drawn. */
  get mayDare(): boolean {
    return this.stepsAtEdge + 1 >= BACK_OFF ** this.lostDares;
  }

  learn(hasFailed: boolean, { isAtEdge = false, isDare = false } = {}): void {
    if (isDare) {
      this.lostDares = Math.max(-MOST_CREDIT, this.lostDares + (hasFailed ? 1 : -1));
      this.stepsAtEdge = 0;
      return;
    }
    this.stepsAtEdge += +isAtEdge;
    const change = hasFailed ? SETTINGS.warier : isAtEdge ? -SETTINGS.bolder : 0;
    this.deviations = Math.min(SETTINGS.mostCaution, Math.max(0, this.deviations + change));
  }
}
