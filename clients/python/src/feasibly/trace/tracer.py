"""Traces a problem, and trusts the trace only as far as the function itself bears it out."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import islice

import numpy as np

from ..arrays import Floats, Indices, Mask
from ..known import KnownConstraints
from ..shape import Shape
from .faults import TraceError
from .interpret import ROUNDING, interpret
from .record import Formula, Recorder
from .tape import COMPARISONS, Extent, Tape

#: Randomness and hidden state show at the first or second point. The rest are for faults in a part of the space.
SPREAD_POINTS = 6
#: Further points, each of which takes some branch in a way that no earlier one did.
MOST_BRANCH_POINTS = 10
#: The points are chosen among this many, at which only the graph is evaluated.
CANDIDATES = 200
#: With known constraints, only this many, since each may have to be sought.
KNOWN_CANDIDATES = 50
#: Values in the candidates' evaluation, all nodes together, which bounds its memory.
MOST_CANDIDATE_VALUES = 10_000_000
#: How many disturbed evaluations tell how far rounding can move a value.
DISTURBANCES = 4


class Tracer:
    """`evaluate` is the function itself, from rows of points to rows of objectives and constraints' values.

    It is never called where the `known` constraints, which stand at `known_rows` among all, are broken.
    """

    def __init__(
        self, formula: Formula, shape: Shape, evaluate: Callable[[Floats], Floats], in_batches: bool,
        known: KnownConstraints | None = None, known_rows: Indices | Sequence[int] = (),
    ) -> None:
        self._known, self._known_columns = known, np.array(known_rows, dtype=np.intp) - len(shape.constraint_lower)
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
        probe, trials = candidates[0], candidates[1:]
        if self._known:
            trials = np.array(list(islice(self._known.points_inside(candidates), KNOWN_CANDIDATES)))
            probe = trials[-1] if len(trials) else probe
        bounds = zip(shape.lower.tolist(), shape.upper.tolist(), shape.integral.tolist())
        extents = [Extent(low, high, is_whole, is_defined=True) for low, high, is_whole in bounds]
        recorder = Recorder(self._formula, extents, probe, max(1, most_calls - SPREAD_POINTS))
        try:
            self.tape, self.roots = recorder.tape, recorder.record()
        finally:
            self.calls += recorder.calls
        if len(trials) == 0:  # The solution is then the first point at which it is checked.
            return
        affordable = max(SPREAD_POINTS, MOST_CANDIDATE_VALUES // len(self.tape.nodes))
        points = self._telling_points(trials[:affordable], recorder.path_conditions)
        self.confirm(points[:most_calls - self.calls], may_raise=True)

    def values_at(self, points: Floats) -> Floats:
        return interpret(self.tape, self.roots, points)

    def confirm(self, points: Floats, may_raise: bool = False) -> Floats:
        """The function's own values. It stops with `TraceError` at the first that the graph does not give."""
        expected, tolerance = self._expect(points)
        values = np.full_like(expected, np.nan)
        is_defined = np.isfinite(expected).all(axis=1)
        rows = self._allowed_rows(points, expected, values)
        batches = [rows[is_defined[rows]], *rows[~is_defined[rows], None]] if self._in_batches else list(rows[:, None])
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

    def _allowed_rows(self, points: Floats, expected: Floats, values: Floats) -> Indices:
        """At the others, `values` gets the graph's, with the known constraints' own."""
        is_allowed = np.ones(len(points), dtype=bool)
        for row, point in enumerate(points):
            if self._known and not self._known.hold_at(point):
                is_allowed[row], values[row] = False, expected[row]
                values[row, self._known_columns] = self._known.values_at(point)
        return np.flatnonzero(is_allowed)

    @np.errstate(invalid="ignore", over="ignore")
    def _expect(self, points: Floats) -> tuple[Floats, Floats]:
        """The graph's values, and how far rounding could move each: stochastic arithmetic (Vignes 1993)."""
        expected = self.values_at(points)
        disturbed = interpret(self.tape, self.roots, np.tile(points, (DISTURBANCES, 1)), np.random.default_rng(0))
        moved = np.abs(disturbed.reshape(DISTURBANCES, *expected.shape) - expected)
        return expected, np.where(np.isfinite(moved), moved, 0).sum(axis=0) + ROUNDING * np.abs(expected)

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
