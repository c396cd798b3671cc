// What a comparison found, in words that the API, the command and the page share.
import { imitationCaveats } from "../../advice/library-default.js";
import { formatHypervolume } from "../../advice/reached.js";
import type { ComparisonOutcome, ComparisonResult, Schemas } from "../../contract/types.js";
import { orientObjective } from "../../problem/problem.js";
import { feasibilityFirst, type Quality } from "../../problem/quality.js";
import { duel, GOOD_ENOUGH_REGRET } from "../../scoring/scores.js";
import { TECHNIQUE_BY_ID, type TechniqueId } from "../../search/techniques/index.js";
import { countOf, formatNumber, joinWords } from "../../text/wording.js";

/** A comparison with at least one round of results. */
type Measured = Pick<
  ComparisonOutcome,
  "results" | "differences" | "advice" | "runs" | "maximize" | "verdict" | "optimizer"
>;

/** As many as a sentence can list and stay readable. */
const MOST_NAMED_CONSTRAINTS = 5;
const MOST_NAMED_TECHNIQUES = 3;
const OBJECTIVE_DIGITS = 7;

/** The result that holds the best point or front of all, which need not be the one that ranks first. */
export function bestFinder({ results, maximize }: Pick<Measured, "results" | "maximize">): ComparisonResult {
  return results.toSorted((a, b) =>
    feasibilityFirst(qualityOf(a.best, maximize), qualityOf(b.best, maximize)),
  )[0];
}

function qualityOf({ objective, violation, hypervolume }: Schemas["Reached"], maximize: boolean): Quality {
  return {
    objective: hypervolume === undefined ? orientObjective({ maximize }, objective ?? 0) : -hypervolume,
    violation: violation ?? Infinity,
  };
}

/** `spread` is the one with which the runs were scored. */
export function summarize(measured: Measured, spread: number): string {
  const { runs } = measured.results[0].bestEver;
  const finder = bestFinder(measured);
  return [
    ...(finder.best.feasible ? describeLeaders(measured) : describeFailure(finder, measured)),
    ...explainBetterMedians(measured, spread),
    ...(runs < measured.runs ? [`This is from ${runs} of the ${measured.runs} runs of each technique.`] : []),
    ...imitationCaveats(measured.optimizer),
  ].join(" ");
}

function describeFailure({ technique, best }: ComparisonResult, { results, verdict }: Measured): string[] {
  if (best.violation === null) return ["No run found a feasible point: every point tried was undefined."];
  const { count = 0, worst = [] } = best.failed ?? {};
  const named = worst
    .slice(0, MOST_NAMED_CONSTRAINTS)
    .map(({ name, violation }) => `"${name}" by ${formatNumber(violation)}`);
  const list = joinWords(count > named.length ? [...named, `${count - named.length} more`] : named);
  const fault =
    count > 0
      ? `fails ${countOf(count, "constraint")}: ${list}`
      : `has a violation of ${formatNumber(best.violation)}`;
  const triedRepair = results.some((result) => TECHNIQUE_BY_ID[result.technique as TechniqueId]?.repairShare);
  const remedy = triedRepair
    ? "Try a larger budget, and check that the constraints can hold together."
    : 'Try the techniques with repair, which the set "all" includes, or a larger budget.';
  return [
    "No run found a feasible point.",
    `The nearest, from ${technique}, ${fault}.`,
    verdict.status === "infeasible" ? "It is proved that there is none." : remedy,
  ];
}

