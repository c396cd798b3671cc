import { element } from "./dom.js";
import { downloadButton } from "./download.js";
import { button, note, scroller } from "./widgets.js";

/** Laying out a program with megabytes of data in it would freeze the page. */
const MOST_SHOWN = 50_000;

/** Text to copy, and to download if it has a `fileName`. The buttons are named "Copy" or "Download" and then `what`. */
export function codeBlock(what: string, code: string, fileName?: string): HTMLElement {
  const listing = element("pre", {}, code.slice(0, MOST_SHOWN));
  const outcome = element("span", { className: "note", role: "status" });
  const cutNote = note("Only the start is shown here. A copy holds all of it.");
  cutNote.hidden = code.length <= MOST_SHOWN;

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(code);
      outcome.textContent = "Copied";
    } catch {
      // Browsers keep the clipboard from pages that come over plain HTTP from another machine.
      listing.textContent = code;
      cutNote.hidden = true;
      getSelection()?.selectAllChildren(listing);
      outcome.textContent = "Selected: press Ctrl+C or ⌘C";
    }
  }

  const named = (control: HTMLElement): HTMLElement =>
    Object.assign(control, { ariaLabel: `${control.textContent} ${what}` });
  const toolbar = element(
    "div",
    { className: "toolbar" },
    named(button("Copy", () => void copy())),
    fileName && named(downloadButton("Download", fileName, () => code)),
    outcome,
  );
  return element("div", { className: "code" }, scroller(`Text of ${what}`, listing), cutNote, toolbar);
}
