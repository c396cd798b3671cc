import { createHash } from "node:crypto";
import type { ProblemInput } from "../../src/contract/types.js";
import { defaultOptimizer } from "../../src/search/optimizers/index.js";
import { compileProblem } from "../../src/problem/compiler/compile-problem.js";
import { DEFAULT_LIMITS } from "../../src/problem/limits.js";
import type { Problem } from "../../src/problem/problem.js";
import { readSearchableProblem } from "../../src/usecases/input/read-problem.js";
import type { InstanceRecord } from "../../src/store/measurements.js";
import { type BrokenHill, brokenHillProblem } from "./broken-hill.js";
import { distort, type DistortionId } from "./distortions.js";
import { withSecondObjective } from "./second-objective.js";

/** A problem's whole definition as plain JSON, so that it can be hashed and sent to a worker anywhere. */
export type Definition =
  | ProblemInput
  | { brokenHill: BrokenHill }
  | { model: ProblemInput; secondObjectiveSeed: string }
  | { model: ProblemInput; distortion: DistortionId; seed: string };

export interface Instance {
  record: InstanceRecord;
  definition: Definition;
}

export function buildProblem(definition: Definition): Problem {
  if ("brokenHill" in definition) return brokenHillProblem(definition.brokenHill);
  if (!("model" in definition)) return readSearchableProblem(definition, DEFAULT_LIMITS).problem;
  const { problem, formulation } = readSearchableProblem(definition.model, DEFAULT_LIMITS);
  if ("distortion" in definition) return distort(problem, definition.distortion, definition.seed);
  return compileProblem(withSecondObjective(formulation, definition.secondObjectiveSeed));
}

/** A model that has one objective, with the second that `withSecondObjective` gives it. */
export function withDistance({ record, definition }: Instance): Instance {
  const { name, source, family, credit } = record;
  return createInstance(
    { model: definition as ProblemInput, secondObjectiveSeed: name },
    { name: `${name}+distance`, source, family, credit },
  );
}

/** A distorted copy stays in its model's family, so that it is held out with it. */
export function withDistortion({ record, definition }: Instance, distortion: DistortionId): Instance {
  const { name, family, credit } = record;
  return createInstance(
    { model: definition as ProblemInput, distortion, seed: name },
    { name: `${name}+${distortion}`, source: "distorted", family, credit },
  );
}

export function createInstance(
  definition: Definition,
  description: Pick<InstanceRecord, "source" | "family" | "credit"> & { name?: string },
): Instance {
  const problem = buildProblem(definition);
  const { name, variables, constraints } = problem;
  const record = {
    fingerprint: createHash("sha256").update(JSON.stringify(definition)).digest("hex").slice(0, 24),
    name,
    optimizer: defaultOptimizer(problem),
    variables: variables.length,
    constraints: constraints.length,
    ...description,
  };
  return { record, definition };
}
