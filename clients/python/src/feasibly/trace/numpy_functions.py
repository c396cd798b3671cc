"""NumPy's functions that would fail on objects, or would need a path for each comparison."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from .array import Items, Selection, each, is_symbolic, items_of, lift, to_plain, where, wrap
from .elimination import determinant, solve
from .path import refuse
from .symbol import apply, is_live, select, value_of, weighted_sum


def along(fold: Callable[[list[Any]], Any], items: Items, axis: Any, keepdims: bool = False) -> Any:
    """Folds each line along the axes into one item."""
    axes = list(range(items.ndim)) if axis is None or items.ndim == 0 else [at % items.ndim for at in np.ravel(axis)]
    moved = np.moveaxis(items, axes, range(-len(axes), 0))
    results = np.empty(moved.shape[:items.ndim - len(axes)], dtype=object)
    lines = moved.reshape(*results.shape, math.prod(moved.shape[results.ndim:]))
    for place in np.ndindex(results.shape):
        results[place] = fold(list(lines[place]))
    return wrap(np.expand_dims(results, tuple(axes)) if keepdims else results)


def over_lines(change: Callable[[list[Any]], list[Any]], items: Items, axis: int) -> Any:
    """Turns each line along the axis into another of the same length."""
    lines = np.moveaxis(items, axis, -1).copy()
    for place in np.ndindex(lines.shape[:-1]):
        lines[place] = change(list(lines[place]))
    return wrap(np.moveaxis(lines, -1, axis))


def matmul(a: Any, b: Any) -> Any:
    left, right = (items_of(one) if is_symbolic(one) else np.asarray(one) for one in (a, b))
    rows, columns = np.atleast_2d(left), right[None] if right.ndim == 1 else np.swapaxes(right, -1, -2)
    if 0 in (left.ndim, right.ndim) or rows.shape[-1] != columns.shape[-1]:
        raise ValueError(f"matmul cannot multiply the shapes {left.shape} and {right.shape}")
    rows, columns = np.broadcast_arrays(rows[..., :, None, :], columns[..., None, :, :])
    products = np.empty(rows.shape[:-1], dtype=object)
    for place in np.ndindex(products.shape):
        products[place] = _inner(list(rows[place]), list(columns[place]))
    return wrap(products[..., 0 if left.ndim == 1 else slice(None), 0 if right.ndim == 1 else slice(None)])


def sort_items(line: list[Any]) -> list[Any]:
    """A sorting network, which needs no branch."""
    line = list(line)
    for end in range(1, len(line)):
        for at in range(end, 0, -1):
            pair = line[at - 1], line[at]
            line[at - 1], line[at] = apply(np.minimum, *pair), apply(np.maximum, *pair)
    return line


def _inner(a: list[Any], b: list[Any]) -> Any:
    for terms, weights in ((a, b), (b, a)):
        if not any(map(is_live, weights)):
            return weighted_sum(terms, list(map(value_of, weights)))
    return weighted_sum([apply(np.multiply, *pair) for pair in zip(a, b)], [1] * len(a))


def _dot(a: Any, b: Any) -> Any:
    a, b = (one if isinstance(one, np.ndarray) else lift(one) for one in (a, b))
    if 0 in (a.ndim, b.ndim):
        return a * b
    return matmul(a, b) if b.ndim <= 2 else wrap(np.dot(items_of(a), items_of(b)))


def _reduction(ufunc: np.ufunc) -> Callable[..., Any]:
    return lambda a, axis=None, **options: ufunc.reduce(lift(a), axis=axis, **options)


def _running(ufunc: np.ufunc) -> Callable[..., Any]:
    return lambda a, axis=None: ufunc.accumulate(lift(a).ravel() if axis is None else lift(a), axis=axis or 0)


def _count(a: Any, axis: Any) -> Any:
    return a.size if axis is None or isinstance(a, Selection) else math.prod(a.shape[at] for at in np.ravel(axis))


def _mean(a: Any, axis: Any = None, **options: Any) -> Any:
    return np.sum(lift(a), axis, **options) / _count(lift(a), axis)


def _variance(a: Any, axis: Any = None, *, ddof: int = 0, keepdims: bool = False) -> Any:
    a = lift(a)
    return np.sum((a - _mean(a, axis, keepdims=axis is not None)) ** 2, axis, keepdims=keepdims) / (
        _count(a, axis) - ddof)


def _average(a: Any, axis: Any = None, weights: Any = None) -> Any:
    if weights is None:
        return _mean(a, axis)
    a, weights = lift(a), lift(weights)
    if weights.shape != a.shape:
        a, axis = np.moveaxis(a, axis, -1), -1
    return np.sum(a * weights, axis) / np.sum(weights, axis)


def _norm(x: Any, ord: Any = None, axis: Any = None, keepdims: bool = False) -> Any:
    x, options = lift(x), {"axis": axis, "keepdims": keepdims}
    if ord not in (None, "fro") and (x.ndim if axis is None else np.size(axis)) > 1:
        refuse("there is no formula for this norm of a matrix")
    if ord in (None, "fro", 2):
        return np.sqrt(np.sum(x * x, **options))
    if ord in (np.inf, -np.inf):
        return (np.max if ord > 0 else np.min)(abs(x), **options)
    if ord in (0, 1):
        return np.sum(abs(x) if ord else x != 0, **options)
    return np.sum(abs(x) ** ord, **options) ** (1 / ord)


def _clip(a: Any, a_min: Any = None, a_max: Any = None, out: Any = None, **sides: Any) -> Any:
    low, high = sides.get("min", a_min), sides.get("max", a_max)
    raised: Any = lift(a) if low is None else np.maximum(lift(a), low)
    return np.positive(raised, out=out) if high is None else np.minimum(raised, high, out=out)


def _round(a: Any, decimals: int = 0) -> Any:
    a = lift(a)
    if a.dtype.kind in "iu" and decimals >= 0:
        return +a
    return np.rint(a) if decimals == 0 else np.rint(a * 10.0**decimals) / 10.0**decimals


def _is_close(a: Any, b: Any, rtol: float = 1e-5, atol: float = 1e-8) -> Any:
    return abs(lift(a) - b) <= atol + rtol * abs(lift(b))


def _where(condition: Any, *sides: Any) -> Any:
    return where(condition, *sides) if sides else np.nonzero(items_of(condition).astype(bool))


def _select(condlist: Any, choicelist: Any, default: Any = 0) -> Any:
    for condition, choice in reversed(list(zip(condlist, choicelist))):
        default = where(condition, choice, default)
    return default


def _sort(a: Any, axis: int | None = -1, kind: object = None) -> Any:
    items = items_of(a).ravel() if axis is None else items_of(a)
    return over_lines(sort_items, items, axis or 0)


def _argsort(a: Any, axis: int = -1, kind: object = None) -> Any:
    a = lift(a)
    if a.ndim != 1:
        return np.argsort(a.items, axis)
    order = np.arange(len(a))
    ranks = np.sum(np.where(order < order[:, None], a <= a[:, None], a < a[:, None]), axis=1)
    return matmul(ranks == order[:, None], order)


def _median(a: Any, axis: Any = None) -> Any:
    def middle(line: list[Any]) -> Any:
        ordered = sort_items(line)
        return (ordered[len(line) // 2] + ordered[(len(line) - 1) // 2]) / 2

    return along(middle, items_of(a), axis)


def _place_of_best(beats: np.ufunc, a: Any, axis: Any = None) -> Any:
    def find(line: list[Any]) -> Any:
        place, best = np.int64(0), line[0]
        for at, item in enumerate(line[1:], 1):
            wins = apply(beats, item, best)
            place, best = select(wins, np.int64(at), place), select(wins, item, best)
        return place

    return along(find, items_of(a), axis)


def _interpolate(x: Any, xp: Any, fp: Any, left: Any = None, right: Any = None) -> Any:
    x, xp, fp = lift(x), lift(xp), lift(fp)
    result = where(x > xp[-1], fp[-1] if right is None else right, fp[-1])
    for at in reversed(range(len(xp) - 1)):
        slope = (fp[at + 1] - fp[at]) / (xp[at + 1] - xp[at])
        result = where(x < xp[at + 1], slope * (x - xp[at]) + fp[at], result)
    return where(x < xp[0], fp[0] if left is None else left, result)


def _search_sorted(a: Any, v: Any, side: str = "left") -> Any:
    return np.sum(lift(v)[..., None] > a if side == "left" else lift(v)[..., None] >= a, axis=-1)


def _nan_to_number(x: Any, copy: bool = True, nan: float = 0.0, posinf: Any = None, neginf: Any = None) -> Any:
    x, most = lift(x), np.finfo(float).max
    ends = [most if posinf is None else posinf, -most if neginf is None else neginf]
    return _select([np.isnan(x), x == np.inf, x == -np.inf], [nan, *ends], x)


def _like(function: Callable[..., Any], a: Any, *args: Any, **options: Any) -> Any:
    return lift(function(to_plain(lift(a)), *args, **options))


def _full_like(a: Any, fill_value: Any, *args: Any, **options: Any) -> Any:
    filled = _like(np.zeros_like, a, *args, **options)
    filled[...] = fill_value
    return filled


def _einsum(subscripts: str, *operands: Any, optimize: object = None) -> Any:
    inputs, arrow, output = subscripts.replace(" ", "").partition("->")
    letters = sorted(set(inputs) - {","})
    kept = list(output) if arrow else [letter for letter in letters if inputs.count(letter) == 1]
    order = kept + [letter for letter in letters if letter not in kept]
    product: Any = 1
    for names, operand in zip(inputs.split(","), map(items_of, operands)):
        own = "".join(letter for letter in order if letter in names)
        places = np.einsum(f"{names}->{own}", np.arange(operand.size).reshape(operand.shape))
        spread = places[tuple(slice(None) if letter in names else None for letter in order)]
        product = product * lift(each(operand.ravel().__getitem__, spread))
    return np.sum(product, axis=tuple(range(len(kept), len(order)))) if len(order) > len(kept) else product


FUNCTIONS: dict[Any, Callable[..., Any]] = {
    # These pairs are one function each in some versions of NumPy, and two in others.
    **{getattr(np, name): _reduction(np.minimum) for name in ("min", "amin")},
    **{getattr(np, name): _reduction(np.maximum) for name in ("max", "amax")},
    **{getattr(np, name): _round for name in ("round", "around")},
    **{function: partial(_like, function) for function in (np.zeros_like, np.ones_like)},
    np.empty_like: partial(_like, np.zeros_like), np.full_like: _full_like,
    np.sum: _reduction(np.add), np.prod: _reduction(np.multiply),
    np.any: _reduction(np.logical_or), np.all: _reduction(np.logical_and),
    np.cumsum: _running(np.add), np.cumprod: _running(np.multiply),
    np.mean: _mean, np.average: _average, np.var: _variance, np.median: _median,
    np.std: lambda *args, **options: np.sqrt(_variance(*args, **options)),
    np.ptp: lambda a, axis=None: np.max(lift(a), axis) - np.min(lift(a), axis),
    np.nansum: lambda a, axis=None: np.sum(lift(where(np.isnan(lift(a)), 0, a)), axis),
    np.count_nonzero: lambda a, axis=None, **options: np.sum(lift(a) != 0, axis, **options),
    np.dot: _dot, np.einsum: _einsum, np.linalg.norm: _norm,
    np.linalg.solve: solve, np.linalg.det: determinant, np.linalg.inv: lambda a: solve(a, np.eye(len(a))),
    np.clip: _clip, np.where: _where, np.select: _select, np.interp: _interpolate, np.nan_to_num: _nan_to_number,
    np.isclose: _is_close, np.allclose: lambda *args, **options: np.all(_is_close(*args, **options)),
    np.array_equal: lambda a, b: np.shape(a) == np.shape(b) and np.all(lift(a) == b),
    np.sort: _sort, np.argsort: _argsort, np.searchsorted: _search_sorted,
    np.argmin: partial(_place_of_best, np.less), np.argmax: partial(_place_of_best, np.greater),
    np.take: lambda a, indices, axis=None: (
        lift(a).ravel()[indices] if axis is None else lift(a)[(*[slice(None)] * (axis % lift(a).ndim), indices)]),
    np.copyto: lambda target, source: target.__setitem__(..., source),
    np.size: lambda a, axis=None: _count(lift(a), axis),
    np.isscalar: is_live, np.real: lambda a: a, np.fix: lambda a: np.trunc(lift(a)),
}
