"""Switches among other rules by the landscape of the run's own points."""

from __future__ import annotations

import math

import numpy as np

from ..ranking.ranker import Keys, Ranker
from ..shape import Shape
from .epsilon import EpsilonRules, NormalizedEpsilonRules
from .penalties import AdaptivePenalty
from .pooled import BiObjective
from .rule import Generation, Rule

#: Equal shares of the budget. Those after the open ones put feasibility first.
STAGES = 20
OPEN_STAGES = 18
MOST_POINTS_READ = 64
CANDIDATES: tuple[type[Rule], ...] = (AdaptivePenalty, NormalizedEpsilonRules, EpsilonRules, BiObjective)


class LandscapeAware(Rule):
    needs_one_objective = True

    def __init__(self, shape: Shape, random: np.random.Generator, ranker: Ranker) -> None:
        super().__init__(shape, random, ranker)
        self._candidates = {kind: kind(shape, random, ranker) for kind in CANDIDATES}
        self._current = self._candidates[AdaptivePenalty]
        self._stage: int | None = None

    def keys(self, generation: Generation) -> Keys:
        if self._stage is None:
            # Any candidate may be called on later, and some take their scales from the first population.
            for candidate in self._candidates.values():
                candidate.keys(generation)
        stage = math.floor(STAGES * generation.progress)
        if stage != self._stage:
            self._stage = stage
            self._current = self._candidates[self._choose(generation, stage)]
            self.pools = self._current.pools
        return self._current.keys(generation)

    def _choose(self, generation: Generation, stage: int) -> type[Rule]:
        """The tree that the service has learnt, on readings with three decimals. A test keeps the two alike."""
        if stage >= OPEN_STAGES:
            return NormalizedEpsilonRules
        evaluations_left = (1 - generation.progress) * generation.budget
        generations_left = _reading(evaluations_left / generation.parents / len(self.shape.lower))
        if _sees_feasible_point(generation):
            return BiObjective if generations_left <= 8.653 else AdaptivePenalty
        if generations_left <= 2.585:
            return NormalizedEpsilonRules
        return AdaptivePenalty if _reading(generation.progress) <= 0.352 else EpsilonRules


def _reading(value: float) -> float:
    return math.floor(1000 * value + 0.5) / 1000


def _sees_feasible_point(generation: Generation) -> bool:
    """Among the first children and their parents, or among the first members while there are no children."""
    is_feasible = generation.members.violation == 0
    parent_of = generation.parent_of[:MOST_POINTS_READ // 2]
    if len(parent_of) == 0:
        return bool(is_feasible[:MOST_POINTS_READ].any())
    return bool(is_feasible[parent_of].any() or is_feasible[generation.parents:][:len(parent_of)].any())
