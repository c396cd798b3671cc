import { Random } from "../../src/numeric/random.js";
import { runSearch } from "../../src/problem/search.js";
import { evolve } from "../../src/search/evolve.js";
import { OPTIMIZERS } from "../../src/search/optimizers/index.js";
import type { Problem } from "../../src/problem/problem.js";
import { attainmentOf, type FrontFrame, judgeFront } from "../../src/scoring/front-frame.js";
import type { RunOutcome, RunResult } from "../../src/search/run.js";
import type { Findings } from "../../src/store/measurements.js";
import { FIRST_TRIAL_RUN, type RunKey, runRecord } from "../../src/store/run-record.js";
import { TECHNIQUE_BY_ID } from "../../src/search/techniques/index.js";
import { buildProblem, type Definition } from "../benchmarks/instance.js";
import { FRAME_SURVEY, surveyFrame } from "./frames.js";
import { performSurvey, sampleCapped, type SurveyTask } from "./surveys.js";

/** A fraction of a second of work on one instance. Plain JSON, whose result depends on nothing else. */
export interface WorkUnit {
  fingerprint: string;
  definition: Definition;
  surveys: SurveyTask[];
  runs: RunKey[];
  /** With several objectives, what the runs are judged on. */
  frame?: FrontFrame;
  /** If given, the work is done on the stand-in that this survey gives. */
  standInOf?: SurveyTask;
}

/** Units arrive instance by instance, so remembering the last problem spares most compiling. */
let last: { key: string; problem: Problem } | undefined;

export function problemOf({
  fingerprint,
  definition,
  standInOf,
}: Omit<WorkUnit, "surveys" | "runs">): Problem {
  const key = `${fingerprint} ${standInOf?.kind}`;
  if (last?.key === key) return last.problem;
  const own = buildProblem(definition);
  const problem = standInOf ? sampleCapped(standInOf, own, fingerprint).standIn?.problem : own;
  if (!problem) throw new Error(`the survey ${standInOf?.kind} of ${own.name} gives no stand-in`);
  last = { key, problem };
  return problem;
}

export default function performUnit(unit: WorkUnit): Findings {
  const { fingerprint, surveys, runs, frame } = unit;
  const problem = problemOf(unit);
  const perform = ({ optimizer, technique, budget, number }: RunKey): RunResult =>
    runSearch(
      evolve(problem, {
        optimizer: OPTIMIZERS[optimizer],
        technique: TECHNIQUE_BY_ID[technique],
        budget,
        random: new Random(fingerprint, budget, technique, number),
      }),
      problem,
    );
  return {
    surveys: surveys.map((task) =>
      task.kind === FRAME_SURVEY.kind
        ? surveyFrame(problem.variables.length, (run) => attainmentOf(perform(run)).front ?? [])
        : performSurvey(task, problem, fingerprint),
    ),
    runs: runs.map((run) => runRecord(run, run.number, outcomeOf(perform(run), run, frame))),
  };
}

/** A trial keeps its front, since a race has a frame of its own. */
function outcomeOf(result: RunResult, { number }: RunKey, frame: FrontFrame | undefined): RunOutcome {
  const attained = attainmentOf(result);
  if (!attained.front) return result;
  const quality = number < FIRST_TRIAL_RUN ? judgeFront(attained.front, attained.violation, frame) : attained;
  return { final: quality, best: quality };
}
