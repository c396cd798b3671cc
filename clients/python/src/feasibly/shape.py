"""What is known of a problem without evaluating it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .arrays import Floats, Indices, Mask
from .permutation import places_of

#: As in pymoo, and in the CEC 2010 suite of constrained problems.
DEFAULT_EQUALITY_TOLERANCE = 1e-4
#: Where nothing says how far a variable goes, a function is tried this far from its other bound, or around zero.
OPEN_WIDTH = 10.0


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
    #: Whether the variables are one order of the values between their bounds.
    is_permutation: bool = False

    @cached_property
    def is_equality(self) -> Mask:
        return np.asarray(self.constraint_lower == self.constraint_upper)

    @np.errstate(invalid="ignore", over="ignore")
    def excess(self, bodies: Floats, rows: Indices | slice = slice(None)) -> Floats:
        """How far each body lies outside the bounds of its constraint, or of those in `rows`. NaN stays NaN."""
        above = np.where(bodies <= self.constraint_upper[rows], 0, bodies - self.constraint_upper[rows])
        distance = np.where(bodies < self.constraint_lower[rows], self.constraint_lower[rows] - bodies, above)
        return np.where(distance <= self.equality_tolerance * self.is_equality[rows], 0.0, distance)

    @np.errstate(over="ignore")
    def violation(self, bodies: Floats) -> Floats:
        """The mean excess over the constraints, for one point or a row for each."""
        return np.asarray(self.excess(bodies).sum(axis=-1) / max(1, bodies.shape[-1]))

    def nearest_points(self, genes: Floats) -> Floats:
        """The nearest points that lie within the bounds and are whole where they must be."""
        if self.is_permutation:
            return self.lower + places_of(genes)
        # Adding 0 turns -0.0 into 0.0, which a formula such as 1 / n tells apart.
        return np.asarray(np.clip(np.where(self.integral, np.rint(genes), genes), self.lower, self.upper) + 0.0)


def for_each_variable(values: Any, count: int, label: str) -> NDArray[Any]:
    """One value stands for all."""
    if np.size(values) not in (1, count):
        raise ValueError(f"{label} must have one entry for each of the {count} variables.")
    return np.broadcast_to(np.ravel(values), count)


def whole_bounds(lower: Floats, upper: Floats, integral: Mask) -> tuple[Floats, Floats]:
    return np.where(integral, np.ceil(lower), lower), np.where(integral, np.floor(upper), upper)


def finite_bounds(lower: Floats, upper: Floats, default_bounds: Any = None) -> tuple[Floats, Floats]:
    """Where to try a function, although some bounds may be missing."""
    if default_bounds is not None and np.shape(default_bounds) != (2,):
        raise ValueError(f"default_bounds must be a (lower, upper) pair, but it is {default_bounds!r}.")
    least, most = (-OPEN_WIDTH / 2, OPEN_WIDTH / 2) if default_bounds is None else default_bounds
    low = np.where(np.isfinite(lower), lower, np.where(least < upper, least, upper - OPEN_WIDTH))
    return low, np.where(np.isfinite(upper), upper, np.where(most > low, most, low + OPEN_WIDTH))


def searchable_bounds(
    names: Sequence[str], lower: Floats, upper: Floats, integral: Mask, may_be_open: bool = False
) -> tuple[Floats, Floats]:
    """The bounds, narrowed to whole numbers where they must be. A missing one, NaN, is refused or becomes infinite."""
    lower, upper = np.where(np.isnan(lower), -np.inf, lower), np.where(np.isnan(upper), np.inf, upper)
    for name, low, high, is_whole in zip(names, lower, upper, integral):
        if not (low < np.inf and high > -np.inf if may_be_open else np.isfinite(low) and np.isfinite(high)):
            raise ValueError(f"{name} needs finite bounds to be searched, but has {low} and {high}.")
        if low > high or (is_whole and np.ceil(low) > high):
            raise ValueError(f"{name} has no {'whole ' if is_whole else ''}value from {low} to {high}.")
    return whole_bounds(lower, upper, integral)
