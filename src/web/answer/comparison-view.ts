import type { Comparison, ComparisonResult } from "../../contract/types.js";
import { codeBlock } from "../ui/code-block.js";
import { type Child, element } from "../ui/dom.js";
import { finePercent, fixed, listed, number } from "../ui/format.js";
import { HYPERVOLUME_MEANING, SCORE_MEANING, USUAL_TECHNIQUE } from "../ui/glossary.js";
import { captioned, type Column, table } from "../ui/table.js";
import { nameOf, spellOut } from "../ui/technique-names.js";
import { techniqueTag } from "../ui/technique-tag.js";
import { chooser, disclosure, note, paragraph } from "../ui/widgets.js";
import type { Answer } from "./answer.js";
import { convergenceView } from "./convergence-view.js";
import { medianFrontsView } from "./median-fronts.js";

/** The short table has this many of the best, and also the advised technique and the usual one. */
const LEADERS = 3;

function feasibleRuns({ bestEver }: ComparisonResult): string {
  return `${bestEver.feasibleRuns} of ${bestEver.runs}`;
}

function showRun(violation: number | null, objective: number | null, hypervolume?: number): string {
  if (violation !== 0) return "infeasible";
  return hypervolume === undefined ? number(objective, 6) : finePercent(hypervolume);
}

function typicalRun({ bestEver }: ComparisonResult): string {
  return showRun(bestEver.medianViolation, bestEver.medianObjective, bestEver.medianHypervolume);
}

function resultTables({ results, advice, criteria }: Comparison, { techniques }: Answer): Child[] {
  const measure = criteria ? "hypervolume" : "objective";
  const remarks = new Map([
    [USUAL_TECHNIQUE, "usual default"],
    [advice.technique, "advised"],
  ]);
  const predicted = new Map(advice.ranking.map(({ technique, score }) => [technique, score]));
  const technique: Column<ComparisonResult> = {
    title: "Technique",
    isText: true,
    cell: (result) => techniqueTag(result.technique, techniques, remarks.get(result.technique)),
  };
  const score: Column<ComparisonResult> = {
    title: "Score",
    cell: (result) => element("b", {}, fixed(result.score)),
  };
  const outcome: Column<ComparisonResult> = {
    title: `Typical ${measure}`,
    cell: (result) => captioned(typicalRun(result), `${feasibleRuns(result)} feasible`),
  };
  const details: Column<ComparisonResult>[] = [
    { title: "Expected score", cell: (result) => fixed(predicted.get(result.technique)) },
    { title: "Feasible runs", cell: feasibleRuns },
    { title: `Typical ${measure}`, cell: typicalRun },
    {
      title: `Best ${measure}`,
      cell: ({ best }) => showRun(best.violation, best.objective, best.hypervolume),
    },
    { title: "Typical violation", cell: ({ bestEver }) => number(bestEver.medianViolation) },
  ];
  const notable = results.filter((result, place) => place < LEADERS || remarks.has(result.technique));
  return [
    table("The best techniques and the usual default", [technique, score, outcome], notable),
    note(
      `${SCORE_MEANING} Typical values are those of the middle run.`,
      criteria && ` ${HYPERVOLUME_MEANING}`,
    ),
    disclosure(
      `All ${results.length} techniques, with every figure`,
      table("Measured and expected scores", [technique, score, ...details], results),
    ),
  ];
}

function bestPointView({ solution, best }: ComparisonResult, { criteria }: Comparison): Child[] {
  if (!solution) return [note("Every point that this technique tried was undefined.")];
  const standing = best.feasible ? "feasible" : `violation ${number(best.violation)}`;
  const values = criteria?.map(({ name }, at) => `${name} ${number(best.objectives?.[at], 8)}`);
  return [
    note(
      !values
        ? `Objective ${number(best.objective, 8)}, ${standing}.`
        : best.feasible
          ? `A balanced point of its best front, with ${listed(values)}.`
          : `Its least infeasible point, with ${standing}.`,
    ),
    codeBlock("the solution", JSON.stringify(solution, undefined, 2)),
  ];
}

/** The results so far, beside what was expected. */
export function comparisonView(comparison: Comparison, answer: Answer): Child[] {
  const { results, summary = "", advice } = comparison;
  const { techniques } = answer;
  if (results.length === 0) return [];
  return [
    paragraph(element("b", {}, spellOut(advice.text ?? "", techniques))),
    paragraph(spellOut(summary, techniques)),
    answer.advice.selector === "paper" &&
      note("This checks our default advice, since Malan and Moser's trees predict no scores."),
    ...resultTables(comparison, answer),
    ...medianFrontsView(comparison, techniques),
    disclosure("How the runs went", ...convergenceView(comparison, techniques)),
    disclosure(
      "The best solutions",
      chooser(
        "Found by",
        results,
        ({ technique }) => nameOf(technique, techniques),
        (result) => bestPointView(result, comparison),
      ),
    ),
  ];
}
