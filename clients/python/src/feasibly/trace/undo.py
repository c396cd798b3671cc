"""Takes back what a call changed on a path that its point does not take."""

from __future__ import annotations

import operator
from collections import deque
from collections.abc import Callable, Collection
from contextlib import suppress
from functools import partial
from types import FunctionType
from typing import Any

import numpy as np

_MISSING = object()


class UndoLog:
    """Otherwise a list of feasible points, say, would gain a point that is not feasible."""

    def __init__(self) -> None:
        self._undoings: dict[tuple[int, str | None], Callable[[], None]] = {}

    def note_contents(self, holder: Any) -> None:
        key = id(holder), None
        if key in self._undoings:
            return
        if isinstance(holder, np.ndarray):
            self._undoings[key] = partial(np.copyto, holder, holder.copy())
        elif isinstance(holder, (list, deque, set, dict)):
            self._undoings[key] = partial(_refill, holder, _contents(holder))

    def note_attribute(self, owner: Any, name: str) -> None:
        self._note_place(owner, name, getattr(owner, name, _MISSING), setattr, delattr)

    def note_variables(self, function: FunctionType, names: Collection[str]) -> None:
        """`names` are those that it declares `global` or `nonlocal`."""
        cells, scope = dict(zip(function.__code__.co_freevars, function.__closure__ or ())), function.__globals__
        for name in names:
            if name in cells:
                with suppress(ValueError):  # It has no value yet.
                    self.note_attribute(cells[name], "cell_contents")
            else:
                self._note_place(scope, name, scope.get(name, _MISSING), operator.setitem, operator.delitem)

    def undo(self) -> None:
        while self._undoings:
            with suppress(Exception):  # The change itself may have failed, or never been reached.
                self._undoings.popitem()[1]()

    def _note_place(self, owner: Any, name: str, old: Any, put: Callable[..., Any], drop: Callable[..., Any]) -> None:
        undoing = partial(drop, owner, name) if old is _MISSING else partial(put, owner, name, old)
        self._undoings.setdefault((id(owner), name), undoing)
        self.note_contents(old)  # `+=` changes it in place.


def _contents(holder: Any) -> list[Any]:
    return [*holder, *holder.values()] if isinstance(holder, dict) else list(holder)


def _refill(holder: Any, contents: list[Any]) -> None:
    if list(map(id, _contents(holder))) == list(map(id, contents)):
        return
    holder.clear()
    if isinstance(holder, dict):
        holder.update(dict(zip(contents, contents[len(contents) // 2:])))
    elif isinstance(holder, set):
        holder.update(contents)
    else:
        holder.extend(contents)
