import type { Comparison, ComparisonResult } from "../../contract/types.js";
import { convergencePlot, type Measure } from "../plots/convergence-plot.js";
import type { Child } from "../ui/dom.js";
import { number } from "../ui/format.js";
import { nameOf, type Techniques } from "../ui/technique-names.js";
import { chooser, figure, note } from "../ui/widgets.js";

function hasCurve({ convergence }: ComparisonResult, { valueOf }: Measure): boolean {
  return convergence.some((checkpoint) => valueOf(checkpoint) !== null);
}

/** How each technique's median run went, with a choice of one to stand out. */
export function convergenceView(
  { results, maximize, criteria }: Comparison,
  techniques: Techniques,
): Child[] {
  const objectives = results.flatMap(({ best }) =>
    best.feasible && best.objective !== null ? [best.objective] : [],
  );
  const best = maximize ? Math.max(...objectives) : Math.min(...objectives);
  const gap: Measure = {
    label: "Gap to the best objective",
    valueOf: ({ objective, violation }) =>
      violation === 0 && objective !== null ? Math.abs(objective - best) : null,
  };
  const violation: Measure = { label: "Violation", valueOf: (checkpoint) => checkpoint.violation };
  const hasViolation = results.some(({ convergence }) => convergence.some(violation.valueOf));
  const hasFeasible = results.some((result) => hasCurve(result, gap));
  if (criteria && !hasViolation) return [note("No middle run had a violation to plot.")];

  const plots = (highlighted?: string): Child[] => {
    const plot = (measure: Measure): HTMLElement =>
      figure(`${measure.label} against evaluations, for each technique`, (canvas) =>
        convergencePlot(results, measure, highlighted, canvas),
      );
    return [
      hasViolation && plot(violation),
      hasFeasible && plot(gap),
      hasFeasible &&
        note(
          `The gap is to the best objective that any run found, ${number(best, 6)}. A run has one only once it is feasible.`,
        ),
      !hasFeasible && !criteria && note("No middle run became feasible."),
    ];
  };
  return [
    note(
      "Each curve is the best point so far of a technique's middle run. Lower is better, and a violation of 0 is feasible.",
    ),
    chooser(
      "Highlight",
      [undefined, ...results.map(({ technique }) => technique)],
      (technique) => (technique ? `${nameOf(technique, techniques)} (${technique})` : "None"),
      plots,
    ),
  ];
}
