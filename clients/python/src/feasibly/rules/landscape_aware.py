"""Switches among other rules by the landscape of the run's own points."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ..ranking.ranker import Keys, Ranker
from ..shape import Shape
from .epsilon import EpsilonRules, NormalizedEpsilonRules
from .fixed import FeasibilityRules, WeightedPenalty
from .learnt_rules import LEARNT_RULES
from .penalties import AdaptivePenalty
from .pooled import BiObjective
from .rule import Generation, Rule

#: Equal shares of the budget, as when the rules were learnt. Those after the open ones put feasibility first.
STAGES = 20
OPEN_STAGES = 18
#: As in the service, whose readings the thresholds are for.
MOST_POINTS_READ = 64
CANDIDATES: dict[str, type[Rule]] = {
    "AP": AdaptivePenalty, "neFR": NormalizedEpsilonRules, "eFR": EpsilonRules, "FR": FeasibilityRules,
    "BO": BiObjective, "WP": WeightedPenalty,
}
#: Its ε is 0 by then.
CLOSING = "neFR"


class LandscapeAware(Rule):
    needs_one_objective = True

    def __init__(self, shape: Shape, random: np.random.Generator, ranker: Ranker) -> None:
        super().__init__(shape, random, ranker)
        self._candidates = {name: kind(shape, random, ranker) for name, kind in CANDIDATES.items()}
        self._current = self._candidates[CLOSING]
        self._stage: int | None = None

    def keys(self, generation: Generation) -> Keys:
        if self._stage is None:
            # Any candidate may be called on later, and some take their scales from the first population.
            for candidate in self._candidates.values():
                candidate.keys(generation)
        stage = math.floor(STAGES * generation.progress)
        if stage != self._stage:
            self._stage = stage
            self._current = self._candidates[self._choose(generation) if stage < OPEN_STAGES else CLOSING]
            self.pools = self._current.pools
        return self._current.keys(generation)

    def _choose(self, generation: Generation) -> str:
        """Only the readings that the rules now ask for are taken. Like the thresholds, they have three decimals."""
        evaluations_left = (1 - generation.progress) * generation.budget
        readings = {
            "fsr": _feasible_share(generation),
            "progress": generation.progress,
            "generationsLeft": evaluations_left / generation.parents / len(self.shape.lower),
        }
        rules: Any = LEARNT_RULES
        while not isinstance(rules, str):
            reading = math.floor(1000 * readings[rules["reading"]] + 0.5) / 1000
            rules = rules["atMost" if reading <= rules["threshold"] else "above"]
        return rules


def _feasible_share(generation: Generation) -> float:
    """Of the first children and their parents, or of the first members while there are no children."""
    is_feasible = generation.members.violation == 0
    parent_of = generation.parent_of[:MOST_POINTS_READ // 2]
    if len(parent_of) == 0:
        return float(is_feasible[:MOST_POINTS_READ].mean())
    return float(is_feasible[[*parent_of, *(generation.parents + np.arange(len(parent_of)))]].mean())
