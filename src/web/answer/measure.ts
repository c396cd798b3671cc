import type { Comparison } from "../../contract/types.js";
import { cancelComparison, fetchComparison, startComparison } from "../client/requests.js";
import { element } from "../ui/dom.js";
import { counted } from "../ui/format.js";
import { note, section } from "../ui/widgets.js";
import type { Answer } from "./answer.js";
import { comparisonView } from "./comparison-view.js";
import { type JobKind, jobPanel } from "./job-panel.js";

const DEFAULT_RUNS = "10";

export function measureSection(answer: Answer, replaced: AbortSignal): HTMLElement {
  const { question } = answer;
  const { techniques, budget, optimizer, defaultBounds, objectives } = question.options;
  const runs = element("input", {
    type: "number",
    min: "1",
    max: "200",
    required: true,
    value: DEFAULT_RUNS,
  });
  const comparing: JobKind<Comparison> = {
    action: "Measure it",
    noun: "comparison",
    field: element("label", {}, "Runs of each technique", runs),
    start: () =>
      startComparison(question, {
        techniques,
        budget,
        optimizer,
        defaultBounds,
        objectives,
        runs: runs.valueAsNumber,
      }),
    fetch: fetchComparison,
    cancel: cancelComparison,
    describeDone: (done) =>
      `Finished: ${counted(done.runs, "run")} of each technique, with ${counted(done.budget, "evaluation")} a run.`,
    shownPart: ({ results }) => results,
    view: (comparison) => comparisonView(comparison, answer),
  };
  return section(
    "Check the advice",
    note(
      "Run every technique on your problem several times, with your optimiser and budget, and see which does best.",
    ),
    ...jobPanel(comparing, replaced),
  );
}
