"""The option `workers`: whoever evaluates points while the search goes on."""

from __future__ import annotations

import multiprocessing
import os
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from multiprocessing.pool import ThreadPool
from numbers import Integral
from queue import Empty, SimpleQueue
from typing import Any, Protocol

from ..arrays import Floats
from ..crashes import Catch, attempt
from .processes import Outcome, Processes


class Lanes(Protocol):
    #: How many points can be under way.
    width: int

    def begin(self, point: Floats) -> None: ...

    def ended(self, waits: bool) -> Iterator[Outcome]:
        """The points that are done, each with its row, its `Crash`, or the exception that it raised."""

    def close(self) -> None: ...


class Workers:
    """As in SciPy, a count of processes, -1 for one on each core, or a map. A pool may stand for its map."""

    def __init__(self, workers: Any, batch_size: int | None) -> None:
        self._given = workers
        owner = getattr(workers, "__self__", workers)
        is_pool = hasattr(owner, "submit") or hasattr(owner, "apply_async")
        self._pool = owner if is_pool and getattr(workers, "__name__", "map") in ("map", "imap") else None
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        if isinstance(workers, Integral) and (int(workers) >= 1 or workers == -1):
            self.width = cores if workers == -1 else int(workers)
        elif self._pool or callable(workers):
            # Neither of the standard library's pools has a public way to tell its size.
            size: Any = getattr(owner, "_max_workers", None) or getattr(owner, "_processes", None)
            self.width = batch_size or size or cores
        else:
            raise ValueError(f"workers must be a count, -1 for all cores, or a map, but it is {workers!r}.")

    @classmethod
    def read(cls, workers: Any, batch_size: int | None) -> Workers | None:
        """None if the points are evaluated here, one after another."""
        return None if workers is None or workers is map or workers == 1 else cls(workers, batch_size)

    @property
    def pickles(self) -> bool:
        """Whether the work has to be pickled to reach them."""
        if isinstance(self._given, Integral):
            method = multiprocessing.get_start_method(allow_none=True) or multiprocessing.get_all_start_methods()[0]
            return method != "fork"
        return not isinstance(self._pool, (ThreadPoolExecutor, ThreadPool))

    def open(self, work: Callable[[Floats], Any], catch: Catch) -> Lanes:
        if isinstance(self._given, Integral):
            return Processes(self.width, work, catch)
        task = partial(_outcome, work, catch)
        if self._pool:
            return _Pooled(self.width, self._pool, task)
        return Rounds(self.width, partial(self._given, task))


class Rounds:
    """For a map of which nothing more is known, and which may not bear being called while it runs."""

    def __init__(self, width: int, evaluate: Callable[[list[Floats]], Any]) -> None:
        self.width = width
        self._evaluate = evaluate
        self._points: list[Floats] = []

    def begin(self, point: Floats) -> None:
        self._points.append(point)

    def ended(self, waits: bool) -> Iterator[Outcome]:
        points, self._points = self._points, []
        if waits:
            outcomes = iter(self._evaluate(points))
            for point in points:
                yield point, next(outcomes, ValueError("The map in workers gave fewer results than it got points."))

    def close(self) -> None:
        pass


class _Pooled:
    """The user's pool or executor, which stays open."""

    def __init__(self, width: int, pool: Any, task: Callable[[Floats], Any]) -> None:
        self.width = width
        self._pool, self._task = pool, task
        self._ended: SimpleQueue[Outcome] = SimpleQueue()

    def begin(self, point: Floats) -> None:
        def end(outcome: Any) -> None:
            self._ended.put((point, outcome))

        def end_future(future: Any) -> None:
            try:
                end(future.result())
            except BaseException as error:
                end(error)

        if hasattr(self._pool, "submit"):
            self._pool.submit(self._task, point).add_done_callback(end_future)
        else:
            self._pool.apply_async(self._task, (point,), callback=end, error_callback=end)

    def ended(self, waits: bool) -> Iterator[Outcome]:
        try:
            yield self._ended.get(waits)
            while True:
                yield self._ended.get_nowait()
        except Empty:
            return

    def close(self) -> None:
        pass


def _outcome(work: Callable[[Floats], Any], catch: Catch, point: Floats) -> Any:
    """An exception is returned, since a map that raised it would lose the rest of its round."""
    try:
        return attempt(work, catch, point)
    except Exception as error:
        return error
