import { answerView } from "./answer/answer-view.js";
import { createSolver, type Solver } from "./answer/solve.js";
import { isSameProblem, isSameQuestion, type Question } from "./client/question.js";
import { fetchModel, fetchTechniques, recommend } from "./client/requests.js";
import { createProblemForm } from "./input/problem-form.js";
import { byId } from "./ui/dom.js";

/** What the answer's place holds: advice, or only a solution. */
interface Shown {
  question: Question;
  isAdvice: boolean;
  replacing: AbortController;
}

/** A request for advice that is under way. */
interface Asking {
  question?: Question;
  abandoning: AbortController;
}

/** Joins the form to the answer. */
export function startAdviceView(): void {
  const [answer, status] = [byId("answer"), byId("answer-status")];
  let asking: Asking | undefined;
  let shown: Shown | undefined;
  let solver: Solver | undefined;

  const form = createProblemForm({ onSubmit: () => void ask(), onSolve: solve, onChange: showStatus });
  byId("update").onclick = () => byId(shown?.isAdvice || !form.isRunnable() ? "recommend" : "solve").click();

  function isStale(): boolean {
    if (!shown) return false;
    try {
      return !(shown.isAdvice ? isSameQuestion : isSameProblem)(shown.question, form.read());
    } catch {
      // The form asks nothing valid, and so not what was answered.
      return true;
    }
  }

  function showStatus(): void {
    const isDimmed = isStale();
    const needsUpdate = isDimmed && !asking;
    const message = asking
      ? "Trying the techniques…"
      : needsUpdate
        ? "This answer is for your earlier input."
        : "";
    if (status.textContent !== message) status.textContent = message;
    byId("update").hidden = !needsUpdate;
    answer.classList.toggle("stale", isDimmed);
    answer.ariaBusy = String(asking !== undefined);
  }

  /** Stops the work of what was shown, and gives the signal that stops that of its successor. */
  function replaceShown(question: Question, isAdvice: boolean): AbortSignal {
    shown?.replacing.abort();
    shown = { question, isAdvice, replacing: new AbortController() };
    return shown.replacing.signal;
  }

  function solverFor(question: Question): Solver {
    if (solver && isSameProblem(solver.question, question)) return solver;
    solver?.stop();
    return (solver = createSolver(question, form.pointToCause));
  }

  function solve(): void {
    try {
      const question = form.read();
      // Advice on an earlier problem would take the solution's place when it came.
      if (asking?.question && !isSameProblem(asking.question, question)) {
        asking.abandoning.abort();
        asking = undefined;
      }
      const { section, start, omit } = solverFor(question);
      if (!section.isConnected || isStale()) {
        replaceShown(question, false);
        omit([]);
        answer.replaceChildren(section);
      }
      showStatus();
      start();
    } catch (error) {
      form.showFailure(error);
    }
  }

  async function ask(): Promise<void> {
    asking?.abandoning.abort();
    const own: Asking = (asking = { abandoning: new AbortController() });
    const { signal } = own.abandoning;
    showStatus();
    try {
      const question = (own.question = form.read());
      const advice = await recommend(question, signal);
      const [model, techniques] = await Promise.all([fetchModel(advice.model.id), fetchTechniques()]);
      signal.throwIfAborted();
      const replaced = replaceShown(question, true);
      answer.replaceChildren(
        ...answerView({ question, advice, model, techniques }, solverFor(question), replaced),
      );
      answer.querySelector("section")?.focus({ preventScroll: true });
      revealTop(answer);
    } catch (error) {
      if (signal.aborted) return;
      if (form.mend(error, own.question)) return ask();
      form.showFailure(error);
    }
    asking = undefined;
    showStatus();
  }
}

/** Scrolls only if the top is out of sight or low on the screen, as it is below the form on a phone. */
function revealTop(target: HTMLElement): void {
  const { top } = target.getBoundingClientRect();
  if (top < 0 || top > innerHeight / 2) target.scrollIntoView();
}
