"""The techniques inside other libraries' optimisers. A library is imported only when its plug-in is used."""

from __future__ import annotations

from typing import Any

from numpy.typing import ArrayLike

from ..pymoo_kinds import kinds_of
from ..techniques import TechniqueChoice, advised, read_choice
from .cmaes_optimizer import ConstrainedCMA


def with_technique(
    algorithm: Any,
    technique: TechniqueChoice,
    budget: int | None = None,
    *,
    integrality: ArrayLike | None = None,
    permutation: bool | None = None,
    **options: Any,
) -> Any:
    """A copy of pymoo's `GA`, `DE`, `NSGA2`, `NSGA3`, `SMSEMOA` or kin that handles constraints with the technique.

    The technique paces itself by the limits in the run's termination, and otherwise by `budget`. `integrality` marks
    the whole variables of an array that also has real ones. `permutation` makes every point an order, whatever the
    operators. Advice brings all three from the problem that it was for, and the best points of a survey.

    A `cmaes.CMA` gives a `ConstrainedCMA`, which also takes `constraints`, `equality_tolerance` and `restarts`.
    """
    integrality = advised(technique, "integrality", integrality)
    permutation = advised(technique, "permutation", permutation)
    head_start = advised(technique, "head_start", None)
    if "CMA" in kinds_of(algorithm):
        return ConstrainedCMA(algorithm, *read_choice(technique, budget), head_start,
                              integrality=integrality, permutation=permutation, **options)
    if type(algorithm).__module__.startswith("cmaes."):
        raise TypeError(f"Of the library cmaes, a technique fits only into CMA, not {type(algorithm).__name__}.")
    if options:
        raise TypeError(f"The option {next(iter(options))} does not apply to pymoo's algorithms.")
    from .pymoo_algorithm import fit_technique

    return fit_technique(algorithm, *read_choice(technique, budget), head_start, integrality, permutation)
