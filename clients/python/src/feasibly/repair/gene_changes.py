"""Repairs whole variables on their model, by one-gene changes in the manner of min-conflicts search."""

from __future__ import annotations

import numpy as np

from ..arrays import Floats, Indices, Mask
from ..shape import Shape
from .genes import GeneEffects

#: A constraint that holds and has real variables counts for little, since they can make up for a change.
WEIGHT_WITH_REALS = 0.1
#: Changes in a row that may pass without a new least violation.
PATIENCE = 4
#: Weighing a change reads every constraint, so only a sample of those on offer is weighed.
MOST_CHANGES_WEIGHED = 16


class GeneChanges:
    def __init__(self, shape: Shape, effects: GeneEffects, random: np.random.Generator) -> None:
        self._shape = shape
        self._effects = effects
        self._random = random

    @np.errstate(all="ignore")
    def apply(self, points: Floats, bodies: Floats, has_reals: Mask) -> tuple[Floats, Floats]:
        """Changes each gene of each point at most once. Returns the points, and their bodies as the model predicts."""
        # Each violation is measured in the largest change that one gene makes to it.
        largest = abs(self._effects.table[:, :-1]).max(axis=0)
        shares = np.where((self._shape.excess(bodies) == 0) & has_reals, WEIGHT_WITH_REALS, 1)
        weights = np.where(largest > 0, shares / largest, 0)
        kept_points, kept_bodies = points.copy(), bodies.copy()
        start, points, bodies = points, points.copy(), bodies.copy()
        least_violation = np.full(len(points), np.inf)
        patience = np.full(len(points), PATIENCE)
        while True:
            is_violated = (self._shape.excess(bodies) > 0) & (weights > 0)
            going = np.flatnonzero(is_violated.any(axis=1) & (patience > 0))
            if len(going) == 0:
                return kept_points, kept_bodies
            rows = self._shuffle_to_front(is_violated[going])[:, 0]
            is_untouched = (points == start)[going][:, self._effects.gene]
            found, gene, value, change = self._choose(points[going], bodies[going], rows, weights[going], is_untouched)
            patience[going] = np.where(found, patience[going] - 1, 0)
            going = going[found]
            points[going, gene[found]] = value[found]
            bodies[going] += change[found]
            violation = (self._shape.excess(bodies[going]) * weights[going]).sum(axis=1)
            is_least = violation < least_violation[going]
            better = going[is_least]
            least_violation[better], patience[better] = violation[is_least], PATIENCE
            kept_points[better], kept_bodies[better] = points[better], bodies[better]

    def _choose(
        self, points: Floats, bodies: Floats, rows: Indices, weights: Floats, is_untouched: Mask
    ) -> tuple[Mask, Indices, Floats, Floats]:
        """For each child: whether it has a change, and that change's gene, value and effect on the bodies.

        Among changes that relieve the child's row, it is the cheapest that lowers the whole violation, or else the
        least harmful.
        """
        effects, children = self._effects, np.arange(len(points))
        options, values, is_offered = self._offer(points, bodies[children, rows], rows, is_untouched)
        current = points[children[:, None], effects.gene[options]]
        columns = np.arange(effects.table.shape[1])
        changes = effects.changes(options[..., None], current[..., None], values[..., None], columns)
        relief = self._shape.excess(bodies)[:, None] - self._shape.excess(bodies[:, None] + changes[..., :-1])
        gain = (relief * weights[:, None]).sum(axis=2)
        # The noise keeps the children from all being repaired alike.
        price = np.where(gain > 0, changes[..., -1] / gain * (1 + self._random.random(gain.shape)), np.inf)
        best = children, np.lexsort([-gain, price, ~is_offered])[:, 0]
        return is_offered[best], effects.gene[options[best]], values[best], changes[best][:, :-1]

    def _offer(self, points: Floats, body: Floats, rows: Indices, is_untouched: Mask) -> tuple[Indices, Floats, Mask]:
        """A few random options for each child, their values, and which of them are worth weighing."""
        shape, effects = self._shape, self._effects
        current = points[:, effects.gene]
        gaps = np.clip(body, shape.constraint_lower[rows], shape.constraint_upper[rows]) - body
        values = effects.values(points, rows, gaps)
        row_changes = effects.changes(np.arange(len(effects.gene)), current, values, rows[:, None])
        relieves = is_untouched & (shape.excess(body[:, None] + row_changes, rows[:, None]) < abs(gaps)[:, None])

        # Where genes interact, as in `a != b`, the model knows only which of them matter: one changes at random.
        is_blind = ~relieves.any(axis=1, keepdims=True) & is_untouched.all(axis=1, keepdims=True)
        drawn = np.floor(self._random.uniform(effects.lower, effects.upper + 1, values.shape))
        values = np.where(is_blind & effects.is_wide, np.minimum(drawn, effects.upper), values)
        is_offered = np.where(is_blind, (effects.matters[:, rows].T) & (values != current), relieves)
        options = self._shuffle_to_front(is_offered)[:, :MOST_CHANGES_WEIGHED]
        values, is_offered = (np.take_along_axis(array, options, axis=1) for array in (values, is_offered))
        is_offered[:, 1:] &= ~is_blind
        return options, values, is_offered

    def _shuffle_to_front(self, marks: Mask) -> Indices:
        """For each row, its marked places in random order, and then the others."""
        return np.argsort(self._random.random(marks.shape) - marks, axis=1)
