import { type Plan, poolsGenerations } from "./plan.js";

// Python that the searches of several libraries share.

export function fitnessFunction({ technique }: Plan, fitness: string): string {
  return `
def fitness(x):
    """${technique.name}: lower is better."""
    f, violation = evaluate(x)
    return ${fitness}`;
}

export function sortKeysFunction({ technique, text }: Plan): string {
  return `
def sort_keys(values):
    """${technique.name}: a key for each parent's, then each child's (f, violation). Lower is better."""${text.sortKeys}`;
}

const BEST_OF_ALL = `
def survivors(values):
    """The best of parents and children together, best first, ties at random."""
    keys = sort_keys(values)
    return sorted(rng.permutation(len(keys)), key=lambda i: keys[i])[:SIZE]`;

const BETTER_OF_EACH_PAIR = `
def survivors(values):
    """Each child replaces its parent unless it is worse."""
    keys = sort_keys(values)
    return [SIZE + i if keys[SIZE + i] <= keys[i] else i for i in range(SIZE)]`;

/** Defines `survivors(values)`, the places of those who live on. */
export function selection(plan: Plan): string[] {
  return [sortKeysFunction(plan), poolsGenerations(plan) ? BEST_OF_ALL : BETTER_OF_EACH_PAIR];
}

/** For a library whose comparison cannot be changed, and which therefore only supplies `make_children`. */
export const GENERATION_LOOP = `
points = first_points()
values = [evaluate(x) for x in points]
while evaluations < BUDGET:
    children = make_children(points)
    points, values = points + children, values + [evaluate(x) for x in children]
    kept = survivors(values)
    points, values = [points[i] for i in kept], [values[i] for i in kept]`;

export const DISCRETE_MUTATION = `
def mutate(x):
    """Gives each of the n variables another value with probability 1/n."""
    choices = UPPER - LOWER + 1
    other = LOWER + (x - LOWER + rng.integers(1, np.maximum(choices, 2))) % choices
    return np.where(rng.random(len(x)) < 1 / len(x), other, x)`;
