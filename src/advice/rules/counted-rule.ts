import type { Condition, Rule } from "../../contract/types.js";
import { joinWords } from "../../text/wording.js";
import { describeProblem } from "./plain-wording.js";

/** Of the training problems that meet a rule's conditions, those that bear it out and those that do not. */
export interface Tally {
  support: number;
  errors: number;
}

export interface Finding {
  /** The class that would speak for the advice. */
  outcome: string;
  text: string;
}

export const MOST_CONDITIONS = 3;
export const MOST_RULES = 3;

/** `real` is the part of `all` that comes from real models. */
export function countedRule(
  tree: string,
  conditions: Condition[],
  { outcome, text }: Finding,
  all: Tally,
  real?: Tally,
): Rule {
  const generated = real && { support: all.support - real.support, errors: all.errors - real.errors };
  const inWords = ({ support, errors }: Tally, noun: string): string[] =>
    support + errors > 0 ? [`${support} of ${support + errors} such ${noun}`] : [];
  const tallies =
    real && generated
      ? [...inWords(real, "real models"), ...inWords(generated, "generated problems")]
      : inWords(all, "problems");
  return {
    text: `${describeProblem(conditions)} On ${joinWords(tallies)}, ${text}.`,
    conditions,
    ...all,
    ...(real && { real, generated }),
    tree,
    outcome,
  };
}
