"""Runs both sides of a branch on the variables, and merges what they computed."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import Any

import numpy as np

from .array import SymbolArray, is_symbolic, where
from .path import Path, current_path
from .symbol import apply, cast, is_live, is_scalar, select

#: Stands for a local variable that has no value yet.
_UNBOUND: Any = object()


class Unmergeable(Exception):
    """No formula can stand for one or the other of two values."""


class Branch:
    """An `if` statement that only assigns, to `names` and to items. A plain condition takes one side, as ever."""

    def __init__(self, site: Hashable, test: Any, names: Sequence[str], updated: Sequence[str], scope: Any) -> None:
        self._site, self._names, self._test = site, names, _as_condition(test)
        self._saved = self._read(scope)
        # `+=` on anything but a number changes it in place, for the other side too.
        self._path = _splitting(site, self._test) if all(is_scalar(scope.get(name, 0)) for name in updated) else None
        self.is_split = self._path is not None
        self.takes_body = self.is_split or bool(test)
        self.takes_else = self.is_split or not self.takes_body
        if self._path:
            self._path.sides.append((site, self._test))

    def switch(self, scope: Mapping[str, Any]) -> list[Any]:
        """Ends the first side, and gives the names the values that they had before it."""
        assert self._path
        self._path.sides[-1] = self._site, negate(self._test)
        before, self._saved = self._saved, self._read(scope)
        return before

    def join(self, scope: Mapping[str, Any]) -> list[Any]:
        assert self._path
        merged = [merge(self._test, *pair) for pair in zip(self._saved, self._read(scope))]
        self._path.sides.pop()
        return merged

    def _read(self, scope: Mapping[str, Any]) -> list[Any]:
        return [scope.get(name, _UNBOUND) for name in self._names]


def choose(site: Hashable, test: Any, if_true: Callable[[Any], Any], if_false: Callable[[Any], Any]) -> Any:
    """A conditional expression, `and` or `or`. Each side is a function of the test's value."""
    condition = _as_condition(test)
    path = _splitting(site, condition)
    if path is None:
        return if_true(test) if test else if_false(test)
    path.sides.append((site, condition))
    first = if_true(test)
    path.sides[-1] = site, negate(condition)
    merged = merge(condition, first, if_false(test))
    path.sides.pop()
    return merged


def negate(test: Any) -> Any:
    condition = _as_condition(test)
    return cast(apply(np.logical_not, condition), bool) if is_live(condition) else not test


def on_this_side(new: Any, old: Any) -> Any:
    """What to store in place of `old`, so that it changes only where the sides that are being run are taken."""
    path = current_path()
    for _, condition in reversed(path.sides if path else ()):
        new = where(condition, new, old) if isinstance(old, SymbolArray) else merge(condition, new, old)
    return new


def merge(condition: Any, if_true: Any, if_false: Any) -> Any:
    pair = if_true, if_false
    if if_true is if_false or not is_live(condition):
        return if_true if if_true is if_false or condition else if_false
    if if_true is _UNBOUND or if_false is _UNBOUND:
        bound = if_false if if_true is _UNBOUND else if_true
        return select(condition, *(one if one is bound else math.nan for one in pair)) if is_scalar(bound) else bound
    if all(map(is_scalar, pair)):
        return select(condition, *pair)
    if all(isinstance(one, (np.ndarray, SymbolArray)) for one in pair) and if_true.shape == if_false.shape:
        return where(condition, *pair)
    if type(if_true) is type(if_false):
        if type(if_true) in (list, tuple) and len(if_true) == len(if_false):
            return type(if_true)(merge(condition, *items) for items in zip(*pair))
        if type(if_true) is dict and list(if_true) == list(if_false):
            return {key: merge(condition, if_true[key], if_false[key]) for key in if_true}
        if type(if_true) is str and if_true == if_false:
            return if_true
    raise Unmergeable


def _as_condition(test: Any) -> Any:
    return test.items.item() if type(test) is SymbolArray and test.size == 1 and is_symbolic(test) else test


def _splitting(site: Hashable, condition: Any) -> Path | None:
    return condition.path if is_live(condition) and site not in condition.path.recording.unmergeable else None
