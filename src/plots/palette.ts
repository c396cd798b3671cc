import type { Schemas } from "../contract/types.js";

/** Okabe and Ito's colours, which stay apart under colour blindness and show on light and dark pages. */
export const TECHNIQUE_COLOURS: Record<Schemas["TechniqueId"], string> = {
  NCH: "#e69f00",
  DP: "#d55e00",
  WP: "#cc79a7",
  FR: "#0072b2",
  eFR: "#56b4e9",
  BO: "#009e73",
};

const COLOUR_BY_NAME = new Map(Object.entries(TECHNIQUE_COLOURS));

/** A technique's colour; anything else is drawn in the colour of the text around it. */
export function colourOf(name: string): string {
  return COLOUR_BY_NAME.get(name) ?? "currentColor";
}
