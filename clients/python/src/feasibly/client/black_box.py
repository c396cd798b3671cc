"""A problem that only Python can evaluate, in the terms of a session."""

from __future__ import annotations

import re
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

import numpy as np

from ..arrays import Floats, Indices
from ..objectives import stack_objectives
from ..problem import Problem
from ..shape import Shape
from .connection import Json
from .criteria import Goals

#: A point's objectives, and then the values of its constraints.
Row = list[float]

_SESSION_NAME = re.compile(r"\b(?:variable_\d+\b|(?:in)?equalities\[\d+\])")


@dataclass(frozen=True, eq=False)
class BlackBox:
    """A session knows only g <= 0 and h = 0, so a constraint between two bounds becomes two inequalities."""

    shape: Shape
    #: From one point in each row to the objectives and the constraints' values.
    evaluate: Callable[[Floats], tuple[Floats, Floats]]
    #: False where that would only be a loop, whose results an interruption would lose.
    takes_batches: bool
    #: A point as the user's function sees it.
    to_user_point: Callable[[Floats], Any]
    variable_names: Sequence[str]
    constraint_names: Sequence[str]
    #: For one objective.
    default_optimizer: str
    #: How many objectives `evaluate` returns, or None while that is not known.
    count_objectives: Callable[[], int | None]
    goals: Goals = Goals()
    #: The same as `evaluate` for one point, on which the work that serves a batch costs thrice a typical formula's.
    evaluate_point: Callable[[Floats], Row] | None = None

    def objectives(self) -> list[Json]:
        """As far as they are known. A function is taken to have one until it returns more."""
        return self.goals.settle(self.count_objectives())

    def describe(self) -> Json:
        below, above, equal = self._rows
        count, objectives = len(self.variable_names), self.objectives()
        order = [{"name": "x", "type": "permutation", "size": count}]
        return {
            "variables": order if self.shape.is_permutation else [self._describe_variable(at) for at in range(count)],
            **({"objectives": objectives} if len(objectives) > 1 else {"maximize": objectives[0]["maximize"]}),
            "inequalities": len(below) + len(above),
            "equalities": len(equal),
            "equalityTolerance": self.shape.equality_tolerance,
        }

    def read_points(self, asked: Floats) -> Floats:
        """A session's permutation counts from 0, wherever the user's starts."""
        return asked + self.shape.lower if self.shape.is_permutation else asked

    def rows_at(self, points: Floats) -> list[Row]:
        if self.evaluate_point and len(points) == 1:
            return [self.evaluate_point(points[0])]
        return list(np.column_stack(self.evaluate(points)).tolist())

    def to_table(self, rows: list[Row]) -> Floats:
        """A session's objectives, inequalities and equalities in a row for each point, with NaN for what failed."""
        table = np.array(rows)
        if self.constraint_names:
            objectives, bodies = self.split(table)
            columns, bounds, signs, least = self._columns
            with np.errstate(over="ignore"):
                table = np.concatenate([objectives, np.maximum(signs * bodies[:, columns] - bounds, least)], axis=1)
        table[np.isinf(table)] = np.nan
        return table

    def split(self, rows: Floats) -> tuple[Floats, Floats]:
        """The objectives, and the constraints' values."""
        count = rows.shape[1] - len(self.constraint_names)
        return rows[:, :count], rows[:, count:]

    def in_users_terms(self, message: str) -> str:
        """Puts the user's names for variables and constraints in place of the session's."""
        below, above, equal = self._rows
        names = {f"variable_{at}": name for at, name in enumerate(self.variable_names)}
        for kind, rows in (("inequalities", [*below, *above]), ("equalities", list(equal))):
            names.update({f"{kind}[{at}]": self.constraint_names[row] for at, row in enumerate(rows)})
        return _SESSION_NAME.sub(lambda found: names.get(found[0], found[0]), message)

    @cached_property
    def _rows(self) -> tuple[Indices, Indices, Indices]:
        """The constraints that must lie below a bound, above one, and on one."""
        shape = self.shape
        return (
            np.flatnonzero(np.isfinite(shape.constraint_upper) & ~shape.is_equality),
            np.flatnonzero(np.isfinite(shape.constraint_lower) & ~shape.is_equality),
            np.flatnonzero(shape.is_equality),
        )

    @cached_property
    def _columns(self) -> tuple[Indices, Floats, Floats, Floats]:
        """For each of a session's constraints: the user's, its signed bound, its sign, and its least value."""
        below, above, equal = self._rows
        lower, upper = self.shape.constraint_lower, self.shape.constraint_upper
        counts = len(below), len(above), len(equal)
        # JSON has no infinity, but an inequality of minus infinity holds.
        least = np.repeat([-sys.float_info.max, -sys.float_info.max, -np.inf], counts)
        bounds = np.concatenate([upper[below], -lower[above], upper[equal]])
        return np.concatenate(self._rows), bounds, np.repeat([1.0, -1.0, 1.0], counts), least

    def _describe_variable(self, at: int) -> Json:
        """The user's names and choices can be any objects, so the server gets numbers for both."""
        shape, name = self.shape, f"variable_{at}"
        if shape.categorical is not None and shape.categorical[at]:
            count = int(shape.upper[at]) + 1
            return {"name": name, "type": "binary"} if count == 2 else {"name": name, "values": list(range(count))}
        kind = "integer" if shape.integral[at] else "real"
        return {"name": name, "type": kind, "lower": shape.lower[at], "upper": shape.upper[at]}


def box_of_functions(problem: Problem) -> BlackBox:
    return BlackBox(
        shape=problem.shape,
        evaluate=problem.evaluate,
        takes_batches=problem.vectorized,
        to_user_point=problem.as_given,
        variable_names=[f"x[{at}]" for at in range(len(problem.shape.lower))],
        constraint_names=[
            f"constraints[{number}]" + (f"[{at}]" if size > 1 else "")
            for number, size in enumerate(problem.constraint_sizes)
            for at in range(size)
        ],
        default_optimizer="scipy-de",
        count_objectives=lambda: problem.objective_count,
        evaluate_point=None if problem.vectorized else partial(_evaluate_point, problem),
    )


def _evaluate_point(problem: Problem, point: Floats) -> Row:
    count = problem.objective_count
    if not count:
        return list(np.column_stack(problem.evaluate(point[None]))[0].tolist())
    x = problem.as_given(point) if problem.shape.is_permutation else point
    values = problem._objective.values_at(x)
    row: Row = (values if len(values) == count else stack_objectives([values], count)[0]).tolist()
    for constraint in problem._constraints:
        row += constraint.values_at(x).tolist()
    return row
