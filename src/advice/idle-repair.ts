// Where repair can move nothing, a technique with repair is only its plain rule at a greater cost.
import { Work } from "../numeric/work.js";
import type { Formulation } from "../problem/formulation.js";
import type { ProblemShape, Variable } from "../problem/problem.js";
import { nodesUnder, variableAt } from "../problem/structure/linear-form.js";
import { TECHNIQUE_BY_ID, type TechniqueId } from "../search/techniques/index.js";
import type { Ranking } from "./choice.js";

export function repairs(id: TechniqueId): boolean {
  return TECHNIQUE_BY_ID[id].repairShare !== undefined;
}

/** Whether no constraint depends on a variable that repair may move. Without formulas, each may depend on any. */
export function isRepairIdle({ variables, constraints }: ProblemShape, written?: Formulation): boolean {
  if (constraints.length === 0 || !variables.some(isMovable)) return true;
  if (!written || written.variables.every(isMovable)) return false;
  const bodies = written.constraints.map(({ body }) => body);
  return ![...(nodesUnder(written.graph, bodies, new Work(Infinity)) ?? [])].some((node) => {
    const variable = variableAt(written.graph, node);
    return variable !== undefined && isMovable(written.variables[variable]);
  });
}

function isMovable({ type, lower, upper }: Variable): boolean {
  return type !== "permutation" && lower < upper;
}

/** Adds techniques whose repair is idle: each after its plain rule and with that score, or else last. */
export function withIdleRepair(ranking: Ranking, idle: readonly TechniqueId[]): Ranking {
  const added = idle.map((technique) => {
    const plain = ranking.find((entry) => `${entry.technique}-repair` === technique);
    return { technique, score: (plain ?? ranking[ranking.length - 1]).score };
  });
  return [...ranking, ...added].sort((a, b) => b.score - a.score);
}
