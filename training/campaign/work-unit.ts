import { Random } from "../../src/numeric/random.js";
import { runSearch } from "../../src/problem/search.js";
import { evolve } from "../../src/search/evolve.js";
import { engineLabel, OPTIMIZERS, type OptimizerId } from "../../src/search/optimizers/index.js";
import type { Problem } from "../../src/problem/problem.js";
import type { Findings } from "../../src/store/measurements.js";
import { TECHNIQUE_BY_ID, type TechniqueId } from "../../src/search/techniques/index.js";
import { buildProblem, type Definition } from "../benchmarks/instance.js";
import { performSurvey, type SurveyTask } from "./surveys.js";

export interface RunTask {
  budget: number;
  technique: TechniqueId;
  number: number;
}

/** A fraction of a second of work on one instance. Plain JSON, whose result depends on nothing else. */
export interface WorkUnit {
  fingerprint: string;
  definition: Definition;
  optimizer: OptimizerId;
  surveys: SurveyTask[];
  runs: RunTask[];
}

/** Units arrive instance by instance, so remembering the last problem spares nearly all compiling. */
let last: { fingerprint: string; problem: Problem } | undefined;

export default function performUnit({
  fingerprint,
  definition,
  optimizer,
  surveys,
  runs,
}: WorkUnit): Findings {
  if (last?.fingerprint !== fingerprint) last = { fingerprint, problem: buildProblem(definition) };
  const { problem } = last;
  const engine = engineLabel(optimizer);
  return {
    surveys: surveys.map((task) => performSurvey(task, problem, new Random(fingerprint, task.kind))),
    runs: runs.map(({ budget, technique, number }) => {
      const random = new Random(fingerprint, budget, technique, number);
      const { final, best } = runSearch(
        evolve(problem, {
          optimizer: OPTIMIZERS[optimizer],
          technique: TECHNIQUE_BY_ID[technique],
          budget,
          random,
        }),
        problem,
      );
      return { engine, budget, technique, number, final, best };
    }),
  };
}
