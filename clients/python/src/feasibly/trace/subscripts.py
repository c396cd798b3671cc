"""Reading and writing at places that may depend on the variables."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from .array import Items, Selection, SymbolArray, each, is_ours, is_symbolic, items_of, lift, to_plain, where, wrap
from .branches import Unmergeable, merge, on_this_side
from .path import current_path, note_change, refuse
from .symbol import Symbol, cast, derive, is_live, is_scalar, select, value_of, weighted_sum


class Subscripted:
    """Stands in for the container in `container[key]`."""

    def __init__(self, container: Any) -> None:
        self._container = container

    def __getitem__(self, key: Any) -> Any:
        container = self._container
        if isinstance(container, np.ndarray) and container.dtype.kind in "biuf" and is_ours(key):
            return read_array(container, key)
        if isinstance(container, Symbol):
            return lift(container)[key]
        if is_live(key) and key.extent.is_whole:
            try:
                if isinstance(container, (list, tuple, range)):
                    return pick(container, _from_start(key, len(container)))
                if type(container) is dict and key.extent.high - key.extent.low < len(container):
                    keys = range(int(key.extent.low), int(key.extent.high) + 1)
                    return pick([container[one] for one in keys], key - keys[0])
            except (Unmergeable, KeyError):
                pass  # Each value of the key gets a path of its own.
        return container[key]

    def __setitem__(self, key: Any, value: Any) -> None:
        container, path = self._container, current_path()
        note_change(container)
        if path and path.sides and not isinstance(container, SymbolArray):
            if type(container) not in (list, dict):
                path.give_up_merging()
            value = on_this_side(value, container[key])
        if type(container) is list and is_live(key) and all(map(is_scalar, (value, *container))):
            place = _from_start(key, len(container))
            container[:] = [select(place == at, value, old) for at, old in enumerate(container)]
        else:
            container[key] = value


def pick(options: Sequence[Any], index: Any) -> Any:
    """`options[index]`, which is undefined beyond either end."""
    if not is_live(index):
        return options[int(index)]
    if all(is_scalar(option) and not is_live(option) for option in options):
        table = np.array([value_of(option) for option in options])
        value = table[int(np.clip(np.nan_to_num(index.value), 0, len(table) - 1))]
        return derive(value, [index], lambda tape, node: tape.lookup(table.astype(float).tolist(), node))
    is_inside = index.extent.lies_within(0, len(options) - 1)
    picked = options[-1] if is_inside else math.nan
    for at in reversed(range(len(options) - is_inside)):
        picked = merge(index == at, options[at], picked)
    return picked


def read_array(array: Any, key: Any) -> Any:
    table = array.items if isinstance(array, SymbolArray) else array
    if _is_mask_of(table, key):
        return Selection(items_of(array).copy(), items_of(key).copy())
    parts = _settle(key)
    if is_symbolic(parts):
        return wrap(each(lambda *place: _read_item(table, place), *_coordinates(table.shape, parts)))
    found = table[parts]
    return SymbolArray(found) if isinstance(found, np.ndarray) and found.dtype == object else found


def write_array(array: SymbolArray, key: Any, value: Any) -> None:
    items, kind = array.items, array.dtype.type

    def store(place: Any, new: Any) -> None:
        fitted = each(lambda item: cast(item, kind), items_of(on_this_side(new, wrap(items[place]))))
        items[place] = fitted.item() if fitted.size == 1 else fitted

    if _is_mask_of(items, key):
        mask = items_of(key)
        if isinstance(value, Selection) and value.has_mask(mask):
            return store(..., where(mask, value.whole, array))
        if is_scalar(value):
            return store(..., where(mask, value, array))
    parts = _settle(key)
    if not is_symbolic(parts):
        return store(parts, value)
    for new, *place in np.broadcast(items_of(value), *_coordinates(items.shape, parts)):
        line, index = _line_through(items.shape, place)
        store(line, where(np.arange(items[line].size).reshape(items[line].shape) == index, new, items[line]))


def _is_mask_of(table: Any, key: Any) -> bool:
    return isinstance(key, SymbolArray) and key.dtype == bool and key.shape == table.shape and is_symbolic(key)


def _settle(key: Any) -> tuple[Any, ...]:
    """Leaves symbols only in whole indices. A mask over some of the axes is decided on this path."""
    def settle(part: Any) -> Any:
        if not is_symbolic(part):
            return to_plain(part)
        return items_of(part).astype(bool) if lift(part).dtype == bool else part

    return tuple(map(settle, key if isinstance(key, tuple) else (key,)))


def _coordinates(shape: tuple[int, ...], parts: tuple[Any, ...]) -> list[Items]:
    """For each axis, the index along it of each item of the result. NumPy itself lays them out."""
    along: list[Any] = [np.arange(length) for length in shape]
    key, axis = list(parts), 0
    for at, part in enumerate(parts):
        if is_symbolic(part):
            indices = items_of(part)
            along[axis], key[at] = indices.ravel(), np.arange(indices.size).reshape(indices.shape)
        if part is Ellipsis:
            axis = len(shape) - sum(later is not None for later in parts[at + 1:])
        elif part is not None:
            axis += 1
    grids = np.meshgrid(*(np.arange(len(indices)) for indices in along), indexing="ij", copy=False)
    return [each(indices.__getitem__, grid[tuple(key)]) for indices, grid in zip(along, grids)]


def _read_item(table: Any, place: Sequence[Any]) -> Any:
    line, index = _line_through(table.shape, place)
    return pick(np.ravel(table[line]).tolist(), index)


def _line_through(shape: tuple[int, ...], place: Sequence[Any]) -> tuple[tuple[Any, ...], Any]:
    """The part of an array in which a place may lie, and its index in that part once it is flat."""
    free = [(_from_start(index, length), length) for index, length in zip(place, shape) if is_live(index)]
    strides = [math.prod(length for _, length in free[at + 1:]) for at in range(len(free))]
    flat = weighted_sum([index for index, _ in free], strides) if free else 0
    for index, length in free[1:]:
        flat = select((index >= 0) & (index < length), flat, -1)
    return (*(slice(None) if is_live(index) else value_of(index) for index in place), ...), flat


def _from_start(index: Any, length: int) -> Any:
    if not index.extent.is_whole:
        refuse("it uses a real number as an index")
    return select(index < 0, index + length, index)
