import { createRequire } from "node:module";
import type { ProblemLimits } from "../../../problem/limits.js";
import { LimitError } from "../../../text/input-error.js";
import { damagedWorkbook } from "./archive.js";

export interface XmlVisitor {
  open?(name: string, attribute: (name: string) => string | undefined, parent?: string): void;
  /** `text` is what an element without children holds. */
  close?(name: string, text: string, parent?: string): void;
}

/** Visits the elements in order, without building a tree. Names lose their prefixes, and no DTD is read. */
export function walkXml(xml: string, limits: ProblemLimits, visitor: XmlVisitor): void {
  // Loaded here, so that only those who bring a workbook wait for it.
  const { Parser } = createRequire(import.meta.url)("saxen") as typeof import("saxen");
  const ancestors: string[] = [];
  let text = "";
  new Parser()
    .on("openTag", (qualified, attributes, decode) => {
      const name = localName(qualified);
      const attribute = (wanted: string): string | undefined => {
        const all = attributes() || {};
        for (const key in all) if (localName(key) === wanted) return decode(all[key]);
        return undefined;
      };
      visitor.open?.(name, attribute, ancestors.at(-1));
      text = "";
      if (ancestors.push(name) > limits.nesting)
        throw new LimitError(
          `the workbook's XML is nested more than ${limits.nesting} deep, which is the limit`,
        );
    })
    .on("text", (part, decode) => (text += decode(part)))
    .on("cdata", (part) => (text += part))
    .on("closeTag", () => {
      const name = ancestors.pop() ?? "";
      visitor.close?.(name, text, ancestors.at(-1));
    })
    .on("error", () => {
      throw damagedWorkbook();
    })
    .parse(xml);
}

function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}
