import { Work } from "../../numeric/work.js";
import { shorten } from "../../text/shorten.js";
import type { Warning } from "../../text/warning.js";
import { formatNumber, joinWords } from "../../text/wording.js";
import type { Formulation } from "../formulation.js";
import { MOST_NAMES, nameConstraints, nameVariables } from "./naming.js";
import { findPermutations } from "./permutations.js";
import {
  findDefinitions,
  findPlainSums,
  findShares,
  type PlainBound,
  type Removable,
  type Shares,
} from "./removable.js";
import { analyzeStructure, QUICK_STRUCTURE_WORK, type Structure } from "./structure.js";

/** What the formulas themselves suggest: a better solver, or constraints to remove. One warning for each kind. */
export function describeStructure(
  formulation: Formulation,
  structure: Structure = analyzeStructure(formulation),
): Warning[] {
  const sums = findPlainSums(formulation, structure.rows);
  const shares = findShares(formulation, sums);
  const bounds = sums.filter(
    ({ variables, lower, upper }) =>
      variables.length === 1 && lower <= upper && formulation.variables[variables[0]].type !== "permutation",
  );
  const described = new Set(constraintsOf([...shares, ...bounds]));
  const definitions = findDefinitions(formulation, described, new Work(QUICK_STRUCTURE_WORK / 2));
  return [
    exactSolver(structure),
    sharesOfTotal(formulation, shares),
    definedVariables(formulation, definitions),
    pairwisePermutations(formulation, findPermutations(formulation)),
    onlyBounds(formulation, bounds),
  ].filter((warning) => warning !== undefined);
}

function constraintsOf(found: readonly Removable[]): number[] {
  return found.map(({ constraint }) => constraint);
}

function exactSolver({ program }: Structure): Warning | undefined {
  if (!program) return undefined;
  return {
    code: "exact-solver",
    message:
      `The objective and all constraints are linear, so this is a ${program === "linear" ? "" : "mixed-integer "}linear program. ` +
      'An exact solver suits it better than any evolutionary algorithm, and can prove the optimum: use "feasibly solve", or HiGHS itself.',
  };
}

function sharesOfTotal(formulation: Formulation, shares: readonly Shares[]): Warning | undefined {
  if (shares.length === 0) return undefined;
  const total = formatNumber(shares[0].total, 6);
  const members = shares.flatMap(({ variables }) => variables);
  const subject = `${nameVariables(formulation, shares[0].variables)} are shares that sum to ${total}`;
  const overlap =
    new Set(members).size < members.length
      ? " Where two sums have a variable in common, only one can go."
      : "";
  return {
    code: "shares",
    message:
      `By ${nameConstraints(formulation, constraintsOf(shares))}, ${subject}${shares.length > 1 ? `, the first of ${shares.length} such sets` : ""}. ` +
      `Search over positive weights w instead and define the shares as ${total === "1" ? "" : `${total} * `}w / sum(w), ` +
      `which always has the right sum. Keep any tighter bounds on a share as constraints.${overlap}`,
  };
}

function definedVariables(formulation: Formulation, found: readonly Removable[]): Warning | undefined {
  if (found.length === 0) return undefined;
  const names = nameVariables(
    formulation,
    found.flatMap(({ variables }) => variables),
  );
  const [it, its] = found.length === 1 ? ["it", "its"] : ["them", "their"];
  return {
    code: "defined-variable",
    message:
      `You can solve ${nameConstraints(formulation, constraintsOf(found))} for ${names}. ` +
      `Compute ${it} from the other variables instead of searching for ${it}, and keep ${its} bounds as inequalities, which are far easier to meet than equalities.`,
  };
}

function pairwisePermutations(formulation: Formulation, sets: readonly number[][]): Warning | undefined {
  if (sets.length === 0) return undefined;
  const [first] = sets;
  const { lower, values } = formulation.variables[first[0]];
  const shift = values
    ? " Use it to index the values."
    : lower === 0
      ? ""
      : ` It counts from 0, so add ${lower} to it.`;
  return {
    code: "pairwise-permutation",
    message:
      `The != constraints between ${nameVariables(formulation, first)} spell a permutation${sets.length > 1 ? `, the first of ${sets.length}` : ""}. ` +
      `Declare one variable with "type: permutation" and "size: ${first.length}" instead, and drop those constraints: every point then meets them.${shift}`,
  };
}

function onlyBounds(formulation: Formulation, bounds: readonly PlainBound[]): Warning | undefined {
  if (bounds.length === 0) return undefined;
  const ranges = bounds.map(({ variables, lower, upper }, at) =>
    at < MOST_NAMES ? describeRange(shorten(formulation.variables[variables[0]].name), lower, upper) : "",
  );
  return {
    code: "constraint-is-bound",
    message:
      `Only one variable is limited by ${bounds.length > 1 ? "each of " : ""}${nameConstraints(formulation, constraintsOf(bounds))}: ${joinWords(ranges, MOST_NAMES)}. ` +
      'Give such limits as "lower" and "upper" of the variable, so that no evaluation is spent outside them.',
  };
}

function describeRange(name: string, lower: number, upper: number): string {
  const [least, most] = [lower, upper].map((end) => formatNumber(end, 6));
  if (lower === upper) return `${name} = ${least}`;
  if (upper === Infinity) return `${name} ≥ ${least}`;
  return lower === -Infinity ? `${name} ≤ ${most}` : `${least} ≤ ${name} ≤ ${most}`;
}
