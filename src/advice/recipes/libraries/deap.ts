import type { TechniqueId } from "../../../search/techniques/index.js";
import { isDiscreteRun, type LibraryPart, type Plan, poolsGenerations } from "../plan.js";
import { DISCRETE_MUTATION, sortKeysFunction } from "../search-parts.js";

const BUILT_IN = new Map<string, string>([
  ["DP", "`tools.DeltaPenalty` without a distance does the same."],
  ["FR", "`tools.DeltaPenalty` with a distance is only near it: its constant must exceed every objective."],
  ["BO", "`tools.selNSGA2` is only near it, since it adds crowding distance."],
] satisfies [TechniqueId, string][]);

const INDIVIDUALS = `
# DEAP compares fitnesses place by place, like the keys above, and calls the better one greater.
creator.create("Fitness", base.Fitness, weights=(-1.0, -1.0))
creator.create("Individual", list, fitness=creator.Fitness)
random.seed(SEED)

def individual(x):
    member = creator.Individual(x)
    member.values = evaluate(x)
    return member

def assign_fitness(members):
    for member, key in zip(members, sort_keys([member.values for member in members])):
        member.fitness.values = key`;

const TRIAL_POINTS = `
def make_children(parents):
    """DE/rand/1/bin. A value that leaves its bounds lands halfway between the parent and that bound."""
    points = np.array(parents)
    for i, x in enumerate(points):
        a, b, c = (points[j + (j >= i)] for j in random.sample(range(SIZE - 1), 3))
        mutant = a + 0.5 * (b - c)
        clipped = np.clip(mutant, LOWER, UPPER)
        crossed = rng.random(len(x)) < 0.5
        crossed[random.randrange(len(x))] = True
        yield np.where(crossed, np.where(mutant == clipped, mutant, (x + clipped) / 2), x)`;

const BREEDING = `
def make_children(parents):
    """Breeds from the winners of binary tournaments; a winner does not compete again."""
    waiting, pool = list(parents), []
    while len(pool) < SIZE // 2:
        pair = random.sample(range(len(waiting)), 2)
        pool.append(waiting.pop(max(pair, key=lambda i: waiting[i].fitness)))
    for _ in range(SIZE):
        child, mate = map(list, tools.selRandom(pool, 2))
        if random.random() < 0.01:
            tools.cxUniform(child, mate, indpb=0.5)
        yield mutate(np.array(child))`;

const BEST_OF_ALL = "tools.selBest(random.sample(population + children, 2 * SIZE), SIZE)  # ties at random";
const BETTER_OF_EACH_PAIR =
  "[tools.selBest(pair, 1)[0] for pair in zip(children, population)]  # ties go to the child";

export function deapPart(plan: Plan): LibraryPart {
  const isDiscrete = isDiscreteRun(plan);
  const note = [
    isDiscrete
      ? "This is our GA, built from DEAP's parts."
      : "DEAP has no DE, so the snippet spells out ours.",
    "The technique sets each individual's fitness anew in every generation.",
    BUILT_IN.get(plan.technique.id) ?? [],
  ];
  const loop = `
population = [individual(x) for x in first_points()]
assign_fitness(population)
while evaluations < BUDGET:
    children = [individual(x) for x in make_children(population)]
    assign_fitness(population + children)
    population = ${poolsGenerations(plan) ? BEST_OF_ALL : BETTER_OF_EACH_PAIR}`;
  return {
    fidelity: "exact",
    note: note.flat().join(" "),
    imports: ["import random", "from deap import base, creator, tools"],
    search: [
      sortKeysFunction(plan),
      INDIVIDUALS,
      ...(isDiscrete ? [DISCRETE_MUTATION, BREEDING] : [TRIAL_POINTS]),
      loop,
    ],
  };
}
