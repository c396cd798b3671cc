import { ApiError } from "../client/requests.js";
import type { Payload, Question } from "../client/question.js";
import { byId, element } from "../ui/dom.js";
import { listed, messageOf } from "../ui/format.js";
import { button } from "../ui/widgets.js";
import { attachmentView } from "./attachment-view.js";
import { budgetHint } from "./budget.js";
import { keepFiles, keepTyping, restoreDraft } from "./draft.js";
import { createEditor, type EditorEvents } from "./editor.js";
import { EXAMPLES } from "./examples.js";
import { attachmentPayload, onFileDrop, readFiles, type Source } from "./files.js";
import { createLiveCheck } from "./live-check.js";
import { fieldAskedFor, readOptions } from "./options.js";
import { startSetupField } from "./setup-field.js";
import { chosenSetup } from "./setups.js";
import { startSyntaxHelp } from "./syntax-help.js";
import { textPayload } from "./text-kind.js";

export interface ProblemForm {
  read(): Question;
  isRunnable(): boolean;
  /** Picks NSGA-II if the server refused the optimiser, and says whether to ask again. A table's objectives show only then. */
  mend(error: unknown, asked?: Question): boolean;
  showFailure(error: unknown): void;
  /** Goes to the field or the place in the text that an error is about. */
  pointToCause(error: unknown): void;
}

interface FormEvents extends EditorEvents {
  onSolve(): void;
}

export function createProblemForm({ onChange, onSubmit, onSolve }: FormEvents): ProblemForm {
  const form = byId<HTMLFormElement>("problem-form");
  const examples = byId<HTMLSelectElement>("example");
  const picker = byId<HTMLInputElement>("files");
  const failure = byId("form-failure");
  const editor = createEditor(byId("editor"), {
    onChange: problemChanged,
    onSubmit: () => form.requestSubmit(),
  });
  const liveCheck = createLiveCheck(editor, byId("check"), suitSetup);
  const setup = startSetupField(form);
  const syntaxHelp = startSyntaxHelp();
  let attachment: Source["attachment"];
  let tables: Source["tables"];
  let areFilesKept = true;

  function payload(): Payload {
    return attachment ? attachmentPayload(attachment) : textPayload(editor.text(), tables);
  }

  function read(): Question {
    if (!attachment && editor.text().trim() === "")
      throw new Error("The editor is empty. Type a problem, pick an example or open a file.");
    return { ...payload(), options: readOptions(form), library: chosenSetup(form).library };
  }

  function problemChanged(): void {
    const { body, files, isRunnable } = payload();
    examples.selectedIndex = 1 + EXAMPLES.findIndex(({ text }) => text === body);
    byId<HTMLFieldSetElement>("problem-options").disabled = !isRunnable;
    byId<HTMLFieldSetElement>("table-options").disabled = isRunnable;
    byId<HTMLInputElement>("sheet").disabled = attachment?.kind !== "workbook";
    byId<HTMLFieldSetElement>("ampl-options").disabled = attachment?.kind !== "ampl";
    byId<HTMLButtonElement>("solve").disabled = !isRunnable;
    byId("tables").hidden = !files;
    byId("tables").textContent = `Opened with it: ${listed(Object.keys(files ?? {}))}.`;
    failure.textContent = "";
    if (attachment) liveCheck.stop();
    else liveCheck.schedule(files);
    formChanged();
  }

  function formChanged(): void {
    setup.showHint();
    byId("budget-hint").textContent = budgetHint(byId<HTMLInputElement>("budget").value);
    byId("not-kept").hidden = keepTyping(editor.text(), form) && areFilesKept;
    onChange();
  }

  function suitSetup(hasSeveralObjectives: boolean): void {
    if (setup.suit(hasSeveralObjectives)) formChanged();
  }

  function mend(error: unknown, asked?: Question): boolean {
    if (!(error instanceof ApiError) || error.failure.field !== "optimizer") return false;
    suitSetup(true);
    // The live check may have picked it already, while the request was under way.
    return chosenSetup(form).optimizer !== asked?.options.optimizer;
  }

  function open(source: Source): void {
    setup.suit(false);
    ({ attachment, tables } = source);
    byId("editor").hidden = attachment !== undefined;
    byId("attachment").hidden = attachment === undefined;
    if (source.text !== editor.text()) editor.replace(source.text);
    if (attachment)
      byId("attachment").replaceChildren(
        ...attachmentView(attachment),
        button("Back to the editor", () => open({ text: editor.text(), tables })),
      );
    problemChanged();
    void keepFiles(source).then((areKept) => {
      areFilesKept = areKept;
      formChanged();
    });
  }

  function openFiles(files: File[]): void {
    location.hash = "advice";
    readFiles(files, { text: editor.text(), tables, attachment }).then(open, showFailure);
  }

  function begin(action: () => void): void {
    failure.textContent = "";
    syntaxHelp.close();
    action();
  }

  function showFailure(error: unknown): void {
    failure.textContent = messageOf(error);
    pointToCause(error);
  }

  function pointToCause(error: unknown): void {
    const message = messageOf(error);
    const field = fieldAskedFor(form, message);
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
  examples.onchange = () => open({ text: EXAMPLES[examples.selectedIndex - 1].text });
  byId("open-file").onclick = () => picker.click();
  picker.onchange = () => {
    openFiles([...(picker.files ?? [])]);
    // Otherwise choosing the same file again, after editing it, would be no change.
    picker.value = "";
  };
  onFileDrop(openFiles);
  form.oninput = formChanged;
  form.onsubmit = (event) => {
    event.preventDefault();
    begin(onSubmit);
  };
  byId("solve").onclick = () => begin(onSolve);
  const draft = restoreDraft(form);
  open({ ...draft, text: draft.text ?? EXAMPLES[0].text });

  return { read, isRunnable: () => payload().isRunnable, mend, showFailure, pointToCause };
}
