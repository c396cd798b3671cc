"""The rules that sort parents and children all together."""

from __future__ import annotations

import numpy as np

from ..ranking.ranker import Keys
from .fixed import feasible_first
from .rule import Generation, Rule

#: With several objectives few members are ever feasible, so the rest of BO's run puts them first, to fill the front.
OPEN_SHARE_OF_BUDGET = 0.7
#: The chance that two solutions which are not both feasible are compared by their objectives, as in the paper.
OBJECTIVE_CHANCE = 0.45


class BiObjective(Rule):
    """The non-dominated rank, with the violation as a second objective."""

    pools = True

    def keys(self, generation: Generation) -> Keys:
        members = generation.members
        if members.objective_count > 1 and generation.progress >= OPEN_SHARE_OF_BUDGET:
            return feasible_first(self.ranker, members, members.violation)
        return self.ranker.with_violation(members)


class StochasticRanking(Rule):
    """The bubble sort of Runarsson and Yao (2000), figure 2."""

    pools = True
    needs_one_objective = True

    def keys(self, generation: Generation) -> Keys:
        objective, violation = generation.members.objective.tolist(), generation.members.violation.tolist()
        # The sort is far from complete, so its first order must not favour the parents.
        order = self.random.permutation(np.flatnonzero(generation.members.violation < np.inf)).tolist()
        for _ in range(len(order)):
            before = order.copy()
            for at, by_objective in enumerate((self.random.random(len(order) - 1) < OBJECTIVE_CHANCE).tolist()):
                first, second = order[at], order[at + 1]
                measure = objective if by_objective or violation[first] == violation[second] == 0 else violation
                if measure[first] > measure[second]:
                    order[at], order[at + 1] = second, first
            if order == before:
                break
        places = np.full(len(objective), np.inf)
        places[order] = np.arange(len(order))
        return Keys.by(places)
