"""Evaluates a tape with NumPy, at many points at once."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..arrays import Floats
from .operations import UFUNCS
from .tape import Tape

#: Some 500 units in the last place, which covers another order of adding and another library's sine.
ROUNDING = 1e-13


@np.errstate(all="ignore")
def interpret(tape: Tape, roots: Sequence[int], points: Floats, noise: np.random.Generator | None = None) -> Floats:
    """A column for each root. With `noise`, every inexact operation is disturbed as if by a large rounding error."""
    values: dict[int, Any] = {}
    for node in tape.needed_by(roots):
        operation, operands, numbers = tape.nodes[node]
        given = [values[operand] for operand in operands]
        size = None
        if operation == "variable":
            value = points[:, int(numbers[0])]
        elif operation == "constant":
            value = np.full(len(points), numbers[0])
        elif operation == "select":
            value = np.where(given[0] != 0, given[1], given[2])
        elif operation == "lookup":
            is_inside = (given[0] >= 0) & (given[0] < len(numbers)) & (given[0] % 1 == 0)
            value = np.append(numbers, np.nan)[np.where(is_inside, given[0], -1).astype(int)]
        elif operation == "sum":
            terms = np.array(given) * np.array(numbers)[:, None]
            value, size = terms.cumsum(axis=0)[-1], np.abs(terms).sum(axis=0)
        else:
            value = size = UFUNCS[operation](*given).astype(float)
        if noise is not None and size is not None and not tape.extents[node].is_whole:
            value = value + np.where(np.isfinite(size), size, 0) * noise.uniform(-ROUNDING, ROUNDING, len(points))
        values[node] = value
    return np.array([values[root] for root in roots], dtype=float).reshape(len(roots), len(points)).T
