"""The names and directions that a caller gives to the objectives."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Integral
from typing import Any

import numpy as np

from ..arrays import Floats
from ..objectives import check_objective_count
from .connection import Json


@dataclass(frozen=True)
class Criterion:
    """One of several objectives."""

    name: str
    maximize: bool


class Goals:
    """The options `objectives` and `maximize` of a black box, whose functions may have yet to show their number."""

    def __init__(self, objectives: Any = None, maximize: Any = None) -> None:
        directions = _read_directions(maximize)
        #: For each objective that does not say otherwise.
        self._maximize = directions is None and bool(maximize)
        self._listed = None if objectives is None else _read_objectives(objectives)
        self._source = "maximize" if objectives is None else "objectives"
        if directions is not None:
            listed = self._listed or [{} for _ in directions]
            if len(listed) != len(directions):
                raise ValueError(f"maximize lists {len(directions)} directions, but objectives has {len(listed)}.")
            self._listed = [{"maximize": direction, **entry} for direction, entry in zip(directions, listed)]
        if self._listed is not None:
            check_objective_count(len(self._listed))

    def settle(self, found: int | None) -> list[Json]:
        """An entry for each objective, as a session takes them. `found` is how many the problem is known to have."""
        listed = self._listed or [{} for _ in range(found or 1)]
        if found not in (None, len(listed)):
            raise ValueError(
                f"The problem has {found} objective{'' if found == 1 else 's'}, "
                f"but {self._source} is given for {len(listed)}."
            )
        return [{"maximize": self._maximize, **entry} for entry in listed]


def signs_of(objectives: list[Json]) -> Floats:
    """What turns values in the user's directions into ones to minimise, and back."""
    return np.array([-1.0 if entry["maximize"] else 1.0 for entry in objectives])


def file_directions(options: Json, is_table: bool) -> Json:
    """A table's directions go by its columns' names, so a list under `maximize` is put in those terms."""
    directions, columns = _read_directions(options.get("maximize")), options.get("objective_columns")
    if directions is None:
        return options
    if not is_table:
        raise ValueError("maximize does not apply to a document or an .nl file, which states its own directions.")
    if columns is None or isinstance(columns, str) or len(columns) != len(directions):
        raise ValueError(f"maximize lists {len(directions)} directions, so objective_columns must list as many.")
    return {**options, "maximize": None, "maximize_columns": [name for name, up in zip(columns, directions) if up]}


def _read_directions(maximize: Any) -> list[bool] | None:
    """None if one direction stands for all."""
    if maximize is not None and not all(each in (True, False) for each in np.ravel(maximize).tolist()):
        raise ValueError(f"maximize must be True or False, or a list of them, but it is {maximize!r}.")
    return [bool(each) for each in np.ravel(maximize)] if np.ndim(maximize) > 0 else None


def _read_objectives(objectives: Any) -> list[Json]:
    if isinstance(objectives, Integral):
        return [{} for _ in range(check_objective_count(int(objectives)))]
    if not isinstance(objectives, (list, tuple)) or not all(isinstance(each, (str, Mapping)) for each in objectives):
        raise ValueError(f"objectives must be their number or a list of their names, but it is {objectives!r}.")
    return [{"name": each} if isinstance(each, str) else dict(each) for each in objectives]
