"""What changing one whole variable, or gene, does, on the assumption that the others do not matter."""

from __future__ import annotations

import numpy as np

from ..arrays import Floats, Indices
from ..ledger import Steps
from ..sample import Sample
from ..shape import Shape

#: A variable with at most this many values has each one tried. Categories have no order to extrapolate along.
MOST_TRIED_INTEGERS = 12
MOST_TRIED_CATEGORIES = 64


class GeneEffects:
    """The options for changing a gene: each value of a narrow one, and two on a straight line for a wide one."""

    def __init__(self, shape: Shape) -> None:
        genes = np.flatnonzero(shape.integral & (shape.lower < shape.upper))
        values = (shape.upper - shape.lower + 1)[genes]
        is_category = np.zeros(len(genes), dtype=bool) if shape.categorical is None else shape.categorical[genes]
        is_wide = values > np.where(is_category, MOST_TRIED_CATEGORIES, MOST_TRIED_INTEGERS)
        options = np.where(is_wide, 2, values).astype(np.intp)
        #: The evaluations that measuring takes.
        self.cost = int((options - 1).sum())

        # The rest has an entry for each option.
        self.gene = np.repeat(genes, options)
        self.is_wide = np.repeat(is_wide, options)
        self.lower, self.upper = shape.lower[self.gene], shape.upper[self.gene]
        self._first = np.repeat(np.cumsum(options) - options, options)
        self._place = np.arange(len(self.gene)) - self._first
        #: The change in each body and then in the objective: at the option's value, or for each unit of a wide gene.
        self.table = np.zeros((len(self.gene), len(shape.constraint_lower) + 1))
        #: Whether any value of the option's gene was seen to change each column.
        self.matters = self.table != 0

    def measure(self, at: Sample) -> Steps[None]:
        """A change that is not defined counts as none."""
        if self.cost == 0:
            return
        current = at.points[0, self.gene]
        neighbour = np.where(current < self.upper, current + 1, current - 1)
        values = np.where(self.is_wide, neighbour, self.lower + self._place)
        tried = np.flatnonzero(np.where(self.is_wide, self._place == 0, values != current))[:self.cost]
        points = np.repeat(at.points, len(tried), axis=0)
        points[np.arange(len(tried)), self.gene[tried]] = values[tried]
        trials = yield points
        with np.errstate(all="ignore"):
            changes = np.column_stack([trials.bodies - at.bodies, trials.objective - at.objective])
        self.table[:] = 0
        self.table[tried] = np.where(np.isfinite(changes), changes, 0)
        self.table[self.is_wide] = (self.table[self._first] * np.sign(values - current)[:, None])[self.is_wide]
        firsts, gene_of_option = np.unique(self._first, return_inverse=True)
        self.matters = np.logical_or.reduceat(self.table != 0, firsts)[gene_of_option]

    def values(self, points: Floats, rows: Indices, gaps: Floats) -> Floats:
        """Each option's value for each child. A wide gene offers the two that best close the gap in the child's row."""
        current = points[:, self.gene]
        exact = np.clip(current + np.nan_to_num(gaps[:, None] / self.table[:, rows].T), self.lower, self.upper)
        return np.where(self.is_wide, np.where(self._place == 0, np.floor(exact), np.ceil(exact)),
                        self.lower + self._place)

    def changes(self, options: Indices, current: Floats, values: Floats, columns: Indices) -> Floats:
        """What the options do to the table's `columns`. The four arguments broadcast against one another."""
        is_wide = self.is_wide[options]
        place = np.clip(current, self.lower[options], self.upper[options]) - self.lower[options]
        now = self._first[options] + np.where(is_wide, 0, place).astype(np.intp)
        effect = self.table[options, columns]
        return np.where(is_wide, effect * (values - current), effect - self.table[now, columns])
