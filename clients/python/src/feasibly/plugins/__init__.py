"""The techniques inside other libraries' optimisers. A library is imported only when its plug-in is used."""

from __future__ import annotations

from typing import Any

from numpy.typing import ArrayLike

from ..techniques import TechniqueChoice, advised, read_choice


def with_technique(
    algorithm: Any,
    technique: TechniqueChoice,
    budget: int | None = None,
    *,
    integrality: ArrayLike | None = None,
    permutation: bool | None = None,
) -> Any:
    """A copy of pymoo's `GA`, `DE`, `NSGA2`, `NSGA3`, `SMSEMOA` or kin that handles constraints with the technique.

    The technique paces itself by the limits in the run's termination, and otherwise by `budget`. `integrality` marks
    the whole variables of an array that also has real ones. `permutation` makes every point an order, whatever the
    operators. Advice brings all three from the problem that it was for.
    """
    from .pymoo_algorithm import fit_technique

    integrality = advised(technique, "integrality", integrality)
    permutation = advised(technique, "permutation", permutation)
    return fit_technique(algorithm, *read_choice(technique, budget), integrality, permutation)
