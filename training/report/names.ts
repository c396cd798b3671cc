// Words for the ids that a model's evaluation uses. An id that is not listed here is shown as it is.
import type { EvaluatedGroup } from "../../src/contract/types.js";
import { POOLED } from "../fitting/evaluation.js";

const SOURCES = new Map([
  [
    "models",
    {
      name: "Real models",
      meaning:
        "Problems that people wrote for purposes of their own. Under nsga2 those from the collections have a second objective, which is to stay near a given point.",
    },
  ],
  [
    "generated",
    {
      name: "Generated problems",
      meaning:
        "Design, scheduling and combinatorial problems made from a seed. Those for nsga2 have two to five objectives.",
    },
  ],
  [
    "rugged",
    {
      name: "Rugged functions",
      meaning: "Test functions with many local optima, kinks and steps, made from a seed.",
    },
  ],
  [
    "distorted",
    {
      name: "Distorted models",
      meaning: "Real models that were made rugged, stepped, noisy or failing, as simulators are.",
    },
  ],
  ["cec2010", { name: "CEC 2010", meaning: "A competition's test functions of real variables." }],
  ["broken-hill", { name: "Broken Hill", meaning: "The combinatorial test problems of Malan and Moser." }],
  ["mw", { name: "MW", meaning: "Ma and Wang's test problems with several objectives." }],
  [
    "das-cmop",
    {
      name: "DAS-CMOP",
      meaning: "Test problems with several objectives and adjustable difficulty, by Fan and others.",
    },
  ],
  [
    POOLED,
    { name: "All sources together", meaning: "Each source counts alike, however many problems it has." },
  ],
]);

/** In the order in which the report lists them. */
const SELECTORS = new Map([
  ["trials", "Trials"],
  ["stand-in", "Prediction and trials on a stand-in"],
  ["forest", "Prediction"],
  ["forest, formulas", "Prediction from the larger survey of formulas"],
  ["forest, whole survey", "Prediction from a survey that never stops early"],
  ["forest, half survey", "Prediction from half of the survey"],
  ["forest, quarter survey", "Prediction from a quarter of the survey"],
  ["forest, sixteenth survey", "Prediction from a sixteenth of the survey"],
  ["forest, full table", "Prediction from a table of points"],
  ["forest, two-column table", "Prediction from objective and violation only"],
  ["forest, five metrics", "Prediction from the paper's five metrics"],
  ["C4.5", "One decision tree (C4.5)"],
  ["CART", "One decision tree (CART)"],
  ["paper", "The paper's trees"],
]);

export function describeSource(id: string): { name: string; meaning: string } {
  return SOURCES.get(id) ?? { name: id, meaning: "" };
}

export function selectorName(id: string): string {
  return SELECTORS.get(id) ?? id.replace(/^always /, "Always ");
}

/** Where a selector stands in a list. The fixed choices share the last place. */
export function selectorPlace(id: string): number {
  return SELECTORS.has(id) ? [...SELECTORS.keys()].indexOf(id) : SELECTORS.size;
}

/** The optimiser and the set of techniques of a group. A model of format 1 names neither. */
export function describeSetting({ optimizer, techniques }: EvaluatedGroup): string {
  const among = techniques === "all" ? "all techniques" : "the paper's six techniques";
  return optimizer ? `${optimizer}, among ${among}` : `Among ${among}`;
}
