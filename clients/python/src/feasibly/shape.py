"""What is known of a problem without evaluating it."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .arrays import Floats, Indices, Mask

DEFAULT_EQUALITY_TOLERANCE = 1e-4


@dataclass(frozen=True, eq=False)
class Shape:
    """The variables, and the bounds of each constraint's value, or body. Equal bounds make an equality."""

    lower: Floats
    upper: Floats
    integral: Mask
    constraint_lower: Floats
    constraint_upper: Floats
    equality_tolerance: float = DEFAULT_EQUALITY_TOLERANCE
    #: The whole variables whose values number categories, and so have no order.
    categorical: Mask | None = None

    @cached_property
    def is_equality(self) -> Mask:
        return np.asarray(self.constraint_lower == self.constraint_upper)

    @np.errstate(invalid="ignore", over="ignore")
    def excess(self, bodies: Floats, rows: Indices | slice = slice(None)) -> Floats:
        """How far each body lies outside the bounds of its constraint, or of those in `rows`. NaN stays NaN."""
        above = np.where(bodies <= self.constraint_upper[rows], 0, bodies - self.constraint_upper[rows])
        distance = np.where(bodies < self.constraint_lower[rows], self.constraint_lower[rows] - bodies, above)
        return np.where(distance <= self.equality_tolerance * self.is_equality[rows], 0.0, distance)

    def nearest_points(self, genes: Floats) -> Floats:
        """The nearest points that lie within the bounds and are whole where they must be."""
        return np.asarray(np.clip(np.where(self.integral, np.rint(genes), genes), self.lower, self.upper))
