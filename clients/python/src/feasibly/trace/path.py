"""One call of a function with symbols, which follows one path through its branches."""

from __future__ import annotations

import sys
import threading
import traceback
import weakref
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, NoReturn

from .faults import Abandoned, TraceError, blame
from .tape import Tape
from .undo import UndoLog

#: Under the engine's default limits, of 500,000 and 4,000,000, by the room that its own rewriting may need.
MOST_NODES = 200_000
MOST_OPERANDS = 3_000_000
#: Operations, calls and subscripts on all paths together, which take a few seconds.
MOST_STEPS = 1_500_000


class Decision(NamedTuple):
    condition: int
    outcome: bool


@dataclass
class Recording:
    """What all paths through a function share."""

    tape: Tape
    most_paths: int
    #: The paths that have been walked or are waiting.
    paths: int = 1
    steps: int = 0
    #: The branches whose two sides turned out not to merge, so that each needs a path of its own.
    unmergeable: set[Hashable] = field(default_factory=set)
    #: Every symbol and array of them that is still in use, by its id.
    handed_out: weakref.WeakValueDictionary[int, Any] = field(default_factory=weakref.WeakValueDictionary)


class Path:
    """Repeats the decisions of `script`, and from there on follows the values at the probed point."""

    def __init__(self, recording: Recording, script: Sequence[Decision]) -> None:
        self.recording = recording
        self.tape = recording.tape
        self.decisions: list[Decision] = []
        #: The branches of which both sides are being run, innermost last, each with the condition of the current side.
        self.sides: list[tuple[Hashable, Any]] = []
        #: How many `try` statements with handlers are open.
        self.open_handlers = 0
        #: The random generators that this call has seeded itself.
        self.seeded: list[object] = []
        #: The copies of modules' globals, for functions without source, by the id of the real ones.
        self.namespaces: dict[int, dict[str, Any]] = {}
        #: The first reason to give up. It stands even if the function swallows the exception.
        self.fault: TraceError | None = None
        self.failed_merge: Hashable | None = None
        #: A script leads off the probed point's own path, so such a call is no evaluation, and must leave no mark.
        self.undo_log = UndoLog() if script else None
        self._script = script
        self._outcomes: dict[int, bool] = {}

    def __enter__(self) -> Path:
        _thread.path = self
        return self

    def __exit__(self, *_: object) -> None:
        _thread.path = None
        if self.undo_log:
            self.undo_log.undo()

    def step(self) -> None:
        self.recording.steps += 1
        if self.recording.steps > MOST_STEPS:
            refuse(f"it takes more than {MOST_STEPS:,} steps")
        if len(self.tape.nodes) > MOST_NODES or self.tape.operand_count > MOST_OPERANDS:
            refuse(f"its formulas have more than {MOST_NODES:,} operations or {MOST_OPERANDS:,} operands")

    def decide(self, condition: int, at_probe: bool) -> bool:
        if condition not in self._outcomes:
            at = len(self.decisions)
            if at >= len(self._script):
                self.recording.paths += 1
                if self.recording.paths > self.recording.most_paths:
                    refuse(f"its branches on the variables make more than {self.recording.most_paths} paths")
            elif self._script[at].condition != condition:
                refuse("it takes another course each time that it is called")
            self.decisions.append(self._script[at] if at < len(self._script) else Decision(condition, at_probe))
            self._outcomes[condition] = self.decisions[-1].outcome
        return self._outcomes[condition]

    def give_up_merging(self) -> NoReturn:
        if self.failed_merge is None:
            self.failed_merge = self.sides[-1][0]
        raise Abandoned


class _Thread(threading.local):
    path: Path | None = None


_thread = _Thread()


def current_path() -> Path | None:
    """None in every thread but the one that is tracing."""
    return _thread.path


def note_change(holder: Any) -> None:
    """Its contents may be about to change."""
    path = current_path()
    if path and path.undo_log:
        path.undo_log.note_contents(holder)


def refuse(reason: str) -> NoReturn:
    path = current_path()
    if path is None:
        raise TypeError(reason)
    path.fault = path.fault or blame(reason, traceback.walk_stack(sys._getframe()))
    raise Abandoned
