"""Calls a function with symbols once for each path through it, and joins the paths into one graph."""

from __future__ import annotations

import traceback
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ..arrays import Floats
from .array import SymbolArray, each
from .faults import Abandoned, TraceError, blame
from .guard import watch_events
from .path import Decision, Path, Recording, current_path
from .release import release
from .symbol import Symbol, node_of
from .tape import Extent, Tape

#: Each path is a call of the user's function. Six branches in a row that do not merge make this many.
MOST_PATHS = 64

#: From an array with a symbol for each variable to the objectives and then the constraints' values.
Formula = Callable[[SymbolArray], Sequence[Any]]
_Walked = tuple[list[Decision], list[int]]


class Recorder:
    def __init__(self, formula: Formula, variables: Sequence[Extent], probe: Floats, most_calls: int) -> None:
        """`probe` is the point whose values the symbols carry."""
        self._formula, self._probe = formula, probe
        self._recording = Recording(Tape(variables), min(MOST_PATHS, most_calls))
        self.tape = self._recording.tape
        self.calls = 0
        #: For each path, the node that says whether a point takes it.
        self.path_conditions: list[int] = []

    def record(self) -> list[int]:
        """The node of each value that the formula returns. It raises `TraceError`."""
        if current_path():
            raise TraceError("it is called by a function that is being traced")
        watch_events()
        try:
            while (walked := self._walk_all()) is None:
                self._recording.paths = self.calls + 1
            self.path_conditions = [self._condition_of(decisions) for decisions, _ in walked]
            return self._join(walked, 0)
        finally:
            release(self._recording)

    def _walk_all(self) -> list[_Walked] | None:
        """None if a branch turned out not to merge, so that all must start again."""
        walked: list[_Walked] = []
        scripts: list[list[Decision]] = [[]]
        while scripts:
            script = scripts.pop()
            path = Path(self._recording, script)
            outputs = self._walk(path)
            if path.fault:
                raise path.fault
            if path.failed_merge is not None:
                if self.calls >= self._recording.most_paths:
                    raise TraceError(f"its branches on the variables make more than {self.calls} paths")
                self._recording.unmergeable.add(path.failed_merge)
                return None
            if len(path.decisions) < len(script) or (walked and len(outputs) != len(walked[0][1])):
                raise TraceError("it takes another course, or returns another number of values, from call to call")
            walked.append((path.decisions, outputs))
            for at, (condition, outcome) in list(enumerate(path.decisions))[len(script):]:
                scripts.append([*path.decisions[:at], Decision(condition, not outcome)])
        return walked

    def _walk(self, path: Path) -> list[int]:
        self.calls += 1
        try:
            with path, np.errstate(all="ignore"):
                x = SymbolArray(each(lambda at: Symbol(path, int(at), self._probe[at]), range(len(self._probe))))
                outputs = [node_of(path, item) for item in self._formula(x)]
                if path.sides:  # An exception left a branch, and was swallowed.
                    path.give_up_merging()
                return outputs
        except Abandoned:
            pass
        except (Exception, SystemExit) as error:
            if path.sides and path.failed_merge is None:
                path.failed_merge = path.sides[-1][0]
            elif not path.sides:
                reason = f"with symbols it raises {type(error).__name__} ({str(error).partition(chr(10))[0][:200]})"
                path.fault = path.fault or blame(reason, reversed(list(traceback.walk_tb(error.__traceback__))))
        finally:
            path.namespaces.clear()
        return []

    def _join(self, walked: list[_Walked], depth: int) -> list[int]:
        """The paths agree in their decisions before `depth`."""
        decisions, outputs = walked[0]
        if len(walked) == 1:
            return outputs
        groups = ([one for one in walked if one[0][depth].outcome is side] for side in (True, False))
        sides = [self._join(group, depth + 1) for group in groups]
        return [self.tape.select(decisions[depth].condition, *pair) for pair in zip(*sides)]

    def _condition_of(self, decisions: list[Decision]) -> int:
        """Whether a point takes the path."""
        tape = self.tape
        astray = tape.sum([condition for condition, _ in decisions], [-1 if taken else 1 for _, taken in decisions])
        return tape.apply("equal", astray, tape.constant(-sum(taken for _, taken in decisions)))
