import type { Random } from "../numeric/random.js";
import type { ProblemShape } from "../problem/problem.js";
import type { Sample } from "./sample.js";
import { GUIDES, Probe, type ProbeTrace } from "./samplers/probe.js";
import { type Scatter, UniformScatter } from "./samplers/scatter.js";
import type { Sampler } from "./samplers/sampler.js";
import { SideBySideWalks } from "./samplers/walks.js";
import { fitStandIn, type StandIn } from "./stand-in/stand-in.js";
import { TradeOffLog } from "./trade-off-log.js";
import type { Search } from "../problem/search.js";

/** Raise this when the same seed would give other points. Sessions that are open cannot then be replayed. */
export const CAPPED_SURVEY_VERSION = 1;

/** Each batch is a round trip for a black box, however many of its points run in parallel. */
export const MOST_BATCHES = 40;
const LEAST_BATCH_SIZE = 20;
const EVALUATIONS_PER_VARIABLE = 400;
const SHARE_OF_BUDGET = 0.2;
const MOST_EVALUATIONS = 20_000;
/** A black box's survey is paid for out of its owner's budget. */
const BLACK_BOX_SHARE_OF_BUDGET = 0.05;
export const UNIFORM_SHARE = 1 / 4;
/** The shares of its batches after which a survey may end. */
export const EARLY_STOPS = [1 / 4, 1 / 2];

export type Probes = Record<keyof typeof GUIDES, ProbeTrace>;

export interface CappedSample {
  walks: Sample;
  scatter: Scatter;
  /** For some of the constraints, the body at each of the first scattered points. */
  bodies: number[][];
  probes: Probes;
  standIn?: StandIn;
  evaluations: number;
  /** With several objectives. The walks then follow the first, and the scatter and the probes hold a compromise. */
  tradeOff?: Pick<TradeOffLog, "visited" | "scattered">;
}

/** The evaluations that a survey spends unless it is told to spend fewer. */
export function defaultSurveySize(variables: number, budget: number): number {
  return Math.max(
    1,
    Math.min(EVALUATIONS_PER_VARIABLE * variables, Math.floor(SHARE_OF_BUDGET * budget), MOST_EVALUATIONS),
  );
}

/** The most that a black box's survey spends unless it is told otherwise. */
export function blackBoxSurveySize(variables: number, budget: number): number {
  const share = Math.max(1, Math.floor(BLACK_BOX_SHARE_OF_BUDGET * budget));
  return Math.min(share, defaultSurveySize(variables, budget));
}

/**
 * Spends `evaluations`: a quarter on walks, a quarter on uniform points, and the rest on three probes. `isEnough` is
 * asked at each early stop, and can end the survey but change none of its points.
 */
export function* cappedSurvey(
  shape: ProblemShape,
  evaluations: number,
  random: Random,
  isEnough?: (sample: CappedSample, stop: number) => boolean,
): Search<CappedSample> {
  const dimension = shape.variables.length;
  const batches = Math.max(1, Math.min(MOST_BATCHES, Math.floor(evaluations / LEAST_BATCH_SIZE)));
  const largest = Math.ceil(evaluations / batches);
  const points = new Float64Array(largest * dimension);
  const rows = Array.from({ length: largest }, (_, row) =>
    points.subarray(row * dimension, (row + 1) * dimension),
  );

  const walks = new SideBySideWalks(shape.variables, largest / 4, random);
  const uniform = new UniformScatter(shape, random);
  const probes = {
    objective: new Probe(shape, GUIDES.objective, random),
    penalty: new Probe(shape, GUIDES.penalty, random),
    feasibility: new Probe(shape, GUIDES.feasibility, random),
  };
  const tradeOff = shape.objectives && new TradeOffLog();
  // Each sampler's part of a batch ends at this many twelfths.
  const layout: [Sampler, number][] = [
    [walks, 3],
    [uniform, 3 + 12 * UNIFORM_SHARE],
    [probes.objective, 8],
    [probes.penalty, 10],
    [probes.feasibility, 12],
  ];

  let spent = 0;
  const sampleSoFar = (): CappedSample => ({
    walks: walks.sample,
    scatter: uniform.scatter,
    bodies: uniform.bodies,
    probes,
    standIn: fitStandIn(shape, { points: uniform.scatter.points, outputs: uniform.outputs }),
    evaluations: spent,
    ...(tradeOff && { tradeOff }),
  });

  for (let batch = 0; batch < batches; batch++) {
    const count = Math.floor((evaluations + batch) / batches);
    const edge = (place: number): number => Math.ceil((count * (layout[place]?.[1] ?? 0)) / 12);
    const parts = layout
      .map(([sampler], place) => ({
        sampler,
        first: edge(place - 1),
        own: rows.slice(edge(place - 1), edge(place)),
      }))
      .filter(({ own }) => own.length > 0);
    for (const { sampler, own } of parts) sampler.propose(own);
    const values = yield { points, count };
    const blended = tradeOff?.note(values, count, [edge(0), edge(1)]) ?? values;
    for (const { sampler, own, first } of parts)
      sampler.learn(own, sampler === walks ? values : blended, first);
    spent += count;

    const stop = EARLY_STOPS.findLast((share) => Math.floor(share * batches) === batch + 1);
    if (!isEnough || !stop) continue;
    const sample = sampleSoFar();
    if (isEnough(sample, stop)) return sample;
  }
  return sampleSoFar();
}
