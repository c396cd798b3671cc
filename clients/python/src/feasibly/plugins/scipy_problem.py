"""A problem that was written for SciPy, whose search never asks for the objective at an infeasible point."""

from __future__ import annotations

import warnings
from functools import partial
from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Mask
from ..functions import Function, Mapper, call_all, tabulate
from ..problem import Problem
from ..sample import Sample
from ..shape import Shape
from ..warning import FeasiblyWarning
from .scipy_zeros import ZeroLimits


class _Outcome(NamedTuple):
    #: None if it was not asked for, or raised.
    objective: float | None
    bodies: Floats
    #: What the objective raised. It is text, as not every exception can be sent back by a worker.
    error: str | None = None


class _Guard(NamedTuple):
    """Stands between the search and the objective."""

    objective: Function
    shape: Shape

    def excuses(self, bodies: Floats) -> Mask:
        """SciPy has no tolerance, so it would not ask for the objective just off an equality either."""
        holds = (self.shape.constraint_lower <= bodies) & (bodies <= self.shape.constraint_upper)
        return np.asarray(~holds.all(axis=-1))

    def after(self, constraints: list[Function], x: Floats) -> _Outcome:
        return self.at((x, call_all(constraints, x)))

    def at(self, known: tuple[Floats, Floats]) -> _Outcome:
        x, bodies = known
        try:
            return _Outcome(self.objective.values_at(x)[0], bodies)
        except Exception as error:
            if not self.excuses(bodies):
                raise
            return _Outcome(None, bodies, f"{error!r} at the infeasible point {x.ravel()}")

    def at_all(self, points: Floats, bodies: Floats) -> list[_Outcome]:
        """For a vectorised objective. If the batch fails, each point is tried alone, to find those at fault."""
        try:
            objective = self.objective.values_at(points.T)
        except Exception:
            if not self.excuses(bodies).any():
                raise
            return [self.at((x[:, None], body)) for x, body in zip(points, bodies)]
        return [_Outcome(value, body) for value, body in zip(objective, bodies)]


class ScipyProblem(Problem):
    """As in SciPy, the constraints go first, and the objective need not be defined where they are missed."""

    _has_warned = False
    #: Whether the objective has ever returned anything, and anything finite.
    has_returned = has_been_finite = False
    #: Once they are known, each point is made to meet them before it is evaluated.
    zero_limits: ZeroLimits | None = None

    def sample(self, points: Floats, mapper: Mapper = map) -> Sample:
        """An infeasible point without an objective keeps its violation, which still shows the way."""
        points = self.zero_limits.meet(points) if self.zero_limits else points
        points, is_inside = self._admit(points)
        inside = iter(self._outcomes(self.as_given(points[is_inside]), mapper) if is_inside.any() else ())
        objective, bodies, errors = zip(*(next(inside) if holds else self._outside(point)
                                          for point, holds in zip(points, is_inside)))
        error = next(filter(None, errors), None)
        if error and not self._has_warned:
            self._has_warned = True
            warnings.warn(
                f"The objective raised {error}, so it counts as undefined at each infeasible point where it raises. "
                "Give a constraint keep_feasible=True to keep the objective from being called where it is missed.",
                FeasiblyWarning,
            )
        values = np.array(objective, dtype=float)
        self.has_returned |= any(value is not None for value in objective)
        self.has_been_finite |= bool(np.isfinite(values).any())
        sample = Sample.of(self.shape, points, values, np.array(bodies))
        violation = Sample.of(self.shape, points, np.zeros(len(points)), sample.bodies).violation
        np.copyto(sample.violation, violation, where=violation > 0)
        return sample

    def _admit(self, points: Floats) -> tuple[Floats, Mask]:
        """A point that breaks the known constraints would spend budget for nothing, so it is moved if it can be."""
        known, points, is_inside = self.known, points.copy(), np.ones(len(points), dtype=bool)
        for at, point in enumerate(points):
            if known and not known.hold_at(point):
                moved = known.move_inside(point, known.anchor)
                points[at], is_inside[at] = point if moved is None else moved, moved is not None
        return points, is_inside

    def _outside(self, point: Floats) -> _Outcome:
        """No other function may be called there, so its violation is that of the known constraints."""
        assert self.known
        bodies = np.clip(0.0, self.shape.constraint_lower, self.shape.constraint_upper)
        bodies[self.is_known] = self.known.values_at(point)
        return _Outcome(None, bodies)

    def _outcomes(self, rows: Floats, mapper: Mapper) -> list[_Outcome]:
        guard = _Guard(self.objective._replace(size=1), self.shape)
        if self.vectorized:
            return guard.at_all(rows, call_all(self.constraints, rows.T).reshape(-1, len(rows)).T)
        if mapper is not map and self.can_send_objective_only:
            return list(mapper(guard.at, list(zip(rows, tabulate(self.constraints, rows, map)))))
        return list(mapper(partial(guard.after, self.constraints), rows))
