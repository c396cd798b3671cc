"""A technique at work in one run, whichever library makes the children."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from .arrays import Indices
from .ledger import Ledger, Steps
from .ranking.by_fronts import FrontRanker
from .ranking.by_value import ValueRanker
from .ranking.ranker import Keys, Ranker
from .repair.repair import Repair
from .rules.rule import Generation
from .sample import Sample
from .shape import Shape
from .techniques import Technique, check_suits


class Handler:
    """Keeps the population, repairs its children, and decides who lives on."""

    def __init__(
        self,
        technique: Technique,
        shape: Shape,
        ledger: Ledger,
        random: np.random.Generator,
        first: Sample,
        ranker: Ranker | None = None,
    ) -> None:
        """`ranker` is for a library that has its own way to order the objectives."""
        check_suits(technique, first.objective_count)
        ranker = ranker or (FrontRanker() if first.objective_count > 1 else ValueRanker())
        self._ledger = ledger
        self._random = random
        self._rule = technique.rule(shape, random, ranker)
        self._repair = Repair(shape, ledger, random) if technique.repairs and not shape.is_permutation else None
        self.population = first
        #: Of the population. The best has 0, and members that tie share a rank.
        self.ranks = self._rank(first, np.arange(0))

    @property
    def pools(self) -> bool:
        return self._rule.pools or self._rule.ranker.pools

    def advance(self, children: Sample, parent_of: Indices | None, room: int | None = None) -> Indices:
        """Repairs `children` in place, and returns the next population as rows of parents and then children.

        Each child competes with its parent in `parent_of`. Without that, or if the rule needs it, all compete together
        for `room` places, by default as many as there were.
        """
        size = len(self.population)
        is_paired = parent_of is not None
        if parent_of is None:
            parent_of = self._nearest_members(children)
        if self._repair:
            self._ledger.complete(self._repair.apply(children, self.population[parent_of]))
        members = self.population + children
        ranks = self._rank(members, parent_of)
        if is_paired and not self.pools:
            survivors = np.arange(size)
            winners = np.flatnonzero(ranks[size:] <= ranks[parent_of])
            # Of several children of one parent, the best is written last.
            winners = winners[np.argsort(-ranks[size + winners], kind="stable")]
            survivors[parent_of[winners]] = size + winners
        else:
            survivors = np.lexsort([self._random.random(len(ranks)), ranks])[:room or size]
        self.population, self.ranks = members[survivors], ranks[survivors] - ranks[survivors].min()
        return survivors

    def repairing(self, children: Sample) -> Steps[None]:
        """Repairs in place the children that will be given to `succeed`."""
        if self._repair:
            yield from self._repair.apply(children, self.population[self._stand_in_parents(children)])

    def succeed(self, children: Sample) -> None:
        """For an optimiser without parents: the children become the population, however many and however good."""
        ranks = self._rank(self.population + children, self._stand_in_parents(children))[len(self.population):]
        self.population, self.ranks = children, ranks - ranks.min()

    def _stand_in_parents(self, children: Sample) -> Indices:
        return np.arange(len(children)) % len(self.population)

    @np.errstate(all="ignore")
    def _rank(self, members: Sample, parent_of: Indices) -> Indices:
        """Points without an objective are undefined to the rule. They come last, in order of any known violation."""
        is_undefined = members.objective == np.inf
        judged = replace(members, violation=np.where(is_undefined, np.inf, members.violation))
        generation = Generation(judged, len(self.population), parent_of, self._ledger.spent, self._ledger.budget)
        ranks = self._rule.keys(generation).ranks()
        if not is_undefined.any():
            return ranks
        return Keys(np.where(is_undefined, np.inf, ranks), np.where(is_undefined, members.violation, 0)).ranks()

    def _nearest_members(self, children: Sample) -> Indices:
        """A GA does not say where a child came from, but the nearest member is the likeliest parent."""
        points = self.population.points
        centre, spread = points.mean(axis=0), np.ptp(points, axis=0)
        unit = np.where(spread > 0, spread, np.inf)
        members, others = (points - centre) / unit, (children.points - centre) / unit
        return np.asarray(np.argmin((members**2).sum(axis=1) - 2 * others @ members.T, axis=1))
