import { element } from "./dom.js";
import { button } from "./widgets.js";

/** Long enough for the browser to have begun reading the file. */
const RELEASE_MILLISECONDS = 60_000;

/** A name for a file about the user's problem. It never shadows a Python module, as `random.py` would. */
export function fileNameFor(problem: string | undefined, ending: string): string {
  const words = (problem ?? "").toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["problem"];
  return `${[...words.join("-")].slice(0, 40).join("")}-${ending}`;
}

export function downloadButton(label: string, fileName: string, content: () => string): HTMLElement {
  return button(label, () => {
    const href = URL.createObjectURL(new Blob([content()], { type: "application/octet-stream" }));
    element("a", { href, download: fileName }).click();
    setTimeout(() => URL.revokeObjectURL(href), RELEASE_MILLISECONDS);
  });
}
