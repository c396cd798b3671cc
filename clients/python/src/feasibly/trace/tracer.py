"""Traces a problem, and trusts the trace only as far as the function itself bears it out."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..arrays import Floats, Mask
from ..shape import Shape
from .faults import TraceError
from .interpret import interpret
from .record import Formula, Recorder
from .tape import COMPARISONS, Extent, Tape

#: Randomness and hidden state show at the first or second point. The rest are for faults in a part of the space.
SPREAD_POINTS = 6
#: Further points, each of which takes some branch in a way that no earlier one did.
MOST_BRANCH_POINTS = 10
#: The points are chosen among this many, at which only the graph is evaluated.
CANDIDATES = 200
#: Values in the candidates' evaluation, all nodes together, which bounds its memory.
MOST_CANDIDATE_VALUES = 10_000_000
#: How many disturbed evaluations tell how far rounding can move a value.
DISTURBANCES = 4


class Tracer:
    """`evaluate` is the function itself, from rows of points to rows of objectives and constraints' values."""

    def __init__(self, formula: Formula, shape: Shape, evaluate: Callable[[Floats], Floats], in_batches: bool) -> None:
        self._formula, self._evaluate, self._in_batches = formula, evaluate, in_batches
        self.shape = shape
        self.tape = Tape([])
        #: The nodes of the objectives, and then of the constraints.
        self.roots: list[int] = []
        #: How often the function has been evaluated, with symbols or with numbers.
        self.calls = 0
        #: At how many points it has borne the trace out.
        self.agreements = 0

    def trace(self, most_calls: int, finite_bounds: tuple[Floats, Floats] | None = None) -> None:
        """Raises `TraceError` unless the graph agrees with the function at a spread of points.

        They lie within `finite_bounds`, which must be given if the shape's own are not.
        """
        shape = self.shape
        candidates = _scatter(shape, *(finite_bounds or (shape.lower, shape.upper)))
        bounds = zip(shape.lower.tolist(), shape.upper.tolist(), shape.integral.tolist())
        extents = [Extent(low, high, is_whole, is_defined=True) for low, high, is_whole in bounds]
        recorder = Recorder(self._formula, extents, candidates[0], max(1, most_calls - SPREAD_POINTS))
        try:
            self.tape, self.roots = recorder.tape, recorder.record()
        finally:
            self.calls += recorder.calls
        affordable = max(SPREAD_POINTS, MOST_CANDIDATE_VALUES // len(self.tape.nodes))
        points = self._telling_points(candidates[1:affordable + 1], recorder.path_conditions)
        self.confirm(points[:most_calls - self.calls], may_raise=True)

    def values_at(self, points: Floats) -> Floats:
        return interpret(self.tape, self.roots, points)

    def confirm(self, points: Floats, may_raise: bool = False) -> Floats:
        """The function's own values. It stops with `TraceError` at the first that the graph does not give."""
        expected, tolerance = self._expect(points)
        values = np.full_like(expected, np.nan)
        is_defined = np.isfinite(expected).all(axis=1)
        rows = np.arange(len(points))
        batches = [rows[is_defined], *rows[~is_defined, None]] if self._in_batches else list(rows[:, None])
        for batch in filter(len, batches):
            self.calls += len(batch)
            try:
                found = self._evaluate(points[batch])
            except Exception as error:
                # Where a formula is undefined, `math` raises.
                if may_raise and isinstance(error, (ArithmeticError, ValueError)) and not is_defined[batch].any():
                    continue
                raise TraceError(f"it raised {error!r} at a point where its trace does not") from error
            if found.shape != expected[batch].shape:
                raise TraceError("it returns another number of values with numbers than with symbols")
            wrong = np.argwhere(~_agree(found, expected[batch], tolerance[batch]))
            if len(wrong) > 0:
                at = tuple(wrong[0])
                raise TraceError(
                    f"it gave {found[at]:.15g} at a point where its trace gives {expected[batch][at]:.15g}, "
                    "so it may be random, keep a state, or compute in a way that symbols do not see"
                )
            values[batch] = found
            self.agreements += len(batch)
        return values

    @np.errstate(invalid="ignore", over="ignore")
    def _expect(self, points: Floats) -> tuple[Floats, Floats]:
        """The graph's values, and how far rounding could move each: stochastic arithmetic (Vignes 1993)."""
        expected = self.values_at(points)
        disturbed = interpret(self.tape, self.roots, np.tile(points, (DISTURBANCES, 1)), np.random.default_rng(0))
        moved = np.abs(disturbed.reshape(DISTURBANCES, *expected.shape) - expected)
        return expected, np.where(np.isfinite(moved), moved, 0).sum(axis=0) + 1e-13 * np.abs(expected)

    def _telling_points(self, candidates: Floats, paths: list[int]) -> Floats:
        # Also those on which no value seems to depend, since a side may do more than symbols saw.
        tests = sorted({*paths, *(at for at, node in enumerate(self.tape.nodes) if node.operation in COMPARISONS)})
        values = interpret(self.tape, [*self.roots, *tests], candidates)
        is_defined = ~np.isnan(values[:, :len(self.roots)]).any(axis=1)
        if not is_defined.any():
            raise TraceError("its trace is undefined at every point that was tried, so it cannot be checked")
        outcomes = np.column_stack([is_defined, values[:, len(self.roots):] != 0])
        shown = np.hstack([outcomes, ~outcomes])
        chosen = np.flatnonzero(is_defined)[:SPREAD_POINTS].tolist()
        for _ in range(MOST_BRANCH_POINTS):
            news = shown[:, ~shown[chosen].any(axis=0)].sum(axis=1)
            if not news.any():
                break
            chosen.append(int(news.argmax()))
        return np.asarray(candidates[chosen])


def _scatter(shape: Shape, lower: Floats, upper: Floats) -> Floats:
    """The probed point, then a Latin hypercube, then points at random."""
    random, count = np.random.default_rng(1), len(shape.lower)
    shares = random.random((1 + CANDIDATES, count))
    strata = random.permuted(np.tile(np.arange(SPREAD_POINTS), (count, 1)), axis=1).T
    shares[1:1 + SPREAD_POINTS] = (strata + shares[1:1 + SPREAD_POINTS]) / SPREAD_POINTS
    return shape.nearest_points(np.asarray(lower * (1 - shares) + upper * shares + shape.integral * (shares - 0.5)))


@np.errstate(invalid="ignore", over="ignore")
def _agree(found: Floats, expected: Floats, tolerance: Floats) -> Mask:
    is_near = np.isfinite(expected) & (np.abs(found - expected) <= tolerance)
    return np.asarray(is_near | (found == expected) | (np.isnan(found) & np.isnan(expected)))
