import { rankWithinEpsilon } from "./epsilon-feasibility-rules.js";
import { createNormalizer } from "./normalized-violation.js";
import type { Technique } from "./technique.js";

export const normalizedEpsilonRules: Technique<"neFR"> = {
  id: "neFR",
  version: 1,
  complexity: 4,
  name: "Normalised ε-feasibility rules",
  description:
    "Feasibility rules that tolerate a shrinking violation, with each constraint measured against its own typical size.",
  readsBodies: true,
  start(run) {
    const normalize = createNormalizer(run);
    return {
      rank: (generation, keys) => rankWithinEpsilon(run.ranker, generation, normalize(generation), keys),
    };
  },
};
