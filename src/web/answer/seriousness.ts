import type { Schemas } from "../../contract/types.js";

/** These tell how the input was read, or how it could be written better. Any other code, even a new one, is serious. */
export const REMARKS: ReadonlySet<string> = new Set([
  "assumed-dimension",
  "constraint-is-bound",
  "copied-columns",
  "default-bounds",
  "defined-variable",
  "ignored-columns",
  "ignored-rows",
  "inferred-bounds",
  "missing-features",
  "no-supporting-rule",
  "pairwise-permutation",
  "paper-sample-cut-short",
  "shares",
  "strict-inequality",
  "substituted-variable",
]);

/** Whether a warning puts the problem or the advice in doubt. */
export function isSerious({ code }: Schemas["Warning"]): boolean {
  return !REMARKS.has(code);
}
