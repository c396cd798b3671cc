"""A problem given as Python functions, with SciPy's conventions."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from operator import matmul
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Floats, Mask
from .shape import DEFAULT_EQUALITY_TOLERANCE, Shape

Mapper = Callable[[Callable[[Floats], Floats], Floats], Iterable[Floats]]


@dataclass(frozen=True, eq=False)
class Constraint:
    """Holds where `lb <= fun(x) <= ub`. The function may return several values, and equal bounds make an equality."""

    fun: Callable[[Floats], ArrayLike]
    lb: ArrayLike = -np.inf
    ub: ArrayLike = np.inf


class Problem:
    """Minimise `func(x, *args)` within `bounds`, subject to `constraints`.

    The arguments mean what they do in SciPy's `differential_evolution`, and SLSQP's dictionaries are constraints too.
    As in SciPy, each constraint is called once here, to learn how many values it returns.
    """

    def __init__(
        self,
        func: Callable[..., ArrayLike],
        bounds: Any,
        constraints: Any = (),
        integrality: ArrayLike | None = None,
        *,
        args: Sequence[Any] = (),
        vectorized: bool = False,
        equality_tolerance: float = DEFAULT_EQUALITY_TOLERANCE,
    ) -> None:
        if not callable(func):
            raise ValueError(f"The objective must be a function, but it is a {type(func).__name__}.")
        if not equality_tolerance >= 0:
            raise ValueError(f"equality_tolerance must be 0 or more, but it is {equality_tolerance}.")
        lower, upper, integral = _read_variables(bounds, integrality)
        listed = constraints if isinstance(constraints, (list, tuple)) else [] if constraints is None else [constraints]
        read = [_read_constraint(constraint, number) for number, constraint in enumerate(listed)]
        objective: Callable[[Floats], ArrayLike] = partial(_call_with, func, tuple(args))
        self._functions = [objective, *(constraint.fun for constraint in read)]
        self.vectorized = vectorized

        # Not the centre, where a formula is most likely to divide by zero.
        inside = np.random.default_rng(0).uniform(lower, upper)
        inside = np.where(integral, np.rint(inside), inside)
        probe = inside[:, None] if vectorized else inside
        #: How many values each constraint returns.
        self.constraint_sizes = [np.size(constraint.fun(probe.copy())) for constraint in read]
        sides = [_read_sides(constraint, size, number)
                 for number, (constraint, size) in enumerate(zip(read, self.constraint_sizes))]
        low, high = np.hstack([np.empty((2, 0)), *sides])
        self.shape = Shape(lower, upper, integral, low, high, equality_tolerance)

    def evaluate(self, points: ArrayLike, mapper: Mapper = map) -> tuple[Floats, Floats]:
        """The objective and the constraints' values for each row of `points`. `mapper` may be a pool's `map`."""
        rows = np.asarray(points, dtype=float)
        if self.vectorized:
            table = self._call_all(rows.T).reshape(-1, len(rows)).T
        else:
            table = np.reshape(list(mapper(self._call_all, rows)), (len(rows), 1 + sum(self.constraint_sizes)))
        return table[:, 0], table[:, 1:]

    def _call_all(self, x: Floats) -> Floats:
        """The functions follow one another on the same points, so that they can share a simulation's result."""
        count = x.shape[1] if self.vectorized else 1
        parts = []
        for number, (function, size) in enumerate(zip(self._functions, [1, *self.constraint_sizes])):
            returned = function(x.copy())
            values = np.asarray(returned, dtype=float)
            is_transposed = self.vectorized and size > 1 and values.shape[:1] == (count,) != (size,)
            if returned is None or values.size != size * count or is_transposed:
                name = f"Constraint {number - 1}" if number > 0 else "The objective"
                found = "None" if returned is None else f"an array of shape {values.shape}"
                wanted = (size, count) if self.vectorized else (size,)
                raise ValueError(f"{name} returned {found}, but must return one of shape {wanted}.")
            parts.append(values.ravel())
        return np.concatenate(parts)


def _call_with(function: Callable[..., ArrayLike], args: tuple[Any, ...], x: Floats) -> ArrayLike:
    return function(x, *args)


def _read_variables(bounds: Any, integrality: ArrayLike | None) -> tuple[Floats, Floats, Mask]:
    try:
        pairs = list(np.broadcast(bounds.lb, bounds.ub) if hasattr(bounds, "lb") else bounds)
        lower, upper = np.array(pairs, dtype=float).reshape(len(pairs), 2).T
    except (TypeError, ValueError) as error:
        raise ValueError("bounds must be a (lower, upper) pair for each variable, or SciPy's Bounds.") from error
    if len(lower) == 0:
        raise ValueError("bounds is empty, but a problem needs at least one variable.")
    try:
        integral = np.broadcast_to(np.asarray(False if integrality is None else integrality, dtype=bool), lower.shape)
    except ValueError as error:
        raise ValueError(f"integrality must have one entry for each of the {len(lower)} variables.") from error
    for at, (low, high) in enumerate(zip(lower, upper)):
        if not np.isfinite(low + high):
            raise ValueError(f"x[{at}] needs finite bounds to be searched, but has {low} and {high}.")
        if low > high or (integral[at] and np.ceil(low) > high):
            raise ValueError(f"x[{at}] has no {'whole ' if integral[at] else ''}value from {low} to {high}.")
    return np.where(integral, np.ceil(lower), lower), np.where(integral, np.floor(upper), upper), integral.copy()


def _read_constraint(constraint: Any, number: int) -> Constraint:
    if isinstance(constraint, Mapping):
        kind = str(constraint.get("type")).lower()
        if kind not in ("eq", "ineq") or not callable(constraint.get("fun")):
            raise ValueError(f'Constraint {number} needs a function as "fun", and "eq" or "ineq" as "type".')
        function = partial(_call_with, constraint["fun"], tuple(constraint.get("args", ())))
        return Constraint(function, 0, 0 if kind == "eq" else np.inf)
    if not (hasattr(constraint, "lb") and hasattr(constraint, "ub")):
        raise ValueError(
            f"Constraint {number} is a {type(constraint).__name__}, which does not say when it holds. "
            "Give it as feasibly.Constraint(function, lb, ub), or as one of SciPy's constraints."
        )
    if hasattr(constraint, "A"):
        return Constraint(partial(matmul, constraint.A), constraint.lb, constraint.ub)
    # SciPy's Bounds has no function, and bounds the variables themselves.
    return Constraint(getattr(constraint, "fun", np.asarray), constraint.lb, constraint.ub)


def _read_sides(constraint: Constraint, size: int, number: int) -> Floats:
    try:
        sides = np.array([np.broadcast_to(np.ravel(side), size) for side in (constraint.lb, constraint.ub)], float)
    except ValueError as error:
        raise ValueError(f"Constraint {number} returns {size} values, which its bounds do not match.") from error
    if not np.all((sides[0] <= sides[1]) & (sides[0] < np.inf) & (sides[1] > -np.inf)):
        raise ValueError(f"Constraint {number} has bounds between which there is no number.")
    return sides
