"""Constraints in any of SciPy's forms."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from operator import matmul
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Floats, Mask
from .functions import call_with


@dataclass(frozen=True, eq=False)
class Constraint:
    """Holds where `lb <= fun(x) <= ub`. The function may return several values, and equal bounds make an equality."""

    fun: Callable[[Floats], ArrayLike]
    lb: ArrayLike = -np.inf
    ub: ArrayLike = np.inf
    #: Marks it as cheap, and as one that must hold wherever the other functions are called.
    keep_feasible: ArrayLike = False


def list_constraints(constraints: Any) -> list[Any]:
    if isinstance(constraints, Iterable) and not (isinstance(constraints, Mapping) or hasattr(constraints, "lb")):
        return list(constraints)
    return [] if constraints is None else [constraints]


def read_constraint(constraint: Any, number: int) -> Constraint:
    if isinstance(constraint, Mapping):
        kind = str(constraint.get("type")).lower()
        if kind not in ("eq", "ineq") or not callable(constraint.get("fun")):
            raise ValueError(f'Constraint {number} needs a function as "fun", and "eq" or "ineq" as "type".')
        function = partial(call_with, constraint["fun"], tuple(constraint.get("args", ())))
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


def keeps_feasible(constraint: Any) -> Mask:
    return np.asarray(getattr(constraint, "keep_feasible", False), dtype=bool)


def count_sides(constraint: Constraint) -> int:
    return max(np.size(constraint.lb), np.size(constraint.ub))


def read_sides(constraint: Constraint, size: int, number: int) -> Floats:
    try:
        sides = np.array([np.broadcast_to(np.ravel(side), size) for side in (constraint.lb, constraint.ub)], float)
    except ValueError as error:
        raise ValueError(f"Constraint {number} returns {size} values, which its bounds do not match.") from error
    if not np.all((sides[0] <= sides[1]) & (sides[0] < np.inf) & (sides[1] > -np.inf)):
        raise ValueError(f"Constraint {number} has bounds between which there is no number.")
    return sides
