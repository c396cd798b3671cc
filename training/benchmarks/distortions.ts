// Makes a clean model behave as a simulator does. A distorted value still depends on the point alone, so runs repeat.
import { Random } from "../../src/numeric/random.js";
import { median, quantile } from "../../src/numeric/statistics.js";
import {
  type Constraint,
  createDetailedValues,
  isEquality,
  type Problem,
} from "../../src/problem/problem.js";
import { writeRandomPoint } from "../../src/problem/space.js";
import { meanViolation, storePoint } from "../../src/problem/violation.js";

/** What uniform points show of the clean model. */
interface Scales {
  objective: number;
  bodies: number[];
  violations: number[];
}

/** `place` is the point with each variable scaled to the range from 0 to 1. */
interface Distortion {
  /** Where the model is evaluated instead, for one real variable. Every place must still be reached. */
  move?(place: Float64Array, variable: number): number;
  objective?(value: number, place: Float64Array, violation: number): number;
  /** Changes how far a body lies beyond its bound, which is negative inside. */
  excess?(value: number, constraint: number, place: Float64Array): number;
}

const SCALE_POINTS = 200;

/** From −1 to 1, and unrelated between any two places. */
function jitter(place: Float64Array, channel: number): number {
  let phase = channel;
  for (let at = 0; at < place.length; at++) phase += (1e6 + 7919.37 * at) * place[at];
  const value = 43_758.5453 * Math.sin(phase % 1000);
  return 2 * (value - Math.floor(value)) - 1;
}

/** Bends each axis by an amount that depends on the variable before it. */
function bend(random: Random): Distortion["move"] {
  const [rate, phase] = [random.between(2, 6), random.between(0, 6)];
  return (place, at) =>
    place[at] * (1 + 0.9 * (1 - place[at]) * Math.sin(rate * (at > 0 ? place[at - 1] : 0) + phase + at));
}

const DISTORTIONS = {
  /** Smooth, but no polynomial. */
  warped(random, { bodies }) {
    const curve = random.pick([Math.asinh, Math.tanh, (value: number) => value * (1 + Math.abs(value))]);
    const knee = 10 ** random.between(-1.5, 0);
    return {
      move: bend(random),
      excess: (value, at) => knee * bodies[at] * curve(value / (knee * bodies[at])),
    };
  },
  /** Each axis folds back on itself, which puts local optima into the objective and the violation alike. */
  rippled(random, { objective }) {
    const rate = 2 * Math.PI * Math.round(2 * 10 ** random.next());
    const [fold, height] = [random.between(1.5, 6), objective * 10 ** random.between(-2.5, -0.5)];
    return {
      move: (place, at) => place[at] + (fold * Math.sin(rate * place[at])) / rate,
      objective: (value, place) =>
        value + (height * place.reduce((sum, own) => sum + Math.cos(1.7 * rate * own), 0)) / place.length,
    };
  },
  /** Outputs with few digits. */
  stepped(random, { objective, bodies }) {
    const [step, share] = [objective * 10 ** random.between(-5, -2.5), 10 ** random.between(-3, -0.5)];
    return {
      objective: (value) => step * Math.floor(value / step),
      excess(value, at) {
        // Steps shrink with the value, so that an equality can still be met.
        const unit = share * Math.min(bodies[at], 2 ** Math.ceil(Math.log2(30 * Math.abs(value))));
        return unit > 0 ? unit * Math.ceil(value / unit) : value;
      },
    };
  },
  /** The scatter of a solver that stops at a tolerance. */
  noisy(random, { objective, bodies }) {
    const level = 10 ** random.between(-4, -1.5);
    return {
      objective: (value, place) => value + level * objective * jitter(place, 0),
      excess: (value, at, place) =>
        value + level * Math.min(bodies[at], 10 * Math.abs(value) + 1e-3) * jitter(place, at + 1),
    };
  },
  /** No result far from the feasible region, nor now and then anywhere. */
  failing(random, { violations }) {
    const [limit, rate] = [quantile(violations, random.between(0.15, 0.8)), random.between(0, 0.15)];
    return {
      move: bend(random),
      objective: (value, place, violation) =>
        violation > limit || Math.abs(jitter(place, 0)) < rate ? NaN : value,
    };
  },
} satisfies Record<string, (random: Random, scales: Scales) => Distortion>;

export type DistortionId = keyof typeof DISTORTIONS;
export const DISTORTION_IDS = Object.keys(DISTORTIONS) as DistortionId[];

export function distort(model: Problem, id: DistortionId, seed: string): Problem {
  const { variables, constraints } = model;
  const random = new Random(id, seed);
  const { move, objective, excess }: Distortion = DISTORTIONS[id](random, measureScales(model, random));
  const [place, point] = [new Float64Array(variables.length), new Float64Array(variables.length)];
  const clean = createDetailedValues(1, constraints.length);
  const bounds = constraints.map(onlyBound);
  const signs = constraints.map(({ upper }, at) => (bounds[at] === upper ? 1 : -1));
  return {
    ...model,
    // A sine takes about as long as this many operations.
    operations: (model.operations ?? 0) + 80 * (variables.length + constraints.length),
    evaluate(points, count, values) {
      for (let index = 0; index < count; index++) {
        for (let at = 0; at < point.length; at++) {
          const { type, lower, upper } = variables[at];
          point[at] = points[index * point.length + at];
          place[at] = upper > lower ? (point[at] - lower) / (upper - lower) : 0;
          if (move && type === "real")
            point[at] = lower + (upper - lower) * Math.min(1, Math.max(0, move(place, at)));
        }
        model.evaluate(point, 1, clean);
        const { bodies } = clean;
        for (let at = 0; excess && at < bounds.length; at++)
          if (Number.isFinite(bodies[at] - bounds[at]))
            bodies[at] = bounds[at] + signs[at] * excess(signs[at] * (bodies[at] - bounds[at]), at, place);
        const value = objective?.(clean.objective[0], place, clean.violation[0]) ?? clean.objective[0];
        if (!Number.isFinite(value)) bodies.fill(NaN);
        storePoint(values, index, value, meanViolation(model, bodies));
        values.bodies?.set(bodies, index * bodies.length);
      }
    },
  };
}

/** NaN for a range, which is left as it is. */
function onlyBound(constraint: Constraint): number {
  const finite = [constraint.lower, constraint.upper].filter(Number.isFinite);
  return finite.length === 1 || isEquality(constraint) ? finite[0] : NaN;
}

function measureScales(model: Problem, random: Random): Scales {
  const { variables, constraints } = model;
  const points = new Float64Array(SCALE_POINTS * variables.length);
  for (let index = 0; index < SCALE_POINTS; index++)
    writeRandomPoint(variables, random, points, index * variables.length);
  const values = createDetailedValues(SCALE_POINTS, constraints.length);
  model.evaluate(points, SCALE_POINTS, values);
  const spreadOf = (all: Float64Array): number => {
    const defined = [...all].filter(Number.isFinite);
    const middle = median(defined);
    return median(defined.map((value) => Math.abs(value - middle))) || 1;
  };
  return {
    objective: spreadOf(values.objective),
    bodies: constraints.map((_, own) =>
      spreadOf(values.bodies.filter((_, at) => at % constraints.length === own)),
    ),
    violations: [...values.violation].filter(Number.isFinite),
  };
}
