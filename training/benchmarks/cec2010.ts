// The 18 problems of Mallipeddi and Suganthan (2010), written in our own expression language.

export interface Cec2010Definition {
  bounds: [number, number];
  /** Where the shift lies, for drawing one when the organisers' is not at hand. */
  shiftRange: [number, number];
  /** Present if the problem rotates; the ratio of the matrix's largest singular value to its least. */
  condition?: number;
  objective: string;
  inequalities?: string[];
  equalities?: string[];
}

export interface Cec2010Constants {
  shift: number[];
  rotation?: number[][];
}

const root = (u: string): string => `sqrt(abs(${u}))`;
const sineWave = (u: string): string => `${u} * sin(${root(u)})`;
const cosineWave = (u: string, rate = 1): string => `${u} * cos(${rate} * ${root(u)})`;
const rosenbrock = (u: string): string => `sum(100 * (${u}[:-1]**2 - ${u}[1:])**2 + (${u}[:-1] - 1)**2)`;
const rastrigin = (u: string): string => `mean(${u}**2 - 10 * cos(2 * pi * ${u}) + 10)`;
const ackley = (u: string): string =>
  `0.5 - exp(-0.1 * sqrt(mean(${u}**2))) - 3 * exp(mean(cos(0.1 * ${u}))) + e`;
const GRIEWANK = "(sum(z**2) / 4000 - prod(cos(z / sqrt(i))) + 1)";
const STEPS = "sum((z[:-1] - z[1:])**2)";
const SHIFTED_ROSENBROCK = rosenbrock("(z + 1)");

const twoWaves = (u: string): string[] => [`-mean(${sineWave(u)})`, `-mean(${cosineWave(u, 0.5)})`];
const threeWaves = (u: string): string[] => [
  `-sum(${cosineWave(u)}) - D`,
  `sum(${cosineWave(u)}) - D`,
  `sum(${sineWave(u)}) - 10 * D`,
];
const around0 = (radius: number): [number, number] => [-radius, radius];

const C07 = { bounds: around0(140), shiftRange: around0(50), objective: SHIFTED_ROSENBROCK };
const C09 = { bounds: around0(500), shiftRange: around0(100), objective: SHIFTED_ROSENBROCK };
const C14 = {
  bounds: around0(1000),
  shiftRange: [-50, 0] as [number, number],
  objective: SHIFTED_ROSENBROCK,
};

export const CEC2010: Record<string, Cec2010Definition> = {
  C01: {
    bounds: [0, 10],
    shiftRange: around0(0.1),
    objective: "-abs((sum(cos(z)**4) - 2 * prod(cos(z)**2)) / sqrt(i @ z**2))",
    inequalities: ["0.75 - prod(z)", "sum(z) - 7.5 * D"],
  },
  C02: {
    bounds: around0(5.12),
    shiftRange: around0(0.5),
    objective: "max(z)",
    inequalities: [`10 - ${rastrigin("z")}`, `${rastrigin("z")} - 15`],
    equalities: [`${rastrigin("(z - 0.5)")} - 20`],
  },
  C03: { bounds: around0(1000), shiftRange: [0, 500], objective: rosenbrock("z"), equalities: [STEPS] },
  C04: {
    bounds: around0(50),
    shiftRange: around0(10),
    objective: "max(z)",
    equalities: [
      `mean(${cosineWave("z")})`,
      "sum((z[k] - z[k + 1])**2 for k in range(D // 2 - 1))",
      "sum((z[k]**2 - z[k + 1])**2 for k in range(D // 2, D - 1))",
      "sum(z)",
    ],
  },
  C05: { bounds: around0(600), shiftRange: [0, 100], objective: "max(z)", equalities: twoWaves("z") },
  C06: {
    bounds: around0(600),
    shiftRange: around0(10),
    condition: 1,
    objective: "max(z)",
    equalities: twoWaves("((z + 483.6106156535) @ M - 483.6106156535)"),
  },
  C07: { ...C07, inequalities: [ackley("z")] },
  C08: { ...C07, condition: 100, inequalities: [ackley("(z @ M)")] },
  C09: { ...C09, equalities: [`sum(${sineWave("z")})`] },
  C10: { ...C09, condition: 1, equalities: [`sum(${sineWave("(z @ M)")})`] },
  C11: {
    bounds: around0(100),
    shiftRange: [0, 1],
    condition: 1,
    objective: `-mean(${cosineWave("(z @ M)", 2)})`,
    equalities: [SHIFTED_ROSENBROCK],
  },
  C12: {
    bounds: around0(1000),
    shiftRange: around0(100),
    objective: `sum(${sineWave("z")})`,
    inequalities: ["sum(z - 100 * cos(0.1 * z) + 10)"],
    equalities: ["sum((z[:-1]**2 - z[1:])**2)"],
  },
  C13: {
    bounds: around0(500),
    shiftRange: [0, 100],
    objective: `-mean(${sineWave("z")})`,
    inequalities: ["mean(z**2) / 100 - 50", "50 * mean(sin(pi / 50 * z))", `75 - 50 * ${GRIEWANK}`],
  },
  C14: { ...C14, inequalities: threeWaves("z") },
  C15: { ...C14, condition: 100, inequalities: threeWaves("(z @ M)") },
  C16: {
    bounds: around0(10),
    shiftRange: around0(1),
    objective: GRIEWANK,
    inequalities: ["sum(z**2 - 100 * cos(pi * z) + 10)", "prod(z)"],
    equalities: [`-sum(${sineWave("z")})`, `sum(${sineWave("z")})`],
  },
  C17: {
    bounds: around0(10),
    shiftRange: around0(1),
    objective: STEPS,
    inequalities: ["prod(z)", "sum(z)"],
    equalities: [`sum(z * sin(4 * ${root("z")}))`],
  },
  C18: {
    bounds: around0(50),
    shiftRange: around0(2.5),
    objective: STEPS,
    inequalities: [`-mean(${sineWave("z")})`],
    equalities: [`mean(${sineWave("z")})`],
  },
};

/** The problem document of one problem, in as many dimensions as the shift has. */
export function cec2010Document(id: string, { shift, rotation }: Cec2010Constants): Record<string, unknown> {
  const { bounds, objective, inequalities = [], equalities = [] } = CEC2010[id];
  return {
    name: `${id}-${shift.length}D`,
    variables: [{ name: "x", size: shift.length, lower: bounds[0], upper: bounds[1] }],
    parameters: { D: shift.length, o: shift, ...(rotation && { M: rotation }) },
    definitions: { z: "x - o", i: "arange(1, D + 1)" },
    minimize: objective,
    constraints: [
      ...inequalities.map((body, index) => ({ name: `g${index + 1}`, expression: `${body} <= 0` })),
      ...equalities.map((body, index) => ({ name: `h${index + 1}`, expression: `${body} == 0` })),
    ],
  };
}
