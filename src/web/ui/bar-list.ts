import { type Child, element } from "./dom.js";

export interface Bar {
  label: Child;
  value: Child;
  /** From 0 to 1. */
  length: number;
  colour: string;
  caption?: string;
}

/** Bars under their labels. It is markup and not a plot, so that a long label wraps on a phone. */
export function barList(label: string, bars: readonly Bar[]): HTMLElement {
  const items = bars.map(({ label, value, length, colour, caption }) => {
    const bar = element("div", { className: "bar" });
    bar.style.setProperty("--length", `${100 * length}%`);
    bar.style.setProperty("--colour", colour);
    return element(
      "li",
      {},
      element("span", {}, label),
      element("span", { className: "number" }, value),
      bar,
      caption && element("small", {}, caption),
    );
  });
  return element("ol", { className: "bars", ariaLabel: label }, ...items);
}
