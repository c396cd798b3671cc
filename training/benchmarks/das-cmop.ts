// The DAS-CMOP suite: Fan et al., "Difficulty Adjustable and Scalable Constrained Multiobjective Test Problem
// Toolkit", Evolutionary Computation 28(3), 2020.

/** How hard it is, each from 0 to 1, to spread out (η), to be feasible (ζ) and to converge (γ). */
type Difficulty = readonly [diversity: number, feasibility: number, convergence: number];

/** The paper's sixteen, which it numbers from 1. */
export const DIFFICULTIES: readonly Difficulty[] = [
  ...[0.25, 0.5, 0.75].flatMap((level): Difficulty[] => [
    [level, 0, 0],
    [0, level, 0],
    [0, 0, level],
    [level, level, level],
  ]),
  [0, 1, 0],
  [0.5, 1, 0],
  [0, 1, 0.5],
  [0.5, 1, 0.5],
];

const DISTANCES = {
  linked: "sum((x[m - 1:] - sin(pi / 2 * x[0]))**2)",
  multimodal: "n - m + 1 + sum((x[m - 1:] - 0.5)**2 - cos(20 * pi * (x[m - 1:] - 0.5)))",
  doublyLinked: "sum((x[j - 1] - cos(0.25 * j / n * pi * (x[0] + x[1])))**2 for j in range(m, n + 1))",
};

const CONCAVE = ["x[0]", "1 - x[0]**2"];
const CONVEX = ["x[0]", "1 - sqrt(x[0])"];
const BROKEN = ["x[0]", "1 - sqrt(x[0]) + 0.5 * abs(sin(5 * pi * x[0]))"];
const PLANE = ["x[0] * x[1]", "x[1] * (1 - x[0])", "1 - x[1]"];
const SPHERE = [
  "cos(pi / 2 * x[0]) * cos(pi / 2 * x[1])",
  "cos(pi / 2 * x[0]) * sin(pi / 2 * x[1])",
  "sin(pi / 2 * x[0])",
];

export const DAS_CMOP: Record<string, { distance: keyof typeof DISTANCES; front: string[] }> = {
  "DAS-CMOP1": { distance: "linked", front: CONCAVE },
  "DAS-CMOP2": { distance: "linked", front: CONVEX },
  "DAS-CMOP3": { distance: "linked", front: BROKEN },
  "DAS-CMOP4": { distance: "multimodal", front: CONCAVE },
  "DAS-CMOP5": { distance: "multimodal", front: CONVEX },
  "DAS-CMOP6": { distance: "multimodal", front: BROKEN },
  "DAS-CMOP7": { distance: "multimodal", front: PLANE },
  "DAS-CMOP8": { distance: "multimodal", front: SPHERE },
  "DAS-CMOP9": { distance: "doublyLinked", front: SPHERE },
};

const ELLIPSE_CENTRES = [
  [0, 1.5],
  [1, 0.5],
  [0, 2.5],
  [1, 1.5],
  [2, 0.5],
  [0, 3.5],
  [1, 2.5],
  [2, 1.5],
  [3, 0.5],
];
const BALL_CENTRES = [[1, 0, 0], [0, 1, 0], [0, 0, 1], Array<number>(3).fill(Math.sqrt(1 / 3))];

/** The paper has 30 variables. */
export function dasCmopDocument(id: string, difficulty: number, variables = 30): Record<string, unknown> {
  const { distance, front } = DAS_CMOP[id];
  const [diversity, feasibility, convergence] = DIFFICULTIES[difficulty - 1];
  const named = front.map((formula, at) => [`f${at + 1}`, `${formula} + g`]);
  const stripes = ["sin(20 * pi * x[0])", "cos(20 * pi * x[1])"].slice(0, front.length - 1);
  return {
    name: `${id}-${difficulty}-${variables}`,
    variables: [{ name: "x", size: variables, lower: 0, upper: 1 }],
    parameters: { n: variables, m: front.length },
    definitions: { g: DISTANCES[distance], ...Object.fromEntries(named) },
    minimize: named.map(([name]) => name),
    constraints: [
      ...stripes.map((wave) => `${wave} >= ${2 * diversity - 1}`),
      shell(feasibility),
      ...(front.length === 2 ? ellipses : balls)(convergence / 2),
    ],
  };
}

/** Keeps the distance from the unconstrained front within a band, which narrows to nothing. */
function shell(feasibility: number): string {
  if (feasibility === 0) return "g >= 0";
  if (feasibility === 1) return "g == 0.5";
  return `(${0.5 - Math.log(feasibility)} - g) * (g - 0.5) >= 0`;
}

/** Obstacles on the way to the front, turned by 45 degrees. */
function ellipses(size: number): string[] {
  return ELLIPSE_CENTRES.map(
    ([p, q]) => `(f1 + f2 - ${p + q})**2 / 0.6 + (f2 - f1 + ${p - q})**2 / 2.4 >= ${size}`,
  );
}

function balls(radius: number): string[] {
  return BALL_CENTRES.map(
    (centre) => `${centre.map((value, at) => `(f${at + 1} - ${value})**2`).join(" + ")} >= ${radius ** 2}`,
  );
}
