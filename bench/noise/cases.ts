import { blurred, box, type NoisyCase, sum } from "./run.js";
import { STOCK } from "./stock.js";

const squares = (x: number[], from = 0): number => sum(x.map((value) => (value - from) ** 2));
const disc = (x: number[]): number[] => [-sum(x), squares(x) - x.length];
const valley = (x: number[]): number[] => [
  sum(x.slice(1).map((value, at) => 10 * (value - x[at] ** 2) ** 2 + (1 - x[at]) ** 2)),
];

function duct([a, b, c, d, e, f]: number[]): number[] {
  const loss = 1 + (a - 0.9) ** 2 + 2 * (b - 0.85) ** 2 + (c - 0.7) ** 2 + (d - 0.8) ** 2;
  const heat = 25 * a * a + 18 * c + 12 * Math.sin(2 * f) * d - 28;
  const diverges = a * b + 0.5 * c > 0.95 || d - e > 0.45;
  return diverges ? [NaN, NaN] : [loss + 0.5 * (e - 0.2) ** 2 + (f - 0.5) ** 2 + 0.3 * a * f, heat];
}

/** The settings were chosen on these. Each optimum follows from the formulas, but the duct's is SLSQP's. */
export const TUNING: NoisyCase[] = [
  STOCK,
  { name: "disc", variables: box(2, -3, 3), budget: 100, optimum: -2, ...blurred(disc, [0.1, 0.1]) },
  {
    name: "noisy constraint",
    variables: box(8, -3, 3),
    budget: 400,
    optimum: -8,
    ...blurred(disc, [0, 0.5]),
  },
  { name: "faint noise", variables: box(8, -3, 3), budget: 150, optimum: -8, ...blurred(disc, [1e-3, 1e-3]) },
  { name: "valley", variables: box(4, -2, 2), budget: 500, optimum: 0, ...blurred(valley, [0.1]) },
  {
    name: "exact equality",
    variables: box(5, -3, 3),
    budget: 250,
    optimum: 5,
    equalities: 1,
    ...blurred((x) => [squares(x, 2), sum(x.map(Math.exp)) - 5 * Math.E], [0.3, 0]),
  },
  {
    name: "whole, batches",
    variables: [...box(4, 0, 20, "integer"), ...box(2, 0, 20)],
    budget: 300,
    optimum: 24,
    batchSize: 8,
    ...blurred((x) => [squares(x, 7), sum(x) - 30], [2, 0.5]),
  },
  { name: "crashes", variables: box(6, 0, 1), budget: 400, optimum: 1.15991, ...blurred(duct, [0.02, 0.3]) },
  {
    name: "30 variables",
    variables: box(30, -2, 3),
    budget: 2000,
    optimum: 30 * (Math.E - 3),
    ...blurred((x) => [sum(x.map((value) => Math.exp(value) - 3 * value)), sum(x) - 30], [1, 1]),
  },
];

/** These had no part in choosing the settings. */
export const HELD_OUT: NoisyCase[] = [
  {
    name: "queues",
    variables: box(5, 1.2, 8),
    budget: 500,
    optimum: 15,
    ...blurred(
      (x) => [sum(x), sum(x.map((rate) => 1 / (rate - 1))) - 2.5],
      (x) => [0, 0.1 * sum(x.map((rate) => 1 / (rate - 1)))],
    ),
  },
  {
    name: "tank",
    variables: box(3, 0.2, 6),
    budget: 200,
    optimum: 24,
    ...blurred(([a, b, c]) => [2 * (a * b + b * c + a * c), 8 - a * b * c], [0.5, 0.2]),
  },
  {
    name: "coupled",
    variables: box(16, -4, 6),
    budget: 1500,
    optimum: 0,
    ...blurred((x) => [sum(x.map((_, at) => (sum(x.slice(0, at + 1)) + at + 1) ** 2)) / 16], [0.5]),
  },
  {
    name: "known, chance failures",
    variables: box(6, 0, 5),
    budget: 300,
    optimum: -6 * Math.log(2),
    known: (x) => [sum(x) - 6],
    truth: (x) => [-sum(x.map(Math.log1p))],
    simulate: (x, random) => [random.next() < 0.15 ? NaN : -sum(x.map(Math.log1p)) + 0.1 * random.normal()],
  },
  {
    name: "skewed noise",
    variables: box(4, -5, 5),
    budget: 300,
    optimum: 5,
    truth: (x) => [1 + squares(x, 2), sum(x) - 4],
    simulate: (x, random) => [(1 + squares(x, 2)) * (0.8 - 0.2 * Math.log(random.next())), sum(x) - 4],
  },
];
