import { ApiError } from "../client/requests.js";
import type { Payload, Question } from "../client/question.js";
import { byId, element } from "../ui/dom.js";
import { counted, listed, messageOf } from "../ui/format.js";
import { button } from "../ui/widgets.js";
import { createEditor, type EditorEvents } from "./editor.js";
import { EXAMPLES } from "./examples.js";
import { type Attachment, onFileDrop, readFiles } from "./files.js";
import { createLiveCheck } from "./live-check.js";
import { fieldAskedFor, readOptions } from "./options.js";
import { textPayload } from "./text-kind.js";

export interface ProblemForm {
  read(): Question;
  showFailure(error: unknown): void;
}

export function createProblemForm({ onChange, onSubmit }: EditorEvents): ProblemForm {
  const form = byId<HTMLFormElement>("problem-form");
  const examples = byId<HTMLSelectElement>("example");
  const picker = byId<HTMLInputElement>("files");
  const failure = byId("form-failure");
  const editor = createEditor(byId("editor"), {
    onChange: problemChanged,
    onSubmit: () => form.requestSubmit(),
  });
  const liveCheck = createLiveCheck(editor, byId("check"));
  let attachment: Attachment | undefined;

  function payload(): Payload {
    return attachment?.payload ?? textPayload(editor.text());
  }

  function read(): Question {
    if (!attachment && editor.text().trim() === "")
      throw new Error("The editor is empty. Type a problem, pick an example or open a file.");
    return { ...payload(), options: readOptions(form) };
  }

  function problemChanged(): void {
    const { body, isRunnable } = payload();
    examples.selectedIndex = 1 + EXAMPLES.findIndex(({ text }) => text === body);
    byId<HTMLFieldSetElement>("problem-options").disabled = !isRunnable;
    byId<HTMLFieldSetElement>("table-options").disabled = isRunnable;
    byId<HTMLInputElement>("sheet").disabled = attachment?.kind !== "workbook";
    failure.textContent = "";
    if (attachment) liveCheck.stop();
    else liveCheck.schedule();
    onChange();
  }

  function open(source: string | Attachment): void {
    attachment = typeof source === "string" ? undefined : source;
    byId("editor").hidden = attachment !== undefined;
    byId("attachment").hidden = attachment === undefined;
    if (typeof source === "string") editor.replace(source);
    else
      byId("attachment").replaceChildren(
        ...describeAttachment(source),
        button("Back to the editor", () => open(editor.text())),
      );
    problemChanged();
  }

  function openFiles(files: File[]): void {
    location.hash = "advice";
    readFiles(files, attachment).then(open, showFailure);
  }

  function showFailure(error: unknown): void {
    const message = messageOf(error);
    const field = fieldAskedFor(form, message);
    failure.textContent = message;
    if (field) {
      byId<HTMLDetailsElement>("more-options").open = true;
      field.focus();
    } else if (error instanceof ApiError && !attachment) {
      liveCheck.stop();
      editor.markError(message, error.failure, true);
    }
  }

  examples.append(
    element("option", { disabled: true }, "Your own problem"),
    ...EXAMPLES.map(({ title }) => new Option(title)),
  );
  examples.onchange = () => open(EXAMPLES[examples.selectedIndex - 1].text);
  byId("open-file").onclick = () => picker.click();
  picker.onchange = () => {
    openFiles([...(picker.files ?? [])]);
    // Otherwise choosing the same file again, after editing it, would be no change.
    picker.value = "";
  };
  onFileDrop(openFiles);
  form.oninput = onChange;
  form.onsubmit = (event) => {
    event.preventDefault();
    failure.textContent = "";
    onSubmit();
  };
  open(EXAMPLES[0].text);

  return { read, showFailure };
}

function describeAttachment({ kind, file, col, row }: Attachment): HTMLElement[] {
  const size = counted(file.size, "byte");
  const endings = [...(col === undefined ? [] : [".col"]), ...(row === undefined ? [] : [".row"])];
  const names =
    endings.length > 0
      ? `, with names from its ${listed(endings)}.`
      : ". Drop its .col and .row to see your own names.";
  return [
    element("b", {}, file.name),
    element(
      "span",
      {},
      kind === "ampl"
        ? `An AMPL model of ${size}${names}`
        : `A workbook of ${size}, read as a table of samples.`,
    ),
  ];
}
