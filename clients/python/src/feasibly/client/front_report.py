"""A front in the server's answer, and on the screen."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..arrays import Floats
from ..fronts.archive import Front
from ..fronts.spread import thin_front
from .criteria import Criterion
from .layout import Table

#: The best point in each of up to eight objectives is then among them.
MOST_POINTS_SHOWN = 8


def front_of_named(points: Sequence[dict[str, Any]], objectives: Floats) -> Front:
    """X has the variables in their order, with each vector spread out. It holds objects if some values are text."""
    rows = [[each for value in point.values() for each in np.ravel(np.array(value, dtype=object))] for point in points]
    has_text = any(isinstance(value, str) for row in rows for value in row)
    table = np.array(rows, dtype=object if has_text else float) if rows else np.empty((0, 0))
    return Front(table, objectives, tuple(points))


def front_table(front: Front, criteria: Sequence[Criterion], balanced: Floats) -> Table:
    """A spread of its points, each with its row's number."""
    signs = [-1 if criterion.maximize else 1 for criterion in criteria]
    own = np.flatnonzero((front.F == balanced).all(axis=1))[:1]
    spread = thin_front(front.F * signs, min(len(front), MOST_POINTS_SHOWN))
    headings = [f"{criterion.name} ({'max' if criterion.maximize else 'min'})" for criterion in criteria]
    rows = [
        (str(row), *(f"{value:.6g}" for value in front.F[row]), "balanced" if row in own else "")
        for row in np.union1d(spread, own)
    ]
    return Table(("row", *headings, ""), rows)
