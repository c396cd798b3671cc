"""A technique as one of pymoo's survivals."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from pymoo.core.population import Population
from pymoo.core.survival import Survival
from pymoo.termination.max_eval import MaximumFunctionCallTermination
from pymoo.termination.max_gen import MaximumGenerationTermination

from ..arrays import Floats
from ..handler import Handler
from ..ledger import Ledger
from ..sample import Sample
from ..techniques import Technique
from .pymoo_space import PymooSpace

#: Where pymoo's default termination stops at the latest.
USUAL_BUDGET = 100_000
#: A run that outlasts its budget stays in its last tenth, and goes on repairing.
OVERTIME = 1.1


class TechniqueSurvival(Survival):  # type: ignore[misc]
    """Repairs the children, chooses the survivors, and gives each its `rank`.

    With `pairwise`, as in DE, child i competes with member i. Repair evaluates through the algorithm's evaluator, so
    pymoo counts those evaluations too.
    """

    def __init__(self, technique: Technique, budget: int | None, integrality: ArrayLike | None, pairwise: bool) -> None:
        super().__init__(filter_infeasible=False)
        self._technique = technique
        self._budget = budget
        self._integrality = integrality
        self.pairwise = pairwise
        self._best: Any = None

    def _do(self, problem: Any, pop: Any, *_: Any, algorithm: Any, **__: Any) -> Any:
        self._algorithm = algorithm
        # The individuals that were evaluated in this generation, by their points.
        self._evaluated: dict[bytes, Any] = {}
        if not algorithm.is_initialized:
            self._start(problem, pop)
        elif len(pop) > len(algorithm.pop):
            self._advance(pop[len(algorithm.pop):])
        self._best = self._evaluated.get(self._ledger.best.x.tobytes()) or self._best
        if isinstance(algorithm.termination, MaximumFunctionCallTermination):
            algorithm.n_offsprings = min(self._usual_offspring, self._ledger.left or self._usual_offspring)
        return self._population()

    def _start(self, problem: Any, first: Any) -> None:
        if problem.n_obj != 1:
            raise ValueError(f"The techniques are for one objective, but the problem has {problem.n_obj}.")
        algorithm = self._algorithm
        self._space = PymooSpace(problem, first, self._integrality)
        self._usual_offspring = algorithm.n_offsprings
        self._ledger = Ledger(self._evaluate, USUAL_BUDGET)
        sample = self._enter(first)
        random = np.random.default_rng(algorithm.seed)
        self._handler = Handler(self._technique, self._space.shape, self._ledger, random, sample)
        self._members = first

    def _advance(self, children: Any) -> None:
        sample = self._enter(children)
        proposed = sample.points.copy()
        survivors = self._handler.advance(sample, np.arange(len(children)) if self.pairwise else None)
        for row in np.flatnonzero((sample.points != proposed).any(axis=1)):
            repaired = self._evaluated[sample.points[row].tobytes()]
            repaired.data = {**children[row].data, **repaired.data}
            children[row] = repaired
        self._members = Population.merge(self._members, children)[survivors]

    def _population(self) -> Any:
        """pymoo takes its result from the population, so a best point that is lost stands in for the worst member."""
        population, ranks = self._members.copy(), self._handler.ranks
        members, best = self._handler.population, self._ledger.best
        if not ((members.violation == best.violation) & (members.objective == best.objective)).any():
            population[len(ranks) - 1 - np.argmax(ranks[::-1])] = self._best
        population.set("rank", ranks)
        return population

    def _enter(self, individuals: Any) -> Sample:
        """Takes note of points that pymoo has evaluated."""
        sample = self._ledger.enter(self._sample_of(individuals))
        self._ledger.spent = self._algorithm.evaluator.n_eval
        self._ledger.budget = self._expected_evaluations()
        return sample

    def _expected_evaluations(self) -> int:
        algorithm, termination, spent = self._algorithm, self._algorithm.termination, self._ledger.spent
        if isinstance(termination, MaximumFunctionCallTermination) and (termination.n_max_evals or math.inf) < math.inf:
            return int(np.ceil(termination.n_max_evals))
        if isinstance(termination, MaximumGenerationTermination) and (termination.n_max_gen or math.inf) < math.inf:
            return int(np.ceil(spent * termination.n_max_gen / algorithm.n_gen))
        return max(self._budget or USUAL_BUDGET, math.ceil(OVERTIME * spent))

    def _evaluate(self, points: Floats) -> Sample:
        algorithm = self._algorithm
        # The user's own repair may uphold what no constraint states, so our points pass through it as well.
        trials = algorithm.mating.repair(algorithm.problem, Population.new(X=self._space.values_of(points)))
        algorithm.evaluator.eval(algorithm.problem, trials, algorithm=algorithm)
        return self._sample_of(trials)

    def _sample_of(self, individuals: Any) -> Sample:
        sample = self._space.sample_of(individuals)
        for individual, point, violation in zip(individuals, sample.points, sample.violation):
            self._evaluated[point.tobytes()] = individual
            if violation == np.inf:
                # pymoo would take an objective of NaN for the best one.
                individual.CV = np.array([np.inf])
        return sample
