import { dot } from "../../numeric/statistics.js";

/** Powell's (1978) damping, with his value: one update lowers the curvature along a step to no less than this share. */
const LEAST_KEPT = 0.2;

/** A damped BFGS estimate H of the Lagrangian's Hessian, kept as J with J·Jᵀ = H⁻¹, so that it is never factored. */
export class Curvature {
  /** J, column after column. */
  readonly inverseRoot: Float64Array;
  updates = 0;

  constructor(private readonly size: number) {
    this.inverseRoot = new Float64Array(size * size);
  }

  /** The same curvature in every direction. */
  reset(curvature: number): void {
    const { inverseRoot, size } = this;
    inverseRoot.fill(0);
    for (let at = 0; at < size; at++) inverseRoot[at * size + at] = 1 / Math.sqrt(curvature);
    this.updates = 0;
  }

  /** Learns from a step, the change of gradient that H expected of it, and the change that was seen. */
  update(step: Float64Array, expected: Float64Array, seen: Float64Array): void {
    const { inverseRoot, size } = this;
    const alongExpected = dot(step, expected);
    const alongSeen = dot(step, seen);
    if (!(alongExpected > 0 && Number.isFinite(alongSeen))) return;
    const along = Math.max(alongSeen, LEAST_KEPT * alongExpected);
    const trust = along === alongSeen ? 1 : (alongExpected - along) / (alongExpected - alongSeen);
    const ofExpected = (Math.sqrt(along / alongExpected) - (1 - trust)) / along;
    const ofSeen = trust / along;
    for (let first = 0; first < size * size; first += size) {
      let weight = 0;
      for (let at = 0; at < size; at++)
        weight += inverseRoot[first + at] * (ofExpected * expected[at] - ofSeen * seen[at]);
      for (let at = 0; at < size; at++) inverseRoot[first + at] += weight * step[at];
    }
    this.updates++;
  }
}
