"""The shortest move that meets linearised constraints within the bounds, for many points at once."""

from __future__ import annotations

import numpy as np

from ..arrays import Floats
from ..shape import Shape
from .slopes import change_along

#: Lets rows that repeat or contradict one another be met as nearly as they can.
ELASTICITY = 1e-12
#: A step aims inside an inequality by this share of its distance from the bound, for the error of the differences.
DIFFERENCE_MARGIN = 1e-7
#: And by this share of the size of its terms, for rounding.
ROUNDING_MARGIN = 1e-13
MOST_ROUNDS = 12


@np.errstate(all="ignore")
def project(
    shape: Shape, slopes: Floats, bodies: Floats, points: Floats, lower: Floats, upper: Floats, unit: Floats
) -> Floats:
    """Moves each of `points`, at which the constraints have its `bodies` and `slopes`. Length is measured in `unit`."""
    rows = slopes * unit
    lengths = np.sqrt(np.einsum("kmn,kmn->km", rows, rows))
    # A row without a usable slope is left out.
    is_usable = (lengths > 0) & np.isfinite(lengths) & np.isfinite(bodies)
    rows = np.where(is_usable[:, :, None], rows / lengths[:, :, None], 0)
    to_lower = np.where(is_usable, (shape.constraint_lower - bodies) / lengths, -np.inf)
    to_upper = np.where(is_usable, (shape.constraint_upper - bodies) / lengths, np.inf)
    size = abs(bodies) / lengths + change_along(abs(rows), abs(points) / unit)
    margin = DIFFERENCE_MARGIN * np.minimum(abs(to_lower), abs(to_upper)) + ROUNDING_MARGIN * size
    margin = np.where(np.isfinite(margin), np.minimum(margin, (to_upper - to_lower) / 2), 0)
    least, most = (lower - points) / unit, (upper - points) / unit
    step = shortest_steps(rows, to_lower + margin, to_upper - margin, least, most)
    moved = np.clip(points + step * unit, lower, upper)
    return np.where(step <= least, lower, np.where(step >= most, upper, moved))


def shortest_steps(rows: Floats, low: Floats, high: Floats, least: Floats, most: Floats) -> Floats:
    """For each child, the shortest step from `least` to `most` whose products with its rows lie from `low` to `high`.

    This is the primal-dual active-set method (Hintermüller, Ito and Kunisch 2002). It changes many constraints in a
    round, so that NumPy can take all children through few rounds together. It may go in circles, above all where no
    step exists, so each child keeps the step that came nearest.
    """
    best = np.zeros_like(least)
    least_miss = (np.maximum(low, 0)**2 + np.minimum(high, 0)**2).sum(axis=1)
    going = np.arange(len(rows))
    is_equality = low == high
    # 1 for a row or variable that is held at its lower end, and -1 at its upper.
    sides = np.where(is_equality | (low > 0), 1, np.where(high < 0, -1, 0))
    held = np.zeros(least.shape, dtype=int)
    for _ in range(MOST_ROUNDS):
        held_step = np.where(held > 0, least, np.where(held < 0, most, 0))
        multipliers = _multipliers(rows, np.where(sides > 0, low, high) - change_along(rows, held_step), sides, held)
        free_step = (multipliers[:, None, :] @ rows)[:, 0]
        step = np.where(held == 0, free_step, held_step)
        bounded = np.clip(step, least, most)
        reached = change_along(rows, bounded)
        miss = ((reached - np.clip(reached, low, high))**2).sum(axis=1)
        is_nearer = miss < least_miss[going]
        best[going[is_nearer]], least_miss[going[is_nearer]] = bounded[is_nearer], miss[is_nearer]

        reached = change_along(rows, step)
        broken = np.where(reached < low, 1, np.where(reached > high, -1, 0))
        new_sides = np.where(sides == 0, broken, np.where(is_equality | (sides * multipliers > 0), sides, 0))
        pushed = np.where(free_step < least, 1, np.where(free_step > most, -1, 0))
        new_held = np.where((held == 0) | (held == pushed), pushed, 0)
        is_open = (new_sides != sides).any(axis=1) | (new_held != held).any(axis=1)
        best[going[~is_open]] = bounded[~is_open]
        if not is_open.any():
            break
        going, rows, low, high, least, most, is_equality, sides, held = (
            array[is_open] for array in (going, rows, low, high, least, most, is_equality, new_sides, new_held))
    return np.where(np.isfinite(best), best, 0.0)


def _multipliers(rows: Floats, gaps: Floats, sides: Floats, held: Floats) -> Floats:
    """The weights of the active rows in the shortest move of the free variables that closes their `gaps`."""
    children = np.arange(len(rows))[:, None]
    places = np.argsort(sides == 0, axis=1, kind="stable")[:, :np.count_nonzero(sides, axis=1).max()]
    is_active = sides[children, places] != 0
    active = rows[children, places] * (is_active[:, :, None] & (held == 0)[:, None, :])
    gram = active @ active.transpose(0, 2, 1) + ELASTICITY * np.eye(places.shape[1])
    active_gaps = np.where(is_active, gaps[children, places], 0)
    multipliers = np.zeros_like(gaps)
    multipliers[children, places] = np.linalg.solve(gram, active_gaps[:, :, None])[:, :, 0]
    return multipliers
