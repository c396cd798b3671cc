import { type Library, type LibraryPart, type Plan, poolsGenerations, nearestOffered } from "../plan.js";
import {
  CACHE_IMPORT,
  firstPoints,
  generationsLeft,
  PACKAGE_NOTE,
  packageLoop,
  scalarFitness,
  writeFitness,
  writeMutation,
  writeWatch,
} from "../search-parts.js";

type Offered = ReturnType<typeof nearestOffered>;

const RAND_ONE = `
def make_children(parents):
    """DE/rand/1/bin. A value that leaves its bounds lands halfway between the parent and that bound."""
    points = np.array(parents)
    for i, genes in enumerate(points):
        a, b, c = (points[j + (j >= i)] for j in random.sample(range(SIZE - 1), 3))
        mutant = a + 0.5 * (b - c)
        clipped = np.clip(mutant, LOWER, UPPER)
        crossed = rng.random(len(genes)) < 0.5
        crossed[random.randrange(len(genes))] = True
        yield np.where(crossed, np.where(mutant == clipped, mutant, (genes + clipped) / 2), genes)`;

const BEST_ONE = `
def make_children(parents):
    """DE/best/1/bin, with a new F in each generation. A value that leaves its bounds is drawn again."""
    points, leader, scale = np.array(parents), np.array(tools.selBest(parents, 1)[0]), rng.uniform(0.5, 1)
    for i, genes in enumerate(points):
        a, b = (points[j + (j >= i)] for j in random.sample(range(SIZE - 1), 2))
        mutant = leader + scale * (a - b)
        crossed = rng.random(len(genes)) < 0.7
        crossed[random.randrange(len(genes))] = True
        is_within = (LOWER <= mutant) & (mutant <= UPPER)
        yield np.where(crossed, np.where(is_within, mutant, rng.uniform(LOWER, UPPER)), genes)`;

const MATING_POOL = `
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

const SIMULATED_BINARY = `
def make_children(parents):
    """Binary tournaments, simulated binary crossover and polynomial mutation."""
    ranges = dict(low=list(LOWER), up=list(np.maximum(UPPER, np.nextafter(LOWER, np.inf))))  # never empty
    children = [list(parent) for parent in tools.selTournament(parents, SIZE, tournsize=2)]
    for child, mate in zip(children[::2], children[1::2]):
        if random.random() < 0.9:
            tools.cxSimulatedBinaryBounded(child, mate, eta=15, **ranges)
    for child in children:
        if random.random() < 0.9:
            tools.mutPolynomialBounded(child, eta=20, indpb=min(0.5, 1 / len(child)), **ranges)
    return np.clip(children, LOWER, UPPER)`;

/** Each defines `make_children(parents)`. */
const BREEDERS: Record<Offered, { note: string; definition: string }> = {
  de: { note: "DEAP has no DE, so the program spells out ours.", definition: RAND_ONE },
  "scipy-de": {
    note: "DEAP has no DE, so the program spells out SciPy's, though it replaces a whole generation at once.",
    definition: BEST_ONE,
  },
  ga: { note: "This is our GA, built from DEAP's parts.", definition: MATING_POOL },
  "pymoo-ga": {
    note: "This is pymoo's GA, built from DEAP's parts, though a child may repeat its parent.",
    definition: SIMULATED_BINARY,
  },
};

const BEST_OF_ALL = "tools.selBest(random.sample(population + children, 2 * SIZE), SIZE)  # ties at random";
const BETTER_OF_EACH_PAIR =
  "[tools.selBest(pair, 1)[0] for pair in zip(children, population)]  # ties go to the child";

export const deap: Library<Offered> = {
  id: "deap",
  name: "DEAP",
  nearest: nearestOffered,
  write(plan) {
    const { note, definition } = BREEDERS[plan.optimizer];
    const isPair = plan.technique.id === "FR";
    const mutation = plan.optimizer === "ga" ? [writeMutation(plan)] : [];
    const part = withOwnFitness(plan) ?? withPackage(plan);
    const usesTools = [definition, ...part.search].some((block) => block.includes("tools."));
    return {
      ...part,
      note: `${part.note} ${note}`,
      imports: [
        "import random",
        ...part.imports,
        `from deap import base, creator${usesTools ? ", tools" : ""}`,
      ],
      setUp: [
        "random.seed(SEED)",
        `creator.create("Fitness", base.Fitness, weights=${isPair ? "(-1.0, -1.0))  # compared place by place" : "(-1.0,))"}`,
        'creator.create("Individual", list, fitness=creator.Fitness)',
      ],
      search: [writeIndividual(isPair), ...mutation, definition, ...part.search],
    };
  },
};

function writeIndividual(isPair: boolean): string {
  return `
def individual(genes, value):
    member = creator.Individual(genes)
    member.fitness.values = ${isPair ? "value" : "(value,)"}
    return member`;
}

function withOwnFitness(plan: Plan): LibraryPart | undefined {
  const keepsBest = plan.technique.id === "FR";
  const fitness = keepsBest
    ? writeFitness(plan, "judge", "violation, objective if violation == 0 else 0")
    : scalarFitness(plan);
  if (fitness === undefined) return undefined;
  const { points, definitions } = firstPoints(plan);
  const search = `
def search():
    population = [individual(genes, fitness(genes)) for genes in ${points}]
    for _ in range(${generationsLeft(plan)}):
        children = [individual(genes, fitness(genes)) for genes in make_children(population)]
        population = ${poolsGenerations(plan) ? BEST_OF_ALL : BETTER_OF_EACH_PAIR}
    return ${keepsBest ? "tools.selBest(population, 1)[0]" : 'best["genes"]'}`;
  return {
    note: "The technique is all in each individual's fitness.",
    imports: [],
    needsPackage: false,
    search: [...(keepsBest ? [] : [writeWatch(plan)]), fitness, ...definitions, search],
  };
}

function withPackage(plan: Plan): LibraryPart {
  const children = "list(make_children(list(map(individual, run.points, run.ranks))))";
  return {
    note: `${PACKAGE_NOTE} Its rank for each individual is that individual's fitness, and it chooses the survivors.`,
    imports: [CACHE_IMPORT],
    needsPackage: true,
    search: [packageLoop(plan, children)],
  };
}
