import { answerView } from "./answer/answer-view.js";
import { fetchModel, fetchTechniques, recommend } from "./client/requests.js";
import { createProblemForm } from "./input/problem-form.js";
import { byId } from "./ui/dom.js";

/** Joins the form to the answer. */
export function startAdviceView(): void {
  const [answer, status] = [byId("answer"), byId("answer-status")];
  let asking: AbortController | undefined;
  let shown: AbortController | undefined;
  let isOutdated = false;

  const form = createProblemForm({
    onSubmit: () => void ask(),
    onChange() {
      isOutdated = true;
      if (!asking) showStatus();
    },
  });

  function showStatus(): void {
    const outdated =
      shown && isOutdated ? "This answer is for your earlier input. Press Recommend to update it." : "";
    status.textContent = asking ? "Sampling the landscape…" : outdated;
    answer.ariaBusy = String(asking !== undefined);
  }

  async function ask(): Promise<void> {
    asking?.abort();
    const { signal } = (asking = new AbortController());
    isOutdated = false;
    showStatus();
    try {
      const question = form.read();
      const advice = await recommend(question, signal);
      const [model, techniques] = await Promise.all([fetchModel(advice.model.id), fetchTechniques()]);
      signal.throwIfAborted();
      shown?.abort();
      shown = new AbortController();
      answer.replaceChildren(...answerView({ question, advice, model, techniques }, shown.signal));
      answer.querySelector("h2")?.focus();
    } catch (error) {
      if (signal.aborted) return;
      isOutdated = true;
      form.showFailure(error);
    }
    asking = undefined;
    showStatus();
  }
}
