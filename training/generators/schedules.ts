// Plans in time: each period inherits from the one before.
import type { Random } from "../../src/numeric/random.js";
import { dot } from "../../src/numeric/statistics.js";
import {
  type Generated,
  type Generator,
  listOf,
  someOf,
  sumOf,
  unitBetween,
  variableCount,
} from "./generated.js";

/** Stock is a variable of its own, tied to production by an equality for each period. */
function balance(random: Random): Generated {
  const hasSetups = random.next() < 0.3;
  const periods = Math.max(2, Math.floor(variableCount(random) / (hasSetups ? 3 : 2)));
  const [unit, price, kept] = [
    unitBetween(random, 0, 4),
    unitBetween(random, -2, 2),
    random.pick([1, 1, 0.95]),
  ];
  const make = listOf(periods, () => unit * random.between(0.4, 1));
  const levels = listOf(periods + 1, () => unit * random.between(0.05, 0.4));
  const steepest = Math.max(...make.slice(1).map((amount, period) => Math.abs(amount - make[period])));
  const making = random.pick(["cost @ make", `cost @ make**2 / ${unit}`, `cost @ sqrt(${unit} * make)`]);
  return {
    document: {
      parameters: {
        demand: make.map((amount, period) => kept * levels[period] + amount - levels[period + 1]),
        cost: listOf(periods, () => price * random.between(1, 3)),
      },
      variables: [
        { name: "make", size: periods, lower: 0, upper: unit * random.pick([1, 2, 5]) },
        { name: "stock", size: periods, lower: 0, upper: unit * random.pick([0.5, 2, 10]) },
        ...(hasSetups ? [{ name: "open", type: "binary", size: periods }] : []),
      ],
      minimize: `${making} + ${0.2 * price} * sum(stock)${hasSetups ? ` + ${price * unit} * sum(open)` : ""}`,
      constraints: [
        `stock[0] == ${kept * levels[0]} + make[0] - demand[0]`,
        `stock[1:] == ${kept} * stock[:-1] + make[1:] - demand[1:]`,
        ...(hasSetups ? [`make <= ${2 * unit} * open`] : []),
        ...someOf(random, [`abs(diff(make)) <= ${1.2 * steepest}`, `stock[-1] >= ${0.9 * levels[periods]}`]),
      ],
    },
    feasiblePoint: [...make, ...levels.slice(1), ...(hasSetups ? make.map(() => 1) : [])],
  };
}

/** A reservoir or battery, whose level is a running sum that must stay within its capacity. */
function storage(random: Random): Generated {
  const isPumped = random.next() < 0.5;
  const periods = Math.floor(variableCount(random) / (isPumped ? 2 : 1));
  const [unit, price, efficiency] = [
    unitBetween(random, -1, 4),
    unitBetween(random, -3, 2),
    random.between(0.75, 0.95),
  ];
  const flows = (): number[] => listOf(periods, () => unit * random.between(0.1, 0.9));
  const [release, supply] = [flows(), flows()];
  let total = 0;
  const changes = release.map((amount, period) => (total += efficiency * supply[period] - amount));
  const start = 0.05 * unit - Math.min(0, ...changes);
  const capacity = start + Math.max(0, ...changes) + unit * random.between(0.05, 1);
  const level = `(${start} + cumsum(${efficiency} * supply - release))`;
  const phase = random.between(0, 2 * Math.PI);
  const earnings = random.pick([
    "tariff @ release",
    `tariff @ (release * (0.7 + 0.3 * ${level} / ${capacity}))`,
    `tariff @ (release - 0.3 * release**2 / ${unit})`,
  ]);
  return {
    document: {
      parameters: {
        tariff: listOf(
          periods,
          (period) => price * (2 + Math.sin(phase + (2 * Math.PI * period) / periods) + random.next()),
        ),
        ...(!isPumped && { supply }),
      },
      variables: (isPumped ? ["release", "supply"] : ["release"]).map((name) => ({
        name,
        size: periods,
        lower: 0,
        upper: unit,
      })),
      maximize: isPumped ? `${earnings} - tariff @ supply` : earnings,
      constraints: [
        `0 <= ${level} <= ${capacity}`,
        random.pick([`${level}[-1] == ${start + total}`, `${level}[-1] >= ${0.95 * (start + total)}`]),
        ...someOf(random, [`sum(release) <= ${1.1 * sumOf(release)}`]),
      ],
    },
    feasiblePoint: isPumped ? [...release, ...supply] : release,
  };
}

/** Times, knots or thresholds that must rise, while their targets are out of order. */
function sequence(random: Random): Generated {
  const count = variableCount(random);
  const isWhole = random.next() < 0.25;
  const unit = isWhole ? 1 : unitBetween(random, -3, 2);
  const gaps = listOf(count, () => unit * (2 + random.below(9)));
  const planted = gaps.map((_, index) => sumOf(gaps.slice(0, index + 1)));
  const horizon = planted[count - 1] + unit * (1 + random.below(4 * count));
  const weight = listOf(count, () => random.between(0.2, 5));
  const tightness = random.pick([0, 0.5, 0.9]);
  return {
    document: {
      parameters: {
        weight,
        target: planted.map((time) => time + 12 * unit * random.normal()),
        least: gaps.slice(1).map((gap) => tightness * gap),
      },
      variables: [
        { name: "time", type: isWhole ? "integer" : "real", size: count, lower: 0, upper: horizon },
      ],
      minimize: random.pick([
        "weight @ (time - target)**2",
        "weight @ abs(time - target)",
        `weight @ maximum(time - target, 0) + time[-1] - time[0]`,
      ]),
      constraints: [
        "time[1:] - time[:-1] >= least",
        ...someOf(random, [
          `diff(time) <= ${1.5 * Math.max(...gaps)}`,
          `weight @ time >= ${0.98 * dot(weight, planted)}`,
        ]),
      ],
    },
    feasiblePoint: planted,
  };
}

export const SCHEDULE_GENERATORS: Record<string, Generator> = { balance, storage, sequence };
