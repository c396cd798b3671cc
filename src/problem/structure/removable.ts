// Constraints that a better choice of variables or bounds would meet by construction.
import { groupBy } from "../../numeric/group-by.js";
import type { Work } from "../../numeric/work.js";
import type { Formulation } from "../formulation.js";
import { isEquality } from "../problem.js";
import { linearForm, nodesUnder, variableAt } from "./linear-form.js";
import type { LinearRow } from "./linear-rows.js";

export interface Removable {
  constraint: number;
  variables: number[];
}

export interface Shares extends Removable {
  total: number;
}

export interface PlainBound extends Removable {
  lower: number;
  upper: number;
}

/** A band narrower than this share of its middle is an equality in all but name. */
const NARROW_BAND = 1e-3;

/** Each constraint that limits nothing but the plain sum of some variables, with the range it allows that sum. */
export function findPlainSums({ graph }: Formulation, rows: readonly LinearRow[]): PlainBound[] {
  return groupBy(rows, ({ constraint }) => constraint).flatMap((own) => {
    const ids = [...own[0].terms.keys()];
    let [lower, upper] = [-Infinity, Infinity];
    for (const row of own) {
      const weight = row.terms.get(ids[0]);
      if (!weight || row.terms.size !== ids.length || ids.some((id) => row.terms.get(id) !== weight))
        return [];
      const ends = [row.lower / weight, row.upper / weight];
      [lower, upper] = [Math.max(lower, Math.min(...ends)), Math.min(upper, Math.max(...ends))];
    }
    const variables = ids.flatMap((id) => variableAt(graph, id) ?? []);
    return variables.length === ids.length
      ? [{ constraint: own[0].constraint, variables, lower, upper }]
      : [];
  });
}

/** The sums that fix the total of real variables that are never negative. */
export function findShares({ variables }: Formulation, sums: readonly PlainBound[]): Shares[] {
  return sums.flatMap((sum) => {
    const total = (sum.lower + sum.upper) / 2;
    const areShares =
      // Of two amounts with any other total, it is plainer to say that one defines the other.
      sum.variables.length > (Math.abs(total - 1) < NARROW_BAND ? 1 : 2) &&
      Number.isFinite(total) &&
      Math.abs(sum.upper - sum.lower) < NARROW_BAND * total &&
      sum.variables.every((index) => variables[index].type === "real" && variables[index].lower >= 0);
    return areShares ? [{ constraint: sum.constraint, variables: sum.variables, total }] : [];
  });
}

/**
 * Equalities that can be solved for a real variable. None of those variables occurs in an earlier equality of the
 * list, so that all can be computed in turn.
 */
export function findDefinitions(
  { graph, variables, constraints }: Formulation,
  skipped: ReadonlySet<number>,
  work: Work,
): Removable[] {
  const used = new Set<number>();
  return constraints.flatMap((constraint, index) => {
    if (!isEquality(constraint) || skipped.has(index) || work.left <= 0) return [];
    const terms = [...(linearForm(graph, [[constraint.body, 1]], work)?.terms.keys() ?? [])];
    const curved = terms.filter((id) => variableAt(graph, id) === undefined);
    const inner = nodesUnder(graph, curved, work);
    if (!inner) return [];
    const [defined] = terms
      .flatMap((id) => (used.has(id) || inner.has(id) ? [] : (variableAt(graph, id) ?? [])))
      .filter((at) => variables[at].type === "real" && variables[at].lower < variables[at].upper);
    if (defined === undefined) return [];
    for (const id of [...terms, ...inner]) used.add(id);
    return [{ constraint: index, variables: [defined] }];
  });
}
