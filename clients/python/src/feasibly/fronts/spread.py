"""How points lie along a front."""

from __future__ import annotations

import numpy as np

from ..arrays import Floats, Indices


@np.errstate(invalid="ignore", divide="ignore")
def crowding_distances(rows: Floats, fronts: Indices) -> Floats:
    """The room that each point has within its own front (Deb et al. 2002). The ends of a front have infinity."""
    distances = np.zeros(len(rows))
    for column in rows.T:
        order = np.lexsort([column, fronts])
        # Halves cannot overflow.
        halves, front, place = column[order] / 2, fronts[order], np.arange(len(rows))
        first, last = np.searchsorted(front, front), np.searchsorted(front, front, side="right") - 1
        extent = halves[last] - halves[first]
        room = np.where((place == first) | (place == last), np.inf, (np.roll(halves, -1) - np.roll(halves, 1)) / extent)
        distances[order] += np.where((extent == 0) & (first < last), 0, room)
    return distances


def thin_front(rows: Floats, size: int) -> Indices:
    """`size` well-spread members of a front, with its best in each objective."""
    return (_drop_least_contributors if rows.shape[1] == 2 else _pick_farthest)(_scaled(rows), size)


def balanced_member(rows: Floats) -> int:
    """The member of a front that is nearest to the best of every objective."""
    return int(np.argmin((_scaled(rows) ** 2).sum(axis=1)))


def _scaled(rows: Floats) -> Floats:
    """To the front's own range, from 0 to 1."""
    above_least = rows / 2 - rows.min(axis=0) / 2
    return np.asarray(above_least / np.where(above_least.any(axis=0), above_least.max(axis=0), 1))


def _drop_least_contributors(rows: Floats, size: int) -> Indices:
    """Drops, one at a time, the point that alone dominates the least area (Knowles, Corne and Fleischer 2003)."""
    kept = np.argsort(rows[:, 0])
    while len(kept) > max(2, size):
        steps = np.diff(rows[kept], axis=0)
        kept = np.delete(kept, 1 + np.argmin(steps[1:, 0] * -steps[:-1, 1]))
    return kept


def _pick_farthest(rows: Floats, size: int) -> Indices:
    """Starts with the best point in each objective, and adds the one farthest from those it has (Gonzalez 1985)."""
    picked: list[int] = np.unique(rows.argmin(axis=0)).tolist()
    gaps = np.full(len(rows), np.inf)
    for turn in range(size):
        if turn == len(picked):
            picked.append(int(np.argmax(gaps)))
        offsets = rows - rows[picked[turn]]
        gaps = np.minimum(gaps, np.einsum("ij,ij->i", offsets, offsets))
        gaps[picked[turn]] = -1
    return np.array(picked)
