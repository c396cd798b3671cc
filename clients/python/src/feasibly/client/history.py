"""The option `history`: points that are evaluated already, as the table that the engine reads."""

from __future__ import annotations

import csv
import io
import math
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from ..arrays import Floats
from .black_box import BlackBox
from .connection import Json
from .files import decode_text

WORKBOOK_SUFFIXES = (".xlsx", ".xlsm")
DELIMITERS = {".csv": ",", ".tsv": "\t"}
_FORMS = "a file, a table, or the arrays (X, F), with the constraints' values after them"


def read_history(history: Any, box: BlackBox) -> tuple[Any, int | None]:
    """A request's `history`, and how many objectives it has if that is plain. A workbook stays a path."""
    if isinstance(history, (str, os.PathLike)):
        return _read_file(Path(history).expanduser().resolve(strict=True), box), None
    if hasattr(history, "columns") or isinstance(history, Mapping):
        return _from_columns({name: list(history[name]) for name in history}, box), None
    if getattr(getattr(history, "dtype", None), "names", None):
        return _from_columns({name: history[name].tolist() for name in history.dtype.names}, box), None
    if not isinstance(history, (list, tuple)):
        raise ValueError(f"history must be {_FORMS}, but it is a {type(history).__name__}.")
    if all(isinstance(row, Mapping) for row in history):
        names = dict.fromkeys(name for row in history for name in row)
        return _from_columns({name: [row.get(name) for row in history] for name in names}, box), None
    if len(history) < 2:
        raise ValueError(f"history must be {_FORMS}, but it holds only one array.")
    return _from_arrays(box, *history)


def to_history(box: BlackBox, points: Floats, rows: Floats) -> Json:
    """From the user's objectives and constraints' values, in a row for each point."""
    table, counts = box.to_table(rows.tolist()), box.describe()
    widths = {"f": rows.shape[1] - len(box.constraint_names), "g": counts["inequalities"], "h": counts["equalities"]}
    names = [f"{letter}{at + 1}" for letter, width in widths.items() for at in range(width)]
    columns = zip([*_session_names(box), *names], [*box.write_points(points).T, *table.T])
    return {name: [_plain(cell) for cell in column.tolist()] for name, column in columns}


def _from_arrays(box: BlackBox, xs: Any, *values: Any) -> tuple[Any, int | None]:
    if len(xs) == 0:
        return [], None
    points = np.array([box.read_user_point(x, "Each point of history") for x in xs])
    if any(len(np.atleast_1d(each)) != len(points) for each in values):
        raise ValueError(f"history has {len(points)} points, so each of its other arrays needs as many rows.")
    objectives, *parts = (np.asarray(each, dtype=float).reshape(len(points), -1) for each in values)
    given = np.hstack([np.empty((len(points), 0)), *parts])
    bodies = np.full((len(points), len(box.constraint_names)), np.nan)
    dear = np.setdiff1d(np.arange(bodies.shape[1]), box.known_rows)
    if given.shape[1] not in (len(dear), bodies.shape[1]):
        raise ValueError(f"history needs {len(dear)} constraint values for each point, but has {given.shape[1]}.")
    bodies[:, dear if given.shape[1] == len(dear) else slice(None)] = given
    kept = [at for at, point in enumerate(points) if not box.known or box.known.hold_at(point)]
    return to_history(box, points[kept], np.hstack([objectives, bodies])[kept]) if kept else [], objectives.shape[1]


def _read_file(path: Path, box: BlackBox) -> Any:
    if path.suffix.lower() in WORKBOOK_SUFFIXES:
        return path
    text, delimiter = decode_text(path.read_bytes()), DELIMITERS.get(path.suffix.lower())
    if delimiter:
        # The engine has numbers for the user's names and choices, so a table that uses them is translated here.
        rows = csv.DictReader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
        if _find_variables(rows.fieldnames or (), box):
            return read_history(list(rows), box)[0]
    return text


def _from_columns(columns: dict[Any, list[Any]], box: BlackBox) -> Any:
    columns = {str(name): cells for name, cells in columns.items() if name is not None}
    if not any(map(len, columns.values())):
        return []
    for at, (header, name) in enumerate(zip(_find_variables(columns, box), _session_names(box))):
        columns[name] = [_read_cell(box, at, cell) for cell in columns.pop(header)]
    return {name: [_plain(cell) for cell in cells] for name, cells in columns.items()}


def _find_variables(headers: Any, box: BlackBox) -> list[str]:
    """Empty unless each has a column of its own name, to which Optuna adds a prefix."""
    found = [[each for each in (name, f"params_{name}") if each in headers] for name in box.variable_names]
    return [each[0] for each in found] if all(found) else []


def _read_cell(box: BlackBox, at: int, cell: Any) -> float:
    try:
        return box.read_user_value(at, cell) - box.origin
    except (TypeError, ValueError):
        return math.nan


def _session_names(box: BlackBox) -> list[str]:
    return [(f"x[{at}]" if box.shape.is_permutation else f"variable_{at}") for at in range(len(box.variable_names))]


def _plain(cell: Any) -> Any:
    """What JSON can hold."""
    cell = cell.tolist() if isinstance(cell, (np.ndarray, np.generic)) else cell
    if isinstance(cell, (list, tuple)):
        return [_plain(part) for part in cell]
    if isinstance(cell, float) and not math.isfinite(cell):
        return None if math.isnan(cell) else str(cell)
    return cell if cell is None or isinstance(cell, (int, float, str)) else str(cell)
