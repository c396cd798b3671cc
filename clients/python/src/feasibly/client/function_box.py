"""Functions in SciPy's conventions, and a `Simulator`, as black boxes."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ..arrays import Floats
from ..functions import Function, values_at_point
from ..problem import Problem
from ..simulator import Simulator
from ..trace.formulas import formula_of_functions
from .black_box import BlackBox, Row, Work


def box_of_functions(problem: Problem) -> BlackBox:
    def divide_work() -> Work:
        if not problem.can_send_objective_only:
            return Work(evaluate_point)
        constraints = partial(_values_at, problem.constraints, *manner)
        return Work(partial(_values_at, [problem.objective], *manner), lambda point, row: [*row, *constraints(point)])

    manner = problem.shape.is_permutation, problem.vectorized
    evaluate_point = partial(_values_at, problem.functions, *manner)
    if not any(manner):
        evaluate_point = partial(_plain_values_at, problem.objective, problem.constraints)
    return BlackBox(
        shape=problem.shape,
        evaluate_point=evaluate_point,
        evaluate_batch=(lambda points: np.column_stack(problem.evaluate(points))) if problem.vectorized else None,
        to_user_point=problem.as_given,
        variable_names=[f"x[{at}]" for at in range(len(problem.shape.lower))],
        constraint_names=[
            f"constraints[{number}]" + (f"[{at}]" if size > 1 else "")
            for number, size in enumerate(problem.constraint_sizes)
            for at in range(size)
        ],
        default_optimizer="scipy-de",
        count_objectives=lambda: problem.objective_count,
        divide_work=divide_work,
        known=problem.known,
        known_rows=np.flatnonzero(problem.is_known),
        formula=formula_of_functions(problem, problem.functions),
        formula_of_constraint=lambda number: formula_of_functions(problem, [problem.constraints[number]]),
    )


def box_of_simulator(simulator: Simulator) -> BlackBox:
    """In a row, the run's own constraints come before the cheap ones."""
    box, (inequalities, equalities) = box_of_functions(simulator.problem), simulator.counts
    lower = np.concatenate([np.full(inequalities, -np.inf), np.zeros(equalities), box.shape.constraint_lower])
    upper = np.concatenate([np.zeros(inequalities + equalities), box.shape.constraint_upper])
    names = [f"{kind}[{at}]" for kind, count in simulator.counts._asdict().items() for at in range(count)]
    return replace(
        box, shape=replace(box.shape, constraint_lower=lower, constraint_upper=upper), formula=None,
        constraint_names=[*names, *box.constraint_names], known_rows=box.known_rows + len(names),
    )


def _values_at(functions: list[Function], is_permutation: bool, is_vectorized: bool, point: Floats) -> Row:
    return list(values_at_point(functions, is_permutation, is_vectorized, point).tolist())


def _plain_values_at(objective: Function, constraints: list[Function], x: Floats) -> Row:
    """As `_values_at`, whose arrays cost as much as a typical formula."""
    returned: Any = objective.call(x.copy())
    row: Row = [float(returned)] if isinstance(returned, float) else objective.read(returned, x).tolist()
    for constraint in constraints:
        row += constraint.values_at(x).tolist()
    return row
