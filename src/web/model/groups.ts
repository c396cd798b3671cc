const GROUPS = new Map([
  ["cec2010", { title: "CEC 2010", description: "A competition's test functions, at several dimensions." }],
  [
    "broken-hill",
    { title: "Broken Hill", description: "The combinatorial problems of Malan and Moser's paper." },
  ],
  [
    "models",
    {
      title: "Real models",
      description:
        "Problems that people wrote for purposes of their own, which get a made-up second objective under NSGA-II.",
    },
  ],
  [
    "generated",
    { title: "Generated", description: "Seeded design and combinatorial problems that widen the range." },
  ],
  [
    "rugged",
    { title: "Rugged", description: "Seeded test functions with many local optima, kinks and steps." },
  ],
  [
    "distorted",
    {
      title: "Distorted models",
      description: "Real models that were made rugged, stepped, noisy or failing.",
    },
  ],
  ["mw", { title: "MW", description: "Ma and Wang's test problems with several objectives." }],
  [
    "das-cmop",
    { title: "DAS-CMOP", description: "Test problems with several objectives and adjustable difficulty." },
  ],
  [
    "pooled",
    { title: "All sources", description: "Each source counts alike, however many problems it has." },
  ],
  ["cec2010 + models", { title: "CEC 2010 and real models", description: "Problems that others wrote." }],
  [
    "GA families",
    { title: "Genetic algorithm", description: "All problems with only binary or categorical variables." },
  ],
]);

/** Words for a source of training problems, or a set of them. */
export function describeGroup(id: string): { title: string; description: string } {
  return GROUPS.get(id) ?? { title: id, description: "" };
}
