"""The shortest move that meets linearised constraints within the bounds, for many points at once."""

from __future__ import annotations

import numpy as np

from ..arrays import Floats, Indices
from ..shape import Shape
from .relaxation import relax
from .slopes import change_along

#: Lets rows that repeat or contradict one another be met as nearly as they can.
ELASTICITY = 1e-12
#: A step aims inside an inequality by this share of its distance from the bound, for the error of the differences.
DIFFERENCE_MARGIN = 1e-7
#: And by this share of the size of its terms, for rounding.
ROUNDING_MARGIN = 1e-13
#: A constraint counts as met if it is missed by no more than this share of the step.
NEGLIGIBLE = 1e-13
#: Taking in several constraints at once may cycle. A child then keeps the last step at which it arrived.
MOST_ROUNDS = 60
#: With more violated inequalities than this, the exact step costs too much unless relaxation goes first.
MOST_VIOLATED_FOR_EXACT_STEP = 100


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
    low, high = to_lower + margin, to_upper - margin
    step = np.zeros_like(least)
    is_crowded = (((low > 0) | (high < 0)) & (low < high)).sum(axis=1) > MOST_VIOLATED_FOR_EXACT_STEP
    if is_crowded.any():
        step[is_crowded] = relax(*(array[is_crowded] for array in (rows, low, high, least, most)))
    covered = change_along(rows, step)
    step += shortest_steps(rows, low - covered, high - covered, least - step, most - step)
    moved = np.clip(points + step * unit, lower, upper)
    return np.where(step <= least, lower, np.where(step >= most, upper, moved))


def shortest_steps(rows: Floats, low: Floats, high: Floats, least: Floats, most: Floats) -> Floats:
    """For each child, the shortest step from `least` to `most` whose products with its rows lie from `low` to `high`.

    This is the active-set method of Lawson and Hanson (1974) on the multipliers. It takes in all violated constraints
    at once, so that NumPy can bring all children through a few rounds together.
    """
    steps, going = np.zeros_like(least), np.arange(len(rows))
    # From here on the variables' bounds are constraints too, after the rows.
    low, high = np.hstack([low, least]), np.hstack([high, most])
    # 1 for a constraint that is held at its lower end, -1 at its upper, and 0 if it is not held.
    sides = np.where((low == high) | (low > 0), 1, np.where(high < 0, -1, 0))
    multipliers = np.zeros_like(low)
    for _ in range(MOST_ROUNDS):
        step, wanted = _hold(rows, np.where(sides > 0, low, high), sides)
        # The multipliers go towards the wanted ones until one would change its sign, whose constraint is let go.
        pulls = (sides * wanted < 0) & (low < high)
        reach = np.where(pulls, multipliers / (multipliers - wanted), 1)
        share = reach.min(axis=1, keepdims=True)
        is_released = pulls & (reach <= share)
        multipliers = np.where(is_released, 0, multipliers + share * (wanted - multipliers))

        has_arrived = ~pulls.any(axis=1)
        steps[going[has_arrived]] = step[has_arrived]
        reached = np.hstack([change_along(rows, step), step])
        slack = NEGLIGIBLE * abs(step).max(axis=1, keepdims=True)
        broken = np.where(reached < low - slack, 1, np.where(reached > high + slack, -1, 0))
        taken_in = broken * ((sides == 0) & has_arrived[:, None])
        sides = np.where(is_released, 0, sides + taken_in)

        is_open = ~has_arrived | taken_in.any(axis=1)
        if not is_open.all():
            going, rows, low, high, sides, multipliers = (
                array[is_open] for array in (going, rows, low, high, sides, multipliers))
        if len(going) == 0:
            break
    return np.where(np.isfinite(steps), steps, 0.0)


def _hold(rows: Floats, ends: Floats, sides: Indices) -> tuple[Floats, Floats]:
    """The shortest step that keeps each held constraint at its end, and the constraints' multipliers there."""
    children, count = np.arange(len(rows))[:, None], rows.shape[1]
    is_held, is_free = sides[:, :count] != 0, sides[:, count:] == 0
    held_step = np.where(is_free, 0, ends[:, count:])
    # Only the held rows enter the equations, padded to the same number for each child.
    places = np.argsort(~is_held, axis=1, kind="stable")[:, :is_held.sum(axis=1).max()]
    held_rows = rows[children, places] * is_held[children, places, None]
    gaps = np.where(is_held[children, places], ends[children, places], 0) - change_along(held_rows, held_step)
    gram = (held_rows * is_free[:, None, :]) @ held_rows.transpose(0, 2, 1) + ELASTICITY * np.eye(places.shape[1])
    weights = np.linalg.solve(gram, gaps[:, :, None])[:, :, 0]
    free_step = (weights[:, None, :] @ held_rows)[:, 0]
    step = np.where(is_free, free_step, held_step)
    multipliers = np.hstack([np.zeros(is_held.shape), step - free_step])
    multipliers[children, places] = weights
    return step, multipliers
