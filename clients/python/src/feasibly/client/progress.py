"""A progress bar for terminals and notebooks."""

from __future__ import annotations

import importlib
import math
import shutil
import sys
import time
from collections.abc import Callable
from html import escape
from typing import Any

from ..arrays import Floats

#: Often enough to look alive, and seldom enough not to slow a cheap function or flood a notebook.
REDRAW_SECONDS = 0.2
#: These leave the status room on one line.
BAR_WIDTH = 20
MOST_SHOWN_VARIABLES = 8


class Progress:
    """This one shows nothing, which suits logs and pipes."""

    is_shown = False

    def __init__(self, label: str) -> None:
        self._label = label
        self._share = 0.0
        # The time and the share at the first update, so that the start of the engine is no part of the pace.
        self._first: tuple[float, float] | None = None
        self._drawn_at = -REDRAW_SECONDS

    @property
    def is_due(self) -> bool:
        """Whether an update would be drawn."""
        return time.monotonic() - self._drawn_at >= REDRAW_SECONDS

    def update(self, share: float, describe: Callable[[], str] = str) -> None:
        self._share = min(share, 1.0)
        self._first = self._first or (time.monotonic(), self._share)
        if self.is_due:
            self.say(describe())

    def say(self, note: str) -> None:
        """Shows the note at once, as before a wait."""
        self._drawn_at = time.monotonic()
        parts = [f"{self._share:.0%}"]
        if self._first and self._share > self._first[1]:
            seconds = (self._drawn_at - self._first[0]) / (self._share - self._first[1]) * (1 - self._share)
            parts.append(f"{seconds:.0f} s left" if seconds < 120 else f"{seconds / 60:.0f} min left")
        self._draw(", ".join([*parts, note] if note else parts))

    def close(self) -> None:
        """Takes the bar away."""

    def _draw(self, status: str) -> None:
        pass


class TerminalProgress(Progress):
    is_shown = True
    _width = 0

    def close(self) -> None:
        print("\r" + " " * self._width, end="\r", file=sys.stderr, flush=True)

    def _draw(self, status: str) -> None:
        bar = "#" * round(BAR_WIDTH * self._share)
        # A line that wrapped could not be written over.
        line = f"{self._label} [{bar:-<{BAR_WIDTH}}] {status}"[: shutil.get_terminal_size().columns - 1]
        print("\r" + line.ljust(self._width), end="", file=sys.stderr, flush=True)
        self._width = len(line)


class NotebookProgress(Progress):
    is_shown = True

    def __init__(self, label: str) -> None:
        super().__init__(label)
        display = importlib.import_module("IPython.display").display
        self._output: Any = display({"text/plain": ""}, raw=True, display_id=True)

    def close(self) -> None:
        self._output.update({"text/plain": ""}, raw=True)

    def _draw(self, status: str) -> None:
        html = f'{self._label} <progress value="{self._share:.3f}"></progress> {escape(status)}'
        self._output.update({"text/html": html, "text/plain": f"{self._label} {status}"}, raw=True)


def open_progress(label: str, is_wanted: bool | None) -> Progress:
    """Unless it is asked for or refused, the bar shows wherever someone is watching."""
    if is_wanted is False or sys.stderr is None:
        return Progress(label)
    ipython = sys.modules.get("IPython")
    if ipython and hasattr(ipython.get_ipython(), "kernel"):
        return NotebookProgress(label)
    return TerminalProgress(label) if is_wanted or sys.stderr.isatty() else Progress(label)


def describe_best(objectives: Floats, violation: float, x: Any) -> str:
    if not math.isfinite(violation):
        return "no point yet"
    if violation > 0:
        best = f"least violation {violation:.3g}"
    else:
        best = f"best objective {objectives[0]:.8g}" if len(objectives) == 1 else "filling the front"
    values = x.values() if isinstance(x, dict) else x
    if len(values) > MOST_SHOWN_VARIABLES or best == "filling the front":
        return best
    shown = ", ".join(f"{value:.4g}" if isinstance(value, float) else " ".join(str(value).split()) for value in values)
    return f"{best} at ({shown})" if shown.isprintable() else best
