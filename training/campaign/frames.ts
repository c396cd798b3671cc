// With several objectives, every stored run of an instance is judged on one frame, which is measured before them.
import type { Features } from "../../src/landscape/features/features.js";
import { type Front, frameOf, type FrontFrame } from "../../src/scoring/front-frame.js";
import { budgetForEffort } from "../../src/search/optimizers/effort.js";
import type { TechniqueId } from "../../src/search/techniques/index.js";
import type { Findings, SurveyRecord } from "../../src/store/measurements.js";
import { currentSeries, type RunKey } from "../../src/store/run-record.js";

/** The stored runs hold shares of this frame, so it cannot change unless nsga2's version rises with it. */
export const FRAME_SURVEY = { kind: "frame", version: 1 };

/** Unlike enough that one of them gets near the front of nearly any problem. */
const SCOUTS: TechniqueId[] = ["FR-repair", "AP-repair", "BO-repair", "neFR", "BO", "AP"];
const SCOUTING_EFFORT = 2000;
/** No scored run or trial has this number, and so none has a scout's seed. */
const SCOUTING_RUN = -1;

/** `frontOf` makes a run. The features are empty if no run was feasible. */
export function surveyFrame(variables: number, frontOf: (run: RunKey) => Front): SurveyRecord {
  const budget = budgetForEffort("nsga2", variables, SCOUTING_EFFORT);
  const frame = frameOf(
    SCOUTS.map((id) => frontOf({ ...currentSeries("nsga2", id, budget), number: SCOUTING_RUN })),
  );
  return { ...FRAME_SURVEY, evaluations: SCOUTS.length * budget, features: frame ? toFeatures(frame) : {} };
}

export function hasFrameSurvey(findings: Pick<Findings, "surveys">): boolean {
  return frameFeatures(findings) !== undefined;
}

export function storedFrame(findings: Pick<Findings, "surveys">): FrontFrame | undefined {
  const { volume, ...sides } = (frameFeatures(findings) ?? {}) as Record<string, number>;
  const listed = (side: string): number[] =>
    Array.from({ length: Object.keys(sides).length / 2 }, (_, at) => sides[`${side}${at}`]);
  return volume ? { ideal: listed("ideal"), range: listed("range"), volume } : undefined;
}

function frameFeatures({ surveys }: Pick<Findings, "surveys">): Features | undefined {
  return surveys.find(({ kind, version }) => kind === FRAME_SURVEY.kind && version === FRAME_SURVEY.version)
    ?.features;
}

function toFeatures({ ideal, range, volume }: FrontFrame): Features {
  const sides = ideal.flatMap((value, at): [string, number][] => [
    [`ideal${at}`, value],
    [`range${at}`, range[at]],
  ]);
  return { volume, ...Object.fromEntries(sides) };
}
