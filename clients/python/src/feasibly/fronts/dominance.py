"""Which points beat which."""

from __future__ import annotations

import numpy as np

from ..arrays import Floats, Indices, Mask


def covers(rows: Floats, others: Floats) -> Mask:
    """Whether row i is at least as good as other j in every objective."""
    is_covered = np.ones((len(rows), len(others)), dtype=bool)
    for own, other in zip(rows.T, others.T):
        is_covered &= own[:, None] <= other
    return is_covered


def dominates(rows: Floats) -> Mask:
    """Whether row i is at least as good as row j in every objective, and better in one."""
    is_covered = covers(rows, rows)
    return np.asarray(is_covered & ~is_covered.T)


def front_numbers(rows: Floats) -> Indices:
    """0 for the rows that none dominates, 1 for those that only these dominate, and so on (Deb et al. 2002)."""
    beats = dominates(rows)
    numbers, betters, number = np.full(len(rows), -1, dtype=np.intp), beats.sum(axis=0), 0
    while (front := (betters == 0) & (numbers < 0)).any():
        numbers[front] = number
        betters -= beats[front].sum(axis=0)
        number += 1
    return numbers
