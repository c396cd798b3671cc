"""Translates between pymoo's individuals and the arrays that the techniques work on."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from pymoo.core.variable import Binary, Choice, Integer

from ..arrays import Floats, Mask
from ..sample import Sample
from ..shape import Shape


class PymooSpace:
    """The variables are a plain array, or a dictionary of mixed ones in which a choice is its option's number."""

    def __init__(self, problem: Any, first: Any, integrality: ArrayLike | None) -> None:
        self._variables: dict[str, Any] | None = problem.vars if isinstance(first[0].X, dict) else None
        if self._variables is None:
            points = first.get("X")
            self._dtype = points.dtype
            lower, upper = _array_bounds(problem, points)
            integral = integral_variables(problem, integrality) | (points.dtype.kind in "biu")
            categorical = None
        else:
            kinds = list(self._variables.values())
            lower, upper = np.array([_mixed_bounds(kind) for kind in kinds], dtype=float).T
            integral = np.array([isinstance(kind, (Binary, Choice, Integer)) for kind in kinds])
            categorical = np.array([isinstance(kind, Choice) for kind in kinds])
        # Equal bounds keep repair from moving a variable that has none.
        is_bounded = np.isfinite(lower) & np.isfinite(upper)
        lower = np.where(is_bounded, np.where(integral, np.ceil(lower), lower), 0)
        upper = np.where(is_bounded, np.where(integral, np.floor(upper), upper), 0)
        floors = np.concatenate([np.full(problem.n_ieq_constr, -np.inf), np.zeros(problem.n_eq_constr)])
        tolerance = first[0].config["cv_eq"]["eps"]
        self.shape = Shape(lower, upper, integral, floors, np.zeros(len(floors)), tolerance, categorical)

    def sample_of(self, individuals: Any) -> Sample:
        points = np.array([self._point_of(each.X) for each in individuals], dtype=float)
        objective = np.array([each.F[0] for each in individuals], dtype=float)
        bodies = np.array([[*each.G, *each.H] for each in individuals], dtype=float)
        return Sample.of(self.shape, points, objective, bodies)

    def values_of(self, points: Floats) -> Any:
        """What pymoo calls X, for each point."""
        if self._variables is None:
            return points.astype(self._dtype)
        named = self._variables.items()
        return [{name: _value_of(kind, number) for (name, kind), number in zip(named, point)} for point in points]

    def _point_of(self, values: Any) -> Any:
        if self._variables is None:
            return values
        return [_number_of(kind, values[name]) for name, kind in self._variables.items()]


def integral_variables(problem: Any, integrality: ArrayLike | None) -> Mask:
    """Those that the caller has marked, or all of them if the problem's `vtype` is whole."""
    if integrality is None:
        integrality = problem.vtype is not None and np.dtype(problem.vtype).kind in "biu"
    if np.size(integrality) not in (1, problem.n_var):
        raise ValueError(f"integrality must have one entry for each of the {problem.n_var} variables.")
    return np.broadcast_to(np.asarray(integrality, dtype=bool), problem.n_var)


def _array_bounds(problem: Any, points: Any) -> tuple[Floats, Floats]:
    count = points.shape[1]
    if points.dtype == bool:
        return np.zeros(count), np.ones(count)
    # No place of a permutation can change alone.
    is_permutation = (np.sort(points, axis=1) == np.arange(count)).all()
    if is_permutation or not problem.has_bounds():
        return np.full(count, np.nan), np.full(count, np.nan)
    return np.asarray(problem.xl, dtype=float), np.asarray(problem.xu, dtype=float)


def _mixed_bounds(kind: Any) -> tuple[float, float]:
    if isinstance(kind, Choice):
        return 0, len(kind.options) - 1
    return (0, 1) if isinstance(kind, Binary) else (kind.lb, kind.ub)


def _number_of(kind: Any, value: Any) -> Any:
    if not isinstance(kind, Choice):
        return value
    options = list(kind.options)
    # pymoo draws options through an array, which turns a mix of numbers and strings into strings.
    return options.index(value) if value in options else list(map(str, options)).index(str(value))


def _value_of(kind: Any, number: float) -> Any:
    if isinstance(kind, Choice):
        return list(kind.options)[int(number)]
    return bool(number) if isinstance(kind, Binary) else int(number) if isinstance(kind, Integer) else number
