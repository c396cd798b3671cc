import type { Solution } from "../../contract/types.js";
import { type Child, element, present } from "../ui/dom.js";
import { messageOf, percent } from "../ui/format.js";
import { button } from "../ui/widgets.js";

type JobState = Pick<Solution, "id" | "status" | "progress" | "error">;

/** Work that the server does in the background. */
export interface JobKind<Job extends JobState> {
  /** The words on the button that starts it. */
  action: string;
  /** What it is, as in "Progress of the comparison". */
  noun: string;
  /** The one setting that stands beside the button. */
  field: HTMLLabelElement;
  start(): Promise<Job>;
  fetch(id: string): Promise<Job>;
  cancel(id: string): Promise<Job>;
  describeDone(job: Job): string;
  /** The part that `view` shows. It is drawn again only when this changes, since that closes what the user has opened. */
  shownPart(job: Job): unknown;
  view(job: Job): Child[];
}

const POLL_MILLISECONDS = 400;

export function isUnderWay({ status }: JobState): boolean {
  return status === "queued" || status === "running";
}

/** A form that starts a job, with its progress and results. One that is under way is cancelled when `replaced` aborts. */
export function jobPanel<Job extends JobState>(kind: JobKind<Job>, replaced: AbortSignal): HTMLElement[] {
  const start = element("button", { className: "primary" }, kind.action);
  const cancel = button("Cancel", () => (isCancelled = true));
  const bar = element("progress", { ariaLabel: `Progress of the ${kind.noun}` });
  const progress = element("div", { className: "toolbar", hidden: true }, bar, cancel);
  const status = element("p", { className: "note status", role: "status" });
  const failure = element("p", { className: "failure", role: "alert" });
  const results = element("div", {});
  let isCancelled = false;
  let drawn: string | undefined;

  function describe(job: Job): string {
    if (job.status === "done") return kind.describeDone(job);
    return {
      queued: "Waiting for a free worker…",
      running: "Running…",
      cancelled: `Cancelled at ${percent(job.progress)}.`,
      failed: `Failed: ${job.error}`,
    }[job.status];
  }

  function show(job: Job): void {
    bar.value = job.progress;
    const description = describe(job);
    if (status.textContent !== description) status.textContent = description;
    const latest = JSON.stringify(kind.shownPart(job));
    if (latest !== drawn) results.replaceChildren(...present(kind.view(job)));
    drawn = latest;
  }

  function setUnderWay(underWay: boolean): void {
    const [from, to] = underWay ? [start, cancel] : [cancel, start];
    const hadFocus = document.activeElement === from;
    start.disabled = underWay;
    progress.hidden = !underWay;
    if (hadFocus) to.focus({ preventScroll: true });
  }

  async function run(): Promise<void> {
    isCancelled = false;
    failure.textContent = status.textContent = "";
    bar.value = 0;
    setUnderWay(true);
    try {
      let job = await kind.start();
      for (show(job); isUnderWay(job); show(job)) {
        await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
        job = await (isCancelled || replaced.aborted ? kind.cancel(job.id) : kind.fetch(job.id));
      }
    } catch (error) {
      status.textContent = "";
      failure.textContent = messageOf(error);
    }
    setUnderWay(false);
  }

  const form = element("form", { className: "fields narrow" }, kind.field, start);
  form.onsubmit = (event) => {
    event.preventDefault();
    void run();
  };
  return [form, progress, status, failure, results];
}
