"""A step on the models of the constraints: in the real variables if that is enough, and else in the whole ones too."""

from __future__ import annotations

import numpy as np

from ..arrays import Floats, Mask
from ..sample import Sample
from ..shape import Shape
from .gene_changes import GeneChanges
from .genes import GeneEffects
from .projection import project
from .slopes import Jacobian, change_along

#: A variable in which the children no longer differ can still move.
LEAST_SPREAD = 1e-9


class Stepper:
    def __init__(self, shape: Shape, jacobian: Jacobian, effects: GeneEffects, random: np.random.Generator) -> None:
        self._shape = shape
        self._jacobian = jacobian
        self._gene_changes = GeneChanges(shape, effects, random) if effects.cost > 0 else None
        #: The length of a unit step in each real variable.
        self.unit = jacobian.upper - jacobian.lower

    def scale_to(self, children: Floats) -> None:
        """A unit step is the geometric mean of a variable's range and its spread among the children.

        The range alone misleads where bounds are loose, and the spread alone freezes a variable early.
        """
        width = self._jacobian.upper - self._jacobian.lower
        self.unit = width * np.sqrt(np.maximum(LEAST_SPREAD, np.ptp(children[:, self._jacobian.reals], axis=0) / width))

    def step(self, start: Sample, slopes: Floats) -> tuple[Floats, Mask]:
        """Where a step from each point leads, and whether it changes a gene."""
        targets = self._project(start.points, start.bodies, slopes)
        if self._gene_changes is None:
            return targets, np.zeros(len(start), dtype=bool)
        real_change = change_along(slopes, (targets - start.points)[:, self._jacobian.reals])
        has_reals = np.asarray(self._jacobian.pattern.any(axis=1))
        changed, bodies = self._gene_changes.apply(start.points, start.bodies + real_change, has_reals)
        has_changed = (changed != start.points).any(axis=1)
        # The real variables start again, now that the whole ones have made room.
        targets[has_changed] = self._project(
            changed[has_changed], (bodies - real_change)[has_changed], slopes[has_changed])
        return targets, has_changed

    def _project(self, points: Floats, bodies: Floats, slopes: Floats) -> Floats:
        jacobian, targets = self._jacobian, points.copy()
        if slopes.size > 0:
            targets[:, jacobian.reals] = project(
                self._shape, slopes, bodies, points[:, jacobian.reals], jacobian.lower, jacobian.upper, self.unit)
        return targets
