"""Fits a technique into one of pymoo's algorithms, through its survival, its selection and its mating."""

from __future__ import annotations

import copy
from typing import Any

from numpy.typing import ArrayLike
from pymoo.algorithms.base.genetic import GeneticAlgorithm
from pymoo.algorithms.soo.nonconvex.de import DE
from pymoo.algorithms.soo.nonconvex.ga import BGA, GA
from pymoo.core.mixed import MixedVariableGA
from pymoo.operators.selection.tournament import TournamentSelection
from pymoo.termination.default import DefaultTermination
from pymoo.termination.max_eval import MaximumFunctionCallTermination

from ..head_start import HeadStart
from ..permutation import has_permutation_operators, samples_permutations
from ..pymoo_kinds import FRONT_ALGORITHMS, seeks_front
from ..techniques import Technique
from .pymoo_front import AdjustedTournament, FrontSurvival
from .pymoo_head_start import with_head_start
from .pymoo_rounding import Ordering, Rounding, unwrapped
from .pymoo_survival import TechniqueSurvival, lowest_rank_wins


def fit_technique(
    original: Any, technique: Technique, budget: int | None, head_start: HeadStart | None,
    integrality: ArrayLike | None, permutation: bool | None,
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
    is_for_front = seeks_front(original)
    if is_for_front:
        algorithm.survival = FrontSurvival(technique, budget, integrality, algorithm.survival)
        algorithm._set_optimum = algorithm.survival.set_optimum
    else:
        algorithm.survival = TechniqueSurvival(technique, budget, integrality, is_pairwise)
    algorithm.advance_after_initial_infill = True
    selection: Any = getattr(algorithm.mating, "selection", None)
    if isinstance(selection, TournamentSelection):
        own = selection.func_comp
        selection.func_comp = AdjustedTournament(own, algorithm.survival) if is_for_front else lowest_rank_wins
    initialization = with_head_start(unwrapped(algorithm.initialization), head_start, integrality, permutation)
    algorithm.initialization, algorithm.mating = (
        Ordering(maker, keeps_keys=not rearranges) if permutation else Rounding(maker, integrality)
        for maker in (initialization, unwrapped(algorithm.mating))
    )
    # The default stops when the best point stands still, as it may for long while a technique crosses infeasible land.
    if budget is not None and isinstance(algorithm.termination, (DefaultTermination, type(None))):
        algorithm.termination = MaximumFunctionCallTermination(budget)
    return algorithm


def _check_kind(algorithm: Any) -> None:
    """pymoo's other algorithms, even heirs of these such as NicheGA, choose points in ways that we cannot steer."""
    kind = next((each for each in type(algorithm).__mro__ if each.__module__.startswith("pymoo.")), None)
    is_known = kind in (GA, BGA, DE, MixedVariableGA) or (kind is not None and kind.__name__ in FRONT_ALGORITHMS)
    if not is_known and type(algorithm) is not GeneticAlgorithm:
        found = f"{type(algorithm).__name__} chooses its points in its own way" if kind else f"this is {algorithm!r}"
        raise TypeError(
            "A technique fits into pymoo's GA, BGA, DE and MixedVariableGA, and for several objectives into "
            f"{', '.join(sorted(FRONT_ALGORITHMS))}, but {found}. "
            "For another optimiser, feasibly.Run applies a technique in a loop of your own."
        )
