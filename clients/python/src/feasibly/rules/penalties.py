"""Penalties whose weights follow the run."""

from __future__ import annotations

import math

import numpy as np

from ..arrays import Floats
from ..ranking.ranker import LARGEST, Keys
from .fixed import feasible_first
from .normalized import NormalizingRule
from .rule import Generation, Rule

#: Over a whole budget of children, the weight can grow or shrink by e to this power.
ADAPTATION = 60
#: The rest puts feasibility first, so that a run does not end just outside a constraint.
PENALIZED_SHARE_OF_BUDGET = 0.9


class AdaptivePenalty(NormalizingRule):
    """A weight steered by the best member's feasibility, after Hadj-Alouane and Bean (1997)."""

    #: One for each objective.
    _penalties: Floats | None = None

    def keys(self, generation: Generation) -> Keys:
        members, parents = generation.members, generation.parents
        violation = self.normalized_violation(generation)
        if generation.progress >= PENALIZED_SHARE_OF_BUDGET:
            return feasible_first(self.ranker, members, violation)
        if self._penalties is None:
            spreads = [_quantile(each, 0.75) - _quantile(each, 0.25) or 1 for each in members.objectives[:parents].T]
            self._penalties = _within_doubles(np.array(spreads) / (_quantile(violation[:parents], 0.75) or 1))
        adjusted = np.minimum(LARGEST, members.objectives + self._penalties * violation[:, None])
        adjusted[violation == np.inf] = np.inf
        exponent = ADAPTATION * len(generation.parent_of) / generation.budget
        factor = math.exp(exponent if self.ranker.leads_infeasibly(members, adjusted) else -exponent)
        self._penalties = _within_doubles(self._penalties * factor)
        return self.ranker.by_adjusted(members, adjusted)


class AdaptivePenaltyMethod(Rule):
    """Barbosa and Lemonge (2003): each constraint weighs the more, the more the population violates it."""

    needs_one_objective = True

    def keys(self, generation: Generation) -> Keys:
        members = generation.members
        excess = self.shape.excess(members.bodies)
        defined = np.flatnonzero(members.violation[:generation.parents] < np.inf)
        mean_objective = np.sum(members.objective[defined] / len(defined))
        mean_excess = np.sum(excess[defined] / len(defined), axis=0)
        penalty = np.nan_to_num(abs(mean_objective) / (mean_excess @ mean_excess) * (excess @ mean_excess))
        penalized = np.minimum(LARGEST, np.maximum(members.objective, mean_objective) + penalty)
        is_penalized = (members.violation > 0) & (members.violation < np.inf)
        # A constraint that no parent violates has no weight, so the violation settles ties.
        return Keys(np.where(is_penalized, penalized, members.objective), members.violation)


def _quantile(values: Floats, share: float) -> float:
    """Of the finite values, or 0 if there are none."""
    finite = values[np.isfinite(values)]
    return float(np.quantile(finite, share)) if len(finite) > 0 else 0.0


def _within_doubles(weights: Floats) -> Floats:
    """A weight of 0 or infinity could never recover."""
    return np.clip(weights, 1e-300, 1e300)
