import { yaml } from "@codemirror/lang-yaml";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { Prec } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { minimalSetup } from "codemirror";
import { type ErrorLocation, errorRange } from "./error-range.js";

export interface Editor {
  text(): string;
  /** Replaces the text, as a step that can be undone. */
  replace(text: string): void;
  /** Underlines an error's place, if it has one. `reveal` also puts the cursor there. */
  markError(message: string, location: ErrorLocation, reveal: boolean): void;
  clearError(): void;
}

export interface EditorEvents {
  onChange(): void;
  onSubmit(): void;
}

const COLOURS = HighlightStyle.define([
  { tag: tags.propertyName, color: "var(--accent)" },
  { tag: [tags.comment, tags.punctuation], color: "var(--muted)" },
]);

/** Tab is left unbound, so that it moves the focus on. */
export function createEditor(parent: HTMLElement, { onChange, onSubmit }: EditorEvents): Editor {
  function submit(): boolean {
    onSubmit();
    return true;
  }
  const view = new EditorView({
    parent,
    extensions: [
      minimalSetup,
      lineNumbers(),
      lintGutter(),
      yaml(),
      syntaxHighlighting(COLOURS),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({
        "aria-label": "Problem",
        "aria-describedby": "check",
        tabindex: "0",
      }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
      Prec.high(keymap.of([{ key: "Mod-Enter", run: submit }])),
    ],
  });
  return {
    text: () => view.state.doc.toString(),
    replace(insert) {
      view.dispatch({
        changes: { from: 0, to: view.state.doc.length, insert },
        selection: { anchor: 0 },
        scrollIntoView: true,
      });
    },
    markError(message, location, reveal) {
      const range = errorRange(view.state.doc.toString(), location);
      view.dispatch(setDiagnostics(view.state, range ? [{ ...range, severity: "error", message }] : []));
      if (!range || !reveal) return;
      view.dispatch({ selection: { anchor: range.from }, scrollIntoView: true });
      view.focus();
    },
    clearError: () => view.dispatch(setDiagnostics(view.state, [])),
  };
}
