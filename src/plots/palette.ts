import type { SymbolName } from "@observablehq/plot";
import type { Schemas } from "../contract/types.js";

/** How a technique is drawn. */
export interface Look {
  colour: string;
  symbol: SymbolName;
  isHollow: boolean;
  /** A line's `stroke-dasharray`. */
  dash: string;
}

const SOLID = "none";
const DASHED = "7 4";
const DOTTED = "1 4";
const DASH_DOT = "9 4 1 4";

const filled = (colour: string, symbol: SymbolName, dash: string): Look => ({
  colour,
  symbol,
  isHollow: false,
  dash,
});
const hollow = (...traits: Parameters<typeof filled>): Look => ({ ...filled(...traits), isHollow: true });

/**
 * Every colour shows on light and dark pages. No set of this size stays apart under colour blindness, so each
 * technique also has a marker of its own, and two whose colours can be confused have different dashes.
 * A technique with repair has the marker of its rule, but hollow.
 */
const LOOKS = new Map<Schemas["TechniqueId"], Look>([
  ["NCH", filled("#989291", "asterisk", SOLID)],
  ["DP", filled("#88653a", "times", DOTTED)],
  ["WP", filled("#b8699c", "cross", DASH_DOT)],
  ["FR", filled("#1675b4", "circle", SOLID)],
  ["eFR", filled("#bf8200", "star", SOLID)],
  ["BO", filled("#099969", "diamond2", DASH_DOT)],
  ["neFR", filled("#8255d1", "square", DASHED)],
  ["AP", filled("#be4500", "triangle", DASHED)],
  ["LA", filled("#6e781c", "wye", DASH_DOT)],
  ["FR-repair", hollow("#15a1c0", "circle", DASHED)],
  ["neFR-repair", hollow("#b332a7", "square", DOTTED)],
  ["BO-repair", hollow("#50a724", "diamond2", DOTTED)],
  ["AP-repair", hollow("#e84253", "triangle", SOLID)],
  ["SR", filled("#7b8cf1", "hexagon", DOTTED)],
  ["APM", filled("#38756d", "plus", DASHED)],
]);

const PLAIN = hollow("currentColor", "hexagon", SOLID);

/** A technique's look; anything else is drawn in the colour of the text around it. */
export function lookOf(name: string): Look {
  return LOOKS.get(name) ?? PLAIN;
}

export function colourOf(name: string): string {
  return lookOf(name).colour;
}
