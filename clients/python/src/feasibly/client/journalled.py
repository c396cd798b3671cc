"""Functions whose every call a journal must hold, even the one that shows how many values a constraint has."""

from __future__ import annotations

import json
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ..arrays import Floats
from ..constraints import Constraint, count_sides
from ..crashes import Crash, attempt
from ..functions import Function, values_at_point
from ..problem import OpenProblem
from ..shape import finite_bounds
from .black_box import Row

#: The first point lies this share of each range from the middle at most, as the search's own does.
JITTER = 0.1


class Outset(NamedTuple):
    """The arguments of `solve` that say where a run with a journal begins."""

    journal: Path
    x0: Any


class JournalledProblem(OpenProblem):
    """A new journal's first point shows the sizes, and its header keeps them for the calls that resume it."""

    def __init__(self, *args: Any, outset: Outset, **options: Any) -> None:
        self._header, self._x0 = _read_header(outset.journal), outset.x0
        #: The points that it took to learn the sizes, with their outcomes.
        self.evaluated: list[tuple[Floats, Row | Crash]] = []
        super().__init__(*args, **options)

    @property
    def note(self) -> Any:
        return {"constraintSizes": self.constraint_sizes}

    def _count_all(self, read: list[Constraint], cheap: dict[int, int], probes: Floats) -> list[int]:
        shown = [cheap.get(number, count_sides(constraint)) for number, constraint in enumerate(read)]
        if all(number in cheap or size > 1 for number, size in enumerate(shown)):
            return shown
        if self._header is not None:
            noted = self._header.get("note", {}).get("constraintSizes", ())
            return list(noted) if len(noted) == len(read) else super()._count_all(read, cheap, probes)
        functions = [self.objective, *(Function(f"Constraint {at}", each.fun) for at, each in enumerate(read))]
        for point in [*self._first_points(), *probes]:
            parts = attempt(partial(self._each_at, functions), self._catch or (), point)
            self.evaluated.append((point, parts if isinstance(parts, Crash) else np.concatenate(parts).tolist()))
            if not isinstance(parts, Crash):
                return [len(part) for part in parts[1:]]
        return shown

    def _each_at(self, functions: list[Function], point: Floats) -> list[Floats]:
        return [values_at_point([each], self.shape.is_permutation, self.vectorized, point) for each in functions]

    def _first_points(self) -> list[Floats]:
        """`x0`, or else a point near the middle, unless that may not be evaluated."""
        shape = self.shape
        lower, upper = finite_bounds(shape.lower, shape.upper, self._default_bounds)
        shares = 0.5 + np.random.default_rng(0).uniform(-JITTER, JITTER, len(lower))
        point = shape.nearest_points(lower + shares * (upper - lower))
        # A faulty x0 is refused later, in words that name it.
        with suppress(TypeError, ValueError):
            start = np.array(self._x0, dtype=float)
            if start.shape == point.shape and np.array_equal(start, shape.nearest_points(start)):
                point = start
        return [point] if not self.known or self.known.hold_at(point) else []


def _read_header(journal: Path) -> Any:
    """None if it has no whole one. The engine says what is wrong with the file."""
    with suppress(OSError, ValueError), journal.open(encoding="utf-8-sig") as lines:
        header = json.loads(lines.readline())
        return header if isinstance(header, dict) else None
    return None
