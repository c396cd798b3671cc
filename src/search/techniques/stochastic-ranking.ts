import type { Technique } from "./technique.js";

/**
 * The chance that two solutions which are not both feasible are compared by their objectives. The value is the
 * paper's.
 */
const OBJECTIVE_CHANCE = 0.45;

/** The bubble sort of Runarsson and Yao (2000), figure 2, over parents and children together. */
export const stochasticRanking: Technique<"SR"> = {
  id: "SR",
  version: 1,
  complexity: 4,
  needsOneObjective: true,
  name: "Stochastic ranking",
  description:
    "Sorts solutions by comparing neighbours, by objective if both are feasible or with probability 0.45, and otherwise by violation.",
  ranksWholePopulation: true,
  overhead: (_, populationSize) => 40 * populationSize,
  start({ capacity, random }) {
    const order = new Int32Array(2 * capacity);
    return {
      rank({ objective, violation, count }, { major, minor }) {
        let defined = 0;
        for (let index = 0; index < count; index++) {
          major[index] = Infinity;
          minor[index] = 0;
          if (violation[index] < Infinity) order[defined++] = index;
        }
        // The sort is far from complete, so its first order must not favour the parents.
        random.shuffle(order.subarray(0, defined));
        for (let sweep = 0, swapped = true; sweep < defined && swapped; sweep++) {
          swapped = false;
          for (let at = 1; at < defined; at++) {
            const first = order[at - 1];
            const second = order[at];
            const areFeasible = violation[first] === 0 && violation[second] === 0;
            const measure = areFeasible || random.next() < OBJECTIVE_CHANCE ? objective : violation;
            if (measure[first] <= measure[second]) continue;
            order[at - 1] = second;
            order[at] = first;
            swapped = true;
          }
        }
        for (let place = 0; place < defined; place++) major[order[place]] = place;
        return "pooled";
      },
    };
  },
};
