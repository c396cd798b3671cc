"""Reads a pymoo problem as a black box. It goes by public attributes, and never imports pymoo."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats
from ..objectives import check_objective_count
from ..permutation import order_bounds
from ..pymoo_kinds import kinds_of, seeks_front
from ..pymoo_variables import ArrayVariables, MixedVariables, PymooVariables, order_bounds_of
from ..shape import DEFAULT_EQUALITY_TOLERANCE, searchable_bounds
from ..trace.formulas import formula_of_pymoo
from .black_box import BlackBox, Row
from .optuna_trials import is_sampler


def is_pymoo_problem(candidate: object) -> bool:
    return all(hasattr(candidate, name) for name in ("n_var", "n_obj", "n_ieq_constr", "n_eq_constr", "evaluate"))


def box_of_pymoo(
    problem: Any,
    integrality: ArrayLike | None = None,
    equality_tolerance: float = DEFAULT_EQUALITY_TOLERANCE,
    permutation: bool = False,
) -> BlackBox:
    objective_count = check_objective_count(problem.n_obj)
    is_mixed = getattr(problem, "vars", None) is not None
    if is_mixed and integrality is not None:
        raise ValueError("integrality does not apply to mixed variables, which have their own types.")
    if permutation and not is_mixed and integrality is None:
        integrality = True
    dtype = int if permutation and integrality is not None and np.all(integrality) else None
    variables: MixedVariables | ArrayVariables
    variables = MixedVariables(problem.vars) if is_mixed else ArrayVariables(problem, integrality, dtype)
    if not permutation:
        bounds = searchable_bounds(variables.names, variables.lower, variables.upper, variables.integral,
                                   may_be_open=True)
    elif variables.integral.all():
        bounds = order_bounds(variables.lower, variables.upper) if is_mixed else order_bounds_of(problem)
    else:
        raise ValueError("A permutation takes in every variable, but some of the problem's are real.")
    counts = {"G": problem.n_ieq_constr, "H": problem.n_eq_constr}
    wanted = ["F", *(kind for kind, count in counts.items() if count > 0)]

    evaluate = partial(_evaluate, problem, variables, wanted)
    # Any other runner is likely to spread a batch over workers.
    is_plain_loop = problem.elementwise and type(problem.elementwise_runner).__name__ == "LoopedElementwiseEvaluation"
    return BlackBox(
        shape=replace(variables.shape(problem, bounds, equality_tolerance), is_permutation=permutation),
        evaluate_point=partial(_evaluate_point, evaluate),
        evaluate_batch=None if is_plain_loop else evaluate,
        to_user_point=variables.x_of,
        variable_names=variables.names,
        constraint_names=[f"{kind}[{at}]" for kind, count in counts.items() for at in range(count)],
        default_optimizer="ga" if permutation or variables.categorical.all() else "pymoo-ga",
        count_objectives=lambda: objective_count,
        named=variables.readers() if isinstance(variables, MixedVariables) else (),
        formula=formula_of_pymoo(problem, variables, {kind: counts.get(kind, objective_count) for kind in wanted}),
    )


def _evaluate(problem: Any, variables: PymooVariables, wanted: list[str], points: Floats) -> Floats:
    values = problem.evaluate(variables.batch_of(points), return_values_of=wanted, return_as_dictionary=True)
    if (found := np.size(values["F"]) // len(points)) != problem.n_obj:
        raise ValueError(f"The problem's n_obj is {problem.n_obj}, but its F has {found} for each point.")
    return np.column_stack([values[kind] for kind in wanted]).astype(float)


def _evaluate_point(evaluate: Callable[[Floats], Floats], point: Floats) -> Row:
    return list(evaluate(point[None])[0].tolist())


def optimizer_of_algorithm(algorithm: Any, is_discrete: bool) -> str:
    """The id of our optimiser that is most like one of pymoo's, or a CMA of cmaes."""
    if kinds_of(algorithm) & {"CMA", "ConstrainedCMA"}:
        return "cma-es"
    if is_sampler(algorithm):
        raise ValueError("We have no runs under Optuna's samplers, so optimizer cannot be one. Leave it out.")
    if seeks_front(algorithm):
        return "nsga2"
    if not (kinds_of(algorithm) & {"DE", "GA", "MixedVariableGA"} or type(algorithm).__name__ == "GeneticAlgorithm"):
        raise ValueError(
            "optimizer must be pymoo's GA, MixedVariableGA, DE, NSGA2, NSGA3 or SMSEMOA, a CMA of cmaes, "
            f"or an id such as 'pymoo-ga' or 'nsga2', but it is {algorithm!r}."
        )
    # A DE that has been given a technique is known only by its mating.
    mating: Any = getattr(algorithm, "mating", None)
    if hasattr(mating, "n_diffs"):
        return "de" if mating.selection.value == "rand" else "scipy-de"
    return "ga" if is_discrete else "pymoo-ga"
