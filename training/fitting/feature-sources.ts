import { hasSeveralObjectives } from "../../src/advice/model.js";
import type { Profile } from "../../src/advice/profile.js";
import {
  CONSTRAINT_FEATURES,
  FEATURE_LABELS,
  needsSeveralObjectives,
  STAND_IN_FEATURES,
  TRADE_OFF_FEATURES,
  VALUE_FEATURES,
  VARIABLE_FEATURES,
  WALK_FEATURES,
} from "../../src/landscape/features/catalog.js";
import type { Features } from "../../src/landscape/features/features.js";
import type { Example, SurveySize } from "./examples.js";

/** One way in which a problem may reach a selector. */
export interface Sighting {
  /** As the evaluation calls it. */
  selector: string;
  /** Which survey it is, if it is one. */
  size?: SurveySize;
  /** Its size against the survey of formulas. */
  surveyShare(item: Example): number;
  features(item: Example): Features;
}

export interface FeatureSource {
  id: Profile["featureSource"];
  features: string[];
  trees: number;
  /** The first is what the forest learns from. All are evaluated, and calibrate the confidence. */
  sightings: Sighting[];
}

const survey = (selector: string, size: SurveySize): Sighting => ({
  selector,
  size,
  surveyShare: ({ surveys }) => surveys[size].evaluations / surveys.formulas.evaluations,
  features: ({ surveys }) => surveys[size].features,
});

/** The survey's uniform points stand in for a user's table. */
const table = (selector: string, columns: object): Sighting => ({
  selector,
  surveyShare: () => 1,
  features: ({ surveys }) =>
    Object.fromEntries(Object.keys(columns).map((name) => [name, surveys.formulas.features[name] ?? null])),
});

/** What the objectives and the violation tell by themselves. */
const RESULT_FEATURES = { ...VALUE_FEATURES, ...TRADE_OFF_FEATURES };
const TABLE_FEATURES = {
  ...RESULT_FEATURES,
  ...CONSTRAINT_FEATURES,
  ...VARIABLE_FEATURES,
  ...STAND_IN_FEATURES,
};

export const SURVEY_SOURCE: FeatureSource = {
  id: "survey",
  features: Object.keys(FEATURE_LABELS),
  trees: 48,
  sightings: [
    survey("forest, whole survey", "blackBox"),
    survey("forest, half survey", "half"),
    survey("forest, quarter survey", "quarter"),
    survey("forest, formulas", "formulas"),
  ],
};

export const FEATURE_SOURCES: FeatureSource[] = [
  SURVEY_SOURCE,
  {
    id: "table",
    features: Object.keys(TABLE_FEATURES),
    trees: 20,
    sightings: [
      table("forest, full table", TABLE_FEATURES),
      table("forest, two-column table", RESULT_FEATURES),
    ],
  },
  {
    id: "metrics",
    features: Object.keys(WALK_FEATURES),
    trees: 12,
    sightings: [
      { selector: "forest, five metrics", surveyShare: () => 1, features: ({ metrics }) => metrics },
    ],
  },
];

/** The source with only those features that the setting's problems have. */
export function featureSourceFor(
  id: FeatureSource["id"],
  setting: Pick<Example, "optimizer">,
): FeatureSource {
  const source = FEATURE_SOURCES.find((candidate) => candidate.id === id) as FeatureSource;
  const features = source.features.filter(
    (name) => hasSeveralObjectives(setting) || !needsSeveralObjectives(name),
  );
  return { ...source, features };
}
