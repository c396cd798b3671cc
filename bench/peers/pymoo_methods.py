"""pymoo's genetic algorithm, differential evolution and NSGA-II on a budgeted model."""

import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.algorithms.soo.nonconvex.de import DE
from pymoo.algorithms.soo.nonconvex.ga import GA
from pymoo.config import Config
from pymoo.core.problem import Problem
from pymoo.optimize import minimize

import feasibly
from budgeted import HUGE, BudgetedModel

Config.warnings["not_compiled"] = False

PYMOO_TOLERANCE = 1e-4
ALGORITHMS = {"GA": GA, "DE": DE, "NSGA2": NSGA2}


class PymooProblem(Problem):
    def __init__(self, model: BudgetedModel, undefined: float) -> None:
        self.model, self.undefined = model, undefined
        lower, upper = model.gene_bounds
        super().__init__(n_var=len(lower), n_obj=model.objectives, xl=lower, xu=upper,
                         n_ieq_constr=model.has_lower.sum() + model.has_upper.sum(),
                         n_eq_constr=model.is_equality.sum())

    def _evaluate(self, x: np.ndarray, out: dict, *args: object, **kwargs: object) -> None:
        model = self.model
        objectives, bodies = model.evaluate_rows(x)
        out["F"] = np.where(objectives == HUGE, self.undefined, objectives)
        out["G"], equalities = model.standard_form(bodies)
        out["H"] = equalities * (PYMOO_TOLERANCE / model.tolerance[model.is_equality])


def evolve(model: BudgetedModel, seed: int, algorithm: str = "GA") -> None:
    """With its defaults, which include the feasibility rules."""
    minimize(PymooProblem(model, HUGE), ALGORITHMS[algorithm](), ("n_eval", model.budget), seed=seed)


def evolve_with(model: BudgetedModel, seed: int, technique: str, algorithm: str = "GA") -> None:
    host = feasibly.with_technique(ALGORITHMS[algorithm](), technique, integrality=model.is_whole)
    minimize(PymooProblem(model, np.nan), host, ("n_eval", model.budget), seed=seed)


def evolve_as_advised(model: BudgetedModel, seed: int, algorithm: str = "GA") -> None:
    """As the owner of an untraced function would, who pays for the survey out of the budget."""
    problem, host = PymooProblem(model, np.nan), ALGORITHMS[algorithm]()
    advice = feasibly.recommend(problem, integrality=model.is_whole, optimizer=host, budget=model.budget, seed=seed,
                                trace=False, progress=False)
    minimize(problem, advice.apply(host), ("n_eval", model.budget - model.spent), seed=seed)
