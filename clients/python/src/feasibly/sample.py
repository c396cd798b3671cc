"""Points with their values."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .arrays import Floats, Indices, Mask
from .shape import Shape


@dataclass(frozen=True, eq=False)
class Sample:
    """A row for each point. An undefined point has infinity as its objectives, and as a rule as its violation too."""

    points: Floats
    #: A column for each objective.
    objectives: Floats
    #: The mean over the constraints of how far each is missed.
    violation: Floats
    bodies: Floats

    @classmethod
    def of(cls, shape: Shape, points: Floats, objectives: Floats, bodies: Floats) -> Sample:
        """One objective may come as a plain column."""
        objectives = objectives[:, None] if objectives.ndim == 1 else objectives
        violation = shape.violation(bodies)
        is_defined = np.isfinite(objectives).all(axis=1) & np.isfinite(violation)
        objectives = np.where(is_defined[:, None], objectives, np.inf)
        return cls(points, objectives, np.where(is_defined, violation, np.inf), bodies)

    @property
    def objective(self) -> Floats:
        """The first, if there are several."""
        return self.objectives[:, 0]

    @property
    def objective_count(self) -> int:
        return self.objectives.shape[1]

    def __len__(self) -> int:
        return len(self.points)

    def __getitem__(self, rows: Indices | Mask | list[int] | slice) -> Sample:
        """A copy of some rows, or a view of a slice."""
        return Sample(*(column[rows] for column in self._columns()))

    def __setitem__(self, rows: Indices | Mask, other: Sample) -> None:
        for own, new in zip(self._columns(), other._columns()):
            own[rows] = new

    def __add__(self, other: Sample) -> Sample:
        return Sample(*(np.concatenate(pair) for pair in zip(self._columns(), other._columns())))

    def best_row(self) -> int:
        """The first of the least violated points that has the lowest objectives, in their order."""
        return int(np.lexsort([*self.objectives.T[::-1], self.violation])[0])

    def _columns(self) -> tuple[Floats, ...]:
        return self.points, self.objectives, self.violation, self.bodies
