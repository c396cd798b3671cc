"""The count of a run's evaluations, and its best point."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from .arrays import Floats
from .sample import Sample


@dataclass(frozen=True, eq=False)
class Point:
    """An evaluated point. Its violation is the mean over the constraints, and 0 if it is feasible."""

    x: Floats
    objective: float
    violation: float
    bodies: Floats


class Tally:
    """Counts the points that are entered, and keeps the first of the best."""

    def __init__(self) -> None:
        self._best: Point | None = None
        self.spent = 0

    @property
    def best(self) -> Point:
        if self._best is None:
            raise RuntimeError("There is no best point before the first population has been evaluated.")
        return self._best

    def enter(self, sample: Sample) -> Sample:
        self.spent += len(sample)
        row = sample.best_row()
        violation, objective = float(sample.violation[row]), float(sample.objective[row])
        if self._best is None or (violation, objective) < (self._best.violation, self._best.objective):
            self._best = Point(sample.points[row].copy(), objective, violation, sample.bodies[row].copy())
        return sample


class Ledger(Tally):
    """Every evaluation of a run passes through here, the technique's own included."""

    def __init__(self, evaluate: Callable[[Floats], Sample], budget: int) -> None:
        super().__init__()
        self._evaluate = evaluate
        self.budget = budget

    @property
    def left(self) -> int:
        return max(0, self.budget - self.spent)

    def evaluate(self, points: Floats) -> Sample:
        return self.enter(self._evaluate(points))
