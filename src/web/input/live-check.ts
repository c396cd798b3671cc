import { ApiError, checkProblem } from "../client/requests.js";
import type { Editor } from "./editor.js";
import { describeSize } from "./problem-size.js";
import type { Tables } from "./tables.js";
import { kindOfText, type TextKind } from "./text-kind.js";

const PAUSE_MILLISECONDS = 400;

const KIND_NOTES: Record<TextKind, string> = {
  document: "",
  request: "Read as a whole API request.",
  measurements: "Read as samples or metrics.",
  csv: "Read as a table of samples.",
};

export interface LiveCheck {
  /** Checks the editor's text once the typing pauses. */
  schedule(tables?: Tables): void;
  stop(): void;
}

export function createLiveCheck(
  editor: Editor,
  status: HTMLElement,
  onRead: (hasSeveralObjectives: boolean) => void,
): LiveCheck {
  let timer: number | undefined;
  let request: AbortController | undefined;

  function report(message: string, isError = false): void {
    status.textContent = message;
    status.classList.toggle("wrong", isError);
    if (!isError) editor.clearError();
  }

  function cancel(): void {
    clearTimeout(timer);
    request?.abort();
  }

  async function check(tables?: Tables): Promise<void> {
    const text = editor.text();
    const kind = kindOfText(text);
    if (kind !== "document" || text.trim() === "") return report(KIND_NOTES[kind]);
    const { signal } = (request = new AbortController());
    try {
      const problem = await checkProblem(text, tables, signal);
      report(`Read as ${describeSize(problem)}.`);
      onRead(problem.criteria !== undefined);
    } catch (error) {
      if (signal.aborted) return;
      // Trouble with the server says nothing about the text, and shows when the user asks for advice.
      if (!(error instanceof ApiError) || ![400, 413].includes(error.failure.status)) return report("");
      report(error.message, true);
      editor.markError(error.message, error.failure, false);
    }
  }

  return {
    schedule(tables) {
      cancel();
      timer = window.setTimeout(() => void check(tables), PAUSE_MILLISECONDS);
    },
    stop() {
      cancel();
      report("");
    },
  };
}
