"""Ask and tell, for a loop or a cluster of the user's own."""

from __future__ import annotations

import os
import threading
from collections.abc import Mapping, Sequence
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..shape import DEFAULT_EQUALITY_TOLERANCE
from ..simulator import Simulator
from .box_search import BoxSearch, Running
from .function_box import box_of_simulator
from .results import Solution
from .subject import aim_box, read_journal, to_request, to_start


class Search:
    """The search of `solve`, for points that you evaluate yourself, whenever and in whatever order you like.

    `bounds`, the counts and the cheap `constraints` are those of a `Simulator`, and the other options those of `solve`.
    `batch_size` says how many points you evaluate at once. It may be used from several threads, and in a `with` block.
    """

    def __init__(
        self,
        bounds: Any,
        constraints: Any = (),
        integrality: ArrayLike | None = None,
        *,
        inequalities: int = 0,
        equalities: int = 0,
        objectives: Any = None,
        maximize: bool | Sequence[bool] | None = None,
        permutation: bool = False,
        equality_tolerance: float = DEFAULT_EQUALITY_TOLERANCE,
        scale: Any = None,
        budget: int | None = None,
        x0: ArrayLike | None = None,
        history: Any = None,
        journal: str | os.PathLike[str] | None = None,
        trace: bool | None = None,
        url: str | None = None,
        api_key: str | None = None,
        **options: Any,
    ) -> None:
        # Its function is never called.
        simulator = Simulator(print, bounds, inequalities, equalities, constraints=constraints, integrality=integrality,
                              equality_tolerance=equality_tolerance, permutation=permutation)
        self._counts, self._lock = simulator.counts, threading.RLock()
        self._box = box = aim_box(box_of_simulator(simulator), objectives, maximize, scale)
        request = to_request(box, budget=budget, start=to_start(box, x0), **options)
        running = Running(journal=read_journal(journal), history=history, may_trace=trace is not False)
        self._search = BoxSearch(box, request, running)
        self._study, self._release = self._search.hold_open(self, url, api_key)

    @property
    def done(self) -> bool:
        """Whether the budget is spent, or nothing is left to try, and every point has been told."""
        return self._study.is_complete or not self._release.alive

    def ask(self, n: int = 1) -> Any:
        """Up to `n` new points, a row each. There are fewer, or none, if the search must first be told of others."""
        if not isinstance(n, Integral) or n < 0:
            raise ValueError(f"n must be a count of points, but it is {n!r}.")
        with self._lock:
            points = [] if self.done else self._study.ask(int(n))
        return self._box.to_user_point(np.reshape(points, (len(points), len(self._box.variable_names))))

    def tell(self, x: ArrayLike, objective: Any, inequalities: Any = None, equalities: Any = None) -> None:
        """The values at one point, or at each row of `x`. None or NaN marks a failure.

        Any point may be told, and costs one evaluation. Without the last two arguments, `objective` may be all that a
        `Simulator`'s function returns.
        """
        if np.size(x) == 0:
            return
        if np.ndim(x) < 2:
            return self.tell(np.asarray(x)[None], [objective], [inequalities], [equalities])
        xs = list(np.asarray(x))
        columns = [[None] * len(xs) if each is None else each for each in (objective, inequalities, equalities)]
        if any(isinstance(each, Mapping) or not hasattr(each, "__len__") or len(each) != len(xs) for each in columns):
            raise ValueError(f"x has {len(xs)} points, so each of the other arguments needs a value or a row for each.")
        points = [self._box.read_user_point(each, "x") for each in xs]
        rows = [self._counts.flatten(f) if g is None and h is None else self._counts.join(f, g, h)
                for f, g, h in zip(*columns)]
        with self._lock:
            if not self._release.alive:
                raise ValueError("The search is closed.")
            for point, row in zip(points, rows):
                self._study.tell(point, row + (self._box.known.values_at(point).tolist() if self._box.known else []))

    def result(self) -> Solution:
        """The best point so far."""
        with self._lock:
            if self._release.alive:
                self._study.report("result")
            solution = self._search.best()
        assert solution
        return solution

    def close(self) -> None:
        """Gives back the engine, or deletes the session. The result stays."""
        with self._lock:
            self._release()

    def __enter__(self) -> Search:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
