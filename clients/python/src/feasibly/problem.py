"""A problem given as Python functions, with SciPy's conventions."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cached_property, partial
from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Floats, Mask
from .constraints import Constraint, count_sides, keeps_feasible, list_constraints, read_constraint, read_sides
from .crashes import Catch, Crash, attempt
from .functions import Function, Mapper, call_all, call_with, can_pickle, tabulate, values_at_point
from .known import KnownConstraints, KnownPart
from .objectives import count_objectives, stack_objectives
from .permutation import order_bounds
from .sample import Sample
from .shape import DEFAULT_EQUALITY_TOLERANCE, Shape, finite_bounds, for_each_variable, searchable_bounds

#: The points at which a constraint is tried for its size, while it ends in errors that are caught.
MOST_PROBES = 20


class Problem:
    """Minimise `func(x, *args)` within `bounds`, subject to `constraints`.

    The arguments mean what they do in SciPy's `differential_evolution`, and SLSQP's dictionaries are constraints too.
    As in SciPy, each constraint is called once here, to learn how many values it returns, but only at a point that
    meets the linear ones and those marked `keep_feasible`. With `permutation`, `x` is an array of integers that holds
    each value between the bounds once. `func` may return up to eight objectives, a row each if it is `vectorized`.
    """

    _may_be_open = False
    _default_bounds: Any = None
    _catch: Catch | None = None

    def __init__(
        self,
        func: Callable[..., ArrayLike],
        bounds: Any,
        constraints: Any = (),
        integrality: ArrayLike | None = None,
        *,
        args: Sequence[Any] | None = (),
        vectorized: bool = False,
        equality_tolerance: float = DEFAULT_EQUALITY_TOLERANCE,
        permutation: bool = False,
    ) -> None:
        if not callable(func):
            raise ValueError(f"The objective must be a function, but it is a {type(func).__name__}.")
        if not equality_tolerance >= 0:
            raise ValueError(f"equality_tolerance must be 0 or more, but it is {equality_tolerance}.")
        lower, upper, integral = _read_variables(bounds, integrality, self._may_be_open)
        if permutation:
            if integrality is not None and not integral.all():
                raise ValueError("A permutation takes in every variable, but integrality marks some as real.")
            (lower, upper), integral = order_bounds(lower, upper), np.ones_like(integral)
        listed = list_constraints(constraints)
        read = [read_constraint(constraint, number) for number, constraint in enumerate(listed)]
        self.vectorized = vectorized
        self.objective = Function("The objective", partial(call_with, func, () if args is None else tuple(args)))

        variables = Shape(lower, upper, integral, np.empty(0), np.empty(0), equality_tolerance,
                          is_permutation=bool(permutation))
        self.shape, finite = variables, finite_bounds(lower, upper, self._default_bounds)
        # Not the centre, where a formula is most likely to divide by zero.
        probes = np.random.default_rng(0).uniform(*finite, (MOST_PROBES, len(lower)))
        probes = np.array([lower + np.arange(len(lower))]) if permutation else variables.nearest_points(probes)
        is_cheap = [self._marks_of(constraint).any() for constraint in listed]
        sizes = {number: self._count_values(read[number], probes) for number in np.flatnonzero(is_cheap).tolist()}
        marks = {number: np.resize(self._marks_of(listed[number]), size) for number, size in sizes.items()}
        #: The constraints that cost nothing, and must hold wherever another function is called.
        self.known = self._read_known(listed, read, marks, finite)
        if self.known and not all(is_cheap):
            probes = np.array(list(islice(self.known.points_inside(), MOST_PROBES if self._catch else 1)))
        #: How many values each constraint returns.
        self.constraint_sizes = self._count_all(read, sizes, probes)
        numbered = list(enumerate(self.constraint_sizes))
        low, high = np.hstack([np.empty((2, 0)), *(read_sides(read[at], size, at) for at, size in numbered)])
        self.shape = replace(variables, constraint_lower=low, constraint_upper=high)
        #: For each of the constraints' values, whether it is among the known ones.
        self.is_known = _join(marks.get(at, np.zeros(size, dtype=bool)) for at, size in numbered)
        #: None until `func` has returned something other than a failure. It may be dear, so it is not called to ask.
        self.objective_count: int | None = None
        self.constraints = [Function(f"Constraint {at}", read[at].fun, size) for at, size in numbered]

    @property
    def functions(self) -> list[Function]:
        """The objective, and then the constraints."""
        return [self.objective, *self.constraints]

    def evaluate(self, points: ArrayLike, mapper: Mapper = map) -> tuple[Floats, Floats]:
        """The objective and the constraints' values for each row of `points`. Several objectives are a column each.

        `mapper` may be a pool's `map`.
        """
        rows, functions = self.as_given(points), self.functions
        if self.vectorized:
            values = list(call_all(functions, rows.T).reshape(-1, len(rows)).T)
        elif mapper is not map and self.can_send_objective_only:
            parts = zip(mapper(self.objective.values_at, rows), tabulate(self.constraints, rows, map))
            values = list(map(np.concatenate, parts))
        else:
            values = list(mapper(partial(call_all, functions), rows))
        width = sum(self.constraint_sizes)
        results, bodies = [row[:len(row) - width] for row in values], [row[len(row) - width:] for row in values]
        self.objective_count = self.objective_count or count_objectives(results)
        objectives = stack_objectives(results, self.objective_count or 1)
        return objectives if objectives.shape[1] > 1 else objectives[:, 0], np.reshape(bodies, (len(rows), width))

    def sample(self, points: Floats, mapper: Mapper = map) -> Sample:
        return Sample.of(self.shape, points, *self.evaluate(points, mapper))

    def as_given(self, points: ArrayLike) -> Floats:
        """A copy as the functions are given it. They are likely to use a permutation as an index."""
        return np.array(points, dtype=int if self.shape.is_permutation else float)

    @cached_property
    def can_send_objective_only(self) -> bool:
        """SciPy sends no constraints to its workers, so its users write them as lambdas, which cannot be sent."""
        return not can_pickle(self.constraints) and can_pickle(self.objective)

    def _marks_of(self, constraint: Any) -> Mask:
        """Which of its values are known. One mark stands for all."""
        return np.asarray(True) if hasattr(constraint, "A") else keeps_feasible(constraint)

    def _count_all(self, read: list[Constraint], cheap: dict[int, int], probes: Floats) -> list[int]:
        """`cheap` has the sizes of those that are counted already."""
        return [cheap[at] if at in cheap else self._count_values(each, probes) for at, each in enumerate(read)]

    def _count_values(self, constraint: Constraint, probes: Floats) -> int:
        """Its sides must tell, if there is no point at which it may be called, or none at which it returns."""
        for probe in probes:
            x = self.as_given(probe[:, None] if self.vectorized else probe)
            returned = constraint.fun(x) if self._catch is None else attempt(constraint.fun, self._catch, x)
            if not isinstance(returned, Crash):
                return int(np.size(returned))
        return count_sides(constraint)

    def _read_known(
        self, listed: list[Any], read: list[Constraint], marks: dict[int, Mask], bounds: tuple[Floats, Floats]
    ) -> KnownConstraints | None:
        parts, sides = [], []
        for number, marked in marks.items():
            function, matrix = Function(f"Constraint {number}", read[number].fun, len(marked)), None
            if hasattr(listed[number], "A"):
                matrix = listed[number].A
                matrix = np.atleast_2d(np.asarray(matrix.toarray() if hasattr(matrix, "toarray") else matrix, float))
            values_at = partial(values_at_point, [function], self.shape.is_permutation, self.vectorized)
            parts.append(KnownPart(number, np.flatnonzero(marked), values_at, matrix))
            sides.append(read_sides(read[number], len(marked), number)[:, marked])
        if not parts:
            return None
        low, high = np.hstack(sides)
        return KnownConstraints(parts, replace(self.shape, constraint_lower=low, constraint_upper=high), bounds)


class OpenProblem(Problem):
    """One for the engine, which fills in bounds that are None."""

    _may_be_open = True

    def __init__(self, *args: Any, default_bounds: Any, catch: Catch | None = None, **options: Any) -> None:
        self._default_bounds, self._catch = default_bounds, catch
        super().__init__(*args, **options)

    def _count_values(self, constraint: Constraint, probes: Floats) -> int:
        """A call may be a dear run, so sides that show the size are believed."""
        count = count_sides(constraint)
        return count if count > 1 else super()._count_values(constraint, probes)


class CheaplyConstrained(Problem):
    """One whose constraints are all known."""

    def _marks_of(self, constraint: Any) -> Mask:
        return np.asarray(True)


def _read_variables(bounds: Any, integrality: ArrayLike | None, may_be_open: bool) -> tuple[Floats, Floats, Mask]:
    try:
        pairs = list(np.broadcast(bounds.lb, bounds.ub) if hasattr(bounds, "lb") else bounds)
        lower, upper = np.array(pairs, dtype=float).reshape(len(pairs), 2).T
    except (TypeError, ValueError) as error:
        raise ValueError("bounds must be a (lower, upper) pair for each variable, or SciPy's Bounds.") from error
    if len(lower) == 0:
        raise ValueError("bounds is empty, but a problem needs at least one variable.")
    integral = for_each_variable(False if integrality is None else integrality, len(lower), "integrality").astype(bool)
    names = [f"x[{at}]" for at in range(len(lower))]
    return *searchable_bounds(names, lower, upper, integral, may_be_open), integral


def _join(masks: Iterable[ArrayLike]) -> Mask:
    return np.concatenate([np.empty(0), *masks]).astype(bool)
