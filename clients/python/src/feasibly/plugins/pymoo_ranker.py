"""Lets an algorithm's own survival and tournament order the objectives, as a technique has adjusted them."""

from __future__ import annotations

import copy
from collections import ChainMap
from collections.abc import Callable
from typing import Any

import numpy as np
from pymoo.core.population import Population
from pymoo.operators.survival.rank_and_crowding import RankAndCrowding

from ..arrays import Floats, Indices
from ..fronts.dominance import front_numbers
from ..ranking.by_fronts import FrontRanker
from ..ranking.ranker import LARGEST, Keys
from ..sample import Sample

#: The entry of an individual's data that holds its stand-in.
STAND_IN = "stand_in"


class SurvivalRanker(FrontRanker):
    """The survival is shown a stand-in for each individual, whose F is adjusted and whose CV is its tier."""

    def __init__(self, survival: Any, individuals_of: Callable[[Sample], list[Any]]) -> None:
        self.survival = survival
        self._individuals_of = individuals_of
        #: The stand-ins of the members that were last ranked.
        self._ranked: Any = None

    def prepare(self, problem: Any, parents: int, room: int, options: dict[str, Any]) -> None:
        """`options` are those that the algorithm has for its survival in this generation."""
        self._problem, self._parents, self._room, self._options = problem, parents, room, options

    def thin(self, front: Sample, size: int) -> Indices:
        """The members of a feasible front that the survival would keep."""
        stand_ins = self._stand_ins(front, np.zeros(len(front)), front.objectives)
        return self._survivors(copy.deepcopy(self.survival), stand_ins, np.arange(len(front)), size)

    def mark(self, individuals: Any, rows: Indices) -> None:
        """Gives those rows of the last ranking their stand-ins, and the survival's notes, such as rank and crowding."""
        for individual, stand_in in zip(individuals, self._ranked[rows]):
            individual.data = {**individual.data, **stand_in.data.maps[0], STAND_IN: stand_in}

    def _rank(self, members: Sample, tiers: Floats, columns: Floats) -> Keys:
        """The survivors of tier 0 come first, tied, and then the rest of it."""
        # No survival can scale a death penalty.
        tiers = np.where((tiers == 0) & (columns == LARGEST).any(axis=1), LARGEST, tiers)
        rows, keys = np.flatnonzero(tiers == 0), Keys.by(tiers.copy())
        # NSGA-III remembers the best values that it has seen, which must not be those of infeasible points.
        survival = copy.deepcopy(self.survival) if members.violation[rows].any() else self.survival
        self._ranked = self._stand_ins(members, tiers, columns)
        if columns.shape[1] > self._problem.n_obj and not isinstance(survival, RankAndCrowding):
            survivors = self._survivors_with_violation(survival, members, rows, columns)
        else:
            survivors = self._survivors(survival, self._ranked, rows, self._room)
        keys.major[survivors] = -1
        return keys

    def _survivors_with_violation(self, survival: Any, members: Sample, rows: Indices, columns: Floats) -> Indices:
        """For a survival that cannot take one more objective, having a direction or a volume for the true ones.

        Whole fronts pass. In the one that is cut, half of the places go by feasibility, and half by the objectives.
        """
        fronts = front_numbers(columns[rows])
        cut = np.sort(fronts)[self._room] if len(rows) > self._room else len(rows)
        passed, rivals = rows[fronts < cut], rows[fronts == cut]
        true = self._stand_ins(members, np.zeros(len(members)), members.objectives)
        places = self._room - len(passed)
        feasible = self._survivors(survival, true, rivals[members.violation[rivals] == 0], (places + 1) // 2)
        infeasible = rivals[members.violation[rivals] > 0]
        nearest = infeasible[np.argsort(members.violation[infeasible])[:(places + 1) // 2 - len(feasible)]]
        chosen = np.concatenate([passed, feasible, nearest])
        best = self._survivors(survival, true, np.setdiff1d(rivals, chosen), self._room - len(chosen))
        # A tournament compares what the survival has noted on each entrant, so it must have seen them all together.
        survivors = self._survivors(survival, true, np.concatenate([chosen, best]), self._room)
        for row in survivors:
            self._ranked[row].data = true[row].data
        return survivors

    def _survivors(self, survival: Any, stand_ins: Any, rows: Indices, room: int) -> Indices:
        if len(rows) == 0 or room == 0:
            return rows[:0]
        options = dict(self._options)
        if options.get("ideal") is not None:
            # SMS-EMOA scales by its population, and took that scale from the true values.
            parents = rows[rows < self._parents]
            values = stand_ins[parents if len(parents) > 1 else rows].get("F")
            options.update(ideal=values.min(axis=0), nadir=values.max(axis=0))
        row_of = {id(stand_ins[row]): row for row in rows}
        kept = survival.do(self._problem, stand_ins[rows], n_survive=room, **options)
        return np.array([row_of[id(each)] for each in kept], dtype=np.intp)

    def _stand_ins(self, members: Sample, tiers: Floats, columns: Floats) -> Any:
        stand_ins = Population([copy.copy(each) for each in self._individuals_of(members)])
        for stand_in, objectives, tier in zip(stand_ins, columns.copy(), tiers[:, None].copy()):
            known = {name: value for name, value in stand_in.data.items() if name != STAND_IN}
            stand_in.F, stand_in.CV, stand_in.data = objectives, tier, ChainMap({}, known)
            stand_in.config = {**stand_in.config, "cache": True, "cv_eps": 0.0}
        return stand_ins
