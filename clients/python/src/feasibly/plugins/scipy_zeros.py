"""Meets a limit on how many values are other than zero, which no mutation would hit by chance."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats
from ..ledger import Ledger
from ..sample import Sample
from ..shape import Shape

#: Learning what is counted takes an evaluation for each variable, and may take this share of what is left.
MOST_SHARE = 0.25


@dataclass(frozen=True, eq=False)
class ZeroLimits:
    """Has a row for each constraint that counts."""

    #: What each count gains when a variable becomes zero.
    reliefs: Floats
    #: By how much each is missed while no variable is.
    surpluses: Floats
    #: Each variable's largest size.
    scales: Floats

    def meet(self, points: Floats) -> Floats:
        """Sets the smallest values of each point to zero, as many as it takes."""
        points = points.copy()
        for reliefs, surplus in zip(self.reliefs, self.surpluses):
            order = np.argsort(np.abs(points) / self.scales, axis=1, kind="stable")
            ordered = reliefs[order]
            rows, places = np.nonzero((ordered > 0) & (ordered.cumsum(axis=1) - ordered < surplus))
            points[rows, order[rows, places]] = 0
        return points


@np.errstate(invalid="ignore")
def find_zero_limits(shape: Shape, first: Sample, ledger: Ledger) -> ZeroLimits | None:
    """A count shows as a constraint that most of the first population misses by the very same amount."""
    zeroable = np.flatnonzero(~shape.integral & (shape.lower <= 0) & (shape.upper >= 0) & (shape.lower < shape.upper))
    excess = shape.excess(first.bodies)
    surpluses = excess.max(axis=0)
    is_worst = excess == surpluses
    rows = np.flatnonzero((surpluses > 0) & np.isfinite(surpluses) & (is_worst.mean(axis=0) > 0.5))
    if len(rows) == 0 or not 1 < len(zeroable) <= MOST_SHARE * ledger.left:
        return None
    dense = is_worst[:, rows].sum(axis=1).argmax()
    probes = np.tile(first.points[dense], (len(zeroable), 1))
    probes[np.arange(len(zeroable)), zeroable] = 0
    sides = np.where(first.bodies[dense] > shape.constraint_upper, 1, -1)
    reliefs = np.zeros((len(rows), len(shape.lower)))
    reliefs[:, zeroable] = ((first.bodies[dense] - ledger.evaluate(probes).bodies) * sides)[:, rows].T
    reliefs = np.where(np.isfinite(reliefs) & (reliefs > 0), reliefs, 0)
    scales = np.maximum(np.maximum(-shape.lower, shape.upper), np.finfo(float).tiny)
    counts = reliefs.sum(axis=1) >= excess[dense, rows]
    return ZeroLimits(reliefs[counts], excess[dense, rows][counts], scales) if counts.any() else None
