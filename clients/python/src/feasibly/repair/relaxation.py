"""The relaxation method of Agmon (1954) and of Motzkin and Schoenberg (1954): meet a few rows at a time, and repeat."""

from __future__ import annotations

import numpy as np

from ..arrays import Floats
from .slopes import group_columns

#: The exact step follows, so relaxation need not finish.
MOST_SWEEPS = 50
#: Going past an inequality ends in a finite number of sweeps wherever the feasible set has an interior.
OVERSHOOT = 1.5


def relax(rows: Floats, low: Floats, high: Floats, least: Floats, most: Floats) -> Floats:
    """For each child, a step near its rows of length 1, at a cost that is linear in their entries other than 0."""
    pattern = np.asarray((rows != 0).any(axis=0))
    # Rows that share no variable can be met at once.
    groups = []
    for members in map(np.flatnonzero, group_columns(pattern.T)):
        place, columns = np.nonzero(pattern[members])
        starts = np.flatnonzero(np.diff(place, prepend=-1))
        groups.append((rows[:, members[place], columns], columns, place, starts, low[:, members], high[:, members]))

    step = np.zeros_like(least)
    for _ in range(MOST_SWEEPS):
        is_settled = True
        for entries, columns, place, starts, floor, ceiling in groups:
            reached = np.add.reduceat(entries * step[:, columns], starts, axis=1)
            move = np.clip(reached, floor, ceiling) - reached
            past = np.minimum((OVERSHOOT - 1) * abs(move), (ceiling - floor) / 2)
            step[:, columns] += entries * (move + np.copysign(past, move))[:, place]
            is_settled &= not past.any()
        step = np.clip(step, least, most)
        if is_settled:
            break
    return step
