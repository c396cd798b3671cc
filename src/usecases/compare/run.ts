import { missedConstraints, reachVerdict, type Verdict } from "../../advice/verdict.js";
import type { ComparisonResult, Schemas } from "../../contract/types.js";
import { Random } from "../../numeric/random.js";
import type { ProblemShape } from "../../problem/problem.js";
import type { Search } from "../../problem/search.js";
import { balancedMember, type Front } from "../../scoring/front-frame.js";
import { evolve } from "../../search/evolve.js";
import { OPTIMIZERS } from "../../search/optimizers/index.js";
import { PAPER_POPULATION } from "../../search/optimizers/optimizer.js";
import type { CurvePoint, RunOutcome } from "../../search/run.js";
import { TECHNIQUE_BY_ID } from "../../search/techniques/index.js";
import type { Subject } from "../input/subject.js";
import type { RunSlot } from "./plan.js";
import type { ComparisonSettings } from "./settings.js";

export type RunOrder = RunSlot & Pick<ComparisonSettings, "optimizer" | "budget" | "seed">;

export interface ComparisonRun extends RunSlot, RunOutcome {
  /** With several objectives, the balanced member of the front, whose other points are not kept. */
  solution: ComparisonResult["solution"];
  /** Present with several objectives, and empty if the run is infeasible. */
  front?: Front;
  /** Where the best point is defined but infeasible. Runs of format 1 lack it. */
  failed?: Schemas["FailedConstraints"];
  /** With `failed`: the verdict, should no point come closer. */
  verdict?: Verdict;
  /** The best point so far, at evaluation counts that are the same for all runs. */
  curve: CurvePoint[];
}

/** Enough for a smooth plot. Every run stores its own. */
const CURVE_POINTS = 40;
/** More than a summary names, and few enough to store with every run. */
const MOST_FAILED_CONSTRAINTS = 10;

/** One run. An infeasible best point is evaluated once more, to see which constraints it fails. */
export function* comparisonRun(
  { problem, nameSolution, formulas }: Subject,
  { technique, number, optimizer, budget, seed }: RunOrder,
): Search<ComparisonRun> {
  const {
    final,
    best,
    bestPoint,
    curve,
    front: members,
  } = yield* evolve(problem, {
    optimizer: OPTIMIZERS[optimizer],
    technique: TECHNIQUE_BY_ID[technique],
    budget,
    random: new Random(seed, technique, number),
    checkpoints: curveCheckpoints(budget),
  });
  const isDefined = best.violation < Infinity;
  const front = members?.map(({ objectives }) => objectives);
  const point = members?.[balancedMember(front ?? [])]?.point ?? bestPoint;
  const solution = isDefined ? nameSolution(point) : null;
  const run = { technique, number, final, best, solution, curve, ...(front && { front }) };
  if (!isDefined || best.violation === 0) return run;
  const { bodies } = yield { points: bestPoint, count: 1 };
  const verdict = reachVerdict(
    { shape: problem, sawFeasible: false, closestBodies: bodies },
    formulas?.written,
    0,
  );
  return { ...run, failed: failedConstraints(problem, bodies), verdict };
}

function failedConstraints(shape: ProblemShape, bodies: Float64Array): Schemas["FailedConstraints"] {
  const failed = missedConstraints(shape, bodies).filter(({ violation }) => violation < Infinity);
  return { count: failed.length, worst: failed.slice(0, MOST_FAILED_CONSTRAINTS) };
}

/** Ends of generations, evenly spaced on a log scale, since most progress comes early. */
function curveCheckpoints(budget: number): number[] {
  const generations = budget / PAPER_POPULATION;
  const spaced = Array.from({ length: CURVE_POINTS }, (_, index) => generations ** (index / CURVE_POINTS));
  return [...new Set([...spaced.map((generation) => PAPER_POPULATION * Math.floor(generation)), budget])];
}
