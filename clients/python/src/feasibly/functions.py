"""Calls a problem's functions, and checks what they return."""

from __future__ import annotations

import pickle
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Floats

Mapper = Callable[[Callable[[Any], Any], Any], Iterable[Any]]


class Function(NamedTuple):
    name: str
    call: Callable[[Floats], ArrayLike]
    #: How many values it must return for a point. None allows any number.
    size: int | None = None

    def values_at(self, x: Floats) -> Floats:
        """`x` is a point, or has a column for each point. The values come flat."""
        return self.read(self.call(x.copy()), x)

    def read(self, returned: ArrayLike | None, x: Floats) -> Floats:
        values, points = np.asarray(returned, dtype=float), x.size // len(x)
        size = max(1, values.size // points) if self.size is None else self.size
        wanted = (size, *x.shape[1:])
        has_row_for_each_point = x.ndim == 2 and size > 1 and values.shape != wanted == values.shape[::-1]
        if returned is None or values.size != size * points or has_row_for_each_point:
            found = "None" if returned is None else f"an array of shape {values.shape}"
            raise ValueError(f"{self.name} returned {found}, but must return one of shape {wanted}.")
        return values.ravel()


def call_all(functions: list[Function], x: Floats) -> Floats:
    """The functions follow one another on the same points, so that they can share a simulation's result."""
    return np.concatenate([np.empty(0), *(function.values_at(x) for function in functions)])


def values_at_point(functions: list[Function], is_permutation: bool, is_vectorized: bool, point: Floats) -> Floats:
    x = point.astype(int) if is_permutation else point
    return call_all(functions, x[:, None] if is_vectorized else x)


def tabulate(functions: list[Function], rows: Floats, mapper: Mapper) -> Floats:
    width = sum(function.size or 0 for function in functions)
    return np.reshape(list(mapper(partial(call_all, functions), rows)), (len(rows), width))


def can_pickle(value: object) -> bool:
    try:
        pickle.dumps(value)
    except (pickle.PicklingError, AttributeError, TypeError):
        return False
    return True


def call_with(function: Callable[..., ArrayLike], args: tuple[Any, ...], x: Floats) -> ArrayLike:
    return function(x, *args)
