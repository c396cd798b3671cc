"""Problems whose variables are one order, which holds each of its values once. It never imports pymoo."""

from __future__ import annotations

from typing import Any

import numpy as np

from .arrays import Floats
from .pymoo_kinds import kinds_of

#: With fewer, bounds that suit an order are no sign of one: any two bits have them.
FEWEST_TELLING_VALUES = 3
_UNORDERED_SAMPLINGS = {"FloatRandomSampling", "BinaryRandomSampling"}


def first_value(lower: Floats, upper: Floats) -> float | None:
    """Where an order within these bounds starts, if they suit one. pymoo's own problems write 0 to n for 0 to n - 1."""
    first, last, count = np.ceil(lower[0]), np.floor(upper[0]), len(lower)
    are_alike = (np.ceil(lower) == first).all() and (np.floor(upper) == last).all()
    return float(first) + 0.0 if are_alike and (last == first + count - 1 or (first, last) == (0, count)) else None


def order_bounds(lower: Floats, upper: Floats) -> tuple[Floats, Floats]:
    first, count = first_value(lower, upper), len(lower)
    if first is None:
        raise ValueError(
            f"A permutation of {count} variables needs the same {count} whole values for each, such as 0 to "
            f"{count - 1} or 1 to {count}. To limit a place, write a constraint."
        )
    return np.full(count, first), np.full(count, first + count - 1)


def places_of(keys: Floats) -> Floats:
    """Random keys (Bean 1994): each number's place in its sorted row. An order of 0 to n - 1 stays as it is."""
    return np.argsort(np.argsort(keys, kind="stable")).astype(float)


def are_rearrangements(rows: Any) -> bool:
    """Whether all rows hold the same values, and not merely because they are one point or a few flags."""
    values = np.sort(rows)
    if rows.dtype == bool or (values != values[0]).any():
        return False
    if (values[0] == np.arange(rows.shape[1])).all():
        return True
    return len(np.unique(values[0])) >= FEWEST_TELLING_VALUES and bool((rows != rows[0]).any())


def samples_permutations(algorithm: Any) -> bool:
    return "PermutationRandomSampling" in _operator_kinds(algorithm, "initialization", "sampling")


def has_permutation_operators(algorithm: Any) -> bool:
    """An inversion can reverse bits and reals too, so it counts only where the sampling does not make those."""
    if samples_permutations(algorithm):
        return True
    if _operator_kinds(algorithm, "mating", "crossover") & {"OrderCrossover", "EdgeRecombinationCrossover"}:
        return True
    is_unordered = _operator_kinds(algorithm, "initialization", "sampling") & _UNORDERED_SAMPLINGS
    return "InversionMutation" in _operator_kinds(algorithm, "mating", "mutation") and not is_unordered


def _operator_kinds(algorithm: Any, stage: str, role: str) -> set[str]:
    return kinds_of(getattr(getattr(algorithm, stage, None), role, None))
