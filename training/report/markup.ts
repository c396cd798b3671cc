import { parseHTML } from "linkedom";
import type { Canvas } from "../../src/plots/canvas.js";

/** HTML that is safe to insert as it is. Any other value is text, and gets escaped. */
export class Markup {
  constructor(readonly source: string) {}
}

export type Content = Markup | string | number | readonly Content[];

function toSource(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (typeof content === "object") return content.map(toSource).join("");
  return String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function markup(parts: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(String.raw({ raw: parts }, ...values.map(toSource)));
}

/** A plot as inline SVG. */
export function inlinePlot(
  description: string,
  width: number,
  draw: (canvas: Canvas) => SVGSVGElement,
): Markup {
  const { document } = parseHTML("<!doctype html><html></html>");
  return new Markup(draw({ document, description, width }).outerHTML);
}
