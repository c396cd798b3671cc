import type { Schemas, Solution } from "../../contract/types.js";
import type { Question } from "../client/question.js";
import { cancelSolution, fetchSolution, fetchTechniques, startSolution } from "../client/requests.js";
import { parseBudget } from "../input/budget.js";
import { element } from "../ui/dom.js";
import { counted } from "../ui/format.js";
import { goTo, note, section } from "../ui/widgets.js";
import { isUnderWay, type JobKind, jobPanel } from "./job-panel.js";
import { bestSoFar, type SolutionContext, solutionView } from "./solution-view.js";

/** The section that solves one problem. It needs no advice, and outlives advice on the same problem. */
export interface Solver {
  question: Question;
  section: HTMLElement;
  /** Goes to the section, and starts a search unless one is under way. */
  start(): void;
  stop(): void;
  /** Warnings that stand elsewhere on the page, and that a solution need not repeat. */
  omit(warnings: Schemas["Warnings"]): void;
}

export function createSolver(question: Question, onRefusal: (error: unknown) => void): Solver {
  const { defaultBounds, objectives } = question.options;
  const budget = element("input", { placeholder: "Automatic", autocomplete: "off" });
  const context: SolutionContext = { question, techniques: [], knownWarnings: [] };
  const stopping = new AbortController();

  async function start(): Promise<Solution> {
    const options = { budget: parseBudget(budget.value), defaultBounds, objectives };
    try {
      context.techniques = await fetchTechniques();
      return await startSolution(question, options);
    } catch (error) {
      if (!stopping.signal.aborted) onRefusal(error);
      throw error;
    }
  }

  const solving: JobKind<Solution> = {
    action: "Solve it",
    noun: "search",
    field: element("label", {}, "Most evaluations", budget),
    start,
    fetch: fetchSolution,
    cancel: cancelSolution,
    describeDone: ({ result }) =>
      result?.method.solver === "search"
        ? `Finished after ${counted(result.evaluations, "evaluation")}.`
        : "Finished.",
    shownPart: ({ status, result }) => [status, result],
    view(job) {
      if (!job.result) return [];
      return isUnderWay(job) ? [bestSoFar(job.result)] : solutionView(job.result, context);
    },
  };
  const whole = section(
    "Solve it",
    note(
      "If you only need the answer, let Feasibly search for it. It uses its own solver, and not your optimiser.",
    ),
    ...jobPanel(solving, stopping.signal),
  );
  return {
    question,
    section: whole,
    start() {
      goTo(whole);
      whole.querySelector<HTMLElement>("button.primary")?.click();
    },
    stop: () => stopping.abort(),
    omit: (warnings) => (context.knownWarnings = warnings),
  };
}
