"""COBYQA on a budgeted model."""

import numpy as np
from cobyqa import minimize
from scipy.optimize import Bounds, NonlinearConstraint

from budgeted import BudgetedModel
from local_methods import Scaled, restart


def cobyqa(model: BudgetedModel, seed: int, start: list[float]) -> None:
    def run(point: np.ndarray, margin: float) -> None:
        scaled = Scaled(model, point)
        constraints = [NonlinearConstraint(scaled.bodies, *scaled.aimed_bounds(margin))]
        minimize(scaled.objective, np.zeros(len(point)), bounds=Bounds(scaled.lower, scaled.upper),
                 constraints=constraints if len(model.body_lower) else (), options={"radius_init": 0.2})

    restart(model, seed, start, run)
