import type { Comparison, ComparisonResult, Schemas } from "../../contract/types.js";
import { type Checkpoint, convergencePlot, curveMarker } from "../plots/convergence-plot.js";
import { codeBlock } from "../ui/code-block.js";
import { type Child, element } from "../ui/dom.js";
import { fixed, number } from "../ui/format.js";
import { type Column, table } from "../ui/table.js";
import { chooser, disclosure, figure, note, paragraph, techniqueTag } from "../ui/widgets.js";

function resultColumns({ advice }: Comparison): Column<ComparisonResult>[] {
  const predicted = new Map(advice.ranking.map(({ technique, score }) => [technique, score]));
  return [
    { title: "Technique", isText: true, cell: ({ technique }) => techniqueTag(technique) },
    { title: "Predicted", cell: ({ technique }) => fixed(predicted.get(technique)) },
    { title: "Measured", cell: ({ score }) => element("b", {}, fixed(score)) },
    { title: "Rank", cell: ({ rank }) => String(rank) },
    { title: "Feasible runs", cell: ({ bestEver }) => `${bestEver.feasibleRuns} of ${bestEver.runs}` },
    {
      title: "Median objective",
      cell: ({ bestEver }) =>
        bestEver.medianObjective === null ? "infeasible" : number(bestEver.medianObjective, 6),
    },
    {
      title: "Best objective",
      cell: ({ best }) => (best.feasible ? number(best.objective, 6) : "none feasible"),
    },
    { title: "Median violation", cell: ({ bestEver }) => number(bestEver.medianViolation) },
  ];
}

function convergenceView({ results, maximize }: Comparison): Child[] {
  const objectives = results.flatMap(({ best }) =>
    best.feasible && best.objective !== null ? [best.objective] : [],
  );
  const best = maximize ? Math.max(...objectives) : Math.min(...objectives);
  const gapOf = ({ objective, violation }: Checkpoint): number | null =>
    violation === 0 && objective !== null ? Math.abs(objective - best) : null;
  const checkpoints = results.flatMap(({ convergence }) => convergence);
  const hasFeasible = checkpoints.some(({ violation }) => violation === 0);
  const plot = (label: string, valueOf: (checkpoint: Checkpoint) => number | null): HTMLElement =>
    figure(`${label} against evaluations, for each technique`, (canvas) =>
      convergencePlot(results, label, valueOf, canvas),
    );
  return [
    element("h3", {}, "Convergence"),
    note(
      "The best point so far of each technique's median run. Lower is better. ",
      hasFeasible
        ? `The gap is to the best objective that any run found, ${number(best, 6)}, and is drawn once the run is feasible.`
        : "No median run became feasible.",
    ),
    element(
      "ul",
      { className: "legend" },
      ...results.map(({ technique }) => element("li", {}, curveMarker(technique), technique)),
    ),
    hasFeasible && plot("Gap to the best objective", gapOf),
    checkpoints.some(({ violation }) => violation) && plot("Violation", ({ violation }) => violation),
  ];
}

function solutionView({ solution, best }: ComparisonResult): Child[] {
  if (!solution) return [note("Every point that this technique tried was undefined.")];
  return [
    note(
      `Objective ${number(best.objective, 8)}, ${best.feasible ? "feasible" : `violation ${number(best.violation)}`}.`,
    ),
    codeBlock("the solution", JSON.stringify(solution, undefined, 2)),
  ];
}

/** The results so far, beside what was predicted. */
export function comparisonView(comparison: Comparison, selector: Schemas["SelectorId"]): Child[] {
  const { results, summary, advice } = comparison;
  if (results.length === 0) return [];
  return [
    paragraph(element("b", {}, summary)),
    paragraph(advice.text),
    selector === "paper" &&
      note("The prediction here is the forest's, since the paper's trees predict no scores."),
    table("Predicted and measured scores", resultColumns(comparison), results),
    ...convergenceView(comparison),
    disclosure(
      "The best solutions",
      chooser("Found by", results, ({ technique }) => technique, solutionView),
    ),
  ];
}
