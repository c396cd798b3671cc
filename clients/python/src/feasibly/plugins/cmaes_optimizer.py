"""A technique in the ask-and-tell loop of the library `cmaes`."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats
from ..handler import Handler
from ..head_start import HeadStart
from ..ledger import Ledger, Point, Steps, resume
from ..problem import Problem
from ..sample import Sample
from ..shape import DEFAULT_EQUALITY_TOLERANCE
from ..techniques import Technique
from .cmaes_descents import Descents
from .cmaes_round import Round, Told, no_objective


class ConstrainedCMA:
    """Takes the place of a `cmaes.CMA`. A round of `ask` and `tell` is a generation, or one step of its repair.

        while not optimizer.should_stop():
            points = [optimizer.ask() for _ in range(optimizer.population_size)]
            optimizer.tell([(x, f(x), g(x)) for x in points])
        print(optimizer.best.x)
    """

    def __init__(
        self,
        original: Any,
        technique: Technique,
        budget: int | None,
        head_start: HeadStart | None = None,
        *,
        integrality: ArrayLike | None = None,
        permutation: bool | None = None,
        constraints: Any = None,
        equality_tolerance: float = DEFAULT_EQUALITY_TOLERANCE,
        restarts: bool = True,
    ) -> None:
        if budget is None:
            raise ValueError("A CMA needs a budget of evaluations, which the technique paces itself by.")
        if original._bounds is None:
            raise ValueError("The CMA needs bounds, within which it is repaired and restarted.")
        if original.generation > 0:
            raise ValueError("This CMA has begun its run. Give it the technique before its first generation.")
        problem = Problem(no_objective, original._bounds, constraints, integrality,
                          equality_tolerance=equality_tolerance, permutation=bool(permutation))
        self.dim = len(problem.shape.lower)
        #: How many generations have been ranked, over all restarts.
        self.generation = 0
        self._technique, self._may_restart = technique, restarts
        self._round = Round(problem, constraints is not None)
        self._ledger = Ledger(self._round.sample, budget)
        self._descents = Descents(original, problem.shape, restarts)
        self._handler: Handler | None = None
        #: Both are set while a generation is under repair.
        self._children: Sample | None = None
        self._repair: Steps[None] | None = None
        self._draw(self._best_surveyed(head_start) if head_start else None)

    @property
    def population_size(self) -> int:
        """The points of this round. It changes with repair, restarts and the end of the budget."""
        return len(self._round.points)

    @property
    def best(self) -> Point:
        """The best point ever told, least violation first."""
        return self._ledger.best

    @property
    def evaluations(self) -> int:
        return self._ledger.spent

    @property
    def restarts(self) -> int:
        return self._descents.restarts

    def should_stop(self) -> bool:
        """Whether the budget is spent, or with `restarts=False` the library says stop."""
        return self._ledger.left == 0 or (self._descents.has_converged and not self._may_restart)

    def ask(self) -> Floats:
        self._check_budget()
        return self._round.ask()

    def tell(self, solutions: Sequence[Told]) -> None:
        """Takes `(x, value, g)` or `(x, value, g, h)` for each point, or `(x, value)` if it has `constraints`."""
        self._check_budget()
        self._round.tell(solutions)
        sample = self._ledger.evaluate(self._round.points)
        children = sample if self._children is None else self._children
        points = None
        if self._handler and self._children is None:
            self._children, self._repair = sample, self._handler.repairing(sample)
            points = next(self._repair, None)
        elif self._repair:
            points = resume(self._repair, sample)
        if points is not None:
            return self._round.open(points)
        self._children = self._repair = None
        self._learn(children)
        self._draw()

    def __getstate__(self) -> dict[str, Any]:
        """A generator cannot be pickled, so a copy ends any repair with the round that is open."""
        return {**vars(self), "_repair": None}

    def _draw(self, start: Floats | None = None) -> None:
        """`start` becomes the mean, and the generation's first point."""
        if start is not None:
            self._descents.start_at(start)
        self._genes = self._descents.draw()[:self._ledger.left]
        points = self._round.shape.nearest_points(self._genes)
        if start is not None:
            points[0] = start
        self._round.open(points)

    def _learn(self, children: Sample) -> None:
        if self._handler is None:
            self._handler = Handler(self._technique, self._round.shape, self._ledger, self._descents.random, children)
        else:
            self._handler.succeed(children)
        self.generation += 1
        if len(children) < self._descents.population_size:
            return
        ranks = self._handler.ranks
        best_first = np.argsort(ranks, kind="stable")
        # Ranks show no progress, so the values do. A generation that ties throughout has none.
        best, worst = (float(children.objective[row]) + float(children.violation[row]) for row in best_first[[0, -1]])
        # A whole variable that repair left alone keeps its fraction.
        is_moved = children.points != self._round.shape.nearest_points(self._genes)
        moves = np.where(is_moved, children.points - self._genes, 0)
        self._descents.learn(moves, best_first, (best, worst) if ranks.any() else (0, 0))

    def _best_surveyed(self, head_start: HeadStart) -> Floats | None:
        """None if the survey was of another problem, as far as that can be told yet."""
        shape = self._round.shape
        if len(shape.constraint_lower) == 0:
            shape = replace(shape, constraint_lower=head_start.shape.constraint_lower)
        # A permutation is placed by rearranging the row's own values.
        row = (shape.lower + np.arange(self.dim) if shape.is_permutation else np.full(self.dim, np.nan))[None]
        placed = head_start.placed_in(row, shape)
        return None if placed is row or np.isnan(placed).any() else np.asarray(placed[0])

    def _check_budget(self) -> None:
        if self._ledger.left == 0:
            raise RuntimeError(f"The budget of {self._ledger.budget} evaluations is spent, as should_stop says.")
