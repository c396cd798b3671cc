"""The best points of a survey, as members of a run's first population."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from .arrays import Floats
from .shape import Shape

#: More cost diversity. In our versions of the optimisers, on the tuning half at 2000·D, a whole population from the
#: survey lost pymoo's GA 12 points of its share of solved runs, and a quarter lost SciPy's DE about 1.
SURVEYED_SHARE = 0.03


@dataclass(frozen=True, eq=False)
class HeadStart:
    """The points are evaluated again. Nothing proves that a function is the one that was surveyed, and a stale value
    could end up as the run's result.
    """

    #: A row for each point, best first.
    points: Floats
    shape: Shape
    objective_count: int

    def placed_in(self, first: Floats, shape: Shape, objective_count: int = 1) -> Floats:
        """The first population with the points in its leading rows, or unchanged if it is for another problem."""
        if objective_count != self.objective_count or not self._is_for(shape):
            return first
        points = self.points
        if not shape.is_permutation:
            points = points[((shape.lower <= points) & (points <= shape.upper)).all(axis=1)]
        points = points[:math.ceil(SURVEYED_SHARE * len(first))]
        if shape.is_permutation:
            # A row may hold random keys, or count from another number, so its own values are put in the order.
            points = np.take_along_axis(np.sort(first[:len(points)]), (points - self.shape.lower).astype(int), axis=1)
        return np.concatenate([points, first[len(points):]])

    def _is_for(self, shape: Shape) -> bool:
        own = self.shape
        if _outline(own) != _outline(shape):
            return False
        # A bound that the survey had to fill in fits any.
        surveyed, given = np.array([own.lower, own.upper]), np.array([shape.lower, shape.upper])
        has_same_bounds = ((surveyed == given) | np.isinf(surveyed)).all()
        return own.is_permutation or bool(has_same_bounds and (own.integral == shape.integral).all())


def _outline(shape: Shape) -> tuple[int, int, bool]:
    return len(shape.lower), len(shape.constraint_lower), shape.is_permutation
