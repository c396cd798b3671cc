import type { Findings } from "./measurements.js";

/** The survey that holds the objective's `spread`, which scoring needs. */
export const SCALE_SURVEY = { kind: "scale", version: 1 };

/** 1 where it was never measured, which gives the tolerance for an objective of ordinary size. */
export function spreadOf({ surveys }: Pick<Findings, "surveys">): number {
  const survey = surveys.find(
    ({ kind, version }) => kind === SCALE_SURVEY.kind && version === SCALE_SURVEY.version,
  );
  return survey?.features.spread ?? 1;
}
