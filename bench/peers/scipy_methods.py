"""SciPy's optimisers on a budgeted model."""

from functools import lru_cache

import numpy as np
from scipy.optimize import Bounds, NonlinearConstraint, differential_evolution, minimize

import feasibly
from budgeted import HUGE, BudgetedModel

MEMBERS_PER_VARIABLE = 15
# With polish, the generations stop here at the latest, so that the polish has evaluations left.
SHARE_BEFORE_POLISH = 0.9
# SLSQP accepts an excess of 1e-6 and we accept none, so it goes on, aiming this far inside each inequality that it
# narrowly missed. A margin on all of them from the start would leave some models with no feasible point.
MARGIN = 2e-6
MOST_TIGHTENINGS = 3


def evolve(model: BudgetedModel, seed: int, polish: bool = False, feasibility_rules: bool = False,
           early_stop: bool = True) -> None:
    """differential_evolution with its defaults. On one summed constraint, Lampinen's rule is the feasibility rules."""
    if feasibility_rules or len(model.body_lower) == 0:
        constraint = NonlinearConstraint(model.violation, -np.inf, 0)
    else:
        constraint = NonlinearConstraint(
            model.bodies, model.body_lower - model.tolerance, model.body_upper + model.tolerance)
    evaluations = model.budget * (SHARE_BEFORE_POLISH if polish else 1)
    differential_evolution(
        model.objective, Bounds(model.lower, model.upper), constraints=constraint, integrality=model.is_whole,
        maxiter=max(0, int(np.ceil(evaluations / (MEMBERS_PER_VARIABLE * len(model.lower)))) - 1),
        atol=0 if early_stop else -np.inf, polish=polish, seed=seed,
    )


def evolve_with(model: BudgetedModel, seed: int, technique: "str | feasibly.Advice", polish: bool = False) -> None:
    """The package's differential_evolution, in which SciPy makes the points and the technique chooses among them."""
    # One evaluation goes on finding the number of constraints.
    budget = model.budget - model.spent - 1
    feasibly.differential_evolution(**as_functions(model), technique=technique, budget=budget, polish=polish, seed=seed)


def evolve_as_advised(model: BudgetedModel, seed: int, polish: bool = False) -> None:
    """As the owner of an untraced function would, who pays for the survey out of the budget."""
    advice = feasibly.recommend(**as_functions(model), budget=model.budget, seed=seed, trace=False, progress=False)
    evolve_with(model, seed, advice, polish)


def as_functions(model: BudgetedModel) -> dict:
    """A batch is charged once, although the objective and the constraints are asked for apart."""
    @lru_cache(1)
    def evaluate(rows: bytes) -> tuple[np.ndarray, np.ndarray]:
        return model.evaluate_rows(np.frombuffer(rows).reshape(-1, len(model.lower)))

    def objective(columns: np.ndarray) -> np.ndarray:
        values = evaluate(columns.T.tobytes())[0]
        return np.where(values == HUGE, np.nan, values)

    def constraints(columns: np.ndarray) -> np.ndarray:
        return evaluate(columns.T.tobytes())[1].T

    return {
        "func": objective, "bounds": Bounds(model.lower, model.upper), "integrality": model.is_whole,
        "constraints": NonlinearConstraint(constraints, model.body_lower, model.body_upper), "vectorized": True,
        "equality_tolerance": model.tolerance.max(initial=0),
    }


def restart_slsqp(model: BudgetedModel, seed: int) -> None:
    """SLSQP on finite differences from one uniform start after another. Whole variables keep their starting values."""
    random = np.random.default_rng(seed)
    for _ in range(model.budget):
        start = random.uniform(model.lower, model.upper + model.is_whole)
        start = np.where(model.is_whole, np.floor(start), start)
        if model.objective(start) < HUGE:
            descend(model, start)


def descend(model: BudgetedModel, start: np.ndarray) -> None:
    is_free = ~model.is_whole & (model.lower < model.upper)
    if not is_free.any():
        return

    def point(free: np.ndarray) -> np.ndarray:
        whole_point = start.copy()
        whole_point[is_free] = free
        return whole_point

    def equalities(free: np.ndarray) -> np.ndarray:
        return (model.bodies(point(free)) - model.body_lower)[model.is_equality]

    def inequalities(free: np.ndarray) -> np.ndarray:
        bodies = model.bodies(point(free))
        return np.concatenate([(bodies - model.body_lower)[has_lower], (model.body_upper - bodies)[has_upper]])

    has_lower = ~model.is_equality & (model.body_lower > -np.inf)
    has_upper = ~model.is_equality & (model.body_upper < np.inf)
    margins = np.zeros(has_lower.sum() + has_upper.sum())
    constraints = [{"type": "eq", "fun": equalities}] if model.is_equality.any() else []
    if len(margins) > 0:
        constraints.append({"type": "ineq", "fun": lambda free: inequalities(free) - margins})
    reached = start[is_free]
    for _ in range(1 + MOST_TIGHTENINGS):
        reached = minimize(lambda free: model.objective(point(free)), reached, method="SLSQP",
                           bounds=Bounds(model.lower[is_free], model.upper[is_free]), constraints=constraints).x
        slacks = inequalities(reached)
        if not -MARGIN < slacks.min(initial=0) < 0:
            return
        margins[slacks < 0] = MARGIN
