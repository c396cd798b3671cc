import { answerView } from "./answer/answer-view.js";
import { isSameQuestion, type Question } from "./client/question.js";
import { fetchModel, fetchTechniques, recommend } from "./client/requests.js";
import { createProblemForm } from "./input/problem-form.js";
import { byId } from "./ui/dom.js";

/** Joins the form to the answer. */
export function startAdviceView(): void {
  const [answer, status] = [byId("answer"), byId("answer-status")];
  let asking: AbortController | undefined;
  let shown: { question: Question; replacing: AbortController } | undefined;

  const form = createProblemForm({ onSubmit: () => void ask(), onChange: showStatus });

  function isStale(): boolean {
    try {
      return shown !== undefined && !isSameQuestion(shown.question, form.read());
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

  async function ask(): Promise<void> {
    asking?.abort();
    const { signal } = (asking = new AbortController());
    showStatus();
    let question: Question | undefined;
    try {
      question = form.read();
      const advice = await recommend(question, signal);
      const [model, techniques] = await Promise.all([fetchModel(advice.model.id), fetchTechniques()]);
      signal.throwIfAborted();
      shown?.replacing.abort();
      shown = { question, replacing: new AbortController() };
      answer.replaceChildren(...answerView({ question, advice, model, techniques }, shown.replacing.signal));
      answer.querySelector("section")?.focus({ preventScroll: true });
      revealTop(answer);
    } catch (error) {
      if (signal.aborted) return;
      if (form.mend(error, question)) return ask();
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
