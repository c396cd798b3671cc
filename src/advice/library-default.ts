// What a user has without our advice, and how our runs differ from that.
import type { OptimizerId } from "../search/optimizers/index.js";

/** What libraries do unless told otherwise, and so what advice has to beat. */
export const LIBRARY_DEFAULT = "FR";

const KEEP_PYMOO = "Keep your library's default, which in pymoo is feasibility rules (FR).";

const KEEP_IT: Partial<Record<OptimizerId, string>> = {
  "pymoo-ga": KEEP_PYMOO,
  nsga2: KEEP_PYMOO,
  "cma-es":
    "Use feasibility rules (FR). The library cmaes has no constraint handling, so the recipe adds them.",
  // Lampinen's rule equals ours only for a single constraint; see "Fidelity" in docs/results.md.
  "scipy-de":
    "Keep your library's default, but give SciPy the total violation as its one constraint, as the recipe does. " +
    "That makes its rule feasibility rules (FR); with several constraints it is weaker.",
};

export function keepTheDefault(optimizer: OptimizerId): string {
  return KEEP_IT[optimizer] ?? "Keep your library's default if that is feasibility rules (FR), as in pymoo.";
}

/** Sentences to go with any figure that a reader could take for the library's own. */
export function imitationCaveats(optimizer: OptimizerId): string[] {
  if (optimizer !== "scipy-de") return [];
  return [
    "Our runs imitate SciPy's differential evolution without its own constraint rule, early stop or final polish.",
    "SciPy polishes by default, which can meet constraints that these runs miss.",
  ];
}
