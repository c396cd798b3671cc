"""Versions of Python's functions, and of NumPy's constructors, that take symbols."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial, reduce
from typing import Any

import numpy as np

from .array import Selection, SymbolArray, is_ours, is_symbolic, items_of, lift, to_plain
from .branches import Unmergeable, merge
from .guard import is_console
from .numpy_calls import fillable
from .numpy_functions import sort_items
from .path import current_path, refuse
from .symbol import MAY_RAISE, Symbolic, apply, cast, is_live, is_scalar, select, value_of, weighted_sum

_MATH_UFUNCS: dict[str, np.ufunc] = {
    **{name: getattr(np, name) for name in (
        "sqrt cbrt exp exp2 expm1 log2 log10 log1p sin cos tan sinh cosh tanh fabs fmod copysign degrees radians isnan "
        "isinf isfinite"
    ).split()},
    **{f"a{name}": getattr(np, f"arc{name}") for name in "sin cos tan sinh cosh tanh tan2".split()},
    "pow": np.float_power,
}


def _scalar(value: Any) -> Any:
    return value.items.item() if isinstance(value, SymbolArray) else value


def _on_scalar(real: Any, value: Any) -> Any:
    return real(_scalar(value))


def _when_symbolic(real: Callable[..., Any], ours: Callable[..., Any]) -> Callable[..., Any]:
    return lambda *args, **options: ours(*args, **options) if is_symbolic(args) else real(*to_plain(args), **options)


def _on_items(real: Callable[..., Any], ours: Callable[..., Any]) -> Callable[..., Any]:
    """For a function of an iterable, which can be read only once."""
    def call(iterable: Any, *args: Any, **options: Any) -> Any:
        items = list(iterable)
        return (ours if is_symbolic(items) else real)(items, *args, **options)

    return call


def _convert(kind: Any, value: Any) -> Any:
    is_array = isinstance(value, (SymbolArray, list, tuple)) and issubclass(kind, np.generic)
    return lift(value).astype(kind) if is_array else cast(_scalar(value), kind)


def _math(ufunc: np.ufunc, *operands: Any) -> Any:
    result = apply(ufunc, *(cast(_scalar(operand), float) for operand in operands))
    if is_live(result) and result.path.open_handlers and not result.extent.is_defined:
        refuse(MAY_RAISE)
    return cast(result, bool if isinstance(value_of(result), np.bool_) else float)


def _log(x: Any, base: Any = None) -> Any:
    return _math(np.log, x) if base is None else _math(np.log, x) / _math(np.log, base)


def _hypot(*sides: Any) -> Any:
    return _math(np.sqrt, sum(side * side for side in sides))


def _is_close(a: Any, b: Any, *, rel_tol: float = 1e-9, abs_tol: float = 0.0) -> Any:
    return abs(a - b) <= np.maximum(rel_tol * np.maximum(abs(a), abs(b)), abs_tol)


def _sum(iterable: Any, start: Any = 0) -> Any:
    if isinstance(iterable, Selection):
        return start + np.sum(iterable)
    terms = list(iterable)
    if not (is_symbolic(terms) and all(map(is_scalar, (start, *terms)))):
        return sum(terms, start)
    terms = terms if not is_live(start) and start == 0 else [start, *terms]
    return weighted_sum(terms, [1] * len(terms))


def _extreme(real: Callable[..., Any], ufunc: np.ufunc, beats: np.ufunc, *args: Any, **options: Any) -> Any:
    items = list(args[0]) if len(args) == 1 else list(args)
    if options.get("key") or not is_symbolic(items) or not all(np.size(item) == 1 for item in items):
        return real(items, **options)

    def better(best: Any, item: Any) -> Any:
        # Python keeps what it has when the next is NaN, where NumPy would pass the NaN on.
        is_defined = item.extent.is_defined if is_live(item) else item == item
        return apply(ufunc, best, item) if is_defined else select(apply(beats, item, best), item, best)

    best = reduce(better, map(_scalar, items))
    shapes = [item.shape for item in items if isinstance(item, SymbolArray)]
    return lift(best).reshape(shapes[0]) if shapes else best


def _sorted(items: list[Any], key: Any = None, reverse: bool = False) -> Any:
    if key or not all(map(is_scalar, items)):
        return sorted(items, key=key, reverse=reverse)
    return sort_items(items)[::-1 if reverse else 1]


def _is_instance(value: Any, kinds: Any) -> bool:
    example = np.empty(0) if isinstance(value, SymbolArray) else value_of(value)
    return isinstance(example, kinds)


def _array(real: Callable[..., Any], data: Any, dtype: Any = None, *, ndmin: int = 0, **options: Any) -> Any:
    if not is_ours(data):
        made = real(data, dtype, **options, **({"ndmin": ndmin} if ndmin else {}))
        return made if made is data else fillable(made)
    array = lift(data)
    if dtype is not None and dtype != array.dtype:
        array = lift(array.astype(dtype))
    elif real is np.array and options.get("copy", True):
        array = lift(array.copy())
    return SymbolArray(array.items[(None,) * (ndmin - array.ndim)]) if ndmin > array.ndim else array


def _full(shape: Any, fill_value: Any, dtype: Any = None) -> Any:
    if not is_ours(fill_value):
        return fillable(np.full(shape, fill_value, dtype))
    return _array(np.array, SymbolArray(np.broadcast_to(items_of(fill_value), shape)), dtype)


def _linspace(start: Any, stop: Any, num: int = 50, endpoint: bool = True) -> Any:
    return start + np.arange(num) * ((stop - start) / max(1, num - endpoint))


def vectorized(function: Callable[..., Any], *args: Any) -> Any:
    together = np.broadcast(*map(items_of, args))
    return lift([function(*items) for items in together]).reshape(together.shape)


def _print(*values: Any, file: Any = None, **options: Any) -> None:
    """A call with symbols is no evaluation that anyone wants to read about."""
    if current_path() is None:
        print(*values, file=file, **options)
    elif not is_console(file):
        refuse("it writes to a file")


def _get(table: dict[Any, Any], key: Any, default: Any = None) -> Any:
    if not (is_live(key) and all(map(is_scalar, table))):
        return table.get(key, default)
    try:
        return reduce(lambda rest, entry: merge(key == entry[0], entry[1], rest), table.items(), default)
    except Unmergeable:
        return table.get(key, default)


_FOR_SYMBOLS: dict[Any, Callable[..., Any]] = {
    **{kind: partial(_convert, kind) for kind in (float, int, bool, np.float64, np.int64, np.int32, np.bool_)},
    **{getattr(math, name): partial(_math, ufunc) for name, ufunc in _MATH_UFUNCS.items() if hasattr(math, name)},
    **{real: partial(_on_scalar, real) for real in (math.floor, math.ceil, math.trunc)},
    math.log: _log, math.hypot: _hypot, math.isclose: _is_close,
    math.dist: lambda p, q: _hypot(*(a - b for a, b in zip(p, q))),
    np.linspace: _linspace,
}

#: By the function that each stands in for. On plain values they do just what it does.
STAND_INS: dict[Any, Callable[..., Any]] = {
    **{real: _when_symbolic(real, ours) for real, ours in _FOR_SYMBOLS.items()},
    **{real: partial(_array, real) for real in (np.array, np.asarray, np.asanyarray, np.ascontiguousarray)},
    np.full: _full,
    np.empty: lambda *args, **options: fillable(np.zeros(*args, **options)),
    np.fromiter: lambda items, dtype, count=-1: _array(np.array, list(items)[:count if count >= 0 else None], dtype),
    sum: _sum, math.fsum: _on_items(math.fsum, _sum), sorted: _on_items(sorted, _sorted),
    min: partial(_extreme, min, np.minimum, np.less), max: partial(_extreme, max, np.maximum, np.greater),
    any: _on_items(any, lambda items: np.any(lift(items))), all: _on_items(all, lambda items: np.all(lift(items))),
    len: lambda sized: sized.size if isinstance(sized, Selection) else len(sized),
    type: lambda *args: type(args[0].plain()) if isinstance(args[0], Symbolic) else type(*args),
    isinstance: _is_instance, print: _print,
}

#: By the type and the name of the method that each stands in for. They take the object first.
METHOD_STAND_INS: dict[tuple[type, str], Callable[..., Any]] = {
    (dict, "get"): _get,
    (np.ndarray, "dot"): np.dot,
    (np.ndarray, "copy"): lambda array, *args, **options: fillable(array.copy(*args, **options)),
    (np.ndarray, "astype"): lambda array, *args, **options: (
        lift(array).astype(*args, **options) if is_ours(array) else fillable(array.astype(*args, **options))),
}
