"""The rules that judge each solution by itself, in the same way throughout a run."""

import numpy as np

from ..arrays import Floats
from .rule import LARGEST, Generation, Keys, Rule


class NoConstraintHandling(Rule):
    def keys(self, generation: Generation) -> Keys:
        return Keys.by(generation.members.objective)


class DeathPenalty(Rule):
    def keys(self, generation: Generation) -> Keys:
        members = generation.members
        return Keys.by(np.where(members.violation == 0, members.objective, np.maximum(members.violation, LARGEST)))


class WeightedPenalty(Rule):
    def keys(self, generation: Generation) -> Keys:
        return Keys.by(0.5 * generation.members.objective + 0.5 * generation.members.violation)


class FeasibilityRules(Rule):
    """Deb (2000)."""

    def keys(self, generation: Generation) -> Keys:
        return feasible_first(generation.members.objective, generation.members.violation)


def feasible_first(objective: Floats, violation: Floats) -> Keys:
    return Keys(violation, np.where(violation == 0, objective, 0.0))
