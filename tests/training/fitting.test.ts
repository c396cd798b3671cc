import { describe, expect, it } from "vitest";
import { forecast } from "../../src/advice/selector/predictor.js";
import { Random } from "../../src/numeric/random.js";
import { mean } from "../../src/numeric/statistics.js";
import { PAPER_TECHNIQUE_IDS, perTechnique, type TechniqueId } from "../../src/search/techniques/index.js";
import { type Example, exampleKey, regretOf, strongestFirst } from "../../training/fitting/examples.js";
import { evaluateSelectors } from "../../training/fitting/evaluation.js";
import fitVariant from "../../training/fitting/fit-variant.js";
import { labelExample } from "../../training/fitting/fit-score-trees.js";
import { judgeChallenger } from "../../training/fitting/promotion.js";

/** Thirty families of three. The winner scores 0.9; FR otherwise 0.6, and the rest 0.3. */
function invent(describeFamily: (random: Random) => { fvc: number; winner: TechniqueId }): Example[] {
  const random = new Random("cases");
  return Array.from({ length: 30 }, () => describeFamily(random)).flatMap(({ fvc, winner }, family) =>
    [0, 1, 2].map((member) => ({
      instance: {
        name: `${family}-${member}`,
        fingerprint: `${family}-${member}`,
        family: `${family}`,
        source: "models",
        optimizer: "de",
      },
      optimizer: "de",
      effort: 2000,
      techniqueSet: "paper",
      feasibleShares: perTechnique(PAPER_TECHNIQUE_IDS, () => +(fvc > 0)),
      fold: family % 3,
      metrics: { fsr: 0, rfbx: 0, fvc, iz4: fvc, iz25: fvc },
      scores: perTechnique(PAPER_TECHNIQUE_IDS, (id) => (id === winner ? 0.9 : id === "FR" ? 0.6 : 0.3)),
    })),
  ) as unknown as Example[];
}

const heldOutChoices = (examples: Example[]) => {
  const { answers, variant } = fitVariant({ examples, featureSource: "metrics" });
  return {
    variant,
    answers: answers.map((answer) => ({
      ...answer,
      item: examples[answer.index],
      choice: answer.choices["forest, five metrics"],
    })),
  };
};

const LEARNABLE = invent((random) => {
  const fvc = random.between(0.2, 1) * random.pick([-1, 1]);
  return { fvc, winner: fvc > 0 ? "WP" : "FR" };
});

describe("the selector", () => {
  it("leaves the best constant choice where a feature tells, with a rule and high confidence", () => {
    const { answers, variant } = heldOutChoices(LEARNABLE);
    expect(mean(answers.map(({ item, choice }) => regretOf(item, choice)))).toBeLessThan(0.02);
    expect(mean(answers.map(({ confidence }) => confidence))).toBeGreaterThan(0.85);
    expect(mean(answers.map(({ hasRule }) => +hasRule))).toBeGreaterThan(0.9);
    expect(variant.trees.at(-1)!.accuracy).toBeGreaterThan(0.85);
  });

  it("keeps to it where a feature only identifies the family, which a leak between folds would exploit", () => {
    const { answers } = heldOutChoices(
      invent((random) => ({
        fvc: random.next(),
        winner: random.pick(["NCH", "DP", "WP", "FR", "eFR", "BO"]),
      })),
    );
    expect(new Set(answers.map(({ choice }) => choice))).toEqual(new Set(["FR"]));
    expect(mean(answers.map(({ confidence }) => confidence))).toBeLessThan(0.4);
  });

  it("predicts the chance of ending feasible", () => {
    const { answers } = heldOutChoices(LEARNABLE);
    expect(
      mean(answers.map(({ item, feasibleChance }) => Math.abs(feasibleChance - item.feasibleShares.FR))),
    ).toBeLessThan(0.2);
  });

  it("weighs a small source as much as a large one", () => {
    const favouring = (winner: TechniqueId, source: string, count: number) =>
      invent(() => ({ fvc: 0, winner }))
        .slice(0, count)
        .map((item) => ({
          ...item,
          instance: { ...item.instance, source, family: `${source} ${item.instance.family}` },
        }));
    const examples = [
      ...favouring("BO", "generated", 90),
      ...favouring("WP", "models", 6),
      ...favouring("WP", "cec2010", 6),
    ];
    expect(strongestFirst(examples)[0]).toBe("WP");
  });

  it("believes its votes only on the kinds of landscape where they did no harm", () => {
    const judgement = {
      techniques: ["FR", "BO"] as TechniqueId[],
      meanScores: [0.6, 0.4],
      trust: 1,
      gains: [0.2, -0.1],
    };
    const advisedNear = (...similar: number[]) =>
      forecast(judgement, { scores: [0.3, 0.7], nearBest: [0, 1], similar: Float64Array.from(similar) }, 1)
        .ranking[0].technique;
    expect([advisedNear(0.9, 0.1), advisedNear(0.1, 0.9)]).toEqual(["BO", "FR"]);
  });

  it("says the same of a held-out fold whatever that fold's scores are", () => {
    const spoilt = LEARNABLE.map((item) =>
      item.fold === 0 ? { ...item, scores: perTechnique(PAPER_TECHNIQUE_IDS, (id) => +(id === "DP")) } : item,
    );
    const said = (examples: Example[]) =>
      heldOutChoices(examples)
        .answers.filter(({ item }) => item.fold === 0)
        .map(({ choice, confidence }) => [choice, confidence]);
    expect(said(spoilt)).toEqual(said(LEARNABLE));
  });
});

