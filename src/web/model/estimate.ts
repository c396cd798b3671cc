import type { Schemas } from "../../contract/types.js";
import { element } from "../ui/dom.js";
import { fixed, percent } from "../ui/format.js";

function withInterval(
  { value, low, high }: Schemas["Estimate"],
  format: (value: number | null) => string,
): HTMLElement {
  const range = low !== null && high !== null && element("small", {}, ` [${format(low)}, ${format(high)}]`);
  return element("span", { className: "estimate" }, format(value), range);
}

export function regretOf({ regret }: { regret: Schemas["Estimate"] }): HTMLElement {
  return withInterval(regret, (value) => fixed(value, 3));
}

export function gapClosedOf({ gapClosed }: { gapClosed: Schemas["Estimate"] }): HTMLElement {
  return withInterval(gapClosed, percent);
}
