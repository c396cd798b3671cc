"""One `cmaes.CMA` after another, which learn from ranked points that repair may have moved."""

from __future__ import annotations

import copy
import math
from typing import Any

import numpy as np

from ..arrays import Floats, Indices
from ..shape import Shape

#: Gives an integer's two end values as much room as the others.
INTEGER_MARGIN = 0.499999
#: Five doublings, as in the service's `cma-es`.
MOST_GROWTH = 32
#: Variables are scaled so that each starts with this deviation, as the library's tests for stopping are absolute.
FIRST_SIGMA = 0.2
#: The library's own limit. A problem with fewer variables gets idle ones.
LEAST_DIMENSIONS = 2


class Descents:
    """The library has no public way to read its distribution, so this is the one place that knows its private names."""

    def __init__(self, original: Any, shape: Shape, restarts: bool) -> None:
        #: Seeded by the original, which is left as it was.
        self.random = np.random.default_rng(copy.deepcopy(original._rng).randint(2**31))
        self.restarts = 0
        self.has_converged = False
        self._may_restart = restarts
        self._kind, self._first_size = type(original), original.population_size
        self._most_redraws = original._n_max_resampling
        self._fixed = shape.lower
        free = self._free = np.flatnonzero(shape.lower < shape.upper)
        deviations = np.sqrt(np.diag(original._C)[free])
        self._units = deviations * original._sigma / FIRST_SIGMA
        self._first_cov = np.eye(max(LEAST_DIMENSIONS, len(free)))
        self._first_cov[:len(free), :len(free)] = original._C[np.ix_(free, free)] / np.outer(deviations, deviations)
        margin = INTEGER_MARGIN * shape.integral
        self._bounds = np.tile([-1.0, 1.0], (len(self._first_cov), 1))
        self._bounds[:len(free)] = np.array([shape.lower - margin, shape.upper + margin]).T[free] / self._units[:, None]
        self.start_at(original._mean)

    @property
    def population_size(self) -> int:
        return int(self._cma.population_size)

    def start_at(self, genes: Floats) -> None:
        mean = np.zeros(len(self._bounds))
        mean[:len(self._free)] = genes[self._free] / self._units
        self._start(np.clip(mean, self._bounds[:, 0], self._bounds[:, 1]), self._first_size)

    def draw(self) -> Floats:
        """A row of genes for each member of a generation, by the rule of the library's `ask`.

        That multiplies two matrices for every redraw, which takes milliseconds a point where an optimum lies on bounds.
        """
        cma, (lower, upper) = self._cma, self._bounds.T
        points, rows = np.empty((self.population_size, len(lower))), np.arange(self.population_size)
        for _ in range(self._most_redraws + 1):
            drawn = cma._mean + cma._sigma * self.random.standard_normal((len(rows), len(lower))) @ self._factor.T
            points[rows] = drawn
            rows = rows[((drawn < lower) | (drawn > upper)).any(axis=1)]
            if len(rows) == 0:
                break
        self._drawn = np.clip(points, lower, upper)
        genes = np.tile(self._fixed, (len(self._drawn), 1))
        genes[:, self._free] = self._drawn[:, :len(self._free)] * self._units
        return genes

    @np.errstate(all="ignore")
    def learn(self, moves: Floats, best_first: Indices, value_range: tuple[float, float]) -> None:
        """`moves` is how far each gene was moved after it was drawn. `value_range` shows the library any progress."""
        cma, points = self._cma, self._drawn.copy()
        points[:, :len(self._free)] += moves[:, self._free] / self._units
        is_injected = (moves != 0).any(axis=1) | (self._drawn[:, :, None] == self._bounds).any(axis=(1, 2))
        points[is_injected] = self._within_reach(points[is_injected])
        # The library sorts by value, and keeps the order among equal ones.
        values = [min(value_range)] * (len(points) - 1) + [max(value_range)]
        weights = cma._weights
        # Injected steps share a direction, which negative weights would flatten.
        cma._weights = np.where(is_injected[best_first], np.maximum(0, weights), weights)
        cma.tell(list(zip(points[best_first], values)))
        cma._weights = weights
        is_degenerate = not self._factorize()
        self.has_converged = is_degenerate or bool(cma.should_stop())
        # A distribution that has lost a direction cannot be drawn from, even if the user would go on.
        if is_degenerate or (self.has_converged and self._may_restart):
            self.restarts += 1
            self._start(self.random.uniform(*self._bounds.T), min(2 * len(points), MOST_GROWTH * self._first_size))

    def _within_reach(self, points: Floats) -> Floats:
        """Hansen, Injecting External Solutions Into CMA-ES (2011), equation 3: as near as a drawn point would be."""
        mean, n = self._cma._mean, len(self._bounds)
        lengths = np.linalg.norm(np.linalg.solve(self._factor, (points - mean).T), axis=0) / self._cma._sigma
        longest = math.sqrt(n) + 2 * n / (n + 2)
        return np.asarray(mean + (points - mean) * np.minimum(1, longest / lengths)[:, None])

    def _start(self, mean: Floats, size: int) -> None:
        self._cma = self._kind(mean, FIRST_SIGMA, population_size=size, cov=self._first_cov.copy())
        if not self._factorize():
            raise ValueError("The cov of the CMA must be positive definite.")

    def _factorize(self) -> bool:
        try:
            self._factor = np.linalg.cholesky(self._cma._C)
        except np.linalg.LinAlgError:
            return False
        return bool(np.isfinite(self._factor * self._cma._sigma).all())
