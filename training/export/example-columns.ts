import { FEATURE_LABELS } from "../../src/landscape/features/catalog.js";
import type { Example } from "../fitting/examples.js";
import type { Columns } from "./tables.js";

/** Numbers, because AutoFolio averages every feature. */
export const SETTING_COLUMNS: Columns<Example> = {
  effort: ({ effort }) => effort,
  geneticAlgorithm: ({ instance }) => Number(instance.optimizer === "ga"),
};

export const SURVEY_COLUMNS: Columns<Example> = Object.fromEntries(
  Object.keys(FEATURE_LABELS).map((name) => [
    name,
    ({ surveys }: Example) => surveys.formulas.features[name] ?? null,
  ]),
);

/** ASlib wants unique, descriptive ASCII. This one needs no quoting either, whatever the instance is called. */
export function exampleId({ instance, effort }: Example): string {
  const words = instance.name.match(/[A-Za-z0-9]+/g) ?? ["instance"];
  return `${words.join("-")}_${instance.fingerprint}_${effort}`;
}

export function foldNumber({ fold }: Example): number {
  return fold + 1;
}
