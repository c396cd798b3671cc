"""How many objectives a problem has."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from .arrays import Floats

#: As in the service. Beyond this nearly every point is non-dominated, and a front says little.
MOST_OBJECTIVES = 8


def check_objective_count(count: int) -> int:
    if count > MOST_OBJECTIVES:
        raise ValueError(
            f"There are {count} objectives, but Feasibly takes at most {MOST_OBJECTIVES}. "
            "Add some of them up, or turn them into constraints."
        )
    if count < 1:
        raise ValueError("A problem needs at least one objective.")
    return count


def count_objectives(results: Sequence[Floats]) -> int | None:
    """As many as the first result has that is not a failure. None if all are."""
    return next((check_objective_count(len(result)) for result in results if not _is_failure(result)), None)


def stack_objectives(results: Sequence[Floats], count: int) -> Floats:
    """A row for each result."""
    table = np.empty((len(results), count))
    for row, result in zip(table, results):
        if len(result) != count and not _is_failure(result):
            raise ValueError(
                f"The objective returned {len(result)} value{'' if len(result) == 1 else 's'}, but {count} before. "
                "It must return as many at every point, or NaN where it fails."
            )
        row[:] = result
    return table


def _is_failure(result: Floats) -> bool:
    """One NaN or infinity stands for any number of objectives."""
    return len(result) == 1 and not np.isfinite(result[0])
