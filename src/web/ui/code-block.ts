import { element } from "./dom.js";
import { button, scroller } from "./widgets.js";

/** Text to copy. The button is named "Copy" and then `what`. */
export function codeBlock(what: string, code: string): HTMLElement {
  const listing = element("pre", {}, code);
  const outcome = element("span", { className: "note", role: "status" });

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(code);
      outcome.textContent = "Copied";
    } catch {
      // Browsers keep the clipboard from pages that come over plain HTTP from another machine.
      getSelection()?.selectAllChildren(listing);
      outcome.textContent = "Selected: press Ctrl+C or ⌘C";
    }
  }

  const toolbar = element(
    "div",
    { className: "toolbar" },
    button(`Copy ${what}`, () => void copy()),
    outcome,
  );
  return element("div", { className: "code" }, scroller(`Text of ${what}`, listing), toolbar);
}
