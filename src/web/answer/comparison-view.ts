import type { Comparison, ComparisonResult } from "../../contract/types.js";
import { codeBlock } from "../ui/code-block.js";
import { type Child, element } from "../ui/dom.js";
import { fixed, number } from "../ui/format.js";
import { SCORE_MEANING, USUAL_TECHNIQUE } from "../ui/glossary.js";
import { captioned, type Column, table } from "../ui/table.js";
import { nameOf, spellOut } from "../ui/technique-names.js";
import { techniqueTag } from "../ui/technique-tag.js";
import { chooser, disclosure, note, paragraph } from "../ui/widgets.js";
import type { Answer } from "./answer.js";
import { convergenceView } from "./convergence-view.js";

/** The short table has this many of the best, and also the advised technique and the usual one. */
const LEADERS = 3;

function feasibleRuns({ bestEver }: ComparisonResult): string {
  return `${bestEver.feasibleRuns} of ${bestEver.runs}`;
}

function typicalObjective({ bestEver: { medianObjective } }: ComparisonResult): string {
  return medianObjective === null ? "infeasible" : number(medianObjective, 6);
}

function resultTables({ results, advice }: Comparison, { techniques }: Answer): Child[] {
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
    title: "Typical objective",
    cell: (result) => captioned(typicalObjective(result), `${feasibleRuns(result)} feasible`),
  };
  const details: Column<ComparisonResult>[] = [
    { title: "Expected score", cell: (result) => fixed(predicted.get(result.technique)) },
    { title: "Feasible runs", cell: feasibleRuns },
    { title: "Typical objective", cell: typicalObjective },
    {
      title: "Best objective",
      cell: ({ best }) => (best.feasible ? number(best.objective, 6) : "infeasible"),
    },
    { title: "Typical violation", cell: ({ bestEver }) => number(bestEver.medianViolation) },
  ];
  const notable = results.filter((result, place) => place < LEADERS || remarks.has(result.technique));
  return [
    table("The best techniques and the usual default", [technique, score, outcome], notable),
    note(`${SCORE_MEANING} Typical values are those of the middle run.`),
    disclosure(
      `All ${results.length} techniques, with every figure`,
      table("Measured and expected scores", [technique, score, ...details], results),
    ),
  ];
}

function bestPointView({ solution, best }: ComparisonResult): Child[] {
  if (!solution) return [note("Every point that this technique tried was undefined.")];
  return [
    note(
      `Objective ${number(best.objective, 8)}, ${best.feasible ? "feasible" : `violation ${number(best.violation)}`}.`,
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
    disclosure("How the runs went", ...convergenceView(comparison, techniques)),
    disclosure(
      "The best solutions",
      chooser("Found by", results, ({ technique }) => nameOf(technique, techniques), bestPointView),
    ),
  ];
}
