"""A problem that only Python can evaluate, in the terms of a session."""

from __future__ import annotations

import re
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ..arrays import Floats, Indices, Mask
from ..crashes import Crash
from ..known import KnownConstraints
from ..shape import Shape
from ..trace.record import Formula
from .connection import Json
from .criteria import Goals
from .errors import InputError

#: A point's objectives, and then the values of its constraints.
Row = list[float]

_SESSION_NAME = re.compile(r"\b(?:variable_\d+\b|(?:in)?equalities\[\d+\])")


class Work(NamedTuple):
    """The evaluation of one point, in the part that workers do and the rest."""

    remote: Callable[[Floats], Any]
    complete: Callable[[Floats, Any], Row] = lambda point, row: list(row)


@dataclass(frozen=True, eq=False)
class BlackBox:
    """A session knows only g <= 0 and h = 0, so a constraint between two bounds becomes two inequalities.

    The known constraints have their places in a row, but are none of a session's, as they hold at every point.
    """

    shape: Shape
    evaluate_point: Callable[[Floats], Row]
    #: None where that would only be a loop, whose results an interruption would lose.
    evaluate_batch: Callable[[Floats], Floats] | None
    #: A point as the user's function sees it.
    to_user_point: Callable[[Floats], Any]
    variable_names: Sequence[str]
    constraint_names: Sequence[str]
    #: For one objective.
    default_optimizer: str
    #: How many objectives a row has, or None while that is not known.
    count_objectives: Callable[[], int | None]
    goals: Goals = Goals()
    #: For workers that need pickles, where `evaluate_point` may not give one.
    divide_work: Callable[[], Work] | None = None
    #: The variables with a logarithmic scale.
    is_log: Mask | None = None
    #: For variables that go by name: each one's key in the user's point, and what turns its value into our number.
    named: Sequence[tuple[Any, Callable[[Any], float]]] = ()
    known: KnownConstraints | None = None
    #: Where the known constraints stand among all.
    known_rows: Indices = field(default_factory=lambda: np.empty(0, dtype=np.intp))
    #: These are None if the problem is never traced. A constraint goes by its number in the user's list.
    formula: Formula | None = None
    formula_of_constraint: Callable[[int], Formula] | None = None
    #: The points that it took to describe it, with their outcomes, and what a journal keeps of that description.
    evaluated: Sequence[tuple[Floats, Row | Crash]] = ()
    journal_note: Any = None

    def objectives(self) -> list[Json]:
        """As far as they are known. A function is taken to have one until it returns more."""
        return self.goals.settle(self.count_objectives())

    def likely_optimizer(self, objective_count: int) -> str:
        return "nsga2" if objective_count > 1 else self.default_optimizer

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

    @property
    def origin(self) -> float:
        """A session's permutation counts from 0, wherever the user's starts."""
        return float(self.shape.lower[0]) if self.shape.is_permutation else 0.0

    def read_points(self, asked: Floats) -> Floats:
        return asked + self.origin

    def write_points(self, points: Floats) -> Floats:
        return points - self.origin

    def read_named_point(self, solution: Json) -> Floats:
        """From a result's `solution`."""
        return self.read_points(np.hstack(list(solution.values())).astype(float))

    def read_user_point(self, x: Any, label: str) -> Floats:
        """The reverse of `to_user_point`. `label` names it in an error."""
        count = len(self.variable_names)
        try:
            values = [x[key] for key, _ in self.named] if self.named and isinstance(x, Mapping) else list(x)
            if len(values) == count:
                return np.array([self.read_user_value(at, value) for at, value in enumerate(values)])
        except (KeyError, TypeError, ValueError):
            pass
        raise ValueError(f"{label} must give each of the {count} variables a value that it can take, but it is {x!r}.")

    def read_user_value(self, at: int, value: Any) -> float:
        return float(self.named[at][1](value) if self.named else value)

    def evaluate(self, points: Floats) -> Floats:
        """A row for each point."""
        if self.evaluate_batch:
            return self.evaluate_batch(points)
        return np.array([self.evaluate_point(point) for point in points])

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

    def to_bodies(self, point: Floats, told: Floats, errors: Floats) -> tuple[Floats, Floats]:
        """The values of the user's constraints and their errors, from those of a session's."""
        columns, bounds, signs, _ = self._columns
        bodies, spreads = np.full((2, len(self.constraint_names)), np.nan)
        bodies[columns], spreads[columns] = signs * (told + bounds), errors
        if self.known:
            bodies[self.known_rows], spreads[self.known_rows] = self.known.values_at(point), 0
        return bodies, spreads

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

    @contextmanager
    def rewording_refusals(self, is_refusal: Callable[[], bool] = lambda: True) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            if not is_refusal():
                raise
            message = re.sub(r"^start\b", "x0", self.in_users_terms(str(error)))
            raise InputError(message, error.status, error.field) from None

    @cached_property
    def _rows(self) -> tuple[Indices, Indices, Indices]:
        """The constraints that must lie below a bound, above one, and on one."""
        shape, is_dear = self.shape, ~np.isin(np.arange(len(self.constraint_names)), self.known_rows)
        return (
            np.flatnonzero(np.isfinite(shape.constraint_upper) & ~shape.is_equality & is_dear),
            np.flatnonzero(np.isfinite(shape.constraint_lower) & ~shape.is_equality & is_dear),
            np.flatnonzero(shape.is_equality & is_dear),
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
        bounds = {"lower": shape.lower[at], "upper": shape.upper[at]}
        return {
            "name": name, "type": "integer" if shape.integral[at] else "real",
            # The engine fills in those that are missing.
            **{side: bound for side, bound in bounds.items() if np.isfinite(bound)},
            **({"scale": "log"} if self.is_log is not None and self.is_log[at] else {}),
        }
