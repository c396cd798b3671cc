"""Has SciPy make the points of a differential evolution, through its public function alone."""

from __future__ import annotations

from typing import Any

import numpy as np
from scipy.optimize import differential_evolution

from ..arrays import Floats, Indices
from ..shape import Shape


class _Enough(Exception):
    """Ends a call of SciPy's once it has made the points that we came for."""


class ScipyBreeder:
    """SciPy cannot be given another way to select, so each call gets a population and ends at its trial points."""

    def __init__(self, shape: Shape, random: np.random.Generator, options: dict[str, Any]) -> None:
        self._shape = shape
        self._random = random
        self._options = options

    def first_population(self, **options: Any) -> Floats:
        made: list[Floats] = []

        def keep(columns: Floats) -> None:
            made.extend(columns.T)
            raise _Enough

        self._call(keep, vectorized=True, updating="deferred", **options)
        return self._within_bounds(np.array(made))

    def draw_mutation(self) -> float:
        """SciPy draws one for a whole generation, which may take us several calls."""
        mutation = self._options["mutation"]
        return float(self._random.uniform(min(mutation), max(mutation)) if np.size(mutation) > 1 else np.max(mutation))

    def trials(self, points: Floats, ranks: Indices, parents: Indices, mutation: float) -> Floats:
        """A trial point for each of the `parents`."""
        best = np.argmin(ranks)
        # SciPy takes the members in order, with the best one first.
        wanted = np.concatenate([[best], parents[parents != best]])
        order = np.concatenate([wanted, np.setdiff1d(np.arange(len(points)), wanted)])
        seen: list[Floats] = []

        def keep(x: Floats) -> float:
            seen.append(x)
            if len(seen) == len(points) + len(wanted):
                raise _Enough
            # The members rank in order, and no trial point is good enough to replace one.
            return len(seen)

        self._call(keep, init=points[order], mutation=mutation)
        members, trials = np.empty_like(points), np.empty_like(points)
        members[order], trials[wanted] = seen[:len(points)], seen[len(points):]
        # SciPy keeps its members in a unit cube, from which they come back a little changed. A value that was
        # inherited must stay exact, or a point on a constraint would fall off it.
        is_inherited = trials[parents] == members[parents]
        return self._within_bounds(np.where(is_inherited, points[parents], trials[parents]))

    def _call(self, keep: Any, **options: Any) -> None:
        bounds = np.column_stack([self._shape.lower, self._shape.upper])
        try:
            with np.errstate(all="ignore"):
                differential_evolution(keep, bounds, seed=self._random, **{**self._options, **options})
        except _Enough:
            pass

    def _within_bounds(self, points: Floats) -> Floats:
        """Older versions of SciPy give NaN for a variable whose bounds are equal."""
        return np.asarray(np.fmin(np.fmax(points, self._shape.lower), self._shape.upper))
