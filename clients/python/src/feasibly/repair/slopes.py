"""The slopes of the constraints in the real variables: measured by differences, and corrected by each step."""

from __future__ import annotations

import numpy as np

from ..arrays import Floats, Indices, Mask
from ..ledger import Steps
from ..sample import Sample
from ..shape import Shape

#: Far above the textbook's 1e-8, since a simulator may print only a few digits.
RELATIVE_STEP = 1e-5
#: One measurement in this many moves every variable alone, to find slopes that were 0 where the others were taken.
THOROUGH_EVERY = 10
#: A prediction is wrong if it misses by more than this share of the terms that it added up.
PREDICTION_TOLERANCE = 1e-5
#: And by more than this share of the values themselves, which rounding alone could explain.
ROUNDING = 1e-12


class Jacobian:
    def __init__(self, shape: Shape) -> None:
        #: The variables that it covers.
        self.reals = np.flatnonzero(~shape.integral & (shape.lower < shape.upper))
        self.lower, self.upper = shape.lower[self.reals], shape.upper[self.reals]
        #: The slopes from which every child starts, a row for each constraint.
        self.shared = np.zeros((len(shape.constraint_lower), len(self.reals)))
        #: The slopes that have ever been other than 0.
        self.pattern: Mask = np.zeros(self.shared.shape, dtype=bool)
        # The rows that have ever mispredicted. The others are taken to be linear, and are not measured again.
        self._is_curved: Mask = np.zeros(len(self.shared), dtype=bool)
        self._groups: Mask | None = None
        self._measurements = 0

    def cost(self, thorough: bool = False) -> int:
        """The evaluations that the next measurement takes."""
        return len(self.reals) if thorough or self._is_thorough_due() else len(self._curved_groups())

    def measure(self, at: Sample, thorough: bool = False) -> Steps[None]:
        """Takes the shared slopes afresh at one point."""
        if thorough or self._is_thorough_due():
            self.shared = yield from self._differences(at, np.eye(len(self.reals), dtype=bool))
            self.pattern |= self.shared != 0
            self._groups = None
        else:
            measured = yield from self._differences(at, self._curved_groups())
            self.shared = np.where(self.pattern & self._is_curved[:, None], measured, self.shared)
        self._measurements += 1

    @np.errstate(all="ignore")
    def correct(self, slopes: Floats, start: Sample, end: Sample, unit: Floats) -> tuple[Floats, Mask]:
        """Broyden's rule for each child's step, in Schubert's (1970) sparse form. Also says who had mispredicted."""
        origin = start.points[:, self.reals]
        step = end.points[:, self.reals] - origin
        error = end.bodies - start.bodies - change_along(slopes, step)
        uncertainty = PREDICTION_TOLERANCE * abs(step) + ROUNDING * abs(origin)
        is_wrong = abs(error) > change_along(abs(slopes), uncertainty) + ROUNDING * abs(start.bodies)
        if (is_wrong.any(axis=0) & ~self._is_curved).any():
            self._is_curved |= is_wrong.any(axis=0)
            self._groups = None
        direction = step / unit**2
        weight = error / ((direction * step) @ self.pattern.T)
        weight = np.where(is_wrong & np.isfinite(weight), weight, 0)
        return slopes + weight[:, :, None] * direction[:, None, :] * self.pattern, is_wrong.any(axis=1)

    def _is_thorough_due(self) -> bool:
        return self._measurements % THOROUGH_EVERY == 0

    def _curved_groups(self) -> Mask:
        if self._groups is None:
            self._groups = group_columns(self.pattern[self._is_curved])
        return self._groups

    def _differences(self, at: Sample, groups: Mask) -> Steps[Floats]:
        """One evaluation for each group of variables. A change that is not defined counts as none."""
        if len(groups) == 0:
            return np.zeros_like(self.shared)
        origin, width = at.points[0, self.reals], self.upper - self.lower
        step = RELATIVE_STEP * np.minimum(width, np.maximum(abs(origin), np.minimum(1, width / 10)))
        moved = np.where(origin + step <= self.upper, origin + step, origin - step)
        points = np.repeat(at.points, len(groups), axis=0)
        points[:, self.reals] = np.where(groups, moved, origin)
        bodies = (yield points).bodies
        with np.errstate(all="ignore"):
            slopes = (bodies - at.bodies)[groups.argmax(axis=0)].T / (moved - origin)
        return np.where(np.isfinite(slopes), slopes, 0.0)


def change_along(slopes: Floats, steps: Floats) -> Floats:
    """Each child's slopes times its step."""
    return np.asarray((slopes @ steps[:, :, None])[:, :, 0])


def group_columns(pattern: Mask) -> Mask:
    """The columns in use, in groups of which no two share a row (Curtis, Powell and Reid 1974). A row marks a group."""
    columns: Indices = np.flatnonzero(pattern.any(axis=0))
    groups = np.zeros((len(columns), pattern.shape[1]), dtype=bool)
    rows_taken = np.zeros((len(columns), len(pattern)), dtype=bool)
    for column in columns:
        group = np.argmin(rows_taken[:, pattern[:, column]].any(axis=1))
        groups[group, column] = True
        rows_taken[group] |= pattern[:, column]
    return np.asarray(groups[groups.any(axis=1)])
