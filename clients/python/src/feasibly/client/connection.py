"""What the package asks of its own engine and of a server alike."""

from __future__ import annotations

import json
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, Protocol

import numpy as np

from ..arrays import Floats

Json = dict[str, Any]
Task = Literal["recommend", "solve", "compare"]


@dataclass
class Job:
    """How far some work has come. The connection fills it in, so it holds the latest however the work ends."""

    on_progress: Callable[[], None] = lambda: None
    share: float = 0.0
    #: The result so far, and in the end the whole.
    result: Json | None = None


class Link(Protocol):
    """A search that is open, and waits for its caller."""

    def step(self, step: Json) -> Json:
        """Tells results and asks for points. `Step` in the project's src/engine/messages.ts defines both sides."""


class Connection(Protocol):
    """An exception, Ctrl-C included, stops the work before it is passed on."""

    def run(self, task: Task, body: bytes, media_type: str, options: Json, job: Job) -> Json:
        """Has a task done on formulas or a table, and gives its result."""

    def search(self, request: Json, evaluate: Callable[[Floats], Floats], job: Job) -> Json:
        """Advises on a black box, or solves it, as a session's request says.

        `evaluate` gets a row for each point, and gives rows of the objectives, the inequalities and the equalities,
        with NaN for what failed. The request's `history` may be the path of a workbook.
        """

    def open(self, request: Json, journal: Path | None, note: Any) -> Link:
        """Begins to solve a black box. Only the engine can keep a journal, whose header then holds the `note`."""


def to_results(table: Floats, request: Json) -> list[Json]:
    """The rows that `search` takes, as JSON."""
    equalities_at = table.shape[1] - request["equalities"]
    inequalities_at = equalities_at - request["inequalities"]
    plain: Any = table.astype(object)
    plain[np.isnan(table)] = None
    return [
        {
            **({"objectives": row[:inequalities_at]} if inequalities_at > 1 else {"objective": row[0]}),
            "inequalities": row[inequalities_at:equalities_at],
            "equalities": row[equalities_at:],
        }
        for row in plain.tolist()
    ]


def to_json(content: Json) -> bytes:
    return _ENCODER.encode(content).encode()


def to_text_options(options: Json) -> dict[str, str | list[str]]:
    """As a query holds them, where a list of one is that one."""
    texts = {name: _to_texts(value) for name, value in options.items()}
    return {name: items[0] if len(items) == 1 else items for name, items in texts.items() if items}


def _to_texts(value: object) -> list[str]:
    items = value if isinstance(value, (list, tuple, range, np.ndarray)) else [value]
    return [str(item).lower() if isinstance(item, (bool, np.bool_)) else str(item) for item in items]


def _to_plain(value: object) -> object:
    if isinstance(value, (np.ndarray, np.generic)):
        return value.tolist()
    raise ValueError(f"An option cannot be a {type(value).__name__}.")


_ENCODER = json.JSONEncoder(separators=(",", ":"), allow_nan=False, default=_to_plain)