function describeLeaders(measured: Measured): string[] {
  const [winner, ...others] = measured.results;
  const alike = measured.results.filter(({ score }) => winner.score - score <= GOOD_ENOUGH_REGRET);
  const names = (results: ComparisonResult[]): string => joinWords(results.map(({ technique }) => technique));
  const { runs, feasibleRuns } = winner.bestEver;
  const record = `was feasible in ${feasibleRuns} of ${countOf(runs, "run")}${describeMedian(winner)}`;
  if (2 * alike.length > measured.results.length) {
    const who =
      alike.length === measured.results.length ? ": all the techniques" : ` among ${names(alike)}, which`;
    return [`The choice hardly matters${who} score alike.`, `${winner.technique} ${record}.`];
  }
  const level = others.filter(({ rank }) => rank === 1);
  const rivals = others.filter(
    ({ technique, rank }) => rank > 1 && !clearlyBeats(measured, winner, technique),
  );
  return [
    `${winner.technique} scored highest${level.length > 0 ? `, level with ${names(level)}` : ""}.`,
    `It ${record}.`,
    rivals.length > 0
      ? `Its lead over ${names(rivals)} is not significant.`
      : `Its lead over ${others.length > 1 ? "the rest" : names(others)} is significant.`,
  ];
}

/** A table shows medians, but ranks by the score. Says why where the two disagree about the first place. */
function explainBetterMedians({ results, maximize }: Measured, spread: number): string[] {
  const [winner] = results;
  const medianOf = ({ bestEver }: ComparisonResult): Quality => {
    const {
      medianObjective: objective,
      medianViolation: violation,
      medianHypervolume: hypervolume,
    } = bestEver;
    return qualityOf({ objective, violation, hypervolume }, maximize);
  };
  const looksBetter = (other: ComparisonResult): boolean =>
    other.rank > 1 && feasibilityFirst(asShown(medianOf(other)), asShown(medianOf(winner))) < 0;
  const reasonFor = (other: ComparisonResult): string => {
    if (duel(medianOf(other), medianOf(winner), spread) === 0.5)
      return "so small a difference counts as a tie, and the other runs decide";
    return other.bestEver.feasibleRuns < winner.bestEver.feasibleRuns
      ? `the score counts every run, and ${winner.technique} ended feasible more often`
      : `the score counts every run, and the other runs of ${winner.technique} win more often`;
  };
  const passedOver = results.filter(looksBetter);
  return [...new Set(passedOver.map(reasonFor))].map((reason) => {
    const ids = passedOver.filter((other) => reasonFor(other) === reason).map(({ technique }) => technique);
    const subject = `${joinWords(ids, MOST_NAMED_TECHNIQUES)} ${ids.length === 1 ? "has" : "have"}`;
    return `${subject} a better median than ${winner.technique} but a lower score, because ${reason}.`;
  });
}

function asShown({ objective, violation }: Quality): Quality {
  const round = (value: number): number => Number(value.toPrecision(OBJECTIVE_DIGITS));
  return { objective: round(objective), violation: round(violation) };
}

function describeMedian({ bestEver }: ComparisonResult): string {
  const { medianObjective, medianViolation, medianHypervolume } = bestEver;
  if (medianViolation !== 0) return "";
  return medianHypervolume === undefined
    ? `, with a median objective of ${formatNumber(medianObjective ?? NaN, OBJECTIVE_DIGITS)}`
    : `, and its median front has ${formatHypervolume(medianHypervolume)} of the hypervolume that all runs reached together`;
}

/** The advice, with how it fared. */
export function judgeAdvice(measured: Measured): ComparisonOutcome["advice"] {
  const { advice, results } = measured;
  const [winner] = results;
  const { rank, score } = results.find(({ technique }) => technique === advice.technique) ?? winner;
  const regret = Math.max(0, winner.score - score);
  const fate =
    rank === 1
      ? "and no technique scored higher."
      : `which ${describeGap(regret)} ${winner.technique}, at rank ${rank}. ` +
        `The difference is ${clearlyBeats(measured, winner, advice.technique) ? "" : "not "}significant.`;
  return { ...advice, rank, regret, text: `We advised ${advice.technique}, ${fate}` };
}

function describeGap(regret: number): string {
  const gap = regret.toFixed(2);
  if (Number(gap) === 0) return "scored almost the same as";
  return `came ${regret <= GOOD_ENOUGH_REGRET ? "only " : ""}${gap} behind`;
}

function clearlyBeats({ differences }: Measured, winner: ComparisonResult, other: string): boolean {
  return differences.some(
    ({ better, worse, significant }) => significant && better === winner.technique && worse === other,
  );
}