it("gives a tie for the best to the technique that is strongest overall", () => {
  const tied = {
    ...LEARNABLE[0],
    scores: perTechnique(PAPER_TECHNIQUE_IDS, (id) => (id === "BO" ? 0 : 0.6)),
  };
  expect(labelExample(tied, { question: "best", about: [] }, ["BO", "eFR", "FR", "WP", "DP", "NCH"])).toBe(
    "eFR",
  );
});

describe("the evaluation", () => {
  const best = (item: Example) => (item.scores.WP > item.scores.FR ? "WP" : "FR");
  const judged = LEARNABLE.map((item) => ({
    ...item,
    confidence: 0.7,
    feasibleChance: 0.5,
    hasRule: true,
    choices: { forest: best(item), "C4.5": "FR" },
  }));
  const { groups, calibration } = evaluateSelectors(judged as any);
  const result = (name: string) => groups[0].selectors.find(({ selector }) => selector === name)!;

  it("measures the gap from the best constant choice to the best choice", () => {
    const regret = 0.3 * mean(LEARNABLE.map((item) => +(best(item) === "WP")));
    expect(groups[0]).toMatchObject({ bestConstant: "FR", instances: 90, families: 30 });
    expect(result("forest")).toMatchObject({
      regret: { value: 0 },
      gapClosed: { value: 1, low: 1, high: 1 },
    });
    expect(result("C4.5")).toMatchObject({
      regret: { value: expect.closeTo(regret, 4) },
      gapClosed: { value: 0 },
    });
    expect(calibration).toEqual([{ confidence: expect.closeTo(0.7), observed: 1, cases: 90 }]);
  });

  it("holds each source against its own best constant, so that telling sources apart earns nothing", () => {
    const bySource = judged.map((item) => ({
      ...item,
      instance: { ...item.instance, source: best(item) === "WP" ? "cec2010" : "models" },
    }));
    const { groups: bySources } = evaluateSelectors(bySource as any);
    expect(bySources).toMatchObject([
      { group: "models", bestConstant: "FR", optimizer: "de", techniques: "paper" },
      { group: "cec2010", bestConstant: "WP" },
      { group: "pooled", bestConstant: "FR" },
    ]);
    // FR has no regret on one source, and 0.3 on the other.
    expect(bySources[2].selectors.find(({ selector }) => selector === "always FR")!.regret.value).toBeCloseTo(
      0.15,
    );
  });

  it("judges trials on the members that were raced, if every family has one", () => {
    const trialsOn = (isRaced: (at: number) => boolean) =>
      evaluateSelectors(
        judged.map((item, at) => ({
          ...item,
          choices: { ...item.choices, ...(isRaced(at) && { trials: best(item) }) },
        })) as any,
      ).groups[0].selectors.find(({ selector }) => selector === "trials");
    expect(trialsOn((at) => at % 3 === 1)).toMatchObject({ gapClosed: { value: 1 } });
    expect(trialsOn((at) => at < 30)).toBeUndefined();
  });

  it("draws its intervals over families, not instances", () => {
    const { low, high } = result("always FR").regret;
    // A regret of 0 or 0.3 has a deviation near 0.15, over 30 families.
    expect(high! - low!).toBeCloseTo((2 * 1.96 * 0.15) / Math.sqrt(30), 1.5);
  });
});

describe("a new model", () => {
  const advising = (technique: TechniqueId, examples = LEARNABLE) => ({
    heldOutAdvice: Object.fromEntries(examples.map((item) => [exampleKey(item), technique])),
  });

  it("may be a little worse, as any refit may", () => {
    const withMistakes = (count: number) => ({
      heldOutAdvice: {
        ...advising("FR").heldOutAdvice,
        ...advising("DP", LEARNABLE.filter(({ scores }) => scores.WP > 0.5).slice(0, count)).heldOutAdvice,
      },
    });
    expect(
      [1, 2].map((count) => judgeChallenger(withMistakes(count), advising("FR"), LEARNABLE).activates),
    ).toEqual([true, false]);
  });

  it("is activated only if it is no worse on the same examples", () => {
    const activates = (challenger: any, active: any) =>
      judgeChallenger(challenger, active, LEARNABLE).activates;
    expect(activates(advising("FR"), advising("DP"))).toBe(true);
    expect(activates(advising("FR"), advising("FR"))).toBe(true);
    expect(activates(advising("DP"), advising("FR"))).toBe(false);
    expect(
      activates(
        advising("WP"),
        advising(
          "FR",
          LEARNABLE.filter(({ scores }) => scores.WP > scores.FR),
        ),
      ),
    ).toBe(true);
    expect(activates(advising("FR"), advising("DP", []))).toBe(false);
  });
});
