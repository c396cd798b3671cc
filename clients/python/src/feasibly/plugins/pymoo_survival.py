"""A technique as one of pymoo's survivals."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from pymoo.core.population import Population
from pymoo.core.problem import Problem
from pymoo.core.survival import Survival

from ..arrays import Floats, Indices
from ..fronts.archive import FrontArchive
from ..handler import Handler
from ..ledger import Ledger
from ..objectives import check_objective_count
from ..ranking.ranker import Ranker
from ..sample import Sample
from ..techniques import Technique
from .pymoo_space import PymooSpace
from .pymoo_termination import evaluations_left, expected_evaluations


class TechniqueSurvival(Survival):  # type: ignore[misc]
    """Repairs the children, chooses the survivors, and gives each its `rank`.

    With `pairwise`, as in DE, child i competes with member i. Repair evaluates through the algorithm's evaluator, so
    pymoo counts those evaluations too.
    """

    takes_several_objectives = False

    def __init__(self, technique: Technique, budget: int | None, integrality: ArrayLike | None, pairwise: bool) -> None:
        super().__init__(filter_infeasible=False)
        self._technique = technique
        self._budget = budget
        self._integrality = integrality
        self.pairwise = pairwise
        self._best: Any = None
        self._members: Any = None
        #: The individuals of earlier generations that will be asked for again, by their points.
        self._remembered: dict[bytes, Any] = {}

    def _do(self, problem: Any, pop: Any, *_: Any, algorithm: Any, **__: Any) -> Any:
        self._algorithm = algorithm
        # Those, and the individuals that were evaluated in this generation.
        self._evaluated = dict(self._remembered)
        if not algorithm.is_initialized:
            self._check(problem)
            self._usual_offspring = algorithm.n_offsprings
            # Individuals that came with their values have cost this run nothing.
            self._start(pop, examples=pop, spent=algorithm.evaluator.n_eval)
        elif len(children := pop[len(algorithm.pop):]) > 0:
            if self._space.is_refuted_by(children):
                self._start(self._members, examples=pop, spent=self._ledger.spent)
            self._advance(children)
        self._best = self._evaluated.get(self._ledger.best.x.tobytes()) or self._best
        if (left := evaluations_left(algorithm)) < math.inf:
            # The last generation ends on the cap. A run that is then prolonged has whole ones again.
            algorithm.n_offsprings = math.ceil(left) if 0 < left < self._usual_offspring else self._usual_offspring
        return self._population()

    def _check(self, problem: Any) -> None:
        if check_objective_count(problem.n_obj) > 1 and not self.takes_several_objectives:
            raise ValueError(
                f"This algorithm takes one objective, but the problem has {problem.n_obj}. "
                "Use NSGA2(), NSGA3(ref_dirs) or SMSEMOA(), or MixedVariableGA(survival=RankAndCrowding())."
            )
        if self._technique.repairs and type(problem) is Problem:
            raise ValueError(
                "Repair evaluates points of its own, which a bare Problem cannot do. "
                "Give the problem an _evaluate method, or choose a technique without repair."
            )

    def _start(self, first: Any, examples: Any, spent: int) -> None:
        algorithm = self._algorithm
        self._space = PymooSpace(algorithm.problem, examples, self._integrality)
        self._ledger = Ledger(self._evaluate, budget=0, archive=self._new_archive())
        sample = self._ledger.enter(self._sample_of(first))
        self._set_pace(spent)
        random = np.random.default_rng(algorithm.seed)
        self._handler = Handler(self._technique, self._space.shape, self._ledger, random, sample, self._new_ranker())
        self._keep(first, np.arange(len(first)))

    def _new_ranker(self) -> Ranker | None:
        return None

    def _new_archive(self) -> FrontArchive | None:
        return None

    def _advance(self, children: Any) -> None:
        sample = self._ledger.enter(self._sample_of(children))
        # In ask-and-tell, the children may never have passed through pymoo's evaluator.
        self._set_pace(spent=max(self._algorithm.evaluator.n_eval, self._ledger.spent))
        proposed = sample.points.copy()
        if self.pairwise:
            survivors = self._handler.advance(sample, np.arange(len(children)))
        else:
            # The first population may have had another size, if it was given or held duplicates.
            survivors = self._handler.advance(sample, None, room=self._algorithm.pop_size)
        for row in np.flatnonzero((sample.points != proposed).any(axis=1)):
            repaired = self._evaluated[sample.points[row].tobytes()]
            repaired.data = {**children[row].data, **repaired.data}
            children[row] = repaired
        self._keep(Population.merge(self._members, children), survivors)

    def _keep(self, candidates: Any, rows: Indices) -> None:
        self._members = candidates[rows]

    def _population(self) -> Any:
        """pymoo takes its result from the population, so a best point that is lost stands in for the worst member."""
        population, ranks = self._members.copy(), self._handler.ranks
        members, best = self._handler.population, self._ledger.best
        if not ((members.violation == best.violation) & (members.objective == best.objective)).any():
            population[len(ranks) - 1 - np.argmax(ranks[::-1])] = self._best
        population.set("rank", ranks)
        return population

    def _set_pace(self, spent: int) -> None:
        self._ledger.spent = spent
        self._ledger.budget = expected_evaluations(self._algorithm, spent, self._budget)

    def _evaluate(self, points: Floats) -> Sample:
        """Repair's points go the way that pymoo's own do."""
        algorithm, problem = self._algorithm, self._algorithm.problem
        trials = Population.new(X=self._space.variables.batch_of(points))
        # The user's own repair may uphold what no constraint states. Older versions of pymoo have no random_state.
        random_state = getattr(algorithm, "random_state", None)
        trials = algorithm.mating.repair(problem, trials, algorithm=algorithm, random_state=random_state)
        trials.set("n_gen", algorithm.n_gen, "n_iter", algorithm.n_gen)
        algorithm.evaluator.eval(problem, trials, algorithm=algorithm)
        sample = self._sample_of(trials)
        if algorithm.archive is not None:
            algorithm.archive = algorithm.archive.add(trials)
        return sample

    def _sample_of(self, individuals: Any) -> Sample:
        sample = self._space.sample_of(individuals)
        for individual, point, violation in zip(individuals, sample.points, sample.violation):
            self._evaluated[point.tobytes()] = individual
            if violation == np.inf:
                # pymoo would take an objective of NaN for the best one.
                individual.CV = np.array([np.inf])
        return sample


def lowest_rank_wins(pop: Any, entrants: Indices, **_: Any) -> Indices:
    """The entrants come in random order, which settles ties."""
    winners = pop.get("rank")[entrants].argmin(axis=1)
    return np.take_along_axis(entrants, winners[:, None], axis=1)
