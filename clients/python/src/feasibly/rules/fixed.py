"""The rules that judge each solution by itself, in the same way throughout a run."""

import numpy as np

from ..arrays import Floats
from ..ranking.ranker import LARGEST, Keys, Ranker
from ..sample import Sample
from .rule import Generation, Rule


class NoConstraintHandling(Rule):
    def keys(self, generation: Generation) -> Keys:
        return self.ranker.by_adjusted(generation.members, generation.members.objectives)


class DeathPenalty(Rule):
    def keys(self, generation: Generation) -> Keys:
        members, violation = generation.members, generation.members.violation[:, None]
        adjusted = np.where(violation == 0, members.objectives, np.maximum(violation, LARGEST))
        return self.ranker.by_adjusted(members, adjusted)


class WeightedPenalty(Rule):
    def keys(self, generation: Generation) -> Keys:
        members = generation.members
        return self.ranker.by_adjusted(members, 0.5 * members.objectives + 0.5 * members.violation[:, None])


class FeasibilityRules(Rule):
    """Deb (2000)."""

    def keys(self, generation: Generation) -> Keys:
        return feasible_first(self.ranker, generation.members, generation.members.violation)


def feasible_first(ranker: Ranker, members: Sample, violation: Floats) -> Keys:
    """Equally infeasible solutions tie, whatever their objectives."""
    major, minor = ranker.within_tiers(members, violation)
    return Keys(major, np.where(violation == 0, minor, 0.0))
