"""An array whose items may be symbols."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin
from numpy.typing import NDArray

from .path import current_path, refuse
from .symbol import Symbol, Symbolic, cast, is_live, is_scalar, select, value_of, weighted_sum

#: An array of objects.
Items = NDArray[Any]

#: Methods that only move items about, or hand them out.
_REARRANGING = set("T reshape ravel flatten transpose swapaxes squeeze repeat diagonal tolist item flat".split())
#: Methods that do what NumPy's function of the same name does.
_AS_FUNCTIONS = set(
    "sum prod mean var std min max any all cumsum cumprod dot clip round ptp trace argmin argmax argsort nonzero take "
    "conj conjugate".split()
)


class SymbolArray(Symbolic, NDArrayOperatorsMixin):
    """All items have one of NumPy's types, as in the array that it stands for. Slices share them, as views do."""

    def __init__(self, items: Items) -> None:
        self._items = items
        if path := current_path():
            path.recording.handed_out[id(self)] = self

    @property
    def items(self) -> Items:
        return self._items

    @property
    def dtype(self) -> np.dtype[Any]:
        return np.dtype(type(value_of(self.items.flat[0])) if self.items.size else float)

    def plain(self) -> Any:
        return each(value_of, self.items).astype(self.dtype)

    def copy(self, *_: object, **__: object) -> Any:
        return wrap(self.items.copy())

    __copy__ = __deepcopy__ = copy

    def astype(self, dtype: Any, **_: object) -> Any:
        kind = np.dtype(dtype).type
        return self.copy() if kind is np.object_ else wrap(each(lambda item: cast(item, kind), self.items))

    def fill(self, value: Any) -> None:
        self[...] = value

    def sort(self, axis: int = -1) -> None:
        self[...] = np.sort(self, axis)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or not hasattr(np.ndarray, name):
            raise AttributeError(f"An array has no attribute {name}.")
        if name in ("shape", "ndim", "size"):
            return getattr(self.items, name)
        if name == "real":
            return self
        if name in _AS_FUNCTIONS:
            return partial(getattr(np, name), self)
        if name in _REARRANGING and current_path():
            found = getattr(self.items, name)
            return (lambda *args, **options: wrap(found(*args, **options))) if callable(found) else wrap(found)
        if is_symbolic(self):
            refuse(f"there is no formula for an array's {name}")
        return getattr(self.plain(), name)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        return np.asarray(self.items if is_symbolic(self) else self.plain(), dtype)

    def __len__(self) -> int:
        return len(self.items)

    def __iter__(self) -> Iterator[Any]:
        return (self[at] for at in range(len(self)))

    def __contains__(self, value: Any) -> bool:
        return bool(np.any(self == value))

    def __bool__(self) -> bool:
        return bool(self.items)

    def __float__(self) -> float:
        return float(self.items.item())

    def __int__(self) -> int:
        return int(self.items.item())

    def __getitem__(self, key: Any) -> Any:
        from .subscripts import read_array  # It builds on this class.

        return read_array(self, key) if current_path() else self.plain()[key]

    def __setitem__(self, key: Any, value: Any) -> None:
        from .subscripts import write_array

        write_array(self, key, value)


class Selection(SymbolArray):
    """`whole[mask]`, whose length depends on the variables. A use that needs its items costs a path for each mask."""

    def __init__(self, whole: Items, mask: Items) -> None:
        super().__init__(whole)
        self.whole, self.mask = whole, mask

    @property
    def items(self) -> Items:
        if self.is_open:
            self._items = self.whole[self.mask.astype(bool)]
        return self._items

    @property
    def is_open(self) -> bool:
        return self._items is self.whole

    @property
    def size(self) -> Any:
        return weighted_sum(list(self.mask.flat), [1] * self.mask.size)

    def plain(self) -> Any:
        return SymbolArray(self.whole[each(value_of, self.mask).astype(bool)] if self.is_open else self._items).plain()

    def has_mask(self, mask: Items) -> bool:
        names = [[item.node if is_live(item) else str(item) for item in one.flat] for one in (mask, self.mask)]
        return self.is_open and mask.shape == self.mask.shape and names[0] == names[1]


def each(function: Callable[..., Any], *arrays: Any) -> Items:
    """The function of the arrays' items, broadcast."""
    together = np.broadcast(*arrays)
    results = np.empty(together.size, dtype=object)
    for at, items in enumerate(together):
        results[at] = function(*items)
    return results.reshape(together.shape)


def holds(value: Any, test: Callable[[Any], bool]) -> bool:
    """Whether anything in nested lists and arrays of objects passes the test."""
    if isinstance(value, (list, tuple)):
        return any(holds(item, test) for item in value)
    if isinstance(value, np.ndarray) and value.dtype == object:
        return any(holds(item, test) for item in value.flat)
    return test(value)


def is_ours(value: Any) -> bool:
    return holds(value, lambda item: isinstance(item, Symbolic))


def is_symbolic(value: Any) -> bool:
    """Whether it depends on the variables."""
    def depends(item: Any) -> bool:
        if isinstance(item, Selection) and item.is_open:
            return any(map(is_live, item.mask.flat))
        return any(map(is_live, item.items.flat)) if isinstance(item, SymbolArray) else is_live(item)

    return holds(value, depends)


def to_plain(value: Any) -> Any:
    if type(value) in (list, tuple):
        return type(value)(map(to_plain, value))
    if isinstance(value, np.ndarray) and is_ours(value):
        return lift(value).plain()
    return value.plain() if isinstance(value, Symbolic) else value


def items_of(value: Any) -> Items:
    """Anything that NumPy would take for an array of numbers. Only those of a `SymbolArray` are not copied."""
    if isinstance(value, SymbolArray):
        return value.items
    if isinstance(value, Symbol):
        return _unify(each(lambda _: value, 0))
    if isinstance(value, (list, tuple)) and is_ours(value):
        return _unify(np.stack([items_of(item) for item in value]))
    array = np.asarray(value)
    return _unify(each(lambda item: item.items.item() if isinstance(item, SymbolArray) else item, array))


def lift(value: Any) -> SymbolArray:
    return value if isinstance(value, SymbolArray) else SymbolArray(items_of(value))


def wrap(result: Any) -> Any:
    """What NumPy made of arrays of objects, in our terms."""
    if type(result) in (list, tuple):
        return type(result)(map(wrap, result))
    if not (isinstance(result, np.ndarray) and result.dtype == object):
        return result
    items = _unify(result)
    return items.item() if items.ndim == 0 else SymbolArray(items) if current_path() else SymbolArray(items).plain()


def where(condition: Any, if_true: Any, if_false: Any) -> Any:
    return wrap(each(select, items_of(condition), items_of(if_true), items_of(if_false)))


def _unify(items: Items) -> Items:
    kinds = {type(value_of(item)) for item in items.flat}
    if len(kinds) == 1 and issubclass(next(iter(kinds)), np.generic) or not kinds:
        return items
    if not all(map(is_scalar, items.flat)):
        refuse("it puts something other than real numbers in an array")
    kind = np.result_type(*kinds).type
    return each(lambda item: cast(item, kind), items)
