"""A violation in which no constraint counts for more because of its units."""

from __future__ import annotations

import numpy as np

from ..arrays import Floats
from ..ranking.ranker import LARGEST
from .rule import Generation, Rule

SMALLEST = float(np.nextafter(0, 1))


class NormalizingRule(Rule):
    _weights: Floats | None = None

    def normalized_violation(self, generation: Generation) -> Floats:
        """The sum of each violation over its scale. It is 0 and infinite exactly where the plain violation is."""
        members = generation.members
        if self._weights is None:
            self._weights = 1 / self._scales(members.bodies[:generation.parents])
        total = np.clip(self.shape.excess(members.bodies) @ self._weights, SMALLEST, LARGEST)
        return np.where((members.violation == 0) | (members.violation == np.inf), members.violation, total)

    def _scales(self, bodies: Floats) -> Floats:
        """The median distance of each body from its nearer bound; failing that, the largest, or else 1."""
        distances = np.minimum(abs(bodies - self.shape.constraint_lower), abs(bodies - self.shape.constraint_upper))
        known = [column[np.isfinite(column)] for column in distances.T]
        return np.array([(len(column) and (np.median(column) or column.max())) or 1 for column in known], float)
