import type { TechniqueId } from "../../search/techniques/index.js";

/** A technique in words and in Python. */
export interface TechniqueText {
  settings: string;
  /** One number, in `f` and `violation`, for a technique that needs no more. Any minimiser can use it. */
  fitness?: string;
  /** The body of `sort_keys(values)`, which mirrors the technique's ranker. */
  sortKeys: string;
}

function byFitness(settings: string, fitness: string): TechniqueText {
  return { settings, fitness, sortKeys: `\n    return [(${fitness}, 0) for f, violation in values]` };
}

export const TECHNIQUE_TEXTS: Partial<Record<TechniqueId, TechniqueText>> = {
  NCH: byFitness("The lower objective wins; the constraints play no part in the search.", "f"),
  DP: byFitness(
    "A feasible solution beats an infeasible one, two feasible ones compare by objective, and all infeasible ones tie.",
    "f if violation == 0 else max(violation, 1e100)",
  ),
  WP: byFitness(
    "The lower 0.5 × objective + 0.5 × violation wins, with neither of them scaled.",
    "0.5 * f + 0.5 * violation",
  ),
  FR: {
    settings: "The lower violation wins, and between two feasible solutions the lower objective.",
    sortKeys: `
    return [(violation, f if violation == 0 else 0) for f, violation in values]`,
  },
  eFR: {
    settings:
      "A violation of at most ε counts as 0; then the lower violation wins, and between equal ones the lower " +
      "objective. In every generation ε = v × (1 − t / 0.8)^5, where v is the violation of the current " +
      "population's 80th least violating member and t is the share of the budget spent; from t = 0.8 on, ε is 0.",
    sortKeys: `
    reference = sorted(violation for _, violation in values[:SIZE])[round(0.8 * SIZE) - 1]
    epsilon = min(reference, 1e300) * max(0, 1 - evaluations / (0.8 * BUDGET)) ** 5
    return [(0 if violation <= epsilon else violation, f) for f, violation in values]`,
  },
  BO: {
    settings:
      "Objective and violation are two objectives, and the lower non-dominated rank among parents and children " +
      "together wins. There is no crowding distance.",
    sortKeys: `
    points = np.array(values)
    dominates = (points[:, None] <= points).all(axis=2) & (points[:, None] < points).any(axis=2)
    fronts, left = np.zeros(len(points)), np.ones(len(points), dtype=bool)
    while left.any():
        left = dominates[left].any(axis=0)
        fronts += left
    return [(front, 0) for front in fronts]`,
  },
};
