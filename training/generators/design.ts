// Engineering-style problems: sparse algebraic constraints, laid around a point that is known to be feasible.
import type { Random } from "../../src/numeric/random.js";
import { type Generated, listOf, sumOf, wholeBetween } from "./generated.js";

interface DesignVariable {
  name: string;
  type: "real" | "integer" | "binary";
  lower: number;
  upper: number;
  /** Its value at the feasible point. */
  known: number;
}

/** Part of a formula, with its value at the feasible point and its rough size over the box. */
interface Term {
  text: string;
  known: number;
  size: number;
}

type TermMaker = (variable: DesignVariable, other: DesignVariable, random: Random) => Term;

const linear: TermMaker = ({ name, known, lower, upper }) => ({ text: name, known, size: upper - lower });

const square: TermMaker = ({ name, known, lower, upper }, _, random) => {
  const centre = random.next() < 0.4 ? 0 : random.between(lower, upper);
  return {
    text: `(${name} - ${centre})**2`,
    known: (known - centre) ** 2,
    size: Math.max(upper - centre, centre - lower) ** 2,
  };
};

const product: TermMaker = (a, b) => ({
  text: `${a.name} * ${b.name}`,
  known: a.known * b.known,
  size: a.upper * b.upper,
});

const monomial: TermMaker = (a, b, random) => {
  if (a.lower <= 0 || b.lower <= 0) return linear(a, b, random);
  const [p, q] = listOf(2, () => random.pick([-2, -1, -1, -0.5, 0.5, 0.67, 1, 1, 1.5, 2, 3]));
  const known = a.known ** p * b.known ** q;
  return { text: `${a.name}**${p} * ${b.name}**${q}`, known, size: 2 * known };
};

const wave: TermMaker = ({ name, known, lower, upper }, _, random) => {
  const rate = random.between(3, 40) / (upper - lower);
  const phase = random.between(0, 2 * Math.PI);
  return { text: `sin(${rate} * ${name} + ${phase})`, known: Math.sin(rate * known + phase), size: 2 };
};

/** The terms that each kind of problem is made of. */
export const DESIGN_KINDS = {
  linear: [linear],
  quadratic: [square, square, linear],
  bilinear: [product, linear],
  signomial: [monomial, monomial, linear],
  oscillating: [wave, wave, square],
};

export const DESIGN_STYLES = {
  inequality: { equalityChance: 0, wholeShare: 0 },
  equality: { equalityChance: 1, wholeShare: 0 },
  integer: { equalityChance: 0.5, wholeShare: 0.5 },
};

export function designProblem(
  kind: keyof typeof DESIGN_KINDS,
  style: keyof typeof DESIGN_STYLES,
  random: Random,
  furtherObjectives = 0,
): Generated {
  const { equalityChance, wholeShare } = DESIGN_STYLES[style];
  const dimension = Math.round(2 * 16 ** random.next());
  const wholeCount = Math.ceil(2 * wholeShare * random.next() * (dimension - 1));
  const variables = listOf(dimension, (index) =>
    drawVariable(`x${index}`, index < wholeCount, kind === "signomial", random),
  );

  const formula = (used: readonly DesignVariable[], scale: number, positiveChance: number): Term => {
    const terms = used.map((variable) => {
      const term = random.pick(DESIGN_KINDS[kind])(variable, random.pick(variables), random);
      const weight =
        ((random.next() < positiveChance ? scale : -scale) * 10 ** (0.3 * random.normal())) / term.size;
      return { text: `${weight} * ${term.text}`, known: weight * term.known };
    });
    return {
      text: terms.map(({ text }) => text).join(" + "),
      known: sumOf(terms.map(({ known }) => known)),
      size: scale,
    };
  };
  const isDense = random.next() < 0.25;
  const someVariables = (): DesignVariable[] =>
    random
      .shuffle([...variables])
      .slice(0, isDense ? wholeBetween(random, 2, 12) : wholeBetween(random, 2, 4));
  const [typicalDecade, decadeSpread] = [1 + 1.2 * random.normal(), random.pick([0, 0.3, 1, 2])];
  const body = (): Term =>
    formula(someVariables(), 10 ** (typicalDecade + decadeSpread * random.normal()), 0.55);

  const equalityCount =
    random.next() < equalityChance ? Math.ceil(0.7 * random.next() ** 1.5 * (dimension - wholeCount)) : 0;
  const inequalityCount = Math.max(
    equalityCount > 0 ? 0 : 1,
    Math.round(1.6 * random.next() ** 2 * dimension),
  );
  const activeChance = random.between(0.1, 0.7);
  const constraints = [
    ...listOf(equalityCount, body).map(({ text, known }) => `${text} == ${known}`),
    // Even an active constraint gets a hair of slack, so that rounding cannot make the known point infeasible.
    ...listOf(inequalityCount, body).map(
      ({ text, known, size }) =>
        `${text} <= ${known + size * (random.next() < activeChance ? 1e-9 : 0.6 * random.next())}`,
    ),
  ];
  const objective = (positiveChance: number): string =>
    formula(
      random.next() < 0.75 ? variables : someVariables(),
      10 ** (1 + 1.8 * random.normal()),
      positiveChance,
    ).text;
  const first = objective(0.75);
  // The others mostly pull the opposite way.
  const minimize =
    furtherObjectives > 0 ? [first, ...listOf(furtherObjectives, () => objective(0.25))] : first;
  return {
    document: {
      variables: variables.map(({ name, type, lower, upper }) => ({ name, type, lower, upper })),
      minimize,
      constraints,
    },
    feasiblePoint: variables.map(({ known }) => known),
  };
}

function drawVariable(name: string, isWhole: boolean, isPositive: boolean, random: Random): DesignVariable {
  if (isWhole) {
    const [lower, upper] = random.next() < 0.6 ? [0, 1] : [1, random.pick([3, 5, 10, 20, 100])];
    return {
      name,
      type: upper === 1 ? "binary" : "integer",
      lower,
      upper,
      known: wholeBetween(random, lower, upper),
    };
  }
  const upper = 10 ** wholeBetween(random, 0, 3);
  const lower = upper * (isPositive ? random.pick([0.01, 0.1, 0.5]) : random.pick([0, 0, -1]));
  // Real bounds are often generous, which leaves the solution near one end.
  return {
    name,
    type: "real",
    lower,
    upper,
    known: lower + (upper - lower) * random.next() ** random.pick([1, 1, 3]),
  };
}
