"""A technique in one of pymoo's algorithms for several objectives."""

from __future__ import annotations

from typing import Any

from numpy.typing import ArrayLike
from pymoo.core.population import Population

from ..arrays import Indices
from ..fronts.archive import FRONT_SIZE, FrontArchive
from ..ranking.ranker import Ranker
from ..sample import Sample
from ..techniques import Technique
from .pymoo_ranker import STAND_IN, SurvivalRanker
from .pymoo_survival import TechniqueSurvival, lowest_rank_wins


class FrontSurvival(TechniqueSurvival):
    """Wraps the algorithm's own survival, which still spreads the points. One objective has no use for it."""

    takes_several_objectives = True

    def __init__(self, technique: Technique, budget: int | None, integrality: ArrayLike | None, own: Any) -> None:
        super().__init__(technique, budget, integrality, pairwise=False)
        self.own: Any = own.own if isinstance(own, FrontSurvival) else own
        self._own_ranker = SurvivalRanker(self.own, self._individuals_of)
        self._front: list[Any] = []

    def __getattr__(self, name: str) -> Any:
        """So that `algorithm.survival.ref_dirs` is still there."""
        if name.startswith("_") or name == "own":
            raise AttributeError(name)
        return getattr(self.own, name)

    def set_optimum(self) -> None:
        """Takes the place of the algorithm's own method, which looks only at its population and at adjusted ranks."""
        self._algorithm.opt = Population(self._front or [self._best])

    def stand_ins_of(self, population: Any) -> Any:
        """None with one objective. An individual that a callback has put in stands for itself."""
        if not self._has_several:
            return None
        return Population([each.data.get(STAND_IN, each) for each in population])

    @property
    def _has_several(self) -> bool:
        return bool(self._algorithm.problem.n_obj > 1)

    def _do(self, problem: Any, pop: Any, *args: Any, algorithm: Any, **options: Any) -> Any:
        room = options.pop("n_survive")
        self._own_ranker.prepare(problem, len(algorithm.pop), room, {**options, "algorithm": algorithm})
        return super()._do(problem, pop, *args, algorithm=algorithm)

    def _new_ranker(self) -> Ranker | None:
        return self._own_ranker if self._has_several else None

    def _new_archive(self) -> FrontArchive:
        """Whoever gives reference directions or points wants the result to follow them."""
        if hasattr(self.own, "ref_dirs") or hasattr(self.own, "ref_points"):
            return FrontArchive(self._algorithm.pop_size, self._own_ranker.thin)
        return FrontArchive(max(FRONT_SIZE, self._algorithm.pop_size))

    def _keep(self, candidates: Any, rows: Indices) -> None:
        super()._keep(candidates, rows)
        if self._has_several:
            self._own_ranker.mark(self._members, rows)

    def _population(self) -> Any:
        if not self._has_several:
            return super()._population()
        front = self._ledger.archive.members()
        self._front = self._individuals_of(front)
        kept = self._handler.population + front
        self._remembered = dict(zip((point.tobytes() for point in kept.points), [*self._members, *self._front]))
        return self._members.copy()

    def _individuals_of(self, sample: Sample) -> list[Any]:
        return [self._evaluated[point.tobytes()] for point in sample.points]


class AdjustedTournament:
    """The algorithm's own comparison of entrants, among their stand-ins."""

    def __init__(self, own: Any, survival: FrontSurvival) -> None:
        self._own: Any = own._own if isinstance(own, AdjustedTournament) else own
        self._survival = survival

    def __call__(self, pop: Any, entrants: Indices, **options: Any) -> Any:
        stand_ins = self._survival.stand_ins_of(pop)
        return lowest_rank_wins(pop, entrants) if stand_ins is None else self._own(stand_ins, entrants, **options)
