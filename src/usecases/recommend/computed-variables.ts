import type { ComputedVariable } from "../../recipes/statement.js";
import { Work } from "../../numeric/work.js";
import { type Formulation, objectivesOf } from "../../problem/formulation.js";
import type { NodeId } from "../../problem/graph/graph.js";
import { linearForm, variableAt } from "../../problem/structure/linear-form.js";

/** Coefficients by variable. */
type Slopes = Map<number, number>;

interface Row {
  constraint: number;
  slopes: Slopes;
}

/**
 * How the variables that presolve removed follow from the problem as it was written, in which each of them is linear.
 * Presolve itself keeps only their graphs, which a program printed from the user's own formulas cannot use.
 */
export function findComputedVariables(written: Formulation, removed: readonly number[]): ComputedVariable[] {
  if (removed.length === 0) return [];
  const slopesIn = slopeFinder(written, new Set(removed));
  const rows = written.constraints
    .map(({ body }, constraint) => ({ constraint, slopes: slopesIn(body) }))
    .filter(({ slopes }) => slopes.size > 0);
  // Presolve removes a variable only if no two objectives push it different ways, so their sum pushes as each does.
  const costs: Slopes = new Map();
  for (const { body, maximize } of objectivesOf(written))
    for (const [variable, slope] of slopesIn(body))
      costs.set(variable, (costs.get(variable) ?? 0) + (maximize ? -slope : slope));

  // Backwards, since a variable passes its cost on to those from which it is computed.
  const computed = orderDefinitions(rows, removed)
    .reverse()
    .map(([variable, own]): ComputedVariable => {
      const cost = costs.get(variable) ?? 0;
      const slopeIn = ({ slopes }: Row): number => slopes.get(variable) ?? 0;
      for (const [other, slope] of own[0].slopes)
        costs.set(other, (costs.get(other) ?? 0) - (cost * slope) / slopeIn(own[0]));
      const isPushedDown = cost > 0;
      const describe = (row: Row): ComputedVariable["rows"][number] => {
        const { lower, upper } = written.constraints[row.constraint];
        const slope = slopeIn(row);
        return { constraint: row.constraint, limit: slope > 0 === isPushedDown ? lower : upper, slope };
      };
      const needsOthers = own.some(({ slopes }) => slopes.size > 1);
      return { variable, isPushedDown, needsOthers, rows: own.map(describe) };
    });
  return computed.reverse();
}

/** Each variable with the rows that define it, after any other that those rows hold. */
function orderDefinitions(rows: readonly Row[], variables: readonly number[]): [number, Row[]][] {
  const pending = new Set(variables);
  const ordered: [number, Row[]][] = [];
  for (let round = 0; round < variables.length; round++) {
    for (const variable of pending) {
      const own = rows.filter(
        ({ slopes }) =>
          slopes.has(variable) && [...slopes.keys()].every((held) => held === variable || !pending.has(held)),
      );
      if (own.length === 0) continue;
      ordered.push([variable, own]);
      pending.delete(variable);
    }
  }
  return ordered;
}

function slopeFinder({ graph }: Formulation, variables: ReadonlySet<number>): (root: NodeId) => Slopes {
  const holdsOne = new Uint8Array(graph.nodes.length);
  graph.nodes.forEach(({ operands }, id) => {
    holdsOne[id] = Number(variables.has(variableAt(graph, id) ?? -1) || operands.some((at) => holdsOne[at]));
  });
  return (root) => {
    const terms = holdsOne[root] ? linearForm(graph, [[root, 1]], new Work(Infinity))?.terms : undefined;
    const slopes: Slopes = new Map();
    for (const [id, slope] of terms ?? []) {
      const variable = variableAt(graph, id) ?? -1;
      if (variables.has(variable)) slopes.set(variable, slope);
    }
    return slopes;
  };
}
