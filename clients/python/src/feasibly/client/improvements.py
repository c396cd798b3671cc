"""How a search's best point improved, and its plot."""

from __future__ import annotations

import importlib
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..arrays import Floats, Indices
from .connection import Json

#: Positive values that span more than this factor are drawn on a logarithmic axis.
WIDEST_LINEAR_RANGE = 100


@dataclass(frozen=True, eq=False)
class History:
    """Up to 200 of the evaluations that found a better point, by the first objective and as it was seen."""

    evaluations: Indices
    objective: Floats
    violation: Floats

    @classmethod
    def read(cls, result: Json) -> History:
        entries = result.get("history", ())
        evaluations = np.array([entry["evaluations"] for entry in entries], dtype=np.intp)
        objective, violation = (np.array([each[key] for each in entries], float) for key in ("objective", "violation"))
        return cls(evaluations, objective, violation)

    def after(self, earlier_evaluations: int) -> History:
        return replace(self, evaluations=self.evaluations + earlier_evaluations)

    def plot(self, axes: Any, last_evaluation: int, label: str) -> Any:
        """The best feasible objective, or the least violation if no point was feasible."""
        if len(self.evaluations) == 0:
            raise ValueError("There is no history to plot, as no search has found a point. An exact solution has none.")
        axes = axes or _new_axes()
        is_shown = self.violation == 0
        if not is_shown.any():
            is_shown, values, label = ~is_shown, self.violation, "least violation"
        else:
            values = self.objective[is_shown]
            if not is_shown[0]:
                axes.axvspan(0, self.evaluations[is_shown][0], color="0.9", label="no feasible point yet")
                axes.legend(loc="upper right")
        evaluations = [*self.evaluations[is_shown], max(last_evaluation, self.evaluations[-1])]
        axes.step(evaluations, [*values, values[-1]], where="post", marker=".", markevery=slice(-1))
        if 0 < WIDEST_LINEAR_RANGE * values.min() < values.max():
            axes.set_yscale("log")
        axes.set(xlabel="evaluations", ylabel=label, xlim=(0, None))
        return axes


def _new_axes() -> Any:
    try:
        return importlib.import_module("matplotlib.pyplot").subplots(layout="constrained")[1]
    except ImportError as error:
        raise ImportError("A plot needs matplotlib: pip install matplotlib. Its numbers are in `history`.") from error
