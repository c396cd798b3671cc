// Problems with several objectives whose constraints lie in objective space: on the way to the front, or on it.
import type { Random } from "../../src/numeric/random.js";
import { type Generated, type Generator, listOf, someOf, unitBetween, wholeBetween } from "./generated.js";

/** A point, by its place along the front (the shares `w0`, `w1`, …, which sum to one) and its distance `g` behind it. */
interface Planted {
  shares: number[];
  distance: number;
}

interface Obstacle {
  /** Whether the unconstrained front stays feasible somewhere. */
  sparesFront: boolean;
  lay(planted: Planted, random: Random): string[];
}

/** A ripple along the front, which is 0 at the planted point. */
function ripple({ shares }: Planted, random: Random): string {
  return `sin(${random.between(3, 30)} * (w0 - ${shares[0]}))`;
}

/** Leaves only stretches of the front, one of them around the planted point. */
function gaps({ shares }: Planted, random: Random): string {
  return `cos(${random.between(8, 60)} * (w0 - ${shares[0]})) >= ${random.between(-0.6, 0.8)}`;
}

const OBSTACLES: Record<string, Obstacle> = {
  /** Infeasible bands that a search must cross. */
  walls: {
    sparesFront: true,
    lay(planted, random) {
      const near = random.between(0.02, 0.4);
      return [
        random.pick([
          `(g - ${near}) * (g - ${near * random.between(2, 12)}) >= 0`,
          `cos(${random.between(3, 25)} * g) >= ${random.between(-0.3, 0.9)}`,
        ]),
        ...someOf(random, [gaps(planted, random)]),
      ];
    },
  },
  /** Feasible only near a few points, some of which lie behind the front. */
  islands: {
    sparesFront: true,
    lay({ shares }, random) {
      const distances = listOf(wholeBetween(random, 3, 7), (island) => {
        const [along, behind] = island === 0 ? [shares[0], 0] : [random.next(), 1.5 * random.next() ** 3];
        return `(w0 - ${along})**2 + (g - ${behind})**2`;
      });
      return [`min(${distances.join(", ")}) <= ${random.between(0.03, 0.2) ** 2}`];
    },
  },
  /** The unconstrained front is cut off, and a wavy boundary takes its place. */
  reef: {
    sparesFront: false,
    lay: (planted, random) => [
      `g >= ${0.999 * planted.distance} * (1 + ${random.between(0, 1.3)} * ${ripple(planted, random)})`,
      ...someOf(random, [gaps(planted, random), `g <= ${planted.distance * random.between(2, 6)}`]),
    ],
  },
  /** A thin feasible layer at a distance from the unconstrained front. */
  corridor: {
    sparesFront: false,
    lay(planted, random) {
      const middle = `${planted.distance} * (1 + ${random.between(0, 0.5)} * ${ripple(planted, random)})`;
      return [
        `abs(g - ${middle}) <= ${planted.distance * 10 ** random.between(-2.5, -0.5)}`,
        ...someOf(random, [gaps(planted, random)]),
      ];
    },
  },
};

function behindObstacle({ sparesFront, lay }: Obstacle, random: Random): Generated {
  const objectives = random.pick([2, 2, 2, 2, 3, 3, 4, 5]);
  const along = listOf(objectives - 1, () => random.between(0.1, 0.9));
  const centre = listOf(wholeBetween(random, 3, 12), () => random.between(0.3, 0.5));
  // The best value of each `y` may move with the place along the front, and may hide among local optima.
  const [link, ruggedness, steepness] = [
    random.pick([0, 0.3]),
    random.pick([0, 0, 0.05, 0.3]),
    random.pick([1, 3, 10]),
  ];
  const offset = sparesFront ? 0 : random.between(0.05, 0.18);
  const distance = centre.length * (steepness * offset ** 2 + ruggedness * (1 - Math.cos(30 * offset)));

  // Each `x` breaks a piece off what is left of a whole.
  const shareOf = <Factor>(at: number, taken: Factor[], left: Factor[]): Factor[] => [
    ...left.slice(0, at),
    ...taken.slice(at, at + 1),
  ];
  const names = along.map((_, at) => `x[${at}]`);
  const [leftNames, left] = [names.map((name) => `(1 - ${name})`), along.map((value) => 1 - value)];
  const formulas = listOf(objectives, (at) => shareOf(at, names, leftNames).join(" * "));
  const shares = listOf(objectives, (at) => shareOf(at, along, left).reduce((a, b) => a * b));

  const [curvature, hasUnits] = [random.pick([0.5, 1, 2]), random.next() < 0.5];
  return {
    document: {
      parameters: { centre },
      variables: [
        { name: "x", size: along.length, lower: 0, upper: 1 },
        { name: "y", size: centre.length, lower: 0, upper: 1 },
      ],
      definitions: {
        miss: `y - centre - ${link} * x[0]`,
        g: `sum(${steepness} * miss**2 + ${ruggedness} * (1 - cos(30 * miss)))`,
        ...Object.fromEntries(formulas.map((formula, at) => [`w${at}`, formula])),
      },
      minimize: listOf(
        objectives,
        (at) => `${hasUnits ? unitBetween(random, -1, 3) : 1} * (1 + g) * w${at}**${curvature}`,
      ),
      constraints: lay({ shares, distance }, random),
    },
    feasiblePoint: [...along, ...centre.map((value) => value + link * along[0] + offset)],
  };
}

export const BARRIER_GENERATORS: Record<string, Generator> = Object.fromEntries(
  Object.entries(OBSTACLES).map(([family, obstacle]) => [
    family,
    (random: Random) => behindObstacle(obstacle, random),
  ]),
);
