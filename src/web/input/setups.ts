import type { Recipe, Schemas } from "../../contract/types.js";

/** An optimiser as its user knows it, with the one of ours that is most like it. */
export interface Setup {
  title: string;
  /** Left out, the server picks by the types of the variables. */
  optimizer?: Schemas["OptimizerId"];
  library?: Recipe["library"];
  /** Whether ours is only of the same kind, and no imitation of it. */
  isStandIn?: boolean;
}

export const SETUPS: readonly Setup[] = [
  { title: "SciPy: differential_evolution", optimizer: "scipy-de", library: "scipy" },
  { title: "pymoo: GA", optimizer: "pymoo-ga", library: "pymoo" },
  { title: "pymoo: DE", optimizer: "de", library: "pymoo", isStandIn: true },
  { title: "pagmo: de", optimizer: "de", library: "pagmo", isStandIn: true },
  { title: "pagmo: sga", optimizer: "pymoo-ga", library: "pagmo", isStandIn: true },
  { title: "DEAP: a genetic algorithm on numbers", optimizer: "pymoo-ga", library: "deap", isStandIn: true },
  { title: "DEAP: a genetic algorithm on bits or orders", optimizer: "ga", library: "deap", isStandIn: true },
  { title: "DEAP: differential evolution", optimizer: "de", library: "deap", isStandIn: true },
  { title: "Other: plain differential evolution", optimizer: "de" },
  { title: "Other: L-SHADE or another adaptive DE", optimizer: "lshade" },
  { title: "Other: a genetic algorithm on numbers", optimizer: "pymoo-ga", isStandIn: true },
  { title: "Other: a genetic algorithm on bits or orders", optimizer: "ga" },
  { title: "I have not chosen yet" },
];

export function chosenSetup(form: HTMLFormElement): Setup {
  const chosen = new FormData(form).get("setup");
  return SETUPS.find(({ title }) => title === chosen) ?? SETUPS[0];
}
