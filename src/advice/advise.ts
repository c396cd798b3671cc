import type { Recommendation } from "../contract/types.js";
import { PAPER_TECHNIQUE_IDS, suitsObjectives, type TechniqueId } from "../search/techniques/index.js";
import type { Warning } from "../text/warning.js";
import type { Choice } from "./choice.js";
import { stillTrue } from "./diagnostics.js";
import { repairs, withIdleRepair } from "./idle-repair.js";
import { imitationCaveats, keepTheDefault, LIBRARY_DEFAULT } from "./library-default.js";
import type { Model } from "./model.js";
import { chooseByPaper } from "./paper-selector.js";
import type { Profile } from "./profile.js";
import { sizeWarnings } from "./selector/familiarity.js";
import { chooseByPrediction } from "./selector/predicted-choice.js";
import { predict, type Prediction } from "./selector/prediction.js";
import { chooseByTrials, reportTrials, type Trials } from "./trials/measured-choice.js";
import type { StandInTrials } from "./trials/stand-in-choice.js";
import { findOutsider, type Outsider, suggestUpgrade } from "./upgrade.js";
import { type Verdict, verdictWithoutPoint } from "./verdict.js";

/** A recommendation without the means to follow it, which the recipes add. */
export type Advice = Omit<Recommendation, "settings" | "recipes"> & { technique: TechniqueId };

/** What the model expects of a problem, before any trial on the problem itself. */
export interface Outlook {
  profile: Profile;
  model: Model;
  /** Those that could be advised. */
  techniques: readonly TechniqueId[];
  /** The others that were asked about, whose repair could change nothing. */
  idle: readonly TechniqueId[];
  /** Absent with the selector `paper`, which has its own trees. */
  prediction?: Prediction;
  outsider?: Outsider;
  standInTrials?: StandInTrials;
}

export function foresee(
  profile: Profile,
  model: Model,
  among: readonly TechniqueId[] = PAPER_TECHNIQUE_IDS,
): Outlook {
  const requested = among.filter((id) => suitsObjectives(id, { objectives: profile.criteria }));
  const idle = profile.isRepairIdle && !requested.every(repairs) ? requested.filter(repairs) : [];
  const techniques = requested.filter((id) => !idle.includes(id));
  if (profile.selector === "paper") return { profile, model, techniques, idle };
  return {
    profile,
    model,
    techniques,
    idle,
    prediction: predict(profile, model, techniques),
    outsider: findOutsider(profile, model, techniques),
  };
}

export function advise(
  outlook: Outlook,
  trials?: Trials,
  verdict = verdictOfSample(outlook.profile),
): Advice {
  const { profile, model, outsider, idle } = outlook;
  const { name, criteria, selector, optimizer, budget, landscape } = profile;
  const { ranking, summary, confidence, feasibleChance, rules, neighbours, warnings } = choose(
    outlook,
    trials,
  );
  const [{ technique }] = ranking;
  const isHopeless = verdict.status === "infeasible";
  const upgrade = outsider && !isHopeless && suggestUpgrade(outsider, technique, trials);
  return {
    technique,
    summary: frame(summary, technique, outlook, isHopeless),
    basis: trials ? "measured" : "predicted",
    verdict,
    ranking: withIdleRepair(ranking, idle),
    confidence,
    ...(feasibleChance !== undefined && { feasibleChance: Math.min(1, feasibleChance) }),
    ...(isHopeless && { feasibleChance: 0 }),
    ...(upgrade && { upgrade }),
    ...(trials && { trials: reportTrials(trials) }),
    rules,
    landscape,
    neighbours,
    warnings: [
      ...stillTrue(profile.warnings, verdict),
      ...warnings,
      ...(rules.length === 0 ? [noRuleWarning(technique, trials)] : []),
    ],
    ...(name !== undefined && { name }),
    ...(criteria && { criteria }),
    selector,
    optimizer,
    ...(budget !== undefined && { budget }),
    model: { id: model.id },
  };
}

/** Puts a selector's summary between what the user is to do and what it does not cover. */
function frame(
  summary: string,
  technique: TechniqueId,
  { profile, idle }: Outlook,
  isHopeless: boolean,
): string {
  const { selector, optimizer, isRepairIdle } = profile;
  const asksAboutRepair = idle.length > 0 || repairs(technique);
  return [
    ...(technique === LIBRARY_DEFAULT ? [keepTheDefault(optimizer)] : []),
    summary,
    ...(isRepairIdle && asksAboutRepair
      ? ["Repair can change nothing here, since no constraint depends on a variable that it may move."]
      : []),
    ...(selector === "paper" || isHopeless ? [] : imitationCaveats(optimizer)),
  ].join(" ");
}

function verdictOfSample({ verdict, landscape }: Profile): Verdict {
  return verdict ?? verdictWithoutPoint((landscape.metrics.fsr ?? 0) > 0);
}

function choose(outlook: Outlook, trials?: Trials): Choice {
  const { profile, model, techniques, prediction, outsider, standInTrials } = outlook;
  const praised = outsider ? [outsider.technique] : [];
  if (prediction)
    return trials
      ? chooseByTrials(trials, prediction, profile, model, praised)
      : chooseByPrediction(prediction, profile, model, praised, standInTrials);
  return {
    ...chooseByPaper(model.paperTrees, profile.landscape.metrics, techniques),
    warnings: sizeWarnings(profile, model),
  };
}

function noRuleWarning(technique: TechniqueId, trials?: Trials): Warning {
  const message = `No rule singles out ${technique} here, so the advice rests on the ${trials ? "trials" : "predicted scores"} alone.`;
  return { code: "no-supporting-rule", message };
}
