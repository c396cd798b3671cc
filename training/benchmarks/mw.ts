// The MW suite: Ma and Wang, "Evolutionary Constrained Multiobjective Optimization: Test Suite Construction and
// Performance Comparisons", IEEE Transactions on Evolutionary Computation 23(6), 2019.

interface MwProblem {
  distance: keyof typeof DISTANCES;
  upper?: number;
  objectives: string[];
  /** The argument `l` of the waves that shape the constraints. */
  argument?: string;
  constraints: string[];
}

/** How far a point lies behind the front, from 1: biased, multimodal, or with linked variables. */
const DISTANCES = {
  biased: "1 + sum(1 - exp(-10 * (x[i]**(n - m) - 0.5 - i / (2 * n))**2) for i in range(m - 1, n))",
  multimodal:
    "1 + sum(1.5 + 0.1 / n * z**2 - 1.5 * cos(2 * pi * z) for z in [1 - exp(-10 * (x[i] - i / n)**2) for i in range(m - 1, n)])",
  linked: "1 + sum(2 * (x[i] + (x[i - 1] - 0.5)**2 - 1)**2 for i in range(m - 1, n))",
};

const ALONG_LINE = "sqrt(2) * (f2 - f1)";
const ANGLE = "arctan2(f2, f1)";
const onCircle = (squaredRadius: number): string[] => [
  "g * x[0]",
  `g * sqrt(max(0, ${squaredRadius} - x[0]**2))`,
];

