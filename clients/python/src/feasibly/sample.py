"""Points with their values."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .arrays import Floats, Indices, Mask
from .shape import Shape


@dataclass(frozen=True, eq=False)
class Sample:
    """A row for each point. An undefined point has infinity as its objective, and as a rule as its violation too."""

    points: Floats
    objective: Floats
    #: The mean over the constraints of how far each is missed.
    violation: Floats
    bodies: Floats

    @classmethod
    def of(cls, shape: Shape, points: Floats, objective: Floats, bodies: Floats) -> Sample:
        with np.errstate(over="ignore"):
            violation = shape.excess(bodies).sum(axis=1) / max(1, bodies.shape[1])
        is_defined = np.isfinite(objective) & np.isfinite(violation)
        return cls(points, np.where(is_defined, objective, np.inf), np.where(is_defined, violation, np.inf), bodies)

    def __len__(self) -> int:
        return len(self.points)

    def __getitem__(self, rows: Indices | Mask | list[int]) -> Sample:
        """A copy of some rows."""
        return Sample(*(column[rows] for column in self._columns()))

    def __setitem__(self, rows: Indices | Mask, other: Sample) -> None:
        for own, new in zip(self._columns(), other._columns()):
            own[rows] = new

    def __add__(self, other: Sample) -> Sample:
        return Sample(*(np.concatenate(pair) for pair in zip(self._columns(), other._columns())))

    def best_row(self) -> int:
        """The first of the least violated points that has the lowest objective."""
        return int(np.lexsort([self.objective, self.violation])[0])

    def _columns(self) -> tuple[Floats, ...]:
        return self.points, self.objective, self.violation, self.bodies
