"""Local methods on a budgeted model: from the start that ours has, and then from one random point after another."""

from typing import Callable

import numpy as np
from scipy.optimize import minimize

from budgeted import HUGE, BudgetedModel, BudgetSpent
from scipy_methods import MARGIN, descend

# As in our own search, a wider range than this stands for no bound, and the variable is scaled by its size.
LOOSE_RANGE = 1e6
SIZES_PER_UNIT = 10


class Scaled:
    """A model in units of each variable's range around a start. Whole variables are rounded."""

    def __init__(self, model: BudgetedModel, start: np.ndarray) -> None:
        self.model, self.start = model, start
        width = model.upper - model.lower
        self.units = np.where(width > LOOSE_RANGE, SIZES_PER_UNIT * np.maximum(1, abs(start)), width + (width == 0))
        self.lower, self.upper = (model.lower - start) / self.units, (model.upper - start) / self.units

    def point(self, x: np.ndarray) -> np.ndarray:
        return np.clip(self.start + x * self.units, self.model.lower, self.model.upper)

    def objective(self, x: np.ndarray) -> float:
        return float(self.model.objective(self.point(x)))

    def bodies(self, x: np.ndarray) -> np.ndarray:
        return self.model.bodies(self.point(x))

    def aimed_bounds(self, margin: float) -> tuple[np.ndarray, np.ndarray]:
        inside = margin * ~self.model.is_equality
        return self.model.body_lower + inside, self.model.body_upper - inside


def restart(model: BudgetedModel, seed: int, start: list[float], run: Callable[[np.ndarray, float], None]) -> None:
    """These methods accept a small excess and we accept none, so every other run aims inside by a margin."""
    random = np.random.default_rng(seed)
    point = np.array(start, float)
    is_loose = model.upper - model.lower > LOOSE_RANGE
    near = [np.where(is_loose, np.clip(point + side * 100, model.lower, model.upper), end)
            for side, end in ((-1, model.lower), (1, model.upper))]
    for turn in range(model.budget):
        if model.objective(point) < HUGE:
            run(point, 0 if turn % 2 else MARGIN)
        point = random.uniform(*near)
        point = np.where(model.is_whole, np.rint(point), point)


def slsqp(model: BudgetedModel, seed: int, start: list[float]) -> None:
    restart(model, seed, start, lambda point, _: descend(model, point))


def cobyla(model: BudgetedModel, seed: int, start: list[float]) -> None:
    def run(point: np.ndarray, margin: float) -> None:
        scaled = Scaled(model, point)
        lower, upper = scaled.aimed_bounds(margin)

        def slacks(x: np.ndarray) -> np.ndarray:
            bodies = scaled.bodies(x)
            return np.r_[(bodies - lower)[lower > -np.inf], (upper - bodies)[upper < np.inf],
                         x - scaled.lower, scaled.upper - x]

        origin = np.zeros(len(point))
        minimize(_flat_once_spent(scaled.objective, origin), origin, method="COBYLA", tol=1e-6,
                 constraints={"type": "ineq", "fun": _flat_once_spent(slacks, origin)},
                 options={"rhobeg": 0.2, "maxiter": model.budget})

    restart(model, seed, start, run)


def _flat_once_spent(function: Callable, origin: np.ndarray) -> Callable:
    """An exception does not pass quietly through Fortran."""
    flat = 0 * function(origin)

    def guarded(x: np.ndarray) -> np.ndarray:
        try:
            return function(x)
        except BudgetSpent:
            return flat

    return guarded