export const MW: Record<string, MwProblem> = {
  MW1: {
    distance: "biased",
    objectives: ["x[0]", "g - 0.85 * x[0]"],
    argument: ALONG_LINE,
    constraints: ["f1 + f2 <= 1 + 0.5 * sin(2 * pi * l)**8"],
  },
  MW2: {
    distance: "multimodal",
    objectives: ["x[0]", "g - x[0]"],
    argument: ALONG_LINE,
    constraints: ["f1 + f2 <= 1 + 0.5 * sin(3 * pi * l)**8"],
  },
  MW3: {
    distance: "linked",
    objectives: ["x[0]", "g - x[0]"],
    argument: ALONG_LINE,
    constraints: [
      "f1 + f2 <= 1.05 + 0.45 * sin(0.75 * pi * l)**6",
      "0.85 + 0.3 * sin(0.75 * pi * l)**2 <= f1 + f2",
    ],
  },
  MW4: {
    distance: "biased",
    objectives: ["g * (1 - x[0]) * (1 - x[1])", "g * (1 - x[0]) * x[1]", "g * x[0]"],
    argument: "f3 - f1 - f2",
    constraints: ["f1 + f2 + f3 <= 1 + 0.4 * sin(2.5 * pi * l)**8"],
  },
  MW5: {
    distance: "biased",
    objectives: onCircle(1),
    argument: `pi / 2 - 2 * abs(${ANGLE} - pi / 4)`,
    constraints: [
      `f1**2 + f2**2 <= (1.7 - 0.2 * sin(2 * ${ANGLE}))**2`,
      "(1 + 0.5 * sin(6 * l**3))**2 <= f1**2 + f2**2",
      "(1 - 0.45 * sin(6 * l**3))**2 <= f1**2 + f2**2",
    ],
  },
  MW6: {
    distance: "multimodal",
    upper: 1.1,
    objectives: onCircle(1.21),
    argument: `cos(6 * ${ANGLE}**4)**10`,
    constraints: ["(f1 / (1 + 0.15 * l))**2 + (f2 / (1 + 0.75 * l))**2 <= 1"],
  },
  MW7: {
    distance: "linked",
    objectives: onCircle(1),
    argument: `sin(4 * ${ANGLE})`,
    constraints: ["f1**2 + f2**2 <= (1.2 + 0.4 * l**16)**2", "(1.15 - 0.2 * l**8)**2 <= f1**2 + f2**2"],
  },
  MW8: {
    distance: "multimodal",
    objectives: [
      "g * cos(pi / 2 * x[0]) * cos(pi / 2 * x[1])",
      "g * cos(pi / 2 * x[0]) * sin(pi / 2 * x[1])",
      "g * sin(pi / 2 * x[0])",
    ],
    argument: "pi / 2 * x[0]",
    constraints: ["f1**2 + f2**2 + f3**2 <= (1.25 - 0.5 * sin(6 * l)**2)**2"],
  },
  MW9: {
    distance: "biased",
    objectives: ["g * x[0]", "g * (1 - x[0]**0.6)"],
    constraints: [
      "min((1 - 0.64 * f1**2 - f2) * (1 - 0.36 * f1**2 - f2), (1.35**2 - (f1 + 0.35)**2 - f2) * (1.15**2 - (f1 + 0.15)**2 - f2)) <= 0",
    ],
  },
  MW10: {
    distance: "multimodal",
    objectives: ["g * x[0]**n", "g * (1 - x[0]**(2 * n))"],
    constraints: [
      "(2 - 4 * f1**2 - f2) * (2 - 8 * f1**2 - f2) >= 0",
      "(2 - 2 * f1**2 - f2) * (2 - 16 * f1**2 - f2) <= 0",
      "(1 - f1**2 - f2) * (1.2 - 1.2 * f1**2 - f2) <= 0",
    ],
  },
  MW11: {
    distance: "linked",
    upper: Math.SQRT2,
    objectives: onCircle(2),
    constraints: [
      "(3 - f1**2 - f2) * (3 - 2 * f1**2 - f2) >= 0",
      "(3 - 0.625 * f1**2 - f2) * (3 - 7 * f1**2 - f2) <= 0",
      "(1.62 - 0.18 * f1**2 - f2) * (1.125 - 0.125 * f1**2 - f2) >= 0",
      "(2.07 - 0.23 * f1**2 - f2) * (0.63 - 0.07 * f1**2 - f2) <= 0",
    ],
  },
  MW12: {
    distance: "biased",
    objectives: ["g * x[0]", "g * (0.85 - 0.8 * x[0] - 0.08 * abs(sin(3.2 * pi * x[0])))"],
    constraints: [
      "(1 - 0.625 * f1 - f2 + 0.08 * sin(2 * pi * (f2 - f1 / 1.6))) * (1.4 - 0.875 * f1 - f2 + 0.08 * sin(2 * pi * (f2 / 1.4 - f1 / 1.6))) >= 0",
      "(1 - 0.8 * f1 - f2 + 0.08 * sin(2 * pi * (f2 - f1 / 1.5))) * (1.8 - 1.125 * f1 - f2 + 0.08 * sin(2 * pi * (f2 / 1.8 - f1 / 1.6))) <= 0",
    ],
  },
  MW13: {
    distance: "multimodal",
    upper: 1.5,
    objectives: ["g * x[0]", "g * (5 - exp(x[0]) - abs(0.5 * sin(3 * pi * x[0])))"],
    argument: "5 - 0.5 * sin(3 * pi * f1) - f2",
    constraints: [
      "(l - (1 + f1 + 0.5 * f1**2)) * (l - (1 + 0.7 * f1)) >= 0",
      "(l - exp(f1)) * (l - (1 + 0.4 * f1)) <= 0",
    ],
  },
  MW14: {
    distance: "linked",
    upper: 1.5,
    objectives: ["x[0]", "x[1]", "g * mean(6 - exp(x[:2]) - l)"],
    argument: "1.5 * sin(1.1 * pi * x[:2]**2)",
    constraints: ["f3 <= mean(5.1 - x[:2] - 0.5 * x[:2]**2 - l)"],
  },
};

/** The paper has 15 variables. */
export function mwDocument(id: string, variables = 15): Record<string, unknown> {
  const { distance, upper = 1, objectives, argument, constraints } = MW[id];
  const named = objectives.map((formula, at) => [`f${at + 1}`, formula]);
  return {
    name: `${id}-${variables}`,
    variables: [{ name: "x", size: variables, lower: 0, upper }],
    parameters: { n: variables, m: objectives.length },
    definitions: { g: DISTANCES[distance], ...Object.fromEntries(named), ...(argument && { l: argument }) },
    minimize: named.map(([name]) => name),
    constraints,
  };
}
