"""The local search that ends a differential evolution."""

from __future__ import annotations

import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.optimize import Bounds, NonlinearConstraint, minimize

from ..arrays import Floats, Mask
from ..ledger import Ledger
from ..problem import Problem
from ..sample import Sample

#: SLSQP may end a little outside an inequality, and we accept no excess, so it goes on this far inside those it missed.
MARGINS = (1e-9, 1e-6)
#: A difference that crossed a known inequality would be moved back, so the search keeps two of SLSQP's steps inside.
KNOWN_MARGIN = 3e-8


class _BudgetSpent(Exception):
    pass


def _slsqp(objective: Callable[[Floats], float], start: Floats, **limits: Any) -> Any:
    with warnings.catch_warnings():
        # It says when it has stepped past a bound, which it mends by itself.
        warnings.filterwarnings("ignore", "Values in x were outside bounds")
        # An infinite value has no slope, even where its constraint holds.
        warnings.filterwarnings("ignore", "invalid value", module="scipy")
        return minimize(objective, start, method="SLSQP", options={"ftol": 1e-10}, **limits)


class Polish:
    """Moves the real variables of the best point. The ledger counts each evaluation, and keeps any better point."""

    def __init__(self, problem: Problem, ledger: Ledger, method: Callable[..., Any] | None, keeps_zeros: bool) -> None:
        self._method: Callable[..., Any] = method or _slsqp
        self._problem = problem
        self._shape = shape = problem.shape
        self._ledger = ledger
        self._is_free = ~shape.integral & (shape.lower < shape.upper) & ~(keeps_zeros & (ledger.best.x == 0))
        self._start = ledger.best.x
        # The objective and the constraints are asked for apart, at the same points.
        self._known: dict[bytes, Sample] = {}

    def run(self) -> None:
        shape, free = self._shape, self._start[self._is_free]
        if len(free) == 0 or self._ledger.best.violation == np.inf:
            return
        # SLSQP gives up on more equalities than variables, and some versions raise.
        if self._method is _slsqp and shape.is_equality.sum() > len(free):
            return
        bounds = Bounds(shape.lower[self._is_free], shape.upper[self._is_free])
        margins = np.zeros(len(shape.is_equality))
        if known := self._problem.known:
            steepness = known.steepness_at(self._start, np.flatnonzero(self._is_free))
            margins[self._problem.is_known] = KNOWN_MARGIN * steepness
        try:
            # One search without margins, and one more for each of them.
            for next_margin in (*MARGINS, 0):
                constraints = [self._constraint(rows, margins) for rows in self._row_groups() if rows.any()]
                free = self._method(self._objective, free, bounds=bounds, constraints=constraints).x
                is_missed = (shape.excess(self._values(free).bodies[0]) > 0) & ~shape.is_equality
                if not is_missed.any():
                    return
                margins[is_missed] += next_margin
        except _BudgetSpent:
            pass

    def _row_groups(self) -> tuple[Mask, Mask]:
        shape = self._shape
        is_bounded = np.isfinite(shape.constraint_lower) | np.isfinite(shape.constraint_upper)
        return shape.is_equality, is_bounded & ~shape.is_equality

    def _constraint(self, rows: Mask, margins: Floats) -> Any:
        lower, upper = self._shape.constraint_lower[rows], self._shape.constraint_upper[rows]
        margin = np.minimum(margins[rows], (upper - lower) / 4)
        return NonlinearConstraint(lambda free: self._values(free).bodies[0, rows], lower + margin, upper - margin)

    def _objective(self, free: Floats) -> float:
        return float(self._values(free).objective[0])

    def _values(self, free: Floats) -> Sample:
        point = self._start.copy()
        point[self._is_free] = np.where(np.isnan(free), point[self._is_free], free)
        point = self._shape.nearest_points(point)
        key = point.tobytes()
        if key not in self._known:
            if self._ledger.left == 0:
                raise _BudgetSpent
            self._known[key] = sample = self._ledger.evaluate(point[None])[[0]]
            if self._problem.known:
                sample.bodies[0, self._problem.is_known] = self._problem.known.values_at(point)
        return self._known[key]
