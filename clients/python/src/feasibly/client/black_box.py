"""A problem that only Python can evaluate, in the terms of a session."""

from __future__ import annotations

import re
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..arrays import Floats, Indices
from ..problem import Problem
from ..shape import Shape
from .connection import Json
from .criteria import Goals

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

    def read_points(self, asked: Any) -> Floats:
        """A session's permutation counts from 0, wherever the user's starts."""
        points = np.array(asked, dtype=float)
        return points + self.shape.lower if self.shape.is_permutation else points

    @np.errstate(over="ignore")
    def to_results(self, objectives: Floats, bodies: Floats) -> list[Json]:
        """`objectives` has a column for each."""
        below, above, equal = self._rows
        lower, upper = self.shape.constraint_lower, self.shape.constraint_upper
        inequalities = np.hstack([bodies[:, below] - upper[below], lower[above] - bodies[:, above]])
        # JSON has no infinity, but an inequality of minus infinity holds.
        inequalities = np.maximum(inequalities, -sys.float_info.max)
        key, values = ("objectives", objectives) if objectives.shape[1] > 1 else ("objective", objectives[:, 0])
        columns = map(_with_nulls, (values, inequalities, bodies[:, equal] - upper[equal]))
        return [{key: f, "inequalities": g, "equalities": h} for f, g, h in zip(*columns)]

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
    )


def _with_nulls(values: Floats) -> list[Any]:
    plain = values.astype(object)
    plain[~np.isfinite(values)] = None
    return list(plain.tolist())
