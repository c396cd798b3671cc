/** Something the user should know that does not stop us from answering. */
export interface Warning {
  /** Stable and kebab-case, for programs to match on. */
  code: string;
  message: string;
}
