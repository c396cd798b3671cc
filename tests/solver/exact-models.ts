// Small mixed-integer models in tame numbers, their optima by enumeration, and the same models in awkward numbers.
import { Random } from "../../src/numeric/random.js";
import { times } from "../support/planted.js";

/** weights · x ≤ limit, over two reals and then the whole numbers. With `when`, it holds only if that binary has that value. */
interface Rule {
  weights: number[];
  limit: number;
  isEquality?: boolean;
  when?: [column: number, value: number];
}

export const FAMILIES = [
  "units",
  "open units",
  "loose units",
  "big-M",
  "open big-M",
  "loose big-M",
  "open big-M in units",
] as const;
export type Family = (typeof FAMILIES)[number];

const REALS = 2;
/** No vertex of these models lies this far out, so an optimum that moves with it is unbounded. */
const FAR = 1e7;

/** A document, and its optimum once divided by `costUnit`: Infinity if it has no point, and -Infinity if it is unbounded. */
export function awkwardModel(
  family: Family,
  seed: number,
): { document: object; optimum: number; costUnit: number } {
  const random = new Random(family, seed);
  const [isOpen, hasSwitches] = [/open|loose/.test(family), family.includes("big-M")];
  const unit = (): number => (family.includes("units") ? 10 ** (random.below(15) - 7) : 1);
  const number = (): number => (random.below(81) - 40) / 4;
  const tops = times(REALS + 3, (at) =>
    at < REALS ? 5 + random.below(40) : hasSwitches ? 1 : 2 + random.below(5),
  );
  const planted = tops.map((top, at) => (at < REALS ? random.between(0, top) : random.below(top + 1)));
  const isPlanted = random.next() < 0.7;
  const rule = (): Rule => {
    const weights = tops.map(() => (random.next() < 0.2 ? 0 : number()));
    weights[random.below(REALS)] ||= 1;
    const slack = !isPlanted && random.next() < 0.3 ? -60 : random.between(0, 10);
    return { weights, limit: Number((dot(weights, planted) + slack).toFixed(3)) };
  };
  const rules = times(2 + random.below(3), rule);
  // Elsewhere the tolerance of an equality could admit points that enumeration does not know.
  if (isPlanted && !hasSwitches && random.next() < 0.5)
    rules[0] = { ...rules[0], limit: dot(rules[0].weights, planted), isEquality: true };
  for (let at = REALS; hasSwitches && at < tops.length; at++) {
    const off = { weights: tops.map((_, column) => Number(column === at % REALS)), limit: 0 };
    rules.push({ ...(random.next() < 0.5 ? off : rule()), when: [at, random.below(2)] });
  }
  // A big-M or a loose bound that is all that bounds a column makes an optimum of its own, so those models cost more further out.
  const isCostly = isOpen && (hasSwitches || family.includes("loose"));
  const cost = tops.map((_, at) => (at >= REALS ? 5 * number() : isCostly ? 1 + random.below(9) : number()));
  const [near, far] = [FAR, 2 * FAR].map((reach) =>
    enumerate(
      rules,
      cost,
      tops.map((top, at) => (isOpen && at < REALS ? reach : top)),
    ),
  );

  const units = tops.map((_, at) => (at < REALS ? unit() : 1));
  const sum = (weights: number[], factor: number): string =>
    weights.map((weight, at) => `${(factor * weight) / units[at]}*x${at}`).join(" + ");
  const constraints = rules.map(({ weights, limit, isEquality, when }) => {
    const factor = unit() * (random.next() < 0.5 ? 1 : -1);
    const bigM =
      when && `${factor * 10 ** (8 + random.below(8))}*${when[1] ? `(1 - x${when[0]})` : `x${when[0]}`}`;
    return `${sum(weights, factor)} ${isEquality ? "==" : factor > 0 ? "<=" : ">="} ${factor * limit}${bigM ? ` + ${bigM}` : ""}`;
  });
  const variables = tops.map((top, at) => ({
    name: `x${at}`,
    type: at < REALS ? "real" : "integer",
    lower: 0,
    upper:
      isOpen && at < REALS
        ? family.includes("loose")
          ? 10 ** (6 + random.below(10)) * units[at]
          : null
        : top * units[at],
  }));
  const costUnit = unit();
  const document = { variables, minimize: sum(cost, costUnit), constraints };
  return { document, optimum: far < near - 1 ? -Infinity : near, costUnit };
}

/** Tries every choice of whole numbers, and for each every crossing of two lines in the plane of the reals. */
function enumerate(rules: Rule[], cost: number[], tops: number[]): number {
  let choices: number[][] = [[0, 0]];
  for (const top of tops.slice(REALS))
    choices = choices.flatMap((start) => times(top + 1, (value) => [...start, value]));
  let best = Infinity;
  for (const choice of choices) {
    const lines = rules
      .filter(({ when }) => !when || choice[when[0]] === when[1])
      .flatMap(({ weights, limit, isEquality }) => {
        const line = [weights[0], weights[1], limit - dot(weights, choice)];
        return isEquality ? [line, line.map((value) => -value)] : [line];
      })
      .concat([
        [-1, 0, 0],
        [0, -1, 0],
        [1, 0, tops[0]],
        [0, 1, tops[1]],
      ]);
    for (const [at, [a, b, e]] of lines.entries())
      for (const [c, d, f] of lines.slice(0, at)) {
        const determinant = a * d - b * c;
        if (determinant === 0) continue;
        const [x, y] = [(e * d - b * f) / determinant, (a * f - e * c) / determinant];
        if (lines.every(([p, q, limit]) => p * x + q * y <= limit + 1e-12 * (1 + Math.abs(x) + Math.abs(y))))
          best = Math.min(best, dot(cost, choice) + cost[0] * x + cost[1] * y);
      }
  }
  return best;
}

function dot(a: number[], b: number[]): number {
  return a.reduce((total, value, at) => total + value * b[at], 0);
}
