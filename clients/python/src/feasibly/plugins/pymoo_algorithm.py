"""Fits a technique into one of pymoo's algorithms, through its survival, its selection and its mating."""

from __future__ import annotations

import copy
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from pymoo.algorithms.base.genetic import GeneticAlgorithm
from pymoo.algorithms.soo.nonconvex.de import DE
from pymoo.algorithms.soo.nonconvex.ga import GA
from pymoo.core.mixed import MixedVariableGA
from pymoo.operators.selection.tournament import TournamentSelection
from pymoo.termination.default import DefaultTermination
from pymoo.termination.max_eval import MaximumFunctionCallTermination

from ..arrays import Indices
from ..techniques import Technique
from .pymoo_rounding import Rounding
from .pymoo_survival import TechniqueSurvival


def fit_technique(original: Any, technique: Technique, budget: int | None, integrality: ArrayLike | None) -> Any:
    if not (isinstance(original, (GA, DE, MixedVariableGA)) or type(original) is GeneticAlgorithm):
        raise TypeError(
            f"A technique fits into pymoo's GA(), DE() or MixedVariableGA(), but this is {original!r}. "
            "For another optimiser, feasibly.Run applies a technique in a loop of your own."
        )
    if original.is_initialized:
        raise ValueError("This algorithm has begun its run. Give it the technique before its first generation.")
    algorithm = copy.deepcopy(original)
    is_pairwise = isinstance(algorithm, DE)
    if is_pairwise:
        # DE has no place for a survival, but is otherwise the generic algorithm with a mating of its own.
        generic = GeneticAlgorithm()
        vars(generic).update(vars(algorithm))
        algorithm = generic
    elif isinstance(algorithm.survival, TechniqueSurvival):
        is_pairwise = algorithm.survival.pairwise
    algorithm.survival = TechniqueSurvival(technique, budget, integrality, is_pairwise)
    algorithm.advance_after_initial_infill = True
    if isinstance(getattr(algorithm.mating, "selection", None), TournamentSelection):
        algorithm.mating.selection.func_comp = lowest_rank_wins
    algorithm.initialization = Rounding(algorithm.initialization, integrality)
    algorithm.mating = Rounding(algorithm.mating, integrality)
    # The default stops when the best point stands still, as it may for long while a technique crosses infeasible land.
    if budget is not None and isinstance(algorithm.termination, (DefaultTermination, type(None))):
        algorithm.termination = MaximumFunctionCallTermination(budget)
    return algorithm


def lowest_rank_wins(pop: Any, entrants: Indices, **_: Any) -> Indices:
    """The entrants come in random order, which settles ties."""
    winners = pop.get("rank")[entrants].argmin(axis=1)
    return np.take_along_axis(entrants, winners[:, None], axis=1)
