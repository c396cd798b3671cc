"""Worker processes. Unlike a pool's, one that dies costs only its own evaluation, and none outlives Python."""

from __future__ import annotations

import multiprocessing
import pickle
import signal
import sys
import traceback
from collections.abc import Callable, Iterator
from multiprocessing.connection import wait
from typing import Any

import numpy as np

from ..arrays import Floats
from ..crashes import Catch, Crash, add_note, attempt

Outcome = tuple[Floats, Any]


class Processes:
    """A forked process inherits `work`, which then need not be picklable."""

    def __init__(self, count: int, work: Callable[[Floats], Any], catch: Catch) -> None:
        self.width = count
        self._work, self._catch = work, catch
        #: By the pipe that leads to each.
        self._processes: dict[Any, multiprocessing.Process] = {}
        self._busy: dict[Any, Floats] = {}

    def begin(self, point: Floats) -> None:
        pipe = next((pipe for pipe in self._processes if pipe not in self._busy), None) or self._start()
        self._busy[pipe] = point
        pipe.send(point)

    def ended(self, waits: bool) -> Iterator[Outcome]:
        for pipe in wait(list(self._busy), None if waits else 0):
            yield self._busy.pop(pipe), self._receive(pipe)

    def close(self) -> None:
        for pipe in list(self._processes):
            self._end(pipe)

    def _start(self) -> Any:
        ours, theirs = multiprocessing.Pipe()
        process = multiprocessing.Process(target=_serve, args=(theirs, self._work, self._catch))
        with theirs:
            process.start()
        self._processes[ours] = process
        return ours

    def _receive(self, pipe: Any) -> Any:
        try:
            return pipe.recv()
        except (EOFError, OSError):
            death = ChildProcessError(f"A worker's process ended with the exit code {self._end(pipe)}.")
        try:
            return Crash.of(death, self._catch)
        except ChildProcessError:
            return death

    def _end(self, pipe: Any) -> int | None:
        process = self._processes.pop(pipe)
        process.kill()
        process.join()
        pipe.close()
        return process.exitcode


def _serve(pipe: Any, work: Callable[[Floats], Any], catch: Catch) -> None:
    # Ctrl-C is for the parent. A handler, unlike ignoring it, is not passed on to the programs that `work` starts.
    signal.signal(signal.SIGINT, lambda *_: None)
    np.random.seed()  # Forks would all draw the same noise, which would then pass for none.
    parent = multiprocessing.parent_process()
    assert parent
    while parent.sentinel not in wait([pipe, parent.sentinel]):
        point = pipe.recv()
        try:
            outcome = attempt(work, catch, point)
        except Exception as error:
            outcome = _sendable(error)
        for stream in filter(None, (sys.stdout, sys.stderr)):
            stream.flush()  # The process ends by being killed.
        pipe.send(outcome)


def _sendable(error: Exception) -> Any:
    where = "In a worker:\n" + "".join(traceback.format_tb(error.__traceback__)).rstrip()
    try:
        pickle.loads(pickle.dumps(error))
    except Exception:
        notes, error = vars(error).get("__notes__", []), RuntimeError(repr(error))
        vars(error)["__notes__"] = notes
    add_note(error, where)
    return error
