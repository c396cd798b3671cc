"""Copies a function that has no source, as from `exec` or a plain prompt. Only the names that it reads are adapted."""

from __future__ import annotations

import builtins
import dis
import io
from collections.abc import Callable
from types import BuiltinFunctionType, CellType, FunctionType, ModuleType
from typing import Any

import numpy as np

from .path import Path, note_change

Adapter = Callable[[Any], Any]
_ADAPTED_MODULES = {"json", "math", "numpy", "numpy.linalg", "numpy.random", "random", "time"}


class Namespace(dict[str, Any]):
    """Reads through to a module's globals. What is assigned stays here."""

    def __init__(self, real: dict[str, Any], adapt: Adapter) -> None:
        super().__init__(__name__=real.get("__name__"), __builtins__={**vars(builtins), "__import__": self._import})
        self._real, self._adapt = real, adapt

    def __missing__(self, name: str) -> Any:
        value = self._real[name] if name in self._real else vars(builtins)[name]
        return _seen_through(value, self._adapt)

    def _import(self, *args: Any) -> Any:
        return _seen_through(__import__(*args), self._adapt)


class _Adapted:
    """A module, a function, a file or a type of number, which is adapted when it is called."""

    def __init__(self, real: Any, adapt: Adapter) -> None:
        self._real, self._adapt = real, adapt

    def __call__(self, *args: Any, **options: Any) -> Any:
        return self._adapt(self._real)(*map(_unadapted, args), **{key: _unadapted(one) for key, one in options.items()})

    def __getattr__(self, name: str) -> Any:
        if name == "dtype" and isinstance(self._real, type):
            return np.dtype(self._real)
        return _seen_through(getattr(self._real, name), self._adapt)

    def __setattr__(self, name: str, value: Any) -> None:
        if name in ("_real", "_adapt"):
            vars(self)[name] = value
        else:
            setattr(self._real, name, value)


def copy_without_source(path: Path, function: FunctionType, adapt: Adapter) -> FunctionType:
    # Where its `try` begins and ends is not known, so it counts as open from here on.
    path.open_handlers += dis.opmap["POP_EXCEPT"] in function.__code__.co_code[::2]
    namespace = path.namespaces.setdefault(id(function.__globals__), Namespace(function.__globals__, adapt))
    closure = tuple(_cell_seen_through(cell, adapt) for cell in function.__closure__ or ())
    copy = FunctionType(function.__code__, namespace, function.__name__, function.__defaults__, closure)
    copy.__kwdefaults__ = function.__kwdefaults__
    return copy


def _cell_seen_through(cell: CellType, adapt: Adapter) -> CellType:
    try:
        seen = _seen_through(cell.cell_contents, adapt)
    except ValueError:  # It has no value yet.
        return cell
    return CellType(seen) if isinstance(seen, _Adapted) else cell


def _seen_through(value: Any, adapt: Adapter) -> Any:
    if not isinstance(value, np.ndarray):  # Its methods are called unseen. An array is likelier to be large data.
        note_change(value)
    if isinstance(value, io.IOBase) and not value.closed and value.writable():
        return _Adapted(value, adapt)
    if isinstance(value, ModuleType):
        return _Adapted(value, adapt) if value.__name__ in _ADAPTED_MODULES else value
    if isinstance(value, type):
        return _Adapted(value, adapt) if value in (float, int, bool) else value
    is_function = isinstance(value, (FunctionType, BuiltinFunctionType, np.ufunc, type(np.sum)))
    return _Adapted(value, adapt) if is_function and value not in (locals, globals, vars, eval, exec) else value


def _unadapted(value: Any) -> Any:
    if type(value) is tuple:
        return tuple(map(_unadapted, value))
    return value._real if isinstance(value, _Adapted) else value
