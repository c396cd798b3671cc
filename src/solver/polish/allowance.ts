/** What a local search may still spend. It changes as the search goes on. */
export interface Allowance {
  evaluations(): number;
  /** The most multiplications, those so far included, since the algebra is dense. */
  work(): number;
  /** A gain in the objective that is not worth another step. */
  negligibleGain?(): number;
}
