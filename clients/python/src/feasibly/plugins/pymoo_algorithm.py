"""Fits a technique into one of pymoo's algorithms, through its survival, its selection and its mating."""

from __future__ import annotations

import copy
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from pymoo.algorithms.base.genetic import GeneticAlgorithm
from pymoo.algorithms.soo.nonconvex.de import DE
from pymoo.algorithms.soo.nonconvex.ga import BGA, GA
from pymoo.core.mixed import MixedVariableGA
from pymoo.operators.selection.tournament import TournamentSelection
from pymoo.termination.default import DefaultTermination
from pymoo.termination.max_eval import MaximumFunctionCallTermination

from ..arrays import Indices
from ..permutation import has_permutation_operators, samples_permutations
from ..techniques import Technique
from .pymoo_rounding import Ordering, Rounding
from .pymoo_survival import TechniqueSurvival


def fit_technique(
    original: Any, technique: Technique, budget: int | None, integrality: ArrayLike | None, permutation: bool | None
) -> Any:
    _check_kind(original)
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
    rearranges = has_permutation_operators(original)
    if permutation is None:
        permutation = samples_permutations(original)
    if permutation or rearranges:
        # Repair changes one variable at a time, which no order survives.
        technique = technique._replace(repairs=False)
    algorithm.survival = TechniqueSurvival(technique, budget, integrality, is_pairwise)
    algorithm.advance_after_initial_infill = True
    if isinstance(getattr(algorithm.mating, "selection", None), TournamentSelection):
        algorithm.mating.selection.func_comp = lowest_rank_wins
    algorithm.initialization, algorithm.mating = (
        Ordering(maker, keeps_keys=not rearranges) if permutation else Rounding(maker, integrality)
        for maker in (algorithm.initialization, algorithm.mating)
    )
    # The default stops when the best point stands still, as it may for long while a technique crosses infeasible land.
    if budget is not None and isinstance(algorithm.termination, (DefaultTermination, type(None))):
        algorithm.termination = MaximumFunctionCallTermination(budget)
    return algorithm


def _check_kind(algorithm: Any) -> None:
    """pymoo's other algorithms, even heirs of these such as NicheGA, rely on the survival that we would replace."""
    kind = next((each for each in type(algorithm).__mro__ if each.__module__.startswith("pymoo.")), None)
    if kind not in (GA, BGA, DE, MixedVariableGA) and type(algorithm) is not GeneticAlgorithm:
        found = f"{type(algorithm).__name__} chooses its points in its own way" if kind else f"this is {algorithm!r}"
        raise TypeError(
            f"A technique fits into pymoo's GA(), BGA(), DE() or MixedVariableGA(), but {found}. "
            "For another optimiser, feasibly.Run applies a technique in a loop of your own."
        )


def lowest_rank_wins(pop: Any, entrants: Indices, **_: Any) -> Indices:
    """The entrants come in random order, which settles ties."""
    winners = pop.get("rank")[entrants].argmin(axis=1)
    return np.take_along_axis(entrants, winners[:, None], axis=1)
