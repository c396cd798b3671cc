import type { CompareRequest, ComparisonResult } from "../../contract/types.js";
import { Random } from "../../numeric/random.js";
import { runSearch } from "../../problem/search.js";
import { evolve } from "../../search/evolve.js";
import { OPTIMIZERS } from "../../search/optimizers/index.js";
import { PAPER_POPULATION } from "../../search/optimizers/optimizer.js";
import type { Quality } from "../../problem/quality.js";
import type { RunOutcome } from "../../search/run.js";
import { TECHNIQUE_BY_ID } from "../../search/techniques/index.js";
import { resolveRunOptions } from "../input/options.js";
import { namedSolution } from "../input/points.js";
import { readSearchableProblem, type SearchableProblem } from "../input/read-problem.js";
import type { RequestLimits } from "../limits.js";
import type { RunSlot } from "./plan.js";

export interface ComparisonRun extends RunSlot, RunOutcome {
  solution: ComparisonResult["solution"];
  /** The best point so far, at evaluation counts that are the same for all runs. */
  curve: (Quality & { evaluations: number })[];
}

const CURVE_POINTS = 40;

/** A job's runs come one after another, so remembering its problem spares reading it for each. */
let last: { requestJson: string; request: CompareRequest; searchable: SearchableProblem } | undefined;

export function performRun(
  { requestJson, slot }: { requestJson: string; slot: RunSlot },
  limits: RequestLimits,
): ComparisonRun {
  if (last?.requestJson !== requestJson) {
    const request = JSON.parse(requestJson) as CompareRequest;
    last = { requestJson, request, searchable: readSearchableProblem(request, limits) };
  }
  const { problem, original, restore } = last.searchable;
  const { optimizer, budget, seed } = resolveRunOptions(last.request, problem.variables);

  const plan = {
    optimizer: OPTIMIZERS[optimizer],
    technique: TECHNIQUE_BY_ID[slot.technique],
    budget,
    random: new Random(seed, slot.technique, slot.number),
    checkpoints: curveCheckpoints(budget),
  };
  const { final, best, bestPoint, curve } = runSearch(evolve(problem, plan), problem);
  const solution = best.violation === Infinity ? null : namedSolution(original.variables, restore(bestPoint));
  return { ...slot, final, best, solution, curve };
}

/** Ends of generations, evenly spaced on a log scale, since most progress comes early. */
function curveCheckpoints(budget: number): number[] {
  const generations = budget / PAPER_POPULATION;
  const spaced = Array.from({ length: CURVE_POINTS }, (_, index) => generations ** (index / CURVE_POINTS));
  return [...new Set([...spaced.map((generation) => PAPER_POPULATION * Math.floor(generation)), budget])];
}
