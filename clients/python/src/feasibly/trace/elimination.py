"""Small linear systems, as of a truss, by Gaussian elimination with partial pivoting."""

from __future__ import annotations

from typing import Any

import numpy as np

from .array import is_symbolic, lift, where
from .path import refuse


def solve(a: Any, b: Any) -> Any:
    right = lift(b)
    if not is_symbolic(a):
        return np.linalg.inv(a) @ right
    rows, _ = _eliminate(a, right.reshape(len(right), -1))
    count = len(rows)
    for at in reversed(range(count)):
        for later in range(at + 1, count):
            rows[at][count:] -= rows[at][later] * rows[later][count:]
        rows[at][count:] /= rows[at][at]
    return lift([row[count:] for row in rows]).reshape(right.shape)


def determinant(a: Any) -> Any:
    rows, product = _eliminate(a, np.empty((len(a), 0)))
    for at, row in enumerate(rows):
        product = where(product == 0, 0.0, product * row[at])
    return product


def _eliminate(a: Any, right: Any) -> tuple[list[Any], Any]:
    """The rows of an upper triangle with the right side, and the sign of their order."""
    matrix = lift(a)
    if matrix.ndim != 2 or not len(matrix) == matrix.shape[1] == len(right):
        refuse("only one square matrix can be factorised at a time")
    rows: list[Any] = [lift([*row, *more]).astype(float) for row, more in zip(matrix, right)]
    sign: Any = 1.0
    for at in range(len(rows)):
        for later in range(at + 1, len(rows)):
            swaps = abs(rows[later][at]) > abs(rows[at][at])
            upper, lower = rows[at][at:].copy(), rows[later][at:].copy()
            rows[at][at:], rows[later][at:] = where(swaps, lower, upper), where(swaps, upper, lower)
            sign = where(swaps, -sign, sign)
        for row in rows[at + 1:]:
            row[at + 1:] -= row[at] / rows[at][at] * rows[at][at + 1:]
    return rows, sign
