// Classic problems for the GA, each with a planted solution. Costs come in many units, since a penalty feels that.
import type { Random } from "../../src/numeric/random.js";
import { type Generated, type Generator, listOf, sumOf, wholeBetween } from "./generated.js";

function costUnit(random: Random): number {
  return 10 ** wholeBetween(random, -3, 2);
}

function knapsack(random: Random): Generated {
  const items = wholeBetween(random, 15, 70);
  const load = listOf(wholeBetween(random, 1, 8), () => listOf(items, () => wholeBetween(random, 1, 100)));
  const [tightness, correlation, unit] = [random.between(0.15, 0.75), random.next(), costUnit(random)];
  const value = listOf(
    items,
    (item) =>
      unit *
      ((correlation * sumOf(load.map((row) => row[item]))) / load.length +
        (1 - correlation) * 100 * random.next()),
  );
  return {
    document: {
      parameters: { value, load, capacity: load.map((row) => Math.round(tightness * sumOf(row))) },
      variables: [{ name: "take", type: "binary", size: items }],
      maximize: "value @ take",
      constraints: ["load @ take <= capacity"],
    },
    feasiblePoint: listOf(items, () => 0),
  };
}

function assignment(random: Random): Generated {
  const [agents, jobs] = [wholeBetween(random, 3, 6), wholeBetween(random, 12, 36)];
  const [slack, unit, isInverse] = [random.between(1, 1.3), costUnit(random), random.next() < 0.5];
  const need = listOf(agents, () => listOf(jobs, () => wholeBetween(random, 5, 25)));
  const cost = listOf(jobs, (job) =>
    need.map((row) => unit * (isInverse ? 35 - row[job] + random.below(7) : wholeBetween(random, 10, 50))),
  );
  // The lighter of two agents takes each job, so that capacities are tighter than a random assignment needs.
  const planted = listOf(
    jobs,
    (job) => listOf(2, () => random.below(agents)).sort((a, b) => need[a][job] - need[b][job])[0],
  );
  const capacity = need.map((row, agent) =>
    Math.ceil(slack * sumOf(row.filter((_, job) => planted[job] === agent))),
  );
  return {
    document: {
      parameters: { cost, need, capacity },
      variables: [{ name: "agent", values: listOf(agents, (agent) => agent), size: jobs }],
      minimize: `sum(cost[job, agent[job]] for job in range(${jobs}))`,
      constraints: listOf(agents, (agent) => `need[${agent}] @ (agent == ${agent}) <= capacity[${agent}]`),
    },
    feasiblePoint: planted,
  };
}

function setCover(random: Random): Generated {
  const sets = wholeBetween(random, 20, 70);
  const [density, unit, dearest] = [random.between(0.04, 0.15), costUnit(random), random.pick([1, 10, 100])];
  const covers = listOf(wholeBetween(random, 15, 60), () => {
    const certain = listOf(2, () => random.below(sets));
    return listOf(sets, (set) => Number(certain.includes(set) || random.next() < density));
  });
  return {
    document: {
      parameters: { cost: listOf(sets, () => unit * wholeBetween(random, 1, dearest)), covers },
      variables: [{ name: "use", type: "binary", size: sets }],
      minimize: "cost @ use",
      constraints: ["covers @ use >= 1"],
    },
    feasiblePoint: listOf(sets, () => 1),
  };
}

/** Minimises the sum of the colours' numbers, which a search can follow better than their count. */
function colouring(random: Random): Generated {
  const [vertices, classes] = [wholeBetween(random, 15, 40), wholeBetween(random, 3, 6)];
  const planted = random.shuffle(listOf(vertices, (vertex) => vertex % classes));
  const edgeChance = random.between(3, 8) / vertices;
  const constraints = planted.flatMap((colour, vertex) =>
    planted
      .slice(0, vertex)
      .flatMap((other, neighbour) =>
        other !== colour && random.next() < edgeChance ? [`colour[${vertex}] != colour[${neighbour}]`] : [],
      ),
  );
  return {
    document: {
      variables: [
        { name: "colour", values: listOf(classes + random.below(3), (colour) => colour), size: vertices },
      ],
      minimize: `${costUnit(random)} * sum(colour)`,
      constraints,
    },
    feasiblePoint: planted,
  };
}

export const COMBINATORIAL_GENERATORS: Record<string, Generator> = {
  knapsack,
  assignment,
  "set-cover": setCover,
  colouring,
};
