"""Translates between pymoo's individuals and the arrays that the techniques work on."""

from __future__ import annotations

from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..permutation import are_rearrangements
from ..pymoo_variables import ArrayVariables, MixedVariables
from ..sample import Sample
from ..shape import whole_bounds


class PymooSpace:
    """A problem need not say that its array holds integers or a permutation, so that is read from `examples`."""

    def __init__(self, problem: Any, examples: Any, integrality: ArrayLike | None) -> None:
        batch = examples.get("X")
        is_mixed = isinstance(batch[0], dict)
        if not (is_mixed or all(isinstance(value, (Real, np.bool_)) for value in batch[0].flat)):
            raise ValueError(f"The techniques need numbers or mixed variables, but an individual's X is {batch[0]!r}.")
        variables = MixedVariables(problem.vars) if is_mixed else ArrayVariables(problem, integrality, batch.dtype)
        self.variables = variables
        self._has_integer_type = batch.dtype.kind in "iu"
        is_permutation = not is_mixed and are_rearrangements(batch)
        # Equal bounds keep repair from moving a variable that has none, or one place of a permutation alone.
        may_move = np.isfinite(variables.lower) & np.isfinite(variables.upper) & (not is_permutation)
        lower, upper = np.where(may_move, whole_bounds(variables.lower, variables.upper, variables.integral), 0)
        self.shape = variables.shape(problem, (lower, upper), examples[0].config["cv_eq"]["eps"])

    def sample_of(self, individuals: Any) -> Sample:
        points = np.array([self.variables.point_of(each.X) for each in individuals], dtype=float)
        objectives = np.array([each.F for each in individuals], dtype=float)
        bodies = np.array([[*each.G, *each.H] for each in individuals], dtype=float)
        return Sample.of(self.shape, points, objectives, bodies)

    def is_refuted_by(self, individuals: Any) -> bool:
        """Whether the examples were integers only by chance, as a starting point of [1, 1] may be."""
        return bool(self._has_integer_type and (individuals.get("X") % 1).any())
