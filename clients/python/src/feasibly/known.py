"""Constraints that cost nothing, and must hold wherever a problem's other functions are called."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from .arrays import Floats, Indices
from .shape import Shape

#: Points at random among which one that meets the constraints is first sought.
DRAWS = 200
#: Corners of the linear constraints' region. Their mixtures lie inside it.
CORNERS = 8
#: A cap that counts work, so that a hard integer program ends, and ends alike on every machine.
MOST_BRANCHINGS = 2000
#: A corner is tried this far inside too, which is more than the 1e-7 by which HiGHS may miss a constraint.
CORNER_MARGIN = 1e-5
#: Newton's method needs few steps where it works at all, so further work goes to other starts.
NEWTON_STARTS = 10
NEWTON_STEPS = 20
#: A step aims this far inside an inequality, relative to its terms, so that rounding leaves it there.
NEWTON_MARGIN = 1e-10
#: Near the root of a double's precision, where a forward difference errs least.
DIFFERENCE_STEP = 1e-7
#: A longer walk in whole steps would take more time than the pull towards a point inside.
STEPS_PER_VARIABLE = 10
#: Enough to end within a millionth of the way from the region's edge.
HALVINGS = 20


class KnownPart(NamedTuple):
    """What is known of one of the user's constraints."""

    #: Its number in the user's list.
    number: int
    #: Those of its values that must hold.
    rows: Indices
    #: From a point to all its values.
    values_at: Callable[[Floats], Floats]
    #: The rows' weights, if it is linear.
    matrix: Floats | None


