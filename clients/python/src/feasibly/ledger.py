"""The count of a run's evaluations, its best point, and any front."""

from __future__ import annotations

from collections.abc import Callable, Generator
from dataclasses import dataclass
from typing import TypeVar

from .arrays import Floats
from .fronts.archive import FrontArchive
from .sample import Sample

Result = TypeVar("Result")
#: Work that yields points and is sent their values, so that it can wait for a user who evaluates them.
Steps = Generator[Floats, Sample, Result]


@dataclass(frozen=True, eq=False)
class Point:
    """An evaluated point. Its violation is the mean over the constraints, and 0 if it is feasible."""

    x: Floats
    #: The first, if there are several.
    objective: float
    violation: float
    bodies: Floats
    objectives: Floats

    @classmethod
    def of(cls, sample: Sample, row: int) -> Point:
        one = sample[[row]]
        return cls(one.points[0], float(one.objective[0]), float(one.violation[0]), one.bodies[0], one.objectives[0])


class Tally:
    """Counts the points that are entered, and keeps the first of the best, and any front in `archive`."""

    def __init__(self, archive: FrontArchive | None = None) -> None:
        self.archive = archive or FrontArchive()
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
        best = self._best
        if best is None or (sample.violation[row], *sample.objectives[row]) < (best.violation, *best.objectives):
            self._best = Point.of(sample, row)
        if sample.objective_count > 1:
            self.archive.enter(sample)
        return sample


class Ledger(Tally):
    """Every evaluation of a run passes through here, the technique's own included."""

    def __init__(self, evaluate: Callable[[Floats], Sample], budget: int, archive: FrontArchive | None = None) -> None:
        super().__init__(archive)
        self._evaluate = evaluate
        self.budget = budget

    @property
    def left(self) -> int:
        return max(0, self.budget - self.spent)

    def evaluate(self, points: Floats) -> Sample:
        return self.enter(self._evaluate(points))

    def complete(self, steps: Steps[None]) -> None:
        """Evaluates whatever the steps ask for."""
        points = next(steps, None)
        while points is not None:
            points = resume(steps, self.evaluate(points))


def resume(steps: Steps[None], sample: Sample) -> Floats | None:
    """The next points, unless the steps are done."""
    try:
        return steps.send(sample)
    except StopIteration:
        return None
