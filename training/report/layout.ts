import type { Schemas } from "../../src/contract/types.js";
import { type Content, type Markup, markup } from "./markup.js";

/** Plot widths that fill a half or a third of the page. A wider plot would shrink past reading on a phone. */
export const HALF_WIDTH = 468;
export const THIRD_WIDTH = 304;

export interface Section {
  id: string;
  title: string;
  body: Content;
}

/** One of the numbered tables and figures. */
export function exhibit(title: string, note: Content, body: Content): Markup {
  return markup`<figure><figcaption><h3>${title}</h3><p>${note}</p></figcaption>${body}</figure>\n`;
}

export function panel(title: string, body: Content): Markup {
  return markup`<div class="panel"><h4>${title}</h4>${body}</div>\n`;
}

export function sideBySide(panels: readonly Content[], parts: "halves" | "thirds" = "halves"): Markup {
  return markup`<div class="columns ${parts}">${panels}</div>`;
}

export function fold(summary: Content, body: Content, isOpen = false): Markup {
  return markup`<details${isOpen ? " open" : ""}><summary>${summary}</summary>${body}</details>\n`;
}

export function definitions(terms: readonly (readonly [term: string, meaning: string])[]): Markup {
  return markup`<dl>${terms.map(([term, meaning]) => markup`<dt>${term}</dt><dd>${meaning}</dd>`)}</dl>\n`;
}

/** The first cell of each row is its heading. */
export function table(
  headings: readonly Content[],
  rows: readonly (readonly Content[])[],
  className = "figures",
): Markup {
  const head = headings.map((heading) => markup`<th scope="col">${heading}</th>`);
  const body = rows.map(
    ([heading, ...cells]) =>
      markup`<tr><th scope="row">${heading}</th>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`,
  );
  return markup`<div class="scroll"><table class="${className}"><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>`;
}

/** An empty interval still takes its room, so that the values of a column line up. */
export function withInterval(
  estimate: Schemas["Estimate"] | undefined,
  format: (value?: number | null) => string,
): Content {
  const { value, low, high } = estimate ?? {};
  const range = low == null || high == null || low === high ? "" : ` [${format(low)}, ${format(high)}]`;
  return markup`${format(value)}<small>${range}</small>`;
}

/** Our value, with the paper's below it. */
export function beside(ours: Content, published: Content): Markup {
  return markup`${ours}<span class="published">(${published})</span>`;
}

export function publishedNote(text: string): Markup {
  return markup`<p class="published">Paper: ${text}</p>`;
}

export function missing(reason: string): Markup {
  return markup`<p class="missing">Not shown: ${reason}.</p>`;
}
