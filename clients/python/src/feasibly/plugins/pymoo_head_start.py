"""Puts the best points of a survey into the first population of one of pymoo's algorithms."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from pymoo.core.initialization import Initialization
from pymoo.core.mixed import MixedVariableSampling
from pymoo.operators.sampling import rnd

from ..head_start import HeadStart
from ..pymoo_variables import ArrayVariables, MixedVariables
from ..shape import DEFAULT_EQUALITY_TOLERANCE, whole_bounds

#: These say only what kind of variables there are. Any other sampling is the user's own choice of points.
UNIFORM_SAMPLINGS = (
    rnd.FloatRandomSampling, rnd.IntegerRandomSampling, rnd.BinaryRandomSampling, rnd.PermutationRandomSampling,
    MixedVariableSampling,
)


def with_head_start(usual: Any, head_start: HeadStart | None, integrality: ArrayLike | None, is_order: bool) -> Any:
    """An initialisation of the user's own kind stays as it is."""
    if head_start is None or type(usual) not in (Initialization, _SeededInitialization):
        return usual
    return _SeededInitialization(usual, head_start, integrality, is_order)


class _SeededInitialization(Initialization):  # type: ignore[misc]
    """The survey's points pass through the user's repair and elimination of duplicates, as all others do."""

    def __init__(self, usual: Any, head_start: HeadStart, integrality: ArrayLike | None, is_order: bool) -> None:
        super().__init__(usual.sampling, usual.repair, usual.eliminate_duplicates)
        self._head_start, self._integrality, self._is_order = head_start, integrality, is_order

    def do(self, problem: Any, n_samples: int, **options: Any) -> Any:
        first = self.sampling
        if type(first) in UNIFORM_SAMPLINGS:
            first = first(problem, n_samples, **options)
            first.set("X", self._seeded(problem, first.get("X")))
        return Initialization(first, self.repair, self.eliminate_duplicates).do(problem, n_samples, **options)

    def _seeded(self, problem: Any, batch: Any) -> Any:
        is_mixed = isinstance(batch[0], dict)
        own = MixedVariables(problem.vars) if is_mixed else ArrayVariables(problem, self._integrality, batch.dtype)
        shape = own.shape(problem, whole_bounds(own.lower, own.upper, own.integral), DEFAULT_EQUALITY_TOLERANCE)
        drawn = np.array([own.point_of(x) for x in batch], dtype=float)
        seeded = self._head_start.placed_in(drawn, replace(shape, is_permutation=self._is_order), problem.n_obj)
        return batch if seeded is drawn else own.batch_of(seeded)
