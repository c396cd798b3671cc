"""A technique for any evolutionary loop."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Floats, Indices
from .fronts.archive import Front
from .fronts.spread import balanced_member
from .functions import Mapper
from .handler import Handler
from .ledger import Ledger, Point
from .problem import Problem
from .sample import Sample
from .techniques import TechniqueChoice, read_choice


class Run:
    """You make the points, and the run evaluates, repairs and selects them within its budget.

        run = Run(problem, "AP-repair", budget=20_000)
        run.start(first_points)
        while not run.finished:
            run.advance(make_children(run.points, run.ranks))

    Points are moved into the bounds, and whole variables are rounded for evaluation only.
    """

    def __init__(
        self,
        problem: Problem,
        technique: TechniqueChoice,
        budget: int | None = None,
        seed: int | np.random.Generator | None = None,
        *,
        mapper: Mapper = map,
    ) -> None:
        if not isinstance(problem, Problem):
            raise TypeError("A run takes a feasibly.Problem. For one of pymoo's, use feasibly.with_technique.")
        self._technique, budget = read_choice(technique, budget)
        if budget is None:
            raise ValueError("A run needs a budget of evaluations, which the technique paces itself by.")
        self.problem = problem
        self.ledger = Ledger(self._evaluate, budget)
        self._mapper = mapper
        self._random = np.random.default_rng(seed)
        self._handler: Handler | None = None
        #: The population, a row for each member.
        self.points: Floats = np.empty((0, len(problem.shape.lower)))

    @property
    def handler(self) -> Handler:
        if self._handler is None:
            raise RuntimeError("The run has no population yet. Call start(points) first.")
        return self._handler

    @property
    def ranks(self) -> Indices:
        """Each member's standing under the technique. The best has 0, and members that tie share a rank."""
        return self.handler.ranks

    @property
    def best(self) -> Point:
        """The best point ever evaluated, which the population may have lost. Of a front, a balanced member."""
        if self.problem.objective_count in (None, 1) or self.ledger.best.violation > 0:
            return self.ledger.best
        front = self.ledger.archive.members()
        return Point.of(front, balanced_member(front.objectives))

    @property
    def front(self) -> Front:
        """With several objectives, a spread of the feasible, non-dominated points among all that were evaluated."""
        front = self.ledger.archive.members()
        return Front(self.problem.as_given(front.points), front.objectives.copy())

    @property
    def evaluations(self) -> int:
        return self.ledger.spent

    @property
    def finished(self) -> bool:
        return self.ledger.left == 0

    def start(self, points: ArrayLike) -> None:
        """Evaluates the first population, or as much of it as the budget allows. A later call starts afresh."""
        self.points = self._affordable(points)
        self._begin(self.ledger.evaluate(self.problem.shape.nearest_points(self.points)))

    def advance(self, children: ArrayLike, pooled: bool = False, *, parents: ArrayLike | None = None) -> None:
        """Makes the next population. Child i competes with member i, or with member `parents[i]`.

        With `pooled`, as in a GA, the best of all members and children live on. So they do with several objectives.
        """
        members, genes = self.handler.population, self._affordable(children)
        pooled = pooled or (members.objective_count > 1 and parents is None and len(genes) != len(members))
        parent_of = np.arange(len(genes)) if parents is None else np.asarray(parents, dtype=np.intp)[:len(genes)]
        if not pooled and (len(parent_of) < len(genes) or parent_of.max() >= len(self.points)):
            raise ValueError(f"Each child needs a parent among the {len(self.points)} members, unless pooled=True.")
        proposed = self.problem.shape.nearest_points(genes)
        offspring = self.ledger.evaluate(proposed.copy())
        if offspring.objective_count > members.objective_count:
            # Every point had failed so far, which hid the number of objectives.
            self._begin(replace(members, objectives=np.full((len(members), offspring.objective_count), np.inf)))
        survivors = self.handler.advance(offspring, None if pooled else parent_of)
        # A whole variable that repair left alone keeps its fraction, without which DE's differences would vanish.
        genes = np.where(offspring.points == proposed, genes, offspring.points)
        self.points = np.concatenate([self.points, genes])[survivors]

    def _begin(self, first: Sample) -> None:
        self._handler = Handler(self._technique, self.problem.shape, self.ledger, self._random, first)

    def _affordable(self, points: ArrayLike) -> Floats:
        shape, rows = self.problem.shape, np.asarray(points, dtype=float)
        if self.finished:
            raise RuntimeError(f"The run has spent its budget of {self.ledger.budget} evaluations.")
        if rows.shape[1:] != shape.lower.shape or len(rows) == 0:
            raise ValueError(f"Give one or more rows of {len(shape.lower)} values, not an array of shape {rows.shape}.")
        if np.isnan(rows).any():
            raise ValueError("A point holds NaN, but every variable needs a value.")
        return np.asarray(np.clip(rows[:self.ledger.left], shape.lower - shape.integral / 2,
                                  shape.upper + shape.integral / 2))

    def _evaluate(self, points: Floats) -> Sample:
        return self.problem.sample(points, self._mapper)
