import type { Solution } from "../../contract/types.js";
import { cancelSolution, fetchSolution, startSolution } from "../client/requests.js";
import { parseBudget } from "../input/budget.js";
import { element } from "../ui/dom.js";
import { counted } from "../ui/format.js";
import { note, section } from "../ui/widgets.js";
import type { Answer } from "./answer.js";
import { isUnderWay, type JobKind, jobPanel } from "./job-panel.js";
import { bestSoFar, solutionView } from "./solution-view.js";

export function solveSection(answer: Answer, replaced: AbortSignal): HTMLElement {
  const { question } = answer;
  const { defaultBounds, objectives } = question.options;
  const budget = element("input", { placeholder: "Automatic", autocomplete: "off" });
  const solving: JobKind<Solution> = {
    action: "Solve it",
    noun: "search",
    field: element("label", {}, "Most evaluations", budget),
    start: () => startSolution(question, { budget: parseBudget(budget.value), defaultBounds, objectives }),
    fetch: fetchSolution,
    cancel: cancelSolution,
    describeDone: ({ result }) =>
      result?.method.solver === "search"
        ? `Finished after ${counted(result.evaluations, "evaluation")}.`
        : "Finished.",
    shownPart: ({ status, result }) => [status, result],
    view(job) {
      if (!job.result) return [];
      return isUnderWay(job) ? [bestSoFar(job.result)] : solutionView(job.result, answer);
    },
  };
  return section(
    "Solve it",
    note(
      "If you only need the answer, let Feasibly search for it. It uses its own solver, and not your optimiser.",
    ),
    ...jobPanel(solving, replaced),
  );
}
