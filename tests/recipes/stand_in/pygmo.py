"""A stand-in for the few parts of pygmo 2 that the recipes use, with the same arguments and refusals.

It shows that a program drives them rightly. Its operators are simpler than pagmo's.
"""

import copy
import sys

import numpy as np


def require(condition, message):
    if not condition:
        raise ValueError(message)


class problem:
    def __init__(self, udp):
        self.udp = copy.deepcopy(udp)
        self.lower, self.upper = (np.array(side, dtype=float) for side in udp.get_bounds())
        self.nic = udp.get_nic() if hasattr(udp, "get_nic") else 0
        require(np.all(self.lower <= self.upper), "a lower bound is above its upper bound")

    def fitness(self, x):
        values = np.array(self.udp.fitness(np.array(x, dtype=float)), dtype=float)
        require(values.shape == (1 + self.nic,), "the fitness has the wrong length")
        return values


class unconstrain:
    def __init__(self, prob=None, method="death penalty", weights=()):
        self.inner, self.method, self.weights = problem(prob), method, weights
        require(self.inner.nic > 0, "only a constrained problem can be unconstrained")
        require(method in ("death penalty", "weighted", "ignore_c"), "unknown method")
        require(len(weights) == (self.inner.nic if method == "weighted" else 0), "wrong number of weights")

    def fitness(self, x):
        objective, *constraints = self.inner.fitness(x)
        if self.method == "weighted":
            return [objective + np.dot(self.weights, np.maximum(constraints, 0))]
        return [sys.float_info.max if self.method == "death penalty" and max(constraints) > 0 else objective]

    def get_bounds(self):
        return self.inner.lower, self.inner.upper


class population:
    def __init__(self, prob):
        self.problem, self.x, self.f = prob, [], []

    def push_back(self, x, f=None):
        require(np.shape(x) == self.problem.lower.shape, "the decision vector has the wrong length")
        (value,) = self.problem.fitness(x) if f is None else f
        self.x.append(np.array(x, dtype=float))
        self.f.append(value)


class de:
    def __init__(self, gen=1, F=0.8, CR=0.9, variant=2, ftol=1e-6, xtol=1e-6, seed=None):
        require(variant in (6, 7) and 0 <= F <= 1 and 0 <= CR <= 1, "not an option of this stand-in")
        self.gen, self.seed, self.F, self.CR, self.variant = gen, seed, F, CR, variant

    def step(self, prob, x, f, rng):
        require(len(x) >= 5, "de needs at least 5 individuals")
        a, b, c = np.argsort(rng.random((len(x), len(x))), axis=0)[:3]
        mutants = (x[np.argmin(f)] if self.variant == 6 else x[a]) + self.F * (x[b] - x[c])
        crossed = rng.random(x.shape) < self.CR
        crossed[np.arange(len(x)), rng.integers(x.shape[1], size=len(x))] = True
        inside = (prob.lower <= mutants) & (mutants <= prob.upper)
        trials = np.where(crossed, np.where(inside, mutants, rng.uniform(prob.lower, prob.upper, x.shape)), x)
        values = np.array([prob.fitness(trial)[0] for trial in trials])
        return np.where((values <= f)[:, None], trials, x), np.minimum(values, f)


class sga:
    def __init__(self, gen=1, cr=0.9, eta_c=1.0, m=0.02, param_m=1.0, param_s=2, crossover="exponential",
                 mutation="polynomial", selection="tournament", seed=None):
        require(0 <= cr <= 1 and 0 <= m <= 1 and 1 <= eta_c <= 100, "a rate or an index is out of range")
        require(crossover in ("single", "sbx") and mutation in ("uniform", "polynomial"), "not in this stand-in")
        require(1 <= param_m <= 100 if mutation == "polynomial" else 0 <= param_m <= 1, "param_m is out of range")
        self.gen, self.seed, self.cr, self.m, self.crossover, self.mutation = gen, seed, cr, m, crossover, mutation

    def step(self, prob, x, f, rng):
        require(self.crossover != "sbx" or len(x) % 2 == 0, "sbx needs an even population")
        first, second = rng.integers(len(x), size=(2, len(x)))
        parents = x[np.where(f[first] < f[second], first, second)]
        crossed = (rng.random((len(x), 1)) < self.cr) & (rng.random(x.shape) < 0.5)
        children = np.where(crossed, rng.permutation(parents), parents)
        reach = 1 if self.mutation == "uniform" else rng.random(x.shape) ** 4
        moves = reach * (rng.uniform(prob.lower, prob.upper, x.shape) - children)
        children = children + moves * (rng.random(x.shape) < self.m)
        values = np.concatenate([[prob.fitness(child)[0] for child in children], f])
        kept = np.argsort(values)[:len(x)]
        return np.concatenate([children, x])[kept], values[kept]


class algorithm:
    def __init__(self, uda):
        require(isinstance(uda.gen, int) and uda.gen >= 0, "gen must be a whole number")
        self.uda, self.rng = uda, np.random.default_rng(uda.seed)

    def evolve(self, pop):
        require(pop.problem.nic == 0, "the algorithm cannot deal with constraints")
        x, f = np.array(pop.x), np.array(pop.f)
        for _ in range(self.uda.gen):
            x, f = self.uda.step(pop.problem, x, f, self.rng)
        evolved = population(pop.problem)
        evolved.x, evolved.f = list(x), list(f)
        return evolved
