import { createHash } from "node:crypto";
import type { ProblemInput } from "../../src/contract/types.js";
import { defaultOptimizer } from "../../src/search/optimizers/index.js";
import { DEFAULT_LIMITS } from "../../src/problem/limits.js";
import type { Problem } from "../../src/problem/problem.js";
import { readSearchableProblem } from "../../src/usecases/input/read-problem.js";
import type { InstanceRecord } from "../../src/store/measurements.js";
import { type BrokenHill, brokenHillProblem } from "./broken-hill.js";

/** A problem's whole definition as plain JSON, so that it can be hashed and sent to a worker anywhere. */
export type Definition = ProblemInput | { brokenHill: BrokenHill };

export interface Instance {
  record: InstanceRecord;
  definition: Definition;
}

export function buildProblem(definition: Definition): Problem {
  if ("brokenHill" in definition) return brokenHillProblem(definition.brokenHill);
  return readSearchableProblem(definition, DEFAULT_LIMITS).problem;
}

export function createInstance(
  definition: Definition,
  description: Pick<InstanceRecord, "source" | "family" | "credit"> & { name?: string },
): Instance {
  const { name, variables, constraints } = buildProblem(definition);
  const record = {
    fingerprint: createHash("sha256").update(JSON.stringify(definition)).digest("hex").slice(0, 24),
    name,
    optimizer: defaultOptimizer(variables),
    variables: variables.length,
    constraints: constraints.length,
    ...description,
  };
  return { record, definition };
}
