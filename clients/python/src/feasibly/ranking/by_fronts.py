"""The ranker for several objectives."""

from __future__ import annotations

import numpy as np

from ..arrays import Floats
from ..fronts.dominance import dominates, front_numbers
from ..fronts.spread import crowding_distances
from ..sample import Sample
from .ranker import Keys, Ranker


class FrontRanker(Ranker):
    """As in NSGA-II (Deb et al. 2002): the earlier front wins, and within it the less crowded."""

    pools = True

    def by_adjusted(self, members: Sample, adjusted: Floats) -> Keys:
        return self._rank(members, _undefined_last(members), adjusted)

    def within_tiers(self, members: Sample, tiers: Floats) -> Keys:
        return self._rank(members, tiers, members.objectives)

    def with_violation(self, members: Sample) -> Keys:
        return self._rank(members, _undefined_last(members), np.column_stack([members.objectives, members.violation]))

    def leads_infeasibly(self, members: Sample, adjusted: Floats) -> bool:
        leads = (members.violation < np.inf) & ~dominates(adjusted).any(axis=0)
        return bool(2 * np.count_nonzero(members.violation[leads]) > leads.sum())

    def _rank(self, members: Sample, tiers: Floats, columns: Floats) -> Keys:
        """The keys of tier 0 are negative, so that they precede every other tier."""
        keys, is_first = Keys.by(tiers.copy()), tiers == 0
        fronts = front_numbers(columns[is_first])
        keys.major[is_first] = fronts - len(members)
        keys.minor[is_first] = -crowding_distances(columns[is_first], fronts)
        return keys


def _undefined_last(members: Sample) -> Floats:
    return np.where(members.violation == np.inf, np.inf, 0.0)
