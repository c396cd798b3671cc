import { isDiscreteRun, type PlannedRun } from "./plan.js";

const CONTINUOUS = `
LOWER = np.array([-5.0, -5.0])
UPPER = np.array([5.0, 5.0])

def objective(x):  # minimised; round any integer variable here and in the constraints
    return (x[0] - 2) ** 2 + (x[1] - 1) ** 2

def inequalities(x):  # each must be <= 0
    return [x[0] + x[1] - 2, x[1] - x[0]]

def equalities(x):  # each must be 0
    return []  # such as [x[0] - 2 * x[1]]`;

const KNAPSACK = `
LOWER = np.zeros(10, dtype=int)  # whole numbers; number a categorical variable's values from 0
UPPER = np.ones(10, dtype=int)

def objective(x):  # minimised
    return -np.dot([9, 2, 14, 3, 11, 4, 12, 1, 10, 5], x)

def inequalities(x):  # each must be <= 0
    return [np.dot([4, 6, 7, 8, 6, 9, 5, 3, 8, 7], x) - 20]

def equalities(x):  # each must be 0
    return []  # such as [x.sum() - 4]`;

const JOB_ORDER = `
DURATION = np.array([4, 2, 7, 3, 5, 1])
LOWER = np.zeros(6, dtype=int)  # a random key for each of the six jobs
UPPER = np.full(6, 999)

def decode(keys):  # any keys give an order of 0 to n - 1; sort only a permutation's own slice of them
    return np.argsort(keys, kind="stable")

def objective(x):  # minimised; x is the order of the jobs
    return np.cumsum(DURATION[x]).sum()

def inequalities(x):  # each must be <= 0
    turn = np.argsort(x)
    return [turn[2] - turn[0], turn[4] - 2]  # job 2 before job 0, and job 4 among the first three

def equalities(x):  # each must be 0
    return []  # such as [x[0] - 3]`;

/** The part of a program that the user replaces. */
export function exampleProblem(run: PlannedRun): string {
  const example = run.hasPermutation ? JOB_ORDER : isDiscreteRun(run) ? KNAPSACK : CONTINUOUS;
  return `
# ---- An example: replace it with your problem ----${example}
# ---- End of your problem ----`;
}
