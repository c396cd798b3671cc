"""Why a function cannot be traced, and where."""

from __future__ import annotations

import linecache
import os
import sysconfig
from collections.abc import Iterable
from functools import lru_cache
from types import FrameType

import numpy as np

_PACKAGES = os.path.dirname(os.path.dirname(np.__file__))
_LIBRARIES = (
    "<frozen ", "<__array_function__", os.path.dirname(os.path.dirname(__file__)) + os.sep,
    os.path.join(_PACKAGES, "numpy", ""),
)
_STANDARD_LIBRARY = sysconfig.get_path("stdlib") + os.sep
_FOREIGN_FOLDERS = {"scipy", "pandas", "sklearn", "torch", "jax", "tensorflow", "numba", "matplotlib"}


class TraceError(ValueError):
    """The function could not be traced. `file` and `line` say where, if one place is at fault."""

    def __init__(self, reason: str, file: str | None = None, line: int | None = None) -> None:
        text = linecache.getline(file, line).strip() if file and line else ""
        place = f" at line {line} of {file}" + (f" (`{text}`)" if text else "") if file else ""
        super().__init__(f"The function could not be traced{place}: {reason}.")
        self.file = file
        self.line = line


class Abandoned(BaseException):
    """Ends a call with symbols. It is no `Exception`, so that the function's own handlers let it pass."""


@lru_cache(maxsize=None)
def is_library(file: str) -> bool:
    """Whether the file is ours, Python's or a numerical library's, whose code is neither copied nor blamed."""
    folders = set(file.split(os.sep)[:-1])
    if folders & {"site-packages", "dist-packages"}:
        return file.startswith(_LIBRARIES) or bool(folders & _FOREIGN_FOLDERS)
    return file.startswith((*_LIBRARIES, _STANDARD_LIBRARY))


def blame(reason: str, innermost_first: Iterable[tuple[FrameType, int]]) -> TraceError:
    places = ((frame.f_code.co_filename, line) for frame, line in innermost_first)
    return TraceError(reason, *next((place for place in places if not is_library(place[0])), ()))
