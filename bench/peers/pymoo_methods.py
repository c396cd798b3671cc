"""pymoo's genetic algorithm on a budgeted model."""

import numpy as np
from pymoo.algorithms.soo.nonconvex.ga import GA
from pymoo.config import Config
from pymoo.core.problem import Problem
from pymoo.optimize import minimize

from budgeted import BudgetedModel

Config.warnings["not_compiled"] = False

# Whole variables are rounded for evaluation, and this gives their two end values as much room as the others.
INTEGER_MARGIN = 0.499999


class PymooProblem(Problem):
    def __init__(self, model: BudgetedModel) -> None:
        self.model = model
        margin = INTEGER_MARGIN * model.is_whole
        super().__init__(n_var=len(model.lower), xl=model.lower - margin, xu=model.upper + margin,
                         n_ieq_constr=len(model.body_lower))

    def _evaluate(self, x: np.ndarray, out: dict, *args: object, **kwargs: object) -> None:
        model = self.model
        out["F"], bodies = model.evaluate_rows(x)
        # An equality as a band is what pymoo makes of its own H, but with the model's tolerance.
        out["G"] = np.fmax(bodies - model.body_upper, model.body_lower - bodies) - model.tolerance


def evolve(model: BudgetedModel, seed: int) -> None:
    """GA with its defaults, which include the feasibility rules."""
    minimize(PymooProblem(model), GA(), ("n_eval", model.budget), seed=seed)
