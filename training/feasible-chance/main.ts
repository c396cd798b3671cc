// Fits the curves for the chance of ending feasible to the shipped measurements, and writes them into the source.
import { writeFileSync } from "node:fs";
import { hasSeveralObjectives } from "../../src/advice/model.js";
import {
  evidenceIn,
  feasibleChance,
  type FeasibleCurves,
  logOdds,
} from "../../src/advice/selector/feasible-chance.js";
import type { Features } from "../../src/landscape/features/features.js";
import { fitLogistic } from "../../src/learning/logistic.js";
import { groupBy } from "../../src/numeric/group-by.js";
import { Random } from "../../src/numeric/random.js";
import { mean } from "../../src/numeric/statistics.js";
import { packagePath } from "../../src/paths.js";
import { unpackModel } from "../../src/store/model-packing.js";
import { readShippedMeasurements, readShippedModel } from "../../src/store/shipped.js";
import { buildExamples, type Example, isReal, settingKey, withoutThinSettings } from "../fitting/examples.js";
import { FEATURE_SOURCES, featureSourceFor, type FeatureSource } from "../fitting/feature-sources.js";
import { rehearse } from "../fitting/fit-predictor.js";

/** The vote for the best constant choice on a real model whose family was held out, and the share of its runs that ended feasible. */
interface Case {
  featureSource: FeatureSource["id"];
  features: Features;
  vote: number;
  share: number;
}

const OUTPUT = packagePath("src", "advice", "selector", "learnt-curves.ts");
/** The regression takes outcomes of yes or no, so a share counts as this many of them. */
const OUTCOMES_PER_CASE = 12;
const BAND_LIMITS = [0.1, 0.2, 0.4, 0.6, 0.8, 0.95, 1];

function casesOf(examples: readonly Example[], featureSource: FeatureSource["id"]): Case[] {
  const source = featureSourceFor(featureSource, examples[0]);
  return rehearse(examples, source, new Random(featureSource, settingKey(examples[0])))
    .filter(({ item }) => isReal(item))
    .map(({ item, prior: { techniques, meanScores }, votes }) => {
      const best = meanScores.indexOf(Math.max(...meanScores));
      return {
        featureSource,
        features: source.sightings[0].features(item),
        vote: votes[0].feasible?.[best] ?? NaN,
        share: item.feasibleShares[techniques[best]],
      };
    });
}

function fitCurve(cases: readonly Case[]): number[] {
  const places = Array.from({ length: OUTCOMES_PER_CASE }, (_, at) => (at + 0.5) / OUTCOMES_PER_CASE);
  return fitLogistic(
    cases.flatMap(({ vote }) => places.map(() => [logOdds(vote)])),
    cases.flatMap(({ share }) => places.map((place) => place < share)),
  ).map((weight) => Number(weight.toFixed(2)));
}

const measurements = readShippedMeasurements().filter(({ instance }) => !hasSeveralObjectives(instance));
const examples = withoutThinSettings(buildExamples(measurements, unpackModel(readShippedModel()).efforts));
const settings = groupBy(examples, settingKey).filter((setting) => setting.some(isReal));
const cases = settings.flatMap((setting) => FEATURE_SOURCES.flatMap(({ id }) => casesOf(setting, id)));

const among = (evidence: keyof FeasibleCurves, ...sources: FeatureSource["id"][]): Case[] =>
  cases.filter(
    ({ features, featureSource }) => sources.includes(featureSource) && evidenceIn(features) === evidence,
  );
const curves: FeasibleCurves = {
  noneSeen: {
    survey: fitCurve(among("noneSeen", "survey")),
    table: fitCurve(among("noneSeen", "table")),
    metrics: fitCurve(among("noneSeen", "metrics")),
  },
  foundBySearch: fitCurve(among("foundBySearch", "survey", "metrics")),
  foundByChance: Number(mean(among("foundByChance", "survey").map(({ share }) => share)).toFixed(3)),
};

writeFileSync(
  OUTPUT,
  `// Written by \`npm run learn:feasible-chance\`. Do not edit.
export const LEARNT_CURVES = ${JSON.stringify(curves, null, 2)};
`,
);

const surveyed = cases
  .filter(({ featureSource }) => featureSource === "survey")
  .map((item) => ({ ...item, stated: feasibleChance(item.vote, item.features, item, curves) }))
  .sort((a, b) => a.stated - b.stated);
console.log(`${surveyed.length} held-out predictions from surveys, in ${settings.length} settings:`);
for (const band of groupBy(surveyed, ({ stated }) => BAND_LIMITS.findIndex((limit) => stated <= limit))) {
  const [stated, met] = [mean(band.map((item) => item.stated)), mean(band.map((item) => item.share))];
  console.log(`${stated.toFixed(2)} stated, ${met.toFixed(2)} met, in ${band.length} cases`);
}
