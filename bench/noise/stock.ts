import { box, type NoisyCase, sum } from "./run.js";

const MEANS = [
  47.200117, 47.317632, 35.613022, 26.432055, 17.157228, 30.334755, 31.338928, 16.811008, 16.950308,
  54.967045,
];
const HOLDING = [
  2.130923, 1.086276, 1.587369, 2.935465, 2.744194, 2.610578, 1.481012, 1.732558, 2.191723, 0.652007,
];
const SPREADS = [
  14.684864, 12.032416, 13.388012, 5.625875, 5.76202, 11.345735, 7.692569, 6.372879, 6.346858, 11.196976,
];
const DAYS = 200;

/** From each item's mean stock left over and mean shortage. */
function costs(x: number[], stocks: number[][]): number[] {
  let [cost, lost] = [0, 0];
  stocks.forEach(([left, short], item) => {
    const rush = x[MEANS.length + item];
    const saved = short * (1 - Math.exp(-rush / 8));
    cost += HOLDING[item] * left + 0.4 * rush + 2 * saved;
    lost += short - saved;
  });
  return [cost, lost / sum(MEANS) - 0.05];
}

/** The normal loss function, with the tail by Abramowitz and Stegun's 26.2.17. */
function normalLoss(z: number): number {
  if (z < 0) return normalLoss(-z) - z;
  const t = 1 / (1 + 0.2316419 * z);
  const ratio =
    t * (0.31938153 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
  return (Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI)) * (1 - z * ratio);
}

/** Ten items' cover and rush orders, with a service level of 95%. The optimum is SciPy's SLSQP on the expectations. */
export const STOCK: NoisyCase = {
  name: "stock",
  variables: [...box(10, 0, 100), ...box(10, 0, 10)],
  budget: 1000,
  optimum: 120.142,
  truth: (x) =>
    costs(
      x,
      MEANS.map((mean, item) => {
        const short = SPREADS[item] * normalLoss((x[item] - mean) / SPREADS[item]);
        return [x[item] - mean + short, short];
      }),
    ),
  simulate: (x, random) =>
    costs(
      x,
      MEANS.map((mean, item) => {
        let [left, short] = [0, 0];
        for (let day = 0; day < DAYS; day++) {
          const gap = x[item] - mean - SPREADS[item] * random.normal();
          left += Math.max(0, gap);
          short += Math.max(0, -gap);
        }
        return [left / DAYS, short / DAYS];
      }),
    ),
};
