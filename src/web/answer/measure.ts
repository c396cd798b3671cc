import type { Comparison } from "../../contract/types.js";
import { cancelComparison, fetchComparison, startComparison } from "../client/requests.js";
import { element, present } from "../ui/dom.js";
import { counted, messageOf, percent } from "../ui/format.js";
import { button, note, section } from "../ui/widgets.js";
import type { Answer } from "./answer.js";
import { comparisonView } from "./comparison-view.js";

const TITLE = "Check the advice";
const POLL_MILLISECONDS = 500;
const DEFAULT_RUNS = "10";

function isUnderWay({ status }: Comparison): boolean {
  return status === "queued" || status === "running";
}

function describeProgress({ status, progress, runs, budget, error }: Comparison): string {
  return {
    queued: "Waiting for a free worker…",
    running: "Running…",
    done: `Finished: ${counted(runs, "run")} of each technique, with ${counted(budget, "evaluation")} a run.`,
    cancelled: `Cancelled at ${percent(progress)}.`,
    failed: `Failed: ${error}`,
  }[status];
}

/** "Measure it": starts a comparison and follows it. One that is under way is cancelled when `replaced` aborts. */
export function measureSection({ question, advice }: Answer, replaced: AbortSignal): HTMLElement {
  if (!question.isRunnable)
    return section(
      TITLE,
      note(
        "Measuring runs the optimiser on new points, so it needs the problem itself and not only samples of it.",
      ),
    );

  const runs = element("input", {
    type: "number",
    min: "1",
    max: "200",
    required: true,
    value: DEFAULT_RUNS,
  });
  const start = element("button", { className: "primary" }, "Measure it");
  const cancel = button("Cancel", () => (isCancelled = true));
  const bar = element("progress", { ariaLabel: "Progress of the comparison" });
  const progress = element("div", { className: "toolbar", hidden: true }, bar, cancel);
  const status = element("p", { className: "note", role: "status" });
  const failure = element("p", { className: "failure", role: "alert" });
  const results = element("div", {});
  let isCancelled = false;
  let drawn = "";

  function show(comparison: Comparison): void {
    bar.value = comparison.progress;
    const description = describeProgress(comparison);
    if (status.textContent !== description) status.textContent = description;
    // Drawing the same results again would close what the user has opened.
    const latest = JSON.stringify(comparison.results);
    if (latest !== drawn) results.replaceChildren(...present(comparisonView(comparison, advice.selector)));
    drawn = latest;
  }

  function setUnderWay(underWay: boolean): void {
    const [from, to] = underWay ? [start, cancel] : [cancel, start];
    const hadFocus = document.activeElement === from;
    start.disabled = underWay;
    progress.hidden = !underWay;
    if (hadFocus) to.focus({ preventScroll: true });
  }

  async function measure(): Promise<void> {
    const { budget, optimizer, defaultBounds } = question.options;
    isCancelled = false;
    failure.textContent = status.textContent = "";
    bar.value = 0;
    setUnderWay(true);
    try {
      let comparison = await startComparison(question, {
        budget,
        optimizer,
        defaultBounds,
        runs: runs.valueAsNumber,
      });
      for (show(comparison); isUnderWay(comparison); show(comparison)) {
        await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
        comparison = await (isCancelled || replaced.aborted ? cancelComparison : fetchComparison)(
          comparison.id,
        );
      }
    } catch (error) {
      status.textContent = "";
      failure.textContent = messageOf(error);
    }
    setUnderWay(false);
  }

  const form = element(
    "form",
    { className: "fields narrow" },
    element("label", {}, "Runs of each technique", runs),
    start,
  );
  form.onsubmit = (event) => {
    event.preventDefault();
    void measure();
  };
  return section(
    TITLE,
    note("The advice is a prediction. To test it, run every technique on your problem at your budget."),
    form,
    progress,
    status,
    failure,
    results,
  );
}
