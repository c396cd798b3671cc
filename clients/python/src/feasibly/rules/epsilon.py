"""Takahama and Sakai's (2006) ε-constrained method, with the schedule of Malan and Moser (2019)."""

import math

import numpy as np

from ..arrays import Floats
from ..ranking.ranker import LARGEST, Keys, Ranker
from .normalized import NormalizingRule
from .rule import Generation, Rule

#: The paper's own values, which the service uses too.
REFERENCE_QUANTILE = 0.8
RELAXED_SHARE_OF_BUDGET = 0.8
DECAY_EXPONENT = 5


class EpsilonRules(Rule):
    def keys(self, generation: Generation) -> Keys:
        return _within_epsilon(self.ranker, generation, generation.members.violation)


class NormalizedEpsilonRules(NormalizingRule):
    def keys(self, generation: Generation) -> Keys:
        return _within_epsilon(self.ranker, generation, self.normalized_violation(generation))


def _within_epsilon(ranker: Ranker, generation: Generation, violation: Floats) -> Keys:
    epsilon = 0.0
    if generation.progress < RELAXED_SHARE_OF_BUDGET:
        reference = np.sort(violation[:generation.parents])[math.ceil(REFERENCE_QUANTILE * generation.parents) - 1]
        # A finite ε keeps undefined points last even when the reference point is one of them.
        epsilon = min(LARGEST, reference * (1 - generation.progress / RELAXED_SHARE_OF_BUDGET) ** DECAY_EXPONENT)
    return ranker.within_tiers(generation.members, np.where(violation <= epsilon, 0.0, violation))
