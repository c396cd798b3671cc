import { type Content, type Markup, markup } from "./markup.js";

/** Plot widths that fill the page, or a half of it. */
export const FULL_WIDTH = 960;
export const HALF_WIDTH = 468;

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

export function sideBySide(panels: readonly Content[]): Markup {
  return markup`<div class="columns">${panels}</div>`;
}

/** The first cell of each row is its heading. */
export function table(headings: readonly string[], rows: readonly (readonly Content[])[]): Markup {
  const head = headings.map((heading) => markup`<th scope="col">${heading}</th>`);
  const body = rows.map(
    ([heading, ...cells]) =>
      markup`<tr><th scope="row">${heading}</th>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`,
  );
  return markup`<div class="scroll"><table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>`;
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
