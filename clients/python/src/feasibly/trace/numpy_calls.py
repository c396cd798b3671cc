"""Carries out NumPy's calls on symbols."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial, reduce
from itertools import accumulate
from typing import Any

import numpy as np

from .array import Items, Selection, SymbolArray, each, is_ours, is_symbolic, items_of, lift, to_plain, where, wrap
from .numpy_functions import FUNCTIONS, along, matmul, over_lines
from .path import current_path, refuse
from .symbol import apply, cast, is_scalar, select, value_of, weighted_sum

#: A larger array is data, and would be slow as objects.
MOST_FILLABLE_ITEMS = 50_000
_NEUTRAL = {
    np.add: 0, np.multiply: 1, np.minimum: np.inf, np.maximum: -np.inf, np.logical_and: True, np.logical_or: False,
}


def call_function(function: Callable[..., Any], *args: Any, **options: Any) -> Any:
    """What has no version of ours is left to NumPy, much of which works on arrays of objects."""
    if not is_symbolic([args, list(options.values())]) and function is not np.copyto:
        result = function(*to_plain(args), **{name: to_plain(value) for name, value in options.items()})
        return fillable(result)
    if function in FUNCTIONS:
        return FUNCTIONS[function](*args, **options)
    return wrap(function(*map(_as_objects, args), **{name: _as_objects(value) for name, value in options.items()}))


def call_ufunc(ufunc: Any, method: str, *inputs: Any, out: Any = None, **options: Any) -> Any:
    target = out[0] if isinstance(out, tuple) else out
    if method == "__call__" and len(inputs) > ufunc.nin:
        *operands, target = inputs
        inputs = tuple(operands)
    if method == "__call__" and "where" in options and target is not None:
        mask = options.pop("where")
        result = where(mask, call_ufunc(ufunc, method, *inputs, **options), target)
    elif method == "at":
        return _update_at(ufunc, *inputs)
    elif is_symbolic([inputs, list(options.values())]):
        result = _METHODS.get(method, _unknown)(ufunc, *inputs, **options)
    else:
        result = fillable(getattr(ufunc, method)(*to_plain(inputs), **options))
    if target is None or isinstance(target, Selection):
        return result
    if isinstance(target, np.ndarray) and is_symbolic(result):
        refuse("it adds a value that depends on the variables, in place, to an array that was made elsewhere")
    target[...] = result
    return target


def fillable(result: Any) -> Any:
    """An array that is made during a trace may have symbols put in it later."""
    is_numeric = type(result) is np.ndarray and result.dtype.kind in "biuf" and result.ndim > 0
    return lift(result) if is_numeric and current_path() and 0 < result.size <= MOST_FILLABLE_ITEMS else result


def _as_objects(argument: Any) -> Any:
    """A list stays one, as it may hold arrays of several shapes."""
    if isinstance(argument, (list, tuple)):
        return type(argument)(items_of(part) if is_ours(part) else part for part in argument)
    return items_of(argument) if is_ours(argument) else argument


def _typed_items(array: Any, dtype: Any) -> Items:
    return items_of(array if dtype is None else lift(array).astype(dtype))


def _elementwise(ufunc: np.ufunc, *inputs: Any, dtype: Any = None) -> Any:
    if ufunc is np.matmul:
        return matmul(*inputs)
    selections = [one for one in inputs if isinstance(one, Selection) and one.is_open]
    if selections:
        mask = selections[0].mask
        if all(is_scalar(one) or isinstance(one, Selection) and one.has_mask(mask) for one in inputs):
            wholes = (one if is_scalar(one) else one.whole for one in inputs)
            return Selection(items_of(_elementwise(ufunc, *wholes, dtype=dtype)), mask)
    return wrap(each(partial(apply, ufunc), *(_typed_items(one, dtype) for one in inputs)))


def _reduce(
    ufunc: Any, array: Any, axis: Any = 0, dtype: Any = None, keepdims: bool = False, initial: Any = None,
    where: Any = True,
) -> Any:
    if isinstance(array, Selection) and array.is_open and ufunc in _NEUTRAL:
        array, where, axis = SymbolArray(array.whole), array.mask, None
    items = _typed_items(array, dtype)
    if where is not True:
        items = each(lambda kept, item: select(kept, item, _NEUTRAL[ufunc]), items_of(where), items)

    def fold(line: list[Any]) -> Any:
        line = line if initial is None else [initial, *line]
        if ufunc is np.add:
            return weighted_sum(line, [1] * len(line))
        if ufunc in (np.logical_and, np.logical_or):
            line = [cast(item, np.bool_) for item in line]
        return reduce(partial(apply, ufunc), line) if line else ufunc.identity

    return along(fold, items, axis, keepdims)


def _accumulate(ufunc: np.ufunc, array: Any, axis: int = 0, dtype: Any = None) -> Any:
    def running(line: list[Any]) -> list[Any]:
        counted = [cast(item, np.int64) if isinstance(value_of(item), np.bool_) else item for item in line]
        return list(accumulate(counted, partial(apply, ufunc)))

    return over_lines(running, _typed_items(array, dtype), axis)


def _outer(ufunc: np.ufunc, a: Any, b: Any) -> Any:
    return _elementwise(ufunc, items_of(a)[(..., *[None] * items_of(b).ndim)], b)


def _update_at(ufunc: np.ufunc, array: Any, indices: Any, values: Any) -> None:
    for index, value in np.broadcast(items_of(indices), items_of(values)):
        array[index] = ufunc(array[index], value)


def _unknown(ufunc: np.ufunc, *_: object, **__: object) -> None:
    refuse(f"there is no formula for this use of {ufunc.__name__}")


_METHODS: dict[str, Callable[..., Any]] = {
    "__call__": _elementwise, "reduce": _reduce, "accumulate": _accumulate, "outer": _outer,
}
