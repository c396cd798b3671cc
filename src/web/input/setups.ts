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
  { title: "pymoo: NSGA2", optimizer: "nsga2", library: "pymoo" },
  { title: "pagmo: de", optimizer: "de", library: "pagmo", isStandIn: true },
  { title: "pagmo: sga", optimizer: "pymoo-ga", library: "pagmo", isStandIn: true },
  { title: "pagmo: nsga2", optimizer: "nsga2", library: "pagmo" },
  { title: "DEAP: a genetic algorithm on numbers", optimizer: "pymoo-ga", library: "deap", isStandIn: true },
  { title: "DEAP: a genetic algorithm on bits or orders", optimizer: "ga", library: "deap", isStandIn: true },
  { title: "DEAP: differential evolution", optimizer: "de", library: "deap", isStandIn: true },
  { title: "DEAP: NSGA-II", optimizer: "nsga2", library: "deap" },
  { title: "cmaes: CMA", optimizer: "cma-es", library: "cmaes" },
  { title: "Other: plain differential evolution", optimizer: "de" },
  { title: "Other: L-SHADE or another adaptive DE", optimizer: "lshade" },
  { title: "Other: CMA-ES", optimizer: "cma-es", isStandIn: true },
  { title: "Other: a genetic algorithm on numbers", optimizer: "pymoo-ga", isStandIn: true },
  { title: "Other: a genetic algorithm on bits or orders", optimizer: "ga" },
  { title: "Other: one for several objectives", optimizer: "nsga2", isStandIn: true },
  { title: "I have not chosen yet" },
];

export const FRONT_OPTIMIZER = "nsga2";

/** The same library's NSGA-II, or else pymoo's. */
export function frontSetupFor({ library }: Setup): Setup {
  const suited = SETUPS.filter(({ optimizer }) => optimizer === FRONT_OPTIMIZER);
  return suited.find((setup) => library && setup.library === library) ?? suited[0];
}

export function chosenSetup(form: HTMLFormElement): Setup {
  const chosen = new FormData(form).get("setup");
  return SETUPS.find(({ title }) => title === chosen) ?? SETUPS[0];
}