@dataclass(frozen=True, eq=False)
class KnownConstraints:
    parts: Sequence[KnownPart]
    #: The variables, with the sides of the known rows alone.
    shape: Shape
    #: Finite bounds, within which points are sought.
    bounds: tuple[Floats, Floats]

    def values_at(self, point: Floats) -> Floats:
        return np.concatenate([part.values_at(point)[part.rows] for part in self.parts])

    def hold_at(self, point: Floats) -> bool:
        return not self.shape.excess(self.values_at(point)).any()

    @cached_property
    def anchor(self) -> Floats | None:
        """A point at which they hold, if one is found."""
        return next(self.points_inside(), None)

    def points_inside(self, candidates: Floats | None = None) -> Iterator[Floats]:
        """Those of the candidates that meet them, and then points that take ever more work to find."""
        random, (lower, upper) = np.random.default_rng(0), self.bounds
        if candidates is None:
            candidates = self.shape.nearest_points(random.uniform(lower, upper, (DRAWS, len(lower))))
        yield from filter(self.hold_at, candidates)
        starts = self._within_linear(random)
        yield from filter(self.hold_at, starts)
        if any(part.matrix is None for part in self.parts):
            moved = map(self._project, islice([*starts, *candidates], NEWTON_STARTS))
            yield from (point for point in moved if point is not None)

    def move_inside(self, point: Floats, anchor: Floats | None) -> Floats | None:
        """A near point that meets them, and always the same one. `anchor` must meet them."""
        projected = self._project(point)
        if projected is None and (walked := self._walk(point)) is not point:
            projected = self._project(walked)
        if projected is not None or anchor is None:
            return projected
        outside, inside, found = 0.0, 1.0, anchor
        for _ in range(HALVINGS):
            share = (outside + inside) / 2
            pulled = self.shape.nearest_points(point + share * (anchor - point))
            if self.hold_at(pulled):
                inside, found = share, pulled
            else:
                outside = share
        return None if np.array_equal(found, anchor) else found

    def steepness_at(self, point: Floats, free: Indices) -> Floats:
        """Each one's largest slope along these variables."""
        return np.asarray(np.nan_to_num(np.abs(self._slopes(point, self.values_at(point), free))).max(axis=1))

    @np.errstate(invalid="ignore", over="ignore")
    def _project(self, point: Floats) -> Floats | None:
        """Gauss-Newton steps in the real variables. A constraint that was once missed is held at its side."""
        shape, (lower, upper) = self.shape, self.bounds
        is_free, is_held = ~shape.integral & (lower < upper), shape.is_equality
        for _ in range(NEWTON_STEPS):
            values = self.values_at(point)
            if not shape.excess(values).any():
                return point
            is_held, free = is_held | (shape.excess(values) != 0), np.flatnonzero(is_free)
            slopes = self._slopes(point, values, free)
            if len(free) == 0 or not np.isfinite(slopes[is_held]).all():
                return None
            low, high = shape.constraint_lower, shape.constraint_upper
            sizes = np.abs(values) + np.abs(slopes) @ (upper - lower)[free]
            margin = np.fmin(NEWTON_MARGIN * sizes, (high - low) / 2)
            miss = (values - np.clip(values, low + margin, high - margin))[is_held]
            wanted = point.copy()
            wanted[free] -= np.linalg.lstsq(slopes[is_held], miss, rcond=None)[0]
            point = shape.nearest_points(wanted)
            is_free = is_free & (point == wanted)
        return None

    def _walk(self, point: Floats) -> Floats:
        """Changes the whole variable that brings it nearest to linear constraints, by 1, for as long as that helps."""
        shape, (lower, upper) = self.shape, self.bounds
        if shape.is_permutation or not shape.integral.any() or any(part.matrix is None for part in self.parts):
            return point
        moves = np.eye(len(point))[shape.integral]
        moves = np.vstack([np.zeros(len(point)), moves, -moves])
        for _ in range(STEPS_PER_VARIABLE * len(point)):
            places = point + moves
            misses = shape.excess(places @ self._linear_rows.T).sum(axis=1)
            misses[((places < lower) | (places > upper)).any(axis=1)] = np.inf
            if misses.argmin() == 0:
                break
            # Among equals the largest value moves, or the first variable would always bear it all.
            point = places[np.lexsort([moves @ (point - (lower + upper) / 2), misses])[0]]
        return point

    @cached_property
    def _linear_rows(self) -> Floats:
        matrices = [part.matrix for part in self.parts if part.matrix is not None]
        return np.vstack([np.empty((0, len(self.shape.lower))), *matrices])

    def _slopes(self, point: Floats, values: Floats, free: Indices) -> Floats:
        if all(part.matrix is not None for part in self.parts):
            return self._linear_rows[:, free]
        lower, upper = self.bounds
        steps = DIFFERENCE_STEP * (upper - lower) * np.where(point > (lower + upper) / 2, -1, 1)
        slopes = np.empty((len(values), len(free)))
        for column, at in enumerate(free):
            moved = point.copy()
            moved[at] += steps[at]
            slopes[:, column] = (self.values_at(moved) - values) / steps[at]
        return slopes

    def _within_linear(self, random: np.random.Generator) -> Floats:
        """Points that are likely to meet the linear constraints, which come from SciPy, and so bring its HiGHS."""
        shape, matrix = self.shape, self._linear_rows
        none = np.empty((0, len(shape.lower)))
        if len(matrix) == 0 or shape.is_permutation or (milp := _find_milp()) is None:
            return none
        is_linear = np.concatenate([np.full(len(part.rows), part.matrix is not None) for part in self.parts])
        low, high = shape.constraint_lower[is_linear], shape.constraint_upper[is_linear]
        margin = np.minimum(CORNER_MARGIN, (high - low) / 2) * matrix[:, ~shape.integral].any(axis=1)

        def corner(margin: Floats) -> Any:
            return milp(random.normal(size=len(shape.lower)), integrality=shape.integral, bounds=self.bounds,
                        constraints=(matrix, low + margin, high - margin),
                        options={"node_limit": MOST_BRANCHINGS, "mip_rel_gap": np.inf}).x

        if (first := corner(0 * margin)) is None:
            return none
        found = [first, *(corner(margin * (turn % 2)) for turn in range(1, CORNERS))]
        corners = np.array([each for each in found if each is not None])
        mixtures = random.dirichlet(np.ones(len(corners)), DRAWS) @ corners
        points = shape.nearest_points(np.vstack([mixtures, corners]))
        return np.asarray(points[np.sort(np.unique(points, axis=0, return_index=True)[1])])


def _find_milp() -> Any:
    try:
        from scipy.optimize import milp
    except ImportError:
        return None
    return milp
