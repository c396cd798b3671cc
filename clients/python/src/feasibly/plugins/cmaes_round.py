"""The points that a user asks for one by one, and the values that come back for them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ..arrays import Floats
from ..problem import Problem
from ..sample import Sample

Told = Sequence[Any]

SIZE_HINT = "population_size changes from round to round, so read it afresh for each."


def no_objective(_: Floats) -> float:
    """Stands in for it in a `Problem`, since the user evaluates it."""
    return 0.0


class Round:
    """Holds one batch at a time. Without constraints in `problem`, their values are told too."""

    def __init__(self, problem: Problem, has_constraints: bool) -> None:
        self.shape = problem.shape
        self._problem, self._has_constraints = problem, has_constraints
        #: Of the inequalities and the equalities, once they have been told.
        self._counts: tuple[int, ...] | None = None
        self.open(np.empty((0, len(self.shape.lower))))

    def open(self, points: Floats) -> None:
        self.points = points
        self._asked = 0
        self._objectives = np.empty(len(points))
        self._bodies = np.empty((len(points), len(self.shape.constraint_lower)))

    def ask(self) -> Floats:
        if self._asked == len(self.points):
            raise RuntimeError(f"All {self._asked} points of this round were asked for, so call tell. {SIZE_HINT}")
        point = self.points[self._asked]
        if self._has_constraints:
            # Just before the user evaluates the objective, so that both can share a simulation's result.
            self._bodies[self._asked] = self._problem.evaluate([point])[1][0]
        self._asked += 1
        return self._problem.as_given(point)

    def tell(self, solutions: Sequence[Told]) -> None:
        """Solutions may come in any order. If they are refused, the round stays open."""
        if not len(solutions) == self._asked == len(self.points):
            raise ValueError(f"This round has {len(self.points)} points, of which {self._asked} were asked for and "
                             f"{len(solutions)} told. {SIZE_HINT}")
        self._check_form(solutions)
        ordered = self._in_order(solutions)
        if any(np.size(solution[1]) != 1 for solution in ordered):
            raise ValueError("CMA-ES takes one objective, so each value must be a single number.")
        self._objectives = np.array([np.ravel(solution[1])[0] for solution in ordered], dtype=float)
        if not self._has_constraints:
            self._bodies = self._read_bodies(ordered)

    def sample(self, points: Floats) -> Sample:
        """What was told of this round's points."""
        return Sample.of(self.shape, points.copy(), self._objectives, self._bodies)

    def _check_form(self, solutions: Sequence[Told]) -> None:
        lengths = {len(solution) for solution in solutions}
        if self._has_constraints and lengths != {2}:
            raise ValueError("The constraints were given as functions, so tell (x, value) for each point.")
        if not self._has_constraints and not lengths <= {3, 4}:
            raise ValueError("Tell (x, value, g) or (x, value, g, h) for each point, where g <= 0 and h = 0 must hold. "
                             "To tell only (x, value), give the option constraints along with the technique.")

    def _in_order(self, solutions: Sequence[Told]) -> list[Told]:
        waiting = defaultdict(list)
        for solution in solutions:
            waiting[tuple(np.ravel(solution[0]).tolist())].append(solution)
        try:
            return [waiting[tuple(point)].pop(0) for point in self.points.tolist()]
        except IndexError:
            raise ValueError("Tell each point exactly as ask gave it. To round, use integrality.") from None

    def _read_bodies(self, solutions: list[Told]) -> Floats:
        rows = [(_read_values(g), _read_values(h[0] if h else ())) for _, _, g, *h in solutions]
        counts = self._counts or tuple(map(len, rows[0]))
        if any(tuple(map(len, row)) != counts for row in rows):
            raise ValueError(f"Every point needs as many values as the first, which had {counts[0]} in g and "
                             f"{counts[1]} in h. Give NaN for one that is unknown.")
        if self._counts is None:
            self._counts, lower = counts, np.repeat([-np.inf, 0.0], counts)
            self.shape = replace(self.shape, constraint_lower=lower, constraint_upper=np.zeros_like(lower))
        return np.array([np.concatenate(row) for row in rows])


def _read_values(values: Any) -> Floats:
    if np.asarray(values).dtype == bool:
        raise ValueError("A constraint's value must say how far it is from holding, so it is not True or False.")
    return np.ravel(np.asarray(values, dtype=float))
