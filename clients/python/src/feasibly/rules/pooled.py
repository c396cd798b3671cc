"""The rules that sort parents and children all together."""

from __future__ import annotations

from bisect import bisect_right

import numpy as np

from .rule import Generation, Keys, Rule

#: The chance that two solutions which are not both feasible are compared by their objectives.
OBJECTIVE_CHANCE = 0.45


class BiObjective(Rule):
    """The non-dominated rank, with the violation as a second objective."""

    pools = True

    def keys(self, generation: Generation) -> Keys:
        pairs = list(zip(generation.members.objective.tolist(), generation.members.violation.tolist()))
        front_of = {}
        # In order of objective, a point joins the first front whose last member is more violated.
        last_violations: list[float] = []
        for pair in sorted(set(pairs)):
            front = front_of[pair] = bisect_right(last_violations, pair[1])
            last_violations[front:front + 1] = [pair[1]]
        return Keys.by(np.array([front_of[pair] for pair in pairs], dtype=float))


class StochasticRanking(Rule):
    """The bubble sort of Runarsson and Yao (2000), figure 2."""

    pools = True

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
