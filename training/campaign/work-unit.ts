import { Random } from "../../src/numeric/random.js";
import { runSearch } from "../../src/problem/search.js";
import { evolve } from "../../src/search/evolve.js";
import { OPTIMIZERS } from "../../src/search/optimizers/index.js";
import type { Problem } from "../../src/problem/problem.js";
import type { Findings } from "../../src/store/measurements.js";
import { type RunKey, runRecord } from "../../src/store/run-record.js";
import { TECHNIQUE_BY_ID } from "../../src/search/techniques/index.js";
import { buildProblem, type Definition } from "../benchmarks/instance.js";
import { performSurvey, type SurveyTask } from "./surveys.js";

/** A fraction of a second of work on one instance. Plain JSON, whose result depends on nothing else. */
export interface WorkUnit {
  fingerprint: string;
  definition: Definition;
  surveys: SurveyTask[];
  runs: RunKey[];
}

/** Units arrive instance by instance, so remembering the last problem spares most compiling. */
let last: { fingerprint: string; problem: Problem } | undefined;

export default function performUnit({ fingerprint, definition, surveys, runs }: WorkUnit): Findings {
  if (last?.fingerprint !== fingerprint) last = { fingerprint, problem: buildProblem(definition) };
  const { problem } = last;
  return {
    surveys: surveys.map((task) => performSurvey(task, problem, new Random(fingerprint, task.kind))),
    runs: runs.map((run) => {
      const { optimizer, technique, budget, number } = run;
      const random = new Random(fingerprint, budget, technique, number);
      const outcome = runSearch(
        evolve(problem, {
          optimizer: OPTIMIZERS[optimizer],
          technique: TECHNIQUE_BY_ID[technique],
          budget,
          random,
        }),
        problem,
      );
      return runRecord(run, number, outcome);
    }),
  };
}
