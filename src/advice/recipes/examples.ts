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

/** The part of a program that the user replaces. */
export function exampleProblem(isDiscrete: boolean): string {
  return `
# ---- An example: replace it with your problem ----${isDiscrete ? KNAPSACK : CONTINUOUS}
# ---- End of your problem ----`;
}
