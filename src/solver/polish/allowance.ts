/** What a local search may still spend. Both change as the search goes on. */
export interface Allowance {
  evaluations(): number;
  /** The most multiplications, those so far included, since the algebra is dense. */
  work(): number;
}
