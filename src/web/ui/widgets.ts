import type { Canvas } from "../../plots/canvas.js";
import { type Child, element, present } from "./dom.js";
import { messageOf } from "./format.js";

export function section(title: string, ...children: Child[]): HTMLElement {
  return element("section", { ariaLabel: title, tabIndex: -1 }, element("h2", {}, title), ...children);
}

/** A section that shows only its title and `gist` until it is opened. */
export function foldedSection(title: string, gist: string, ...children: Child[]): HTMLElement {
  const summary = element(
    "summary",
    {},
    element("h2", {}, title),
    element("span", { className: "note" }, gist),
  );
  return element(
    "section",
    { className: "folded", ariaLabel: title },
    element("details", {}, summary, ...children),
  );
}

/** Scrolls to a section, and moves the focus there. */
export function goTo(target: HTMLElement): void {
  target.scrollIntoView();
  target.focus({ preventScroll: true });
}

export function paragraph(...children: Child[]): HTMLElement {
  return element("p", {}, ...children);
}

export function note(...children: Child[]): HTMLElement {
  return element("p", { className: "note" }, ...children);
}

export function disclosure(title: string, ...children: Child[]): HTMLDetailsElement {
  return element("details", {}, element("summary", {}, title), ...children);
}

export function button(label: string, onclick: () => void): HTMLButtonElement {
  return element("button", { type: "button", onclick }, label);
}

export function definitions(entries: readonly [Child, Child][]): HTMLElement {
  const rows = entries.flatMap(([term, meaning]) => [element("dt", {}, term), element("dd", {}, meaning)]);
  return element("dl", {}, ...rows);
}

/** Lets wide or long content scroll by itself, also by keyboard. */
export function scroller(label: string, ...children: Child[]): HTMLElement {
  return element("div", { className: "scroller", tabIndex: 0, role: "group", ariaLabel: label }, ...children);
}

/** A few large figures side by side, each with what it means. */
export function keyFigures(entries: readonly [value: string, meaning: string][]): HTMLElement {
  const items = entries.map(([value, meaning]) =>
    element("li", {}, element("b", {}, value), " ", element("span", { className: "note" }, meaning)),
  );
  return element("ul", { className: "key-figures" }, ...items);
}

/** A plot that is drawn at the width it is given, and again when that changes, so its text keeps its size. */
export function figure(description: string, draw: (canvas: Required<Canvas>) => SVGElement): HTMLElement {
  const holder = element("div", { className: "plot" });
  let drawnWidth = 0;
  new ResizeObserver(() => {
    const width = holder.clientWidth;
    if (width === 0 || width === drawnWidth) return;
    drawnWidth = width;
    // Drawing changes the holder's height, which an observer may not do within its own call.
    requestAnimationFrame(() => holder.replaceChildren(draw({ document, description, width })));
  }).observe(holder);
  return holder;
}

/** A list to choose from, with the view of the chosen item below it. */
export function chooser<Item>(
  label: string,
  items: readonly Item[],
  nameOf: (item: Item) => string,
  viewOf: (item: Item) => Child[],
): HTMLElement {
  const select = element("select", { onchange: show }, ...items.map((item) => new Option(nameOf(item))));
  const view = element("div", {});
  function show(): void {
    view.replaceChildren(...present(viewOf(items[select.selectedIndex])));
  }
  show();
  return element("div", {}, element("label", { className: "chooser" }, label, select), view);
}

export async function loadInto(holder: HTMLElement, load: () => Promise<Child[]>): Promise<void> {
  if (!holder.hasChildNodes()) holder.append(note("Loading…"));
  try {
    holder.replaceChildren(...present(await load()));
  } catch (error) {
    holder.replaceChildren(
      element("p", { className: "failure", role: "alert" }, messageOf(error)),
      button("Try again", () => void loadInto(holder, load)),
    );
  }
}
