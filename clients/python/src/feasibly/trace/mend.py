"""Moves a point that the function rounds to the wrong side of a constraint."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..arrays import Floats
from ..known import DIFFERENCE_STEP
from ..repair.projection import project
from ..shape import Shape
from .tracer import Tracer


def step_inside(tracer: Tracer, shape: Shape, point: Floats, bodies: Floats, overshoot: float) -> Floats:
    """The nearest point that is inside each constraint by `overshoot` times what `bodies` miss it by, and a little."""
    unit = np.maximum(np.abs(point), 1e-3 * np.minimum(shape.upper - shape.lower, 1)) + (shape.upper == shape.lower)
    steps = DIFFERENCE_STEP * unit * np.where(point + DIFFERENCE_STEP * unit > shape.upper, -1, 1)
    free = np.flatnonzero(~shape.integral & (shape.lower < shape.upper))
    values = tracer.values_at(np.vstack([point, point + np.diag(steps)[free]]))[:, -len(bodies):]
    slopes = np.zeros((len(bodies), len(point)))
    with np.errstate(invalid="ignore", over="ignore"):
        slopes[:, free] = (values[1:] - values[0]).T / steps[free]
    # An equality is a band, and the search may have ended on its edge.
    band = shape.equality_tolerance * shape.is_equality
    lower, upper = shape.constraint_lower - band, shape.constraint_upper + band
    missed = np.maximum(0, np.maximum(lower - bodies, bodies - upper))
    margin = np.minimum(overshoot * missed, (upper - lower) / 4)
    inside = replace(shape, constraint_lower=lower + margin, constraint_upper=upper - margin)
    moved = project(inside, slopes[None], bodies[None], point[None], shape.lower, shape.upper, unit)[0]
    return np.where(shape.integral, point, moved)
