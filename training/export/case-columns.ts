import { FEATURE_LABELS } from "../../src/landscape/features/catalog.js";
import type { Case } from "../fitting/cases.js";
import type { Columns } from "./tables.js";

/** Numbers, because AutoFolio averages every feature. */
export const SETTING_COLUMNS: Columns<Case> = {
  effort: ({ effort }) => effort,
  geneticAlgorithm: ({ instance }) => Number(instance.optimizer === "ga"),
};

export const SURVEY_COLUMNS: Columns<Case> = Object.fromEntries(
  Object.keys(FEATURE_LABELS).map((name) => [
    name,
    ({ surveys }: Case) => surveys.full.features[name] ?? null,
  ]),
);

/** ASlib wants unique, descriptive ASCII. This one needs no quoting either, whatever the instance is called. */
export function caseId({ instance, effort }: Case): string {
  const words = instance.name.match(/[A-Za-z0-9]+/g) ?? ["instance"];
  return `${words.join("-")}_${instance.fingerprint}_${effort}`;
}

export function foldNumber({ fold }: Case): number {
  return fold + 1;
}
