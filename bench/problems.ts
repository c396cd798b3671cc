import { cec2010Constants } from "../training/benchmarks/cec2010-constants.js";
import { cec2010Document } from "../training/benchmarks/cec2010.js";

const box = (size: number): object[] => [{ name: "x", size, lower: -10, upper: 10 }];

/** CEC 2006 g07; its optimum is 24.306. */
export const G07 = {
  variables: box(10),
  minimize:
    "x[0]**2 + x[1]**2 + x[0]*x[1] - 14*x[0] - 16*x[1] + (x[2] - 10)**2 + 4*(x[3] - 5)**2 + (x[4] - 3)**2" +
    " + 2*(x[5] - 1)**2 + 5*x[6]**2 + 7*(x[7] - 11)**2 + 2*(x[8] - 10)**2 + (x[9] - 7)**2 + 45",
  constraints: [
    "4*x[0] + 5*x[1] - 3*x[6] + 9*x[7] <= 105",
    "10*x[0] - 8*x[1] - 17*x[6] + 2*x[7] <= 0",
    "-8*x[0] + 2*x[1] + 5*x[8] - 2*x[9] <= 12",
    "3*(x[0] - 2)**2 + 4*(x[1] - 3)**2 + 2*x[2]**2 - 7*x[3] <= 120",
    "5*x[0]**2 + 8*x[1] + (x[2] - 6)**2 - 2*x[3] <= 40",
    "x[0]**2 + 2*(x[1] - 2)**2 - 2*x[0]*x[1] + 14*x[4] - 6*x[5] <= 0",
    "0.5*(x[0] - 8)**2 + 2*(x[1] - 4)**2 + 3*x[4]**2 - x[5] <= 30",
    "-3*x[0] + 6*x[1] + 12*(x[8] - 8)**2 - 7*x[9] <= 0",
  ],
};

/** CEC 2006 g09; its optimum is 680.630. */
const G09 = {
  variables: box(7),
  minimize:
    "(x[0] - 10)**2 + 5*(x[1] - 12)**2 + x[2]**4 + 3*(x[3] - 11)**2 + 10*x[4]**6 + 7*x[5]**2 + x[6]**4" +
    " - 4*x[5]*x[6] - 10*x[5] - 8*x[6]",
  constraints: [
    "2*x[0]**2 + 3*x[1]**4 + x[2] + 4*x[3]**2 + 5*x[4] <= 127",
    "7*x[0] + 3*x[1] + 10*x[2]**2 + x[3] - x[4] <= 282",
    "23*x[0] + x[1]**2 + 6*x[5]**2 - 8*x[6] <= 196",
    "4*x[0]**2 + x[1]**2 - 3*x[0]*x[1] + 2*x[2]**2 + 5*x[5] - 11*x[6] <= 0",
  ],
};

const { shift, rotation = [] } = cec2010Constants("C10", 30);

/** `constants` go to the peers. The targets are how many times faster than pagmo we mean to be. */
export const ENGINE_PROBLEMS = [
  { name: "g07", document: G07, constants: [], targets: { FR: 6, mean: 4, repair: 1 } },
  { name: "g09", document: G09, constants: [], targets: { FR: 6, mean: 4, repair: 1 } },
  {
    name: "C10",
    document: cec2010Document("C10", { shift, rotation }),
    constants: [...shift, ...rotation.flat()],
    targets: { FR: 1, mean: 1, repair: 0 },
  },
];
