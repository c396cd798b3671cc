"""A problem that was written for SciPy, whose search never asks for the objective at an infeasible point."""

from __future__ import annotations

import warnings
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ..arrays import Floats, Mask
from ..constraints import keeps_feasible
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
    keep_feasible: Mask

    def forbids(self, bodies: Floats) -> Mask:
        return np.asarray(((self.shape.excess(bodies) != 0) & self.keep_feasible).any(axis=-1))

    def excuses(self, bodies: Floats) -> Mask:
        """SciPy has no tolerance, so it would not ask for the objective just off an equality either."""
        holds = (self.shape.constraint_lower <= bodies) & (bodies <= self.shape.constraint_upper)
        return np.asarray(~holds.all(axis=-1))

    def after(self, constraints: list[Function], x: Floats) -> _Outcome:
        return self.at((x, call_all(constraints, x)))

    def at(self, known: tuple[Floats, Floats]) -> _Outcome:
        x, bodies = known
        if self.keep_feasible.any() and self.forbids(bodies):
            return _Outcome(None, bodies)
        try:
            return _Outcome(self.objective.values_at(x)[0], bodies)
        except Exception as error:
            if not self.excuses(bodies):
                raise
            return _Outcome(None, bodies, f"{error!r} at the infeasible point {x.ravel()}")

    def at_all(self, points: Floats, bodies: Floats) -> list[_Outcome]:
        """For a vectorised objective. If the batch fails, each point is tried alone, to find those at fault."""
        objective, is_asked = np.full(len(points), None), ~self.forbids(bodies)
        try:
            if is_asked.any():
                objective[is_asked] = self.objective.values_at(points[is_asked].T)
        except Exception:
            if not self.excuses(bodies[is_asked]).any():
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
        points = np.array([self._admit(point) for point in points]) if self.known else points
        objective, bodies, errors = zip(*self._outcomes(self.as_given(points), mapper))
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

    def _marks_of(self, constraint: Any) -> Mask:
        """A linear constraint without the mark is left to the technique, whose work that is."""
        return keeps_feasible(constraint)

    def _admit(self, point: Floats) -> Floats:
        """A point at which the objective may not be called would spend budget for nothing, so it is moved."""
        assert self.known
        moved = None if self.known.hold_at(point) else self.known.move_inside(point, self.known.anchor)
        return point if moved is None else moved

    def _outcomes(self, rows: Floats, mapper: Mapper) -> list[_Outcome]:
        guard = _Guard(self.objective._replace(size=1), self.shape, self.keep_feasible)
        if self.vectorized:
            return guard.at_all(rows, call_all(self.constraints, rows.T).reshape(-1, len(rows)).T)
        if mapper is not map and self.can_send_objective_only:
            return list(mapper(guard.at, list(zip(rows, tabulate(self.constraints, rows, map)))))
        return list(mapper(partial(guard.after, self.constraints), rows))
