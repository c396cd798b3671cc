"""The library cmaes on a budgeted model, restarted with twice the population as its README shows."""

import numpy as np
from cmaes import CMA

import feasibly
from budgeted import HUGE, BudgetedModel
from scipy_methods import as_functions

FIRST_SIGMA = 0.2


def evolve(model: BudgetedModel, seed: int, weight: float = 1.0) -> None:
    """The library alone, in the unit box. It minimises the objective plus the weighted mean violation."""
    random, size = np.random.default_rng(seed), None
    lower, upper = model.gene_bounds
    while True:
        optimizer = CMA(random.random(len(lower)), FIRST_SIGMA, np.tile([0.0, 1.0], (len(lower), 1)),
                        seed=random.integers(2**31), population_size=size)
        while not optimizer.should_stop():
            shares = np.array([optimizer.ask() for _ in range(optimizer.population_size)])
            objectives, bodies = model.evaluate_rows(np.clip(lower + shares * (upper - lower), lower, upper))
            violations = model.total_violation(bodies) / max(1, bodies.shape[1])
            optimizer.tell(list(zip(shares, np.where(objectives == HUGE, HUGE, objectives + weight * violations))))
        size = 2 * optimizer.population_size


def evolve_with(model: BudgetedModel, seed: int, technique: str | feasibly.Advice) -> None:
    lower, upper = model.gene_bounds
    plain = CMA(np.random.default_rng(seed).uniform(lower, upper), FIRST_SIGMA, np.column_stack([lower, upper]),
                seed=seed, cov=np.diag((upper - lower) ** 2))
    optimizer = feasibly.with_technique(plain, technique, model.budget - model.spent, integrality=model.is_whole,
                                        equality_tolerance=model.tolerance.max(initial=0))
    while not optimizer.should_stop():
        points = np.array([optimizer.ask() for _ in range(optimizer.population_size)])
        objectives, bodies = model.evaluate_rows(points)
        values = np.where(objectives == HUGE, np.nan, objectives)
        optimizer.tell(list(zip(points, values, *model.standard_form(bodies))))


def evolve_as_advised(model: BudgetedModel, seed: int) -> None:
    """As the owner of an untraced function would, who pays for the survey out of the budget."""
    evolve_with(model, seed, feasibly.recommend(**as_functions(model), optimizer="cma-es", budget=model.budget,
                                                seed=seed, trace=False, progress=False))
