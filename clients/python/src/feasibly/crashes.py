"""The option `catch`: exceptions of the user's functions that count as failed points."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple, TypeVar

Catch = tuple[type[Exception], ...]
Value = TypeVar("Value")


class Crash(NamedTuple):
    """A caught exception. It is text, as not every exception can be sent back by a worker."""

    text: str

    @classmethod
    def of(cls, error: Exception, catch: Catch) -> Crash:
        """Raises it again unless it is to be caught."""
        if isinstance(error, catch):
            return cls(repr(error))
        name = type(error).__name__
        add_note(error, f"To count this as a failed point and go on, pass catch={name}.")
        raise error


def read_catch(catch: Any) -> Catch:
    kinds = () if catch is None else tuple(catch) if isinstance(catch, Iterable) else (catch,)
    if not all(isinstance(kind, type) and issubclass(kind, Exception) for kind in kinds):
        raise ValueError(f"catch must be a class of exceptions, such as RuntimeError, or several, but it is {catch!r}.")
    return kinds


def attempt(function: Callable[[Any], Value], catch: Catch, argument: Any) -> Value | Crash:
    try:
        return function(argument)
    except Exception as error:
        return Crash.of(error, catch)


def add_note(error: BaseException, note: str) -> None:
    """The exception stays the user's own, so that their handlers and their debugger still work."""
    notes = vars(error).setdefault("__notes__", [])
    if note not in notes:
        notes.append(note)
        if sys.version_info < (3, 11):
            print(note, file=sys.stderr)
