"""Puts plain numbers and arrays in place of the symbols that a function has kept."""

from __future__ import annotations

import gc
from collections import deque
from types import CellType
from typing import Any

from .path import Recording

#: Tuples are rebuilt, and so must be replaced in their own holders, up to this depth.
MOST_NESTED_TUPLES = 3
#: `get_referrers` compares each reference with every object that is sought, so for more a set is quicker.
MOST_SOUGHT_DIRECTLY = 200


def release(recording: Recording) -> None:
    """One that is out of reach, as in an array of objects, still behaves as its value."""
    kept = tuple(recording.handed_out.values())
    plain = {id(one): one.plain() for one in kept}
    for _ in range(MOST_NESTED_TUPLES + 1):
        if not kept:
            return
        tuples = []
        for holder in _holders_of(kept):
            if not isinstance(holder, tuple):
                _replace_in(holder, plain)
            elif holder is not kept and (type(holder) is tuple or hasattr(holder, "_make")):
                tuples.append(holder)
        plain = {id(one): getattr(one, "_make", tuple)([plain.get(id(item), item) for item in one]) for one in tuples}
        kept = tuple(tuples)


def _holders_of(kept: tuple[Any, ...]) -> list[Any]:
    if len(kept) <= MOST_SOUGHT_DIRECTLY:
        return gc.get_referrers(*kept)
    sought = set(map(id, kept))
    return [one for one in gc.get_objects() if not sought.isdisjoint(map(id, gc.get_referents(one)))]


def _replace_in(holder: Any, plain: dict[int, Any]) -> None:
    if isinstance(holder, CellType):
        holder.cell_contents = plain.get(id(holder.cell_contents), holder.cell_contents)
        return
    if not isinstance(holder, (list, deque, dict)):
        holder = getattr(holder, "__dict__", {})
    for key, item in list(holder.items() if isinstance(holder, dict) else enumerate(holder)):
        if id(item) in plain:
            _put(holder, key, plain[id(item)])


def _put(holder: Any, key: Any, value: Any) -> None:
    """Python caches a class's attributes without owning them, so writing past the class would crash it."""
    may_be_of_class = isinstance(holder, dict) and "__module__" in holder
    if classes := [one for one in gc.get_referrers(holder) if isinstance(one, type)] if may_be_of_class else []:
        type.__setattr__(classes[0], key, value)
    else:
        holder[key] = value
