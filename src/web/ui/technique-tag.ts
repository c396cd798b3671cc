import { markerIcon } from "../plots/marker.js";
import { element } from "./dom.js";
import { nameOf, type Techniques } from "./technique-names.js";

/** A technique's marker and name, with the id that the plots and the API use. */
export function techniqueTag(technique: string, techniques: Techniques, remark?: string): HTMLElement {
  const words = element(
    "span",
    {},
    `${nameOf(technique, techniques)} `,
    element("code", {}, technique),
    remark && " ",
    remark && element("span", { className: "badge" }, remark),
  );
  return element("span", { className: "technique" }, markerIcon(technique), words);
}
