import type { Technique } from "./technique.js";

export const feasibilityRules: Technique<"FR"> = {
  id: "FR",
  name: "Feasibility rules",
  description:
    "Prefers feasible solutions; compares two feasible ones by objective and two infeasible ones by violation.",
  createRanker:
    () =>
    ({ objective, violation, count }, { major, minor }) => {
      for (let index = 0; index < count; index++) {
        major[index] = violation[index];
        minor[index] = violation[index] === 0 ? objective[index] : 0;
      }
    },
};
