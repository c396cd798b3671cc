/** How large a problem may be. Readers check these as they go, before the memory is spent. */
export interface ProblemLimits {
  variables: number;
  constraints: number;
  /** Depth of brackets and calls in an expression, and of lists in a document. */
  nesting: number;
  /** Operations in the expression graph, once vectors and generators are expanded. */
  operations: number;
  /** Operands of those operations; a dense matrix product has one for each entry. */
  operands: number;
  yamlAliases: number;
}

export const DEFAULT_LIMITS: ProblemLimits = {
  variables: 5_000,
  constraints: 20_000,
  nesting: 200,
  operations: 500_000,
  operands: 4_000_000,
  yamlAliases: 100,
};
