"""What rewritten code calls. Outside a trace, each hook leaves things as they are."""

from __future__ import annotations

import logging
import random
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial, reduce
from types import BuiltinFunctionType, CellType, FunctionType, MethodType
from typing import Any

import numpy as np

from .array import is_ours
from .branches import Branch, choose, negate
from .faults import Abandoned, is_library
from .guard import check_call
from .numpy_calls import call_function, call_ufunc, fillable
from .path import Path, current_path, note_change, refuse
from .rewrite import HOOKS
from .source import rewritten
from .sourceless import Namespace, copy_without_source
from .stand_ins import METHOD_STAND_INS, STAND_INS, vectorized
from .subscripts import Subscripted

__all__ = [
    "Branch", "Subscripted", "adapt", "assigning", "attribute", "choose", "handling", "is_handling", "negate",
    "note_handled", "writable",
]

_TAKE_FUNCTION = (map, filter, reduce, np.apply_along_axis)
_MAKE_GENERATOR = (np.random.default_rng, np.random.RandomState, random.Random)
_READING_METHODS = {"get", "index", "count", "copy", "items", "keys", "values"}
_LOGGING = {"debug", "info", "warning", "error", "exception", "critical", "log"}
#: A function is likely to meet these with numbers too.
_EVERYDAY_EXCEPTIONS = (KeyError, StopIteration, ImportError, Abandoned)


def adapt(callee: Any) -> Any:
    """What to call in its place."""
    path = current_path()
    if path is None:
        return callee
    path.step()
    check_call(path, callee)
    if isinstance(callee, (type, FunctionType, BuiltinFunctionType)) or _is_numpys(callee):
        if stand_in := STAND_INS.get(callee):
            return stand_in
        if callee in _TAKE_FUNCTION:
            return lambda function, *args, **options: _adapt_other(path, callee)(adapt(function), *args, **options)
    if isinstance(callee, FunctionType) and not is_library(callee.__code__.co_filename):
        return _copy(path, callee)
    if isinstance(callee, partial):
        return partial(adapt(callee.func), *callee.args, **callee.keywords)
    return _adapt_other(path, callee)


def attribute(owner: Any, name: str) -> Any:
    found = getattr(type(owner), name, None)
    return adapt(found.fget)(owner) if type(found) is property and found.fget else getattr(owner, name)


def assigning(owner: Any, name: str) -> Any:
    path = current_path()
    if path and path.undo_log:
        path.undo_log.note_attribute(owner, name)
    return owner


def writable(target: Any, is_update: bool = False) -> Any:
    """What is about to be changed in place. A plain array that nothing else refers to may as well be one of ours."""
    path = current_path()
    if is_update and path and path.sides and isinstance(target, (list, np.ndarray)):
        path.give_up_merging()
    if type(target) is np.ndarray and target.base is None and _is_private(target):
        return fillable(target)
    note_change(target)
    return target


@contextmanager
def handling() -> Iterator[None]:
    path = current_path()
    if path:
        path.open_handlers += 1
    try:
        yield
    finally:
        if path:
            path.open_handlers -= 1


def is_handling() -> bool:
    path = current_path()
    return path is None or path.open_handlers > 0


def note_handled() -> None:
    path, error = current_path(), sys.exc_info()[1]
    if path and path.sides:
        path.give_up_merging()
    if path and not isinstance(error, _EVERYDAY_EXCEPTIONS):
        refuse(f"it handles {type(error).__name__}, which it might not have met with numbers")


def _is_private(array: Any) -> bool:
    """The references are the user's variable, the arguments of the two calls here, and that of `getrefcount`."""
    return sys.getrefcount(array) <= 4


def _is_numpys(callee: Any) -> bool:
    module = getattr(callee, "__module__", None)
    is_function = isinstance(module, str) and module.partition(".")[0] == "numpy"
    return is_function and not isinstance(callee, (type, MethodType)) and hasattr(callee, "__name__")


def _adapt_other(path: Path, callee: Any) -> Any:
    owner, name = getattr(callee, "__self__", None), getattr(callee, "__name__", "")
    if isinstance(callee, np.ufunc):
        return partial(call_ufunc, callee, "__call__")
    if isinstance(owner, np.ufunc):
        return partial(call_ufunc, owner, name)
    if isinstance(callee, np.vectorize):
        return partial(vectorized, adapt(callee.pyfunc))
    if name == "seed" or any(callee is maker for maker in _MAKE_GENERATOR):
        return partial(_seeding, path, callee)
    if name in _LOGGING and (isinstance(owner, logging.Logger) or callee is getattr(logging, name)):
        return lambda *args, **options: None
    if isinstance(callee, MethodType):
        return MethodType(adapt(callee.__func__), owner)
    if (type(owner), name) in METHOD_STAND_INS:
        return partial(METHOD_STAND_INS[type(owner), name], owner)
    if _is_numpys(callee):
        return partial(_call_numpy, callee)
    if _changes_container(owner, name):
        note_change(owner)
    if path.sides and (callee in (next, setattr) or _changes_container(owner, name)):
        path.give_up_merging()
    if isinstance(callee, type):
        return partial(_construct, callee) if _is_plain_class(callee) else callee
    call = getattr(type(callee), "__call__", None)
    return MethodType(adapt(call), callee) if isinstance(call, FunctionType) else callee


def _changes_container(owner: Any, name: str) -> bool:
    return hasattr(owner, "clear") and name not in _READING_METHODS


def _call_numpy(function: Callable[..., Any], *args: Any, **options: Any) -> Any:
    if is_ours([args, list(options.values())]):
        return call_function(function, *args, **options)
    result = function(*args, **options)
    return result if any(result is given for given in args) else fillable(result)


def _seeding(path: Path, callee: Any, *args: Any, **options: Any) -> Any:
    """Numbers from a generator that the call itself has seeded are constants."""
    result = callee(*args, **options)
    if any(seed is not None for seed in (*args, *options.values())):
        shared = np.random.random.__self__ if callee is np.random.seed else None  # type: ignore[attr-defined]
        path.seeded += [result, getattr(callee, "__self__", None), shared]
    return result


def _is_plain_class(kind: Any) -> bool:
    is_plain = type(kind).__call__ is type.__call__ and kind.__new__ is object.__new__
    return is_plain and isinstance(kind.__init__, FunctionType)


def _construct(kind: Any, *args: Any, **options: Any) -> Any:
    made = object.__new__(kind)
    adapt(made.__init__)(*args, **options)
    return made


def _copy(path: Path, function: FunctionType) -> Any:
    """The copy shares the function's globals and its closure, so it reads and changes just what that would."""
    if HOOKS in function.__code__.co_freevars or isinstance(function.__globals__, Namespace):
        return function
    found = rewritten(function)
    if path.sides and (found is None or found.has_effects):
        path.give_up_merging()
    if found is None:
        return copy_without_source(path, function, adapt)
    if path.undo_log:
        path.undo_log.note_variables(function, found.shared_names)
    cells = dict(zip(function.__code__.co_freevars, function.__closure__ or ()))
    cells[HOOKS] = CellType(sys.modules[__name__])
    closure = tuple(cells[name] for name in found.code.co_freevars)
    copy = FunctionType(found.code, function.__globals__, function.__name__, function.__defaults__, closure)
    copy.__kwdefaults__ = function.__kwdefaults__
    return copy
