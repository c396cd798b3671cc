// Test functions whose objective, constraints or both have many local optima, kinks, steps or plateaus.
import type { Random } from "../../src/numeric/random.js";
import { type Generated, type Generator, listOf, wholeBetween } from "./generated.js";
import { randomMatrix } from "./random-matrix.js";

/** A formula in a vector, given by its name. */
type Shape = (vector: string) => string;
/** `reach` is the distance from the centre of the box to its sides. */
type Draw = (random: Random, reach: number) => Shape;

interface Barrier {
  draw: Draw;
  equalityChance: number;
}

/** A frequency that fits 2 to 100 waves into the box. */
const frequency = (random: Random, reach: number): number => (Math.PI / reach) * 2 * 50 ** random.next();

const bowl: Draw = () => (u) => `sum(${u}**2)`;

const eggBox: Draw = (random, reach) => {
  const rate = frequency(random, reach);
  const height = random.between(100, 600) / rate ** 2;
  return (u) => `sum(${u}**2 + ${height} * (1 - cos(${rate} * ${u})))`;
};

const waves: Draw = (random, reach) => {
  const [wave, rate] = [random.pick(["sin", "cos"]), frequency(random, reach)];
  const isSlowing = random.next() < 0.5;
  return (u) => `sum(${u} * ${wave}(${rate} * ${isSlowing ? `sqrt(${reach} * abs(${u}))` : u}))`;
};

const funnel: Draw = (random, reach) => {
  const [width, rate] = [reach * 10 ** random.between(-1.5, -0.3), frequency(random, reach)];
  return (u) => `20 * (1 - exp(-sqrt(mean(${u}**2)) / ${width})) - exp(mean(cos(${rate} * ${u})))`;
};

const valley: Draw = (random) => {
  const steepness = 10 ** random.between(0, 2);
  return (u) => `sum(${steepness} * (${u}[:-1]**2 - ${u}[1:])**2 + (${u}[:-1] - 1)**2)`;
};

const kinks: Draw = (random) =>
  random.pick<Shape>([(u) => `sum(abs(${u}))`, (u) => `max(abs(${u}))`, (u) => `max(${u})`]);

const terraces: Draw = (random, reach) => {
  const step = reach * 10 ** random.between(-2.5, -0.7);
  return random.pick<Shape>([
    (u) => `sum((${step} * round(${u} / ${step}))**2)`,
    (u) => `sum(sign(${u}) * floor(abs(${u}) / ${step}))`,
  ]);
};

const OBJECTIVES: Draw[] = [
  bowl,
  eggBox,
  eggBox,
  waves,
  funnel,
  valley,
  kinks,
  kinks,
  () => (u) => `sum(cumsum(${u})**2)`,
  () => (u) => `sum(${u})`,
];

/** A family takes its name from its first constraint. */
const BARRIERS: Record<string, Barrier> = {
  ball: { draw: bowl, equalityChance: 0.3 },
  "egg-box": { draw: eggBox, equalityChance: 0.25 },
  waves: { draw: waves, equalityChance: 0.55 },
  funnel: { draw: funnel, equalityChance: 0.2 },
  valley: { draw: valley, equalityChance: 0.4 },
  kinks: { draw: kinks, equalityChance: 0.25 },
  terraces: { draw: terraces, equalityChance: 0 },
  plane: { draw: () => (u) => `sum(${u}[::2]) - 0.5 * sum(${u}[1::2])`, equalityChance: 0.5 },
  chain: { draw: () => (u) => `sum((${u}[:-1] - ${u}[1:])**2)`, equalityChance: 0.6 },
  product: {
    draw: (random, reach) => {
      const unit = reach * 10 ** random.between(-2, -0.5);
      return (u) => `prod(${u}[:8] / ${unit})`;
    },
    equalityChance: 0.2,
  },
  ripples: {
    draw: (random, reach) => {
      const rate = frequency(random, reach);
      return random.pick<Shape>([(u) => `sum(sin(${rate} * ${u}))`, (u) => `sum(sin(${rate} * ${u})**2)`]);
    },
    equalityChance: 0.3,
  },
  shells: {
    draw: (random, reach) => {
      const rate = frequency(random, reach) / 4;
      return (u) => `cos(${rate} * sqrt(sum(${u}**2))) + sum(${u}**2) / ${reach ** 2}`;
    },
    equalityChance: 0.3,
  },
};

/** The constraint holds where the vector is `planted`: exactly, with no room to spare, or with some. */
function constrain(barrier: Barrier, [vector, planted]: string[], random: Random, reach: number): string {
  const shape = barrier.draw(random, reach);
  const [body, level] = [shape(vector), `(${shape(planted)})`];
  if (random.next() < barrier.equalityChance) return `${body} == ${level}`;
  const room = `${10 ** random.between(-3, 0)} * (abs(${level}) + 0.1)`;
  return random.pick([
    `${body} <= ${level} + ${room}`,
    `${body} <= ${level} + ${room}`,
    `${body} >= ${level} - ${room}`,
    `${level} - ${room} <= ${body} <= ${level} + ${room}`,
  ]);
}

function ruggedProblem(first: Barrier, random: Random): Generated {
  const size = Math.round(4 * 5 ** random.next());
  const reach = random.pick([5, 10, 50, 100, 500]);
  const centre = listOf(size, () => reach * random.between(-0.5, 0.5));
  // At the objective's own centre, near it, or far away.
  const distance = reach * random.pick([0, 0.01, 0.05, 0.4]);
  const offset = listOf(size, () => distance * random.between(-1, 1));
  const others = listOf(wholeBetween(random, 0, 3), () => random.pick(Object.values(BARRIERS)));
  const view = (): string[] => (random.next() < 0.3 ? ["turned", "turned_planted"] : ["z", "planted"]);
  return {
    document: {
      variables: [{ name: "x", size, lower: -reach, upper: reach }],
      parameters: { centre, planted: offset, M: randomMatrix(size, random.pick([1, 1, 10]), random) },
      definitions: { z: "x - centre", turned: "z @ M", turned_planted: "planted @ M" },
      minimize: random.pick(OBJECTIVES)(random, reach)(view()[0]),
      constraints: [first, ...others].map((barrier) => constrain(barrier, view(), random, reach)),
    },
    feasiblePoint: centre.map((value, at) => value + offset[at]),
  };
}

export const RUGGED_GENERATORS: Record<string, Generator> = Object.fromEntries(
  Object.entries(BARRIERS).map(([name, barrier]) => [
    `rugged-${name}`,
    (random: Random) => ruggedProblem(barrier, random),
  ]),
);
