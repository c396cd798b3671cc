"""The ranker for one objective."""

from __future__ import annotations

from bisect import bisect_right

import numpy as np

from ..arrays import Floats
from ..sample import Sample
from .ranker import Keys, Ranker


class ValueRanker(Ranker):
    def by_adjusted(self, members: Sample, adjusted: Floats) -> Keys:
        return Keys.by(adjusted[:, 0])

    def within_tiers(self, members: Sample, tiers: Floats) -> Keys:
        return Keys(tiers, members.objective)

    def with_violation(self, members: Sample) -> Keys:
        pairs = list(zip(members.objective.tolist(), members.violation.tolist()))
        front_of = {}
        # In order of objective, a point joins the first front whose last member is more violated.
        last_violations: list[float] = []
        for pair in sorted(set(pairs)):
            front = front_of[pair] = bisect_right(last_violations, pair[1])
            last_violations[front:front + 1] = [pair[1]]
        return Keys.by(np.array([front_of[pair] for pair in pairs], dtype=float))

    def leads_infeasibly(self, members: Sample, adjusted: Floats) -> bool:
        return bool(members.violation[np.argmin(adjusted[:, 0])] > 0)
