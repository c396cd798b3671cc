"""A problem given as Python functions, with SciPy's conventions."""

from __future__ import annotations

import pickle
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from operator import matmul
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Floats, Mask
from .objectives import count_objectives, stack_objectives
from .permutation import order_bounds
from .sample import Sample
from .shape import DEFAULT_EQUALITY_TOLERANCE, Shape, finite_bounds, for_each_variable, searchable_bounds

Mapper = Callable[[Callable[[Any], Any], Any], Iterable[Any]]


@dataclass(frozen=True, eq=False)
class Constraint:
    """Holds where `lb <= fun(x) <= ub`. The function may return several values, and equal bounds make an equality."""

    fun: Callable[[Floats], ArrayLike]
    lb: ArrayLike = -np.inf
    ub: ArrayLike = np.inf


class Problem:
    """Minimise `func(x, *args)` within `bounds`, subject to `constraints`.

    The arguments mean what they do in SciPy's `differential_evolution`, and SLSQP's dictionaries are constraints too.
    As in SciPy, each constraint is called once here, to learn how many values it returns. With `permutation`, `x` is an
    array of integers that holds each value between the bounds once. `func` may return up to eight objectives, which
    with `vectorized` are a row each.
    """

    _may_be_open = False
    _default_bounds: Any = None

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
        listed = _list_constraints(constraints)
        read = [_read_constraint(constraint, number) for number, constraint in enumerate(listed)]
        self.vectorized = vectorized

        # Not the centre, where a formula is most likely to divide by zero.
        inside = np.random.default_rng(0).uniform(*finite_bounds(lower, upper, self._default_bounds))
        inside = np.where(integral, np.rint(inside), inside)
        if permutation:
            inside = (lower + np.arange(len(lower))).astype(int)
        probe = inside[:, None] if vectorized else inside
        #: How many values each constraint returns.
        self.constraint_sizes = [np.size(constraint.fun(probe.copy())) for constraint in read]
        sides = [_read_sides(constraint, size, number)
                 for number, (constraint, size) in enumerate(zip(read, self.constraint_sizes))]
        low, high = np.hstack([np.empty((2, 0)), *sides])
        self.shape = Shape(lower, upper, integral, low, high, equality_tolerance, is_permutation=bool(permutation))
        #: For each of the constraints' values, SciPy's mark of that name.
        self.keep_feasible: Mask = np.concatenate([np.empty(0, dtype=bool), *(
            np.resize(np.asarray(getattr(constraint, "keep_feasible", False), dtype=bool), size)
            for constraint, size in zip(listed, self.constraint_sizes)
        )])
        #: None until `func` has returned something other than a failure. It may be dear, so it is not called to ask.
        self.objective_count: int | None = None
        self._objective = Function("The objective", partial(call_with, func, () if args is None else tuple(args)))
        self._constraints = [Function(f"Constraint {number}", constraint.fun, size)
                             for number, (constraint, size) in enumerate(zip(read, self.constraint_sizes))]

    @property
    def functions(self) -> list[Function]:
        """The objective, and then the constraints."""
        return [self._objective, *self._constraints]

    def evaluate(self, points: ArrayLike, mapper: Mapper = map) -> tuple[Floats, Floats]:
        """The objective and the constraints' values for each row of `points`. Several objectives are a column each.

        `mapper` may be a pool's `map`.
        """
        rows, functions = self.as_given(points), self.functions
        if self.vectorized:
            values = list(call_all(functions, rows.T).reshape(-1, len(rows)).T)
        elif mapper is not map and self._can_send_objective_only:
            parts = zip(mapper(self._objective.values_at, rows), tabulate(self._constraints, rows, map))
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
    def _can_send_objective_only(self) -> bool:
        """SciPy sends no constraints to its workers, so its users write them as lambdas, which cannot be sent."""
        return not _can_pickle(self._constraints) and _can_pickle(self._objective)


class OpenProblem(Problem):
    """One for the engine, which fills in bounds that are None."""

    _may_be_open = True

    def __init__(self, *args: Any, default_bounds: Any, **options: Any) -> None:
        self._default_bounds = default_bounds
        super().__init__(*args, **options)


class Function(NamedTuple):
    name: str
    call: Callable[[Floats], ArrayLike]
    #: How many values it must return for a point. None allows any number.
    size: int | None = None

    def values_at(self, x: Floats) -> Floats:
        """`x` is a point, or has a column for each point. The values come flat."""
        returned = self.call(x.copy())
        values, points = np.asarray(returned, dtype=float), x.size // len(x)
        size = max(1, values.size // points) if self.size is None else self.size
        wanted = (size, *x.shape[1:])
        has_row_for_each_point = x.ndim == 2 and size > 1 and values.shape != wanted == values.shape[::-1]
        if returned is None or values.size != size * points or has_row_for_each_point:
            found = "None" if returned is None else f"an array of shape {values.shape}"
            raise ValueError(f"{self.name} returned {found}, but must return one of shape {wanted}.")
        return values.ravel()


def call_all(functions: list[Function], x: Floats) -> Floats:
    """The functions follow one another on the same points, so that they can share a simulation's result."""
    return np.concatenate([np.empty(0), *(function.values_at(x) for function in functions)])


def tabulate(functions: list[Function], rows: Floats, mapper: Mapper) -> Floats:
    width = sum(function.size or 0 for function in functions)
    return np.reshape(list(mapper(partial(call_all, functions), rows)), (len(rows), width))


def _can_pickle(value: object) -> bool:
    try:
        pickle.dumps(value)
    except (pickle.PicklingError, AttributeError, TypeError):
        return False
    return True


def call_with(function: Callable[..., ArrayLike], args: tuple[Any, ...], x: Floats) -> ArrayLike:
    return function(x, *args)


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


def _list_constraints(constraints: Any) -> list[Any]:
    if isinstance(constraints, Iterable) and not (isinstance(constraints, Mapping) or hasattr(constraints, "lb")):
        return list(constraints)
    return [] if constraints is None else [constraints]


def _read_constraint(constraint: Any, number: int) -> Constraint:
    if isinstance(constraint, Mapping):
        kind = str(constraint.get("type")).lower()
        if kind not in ("eq", "ineq") or not callable(constraint.get("fun")):
            raise ValueError(f'Constraint {number} needs a function as "fun", and "eq" or "ineq" as "type".')
        function = partial(call_with, constraint["fun"], tuple(constraint.get("args", ())))
        return Constraint(function, 0, 0 if kind == "eq" else np.inf)
    if not (hasattr(constraint, "lb") and hasattr(constraint, "ub")):
        raise ValueError(
            f"Constraint {number} is a {type(constraint).__name__}, which does not say when it holds. "
            "Give it as feasibly.Constraint(function, lb, ub), or as one of SciPy's constraints."
        )
    if hasattr(constraint, "A"):
        return Constraint(partial(matmul, constraint.A), constraint.lb, constraint.ub)
    # SciPy's Bounds has no function, and bounds the variables themselves.
    return Constraint(getattr(constraint, "fun", np.asarray), constraint.lb, constraint.ub)


def _read_sides(constraint: Constraint, size: int, number: int) -> Floats:
    try:
        sides = np.array([np.broadcast_to(np.ravel(side), size) for side in (constraint.lb, constraint.ub)], float)
    except ValueError as error:
        raise ValueError(f"Constraint {number} returns {size} values, which its bounds do not match.") from error
    if not np.all((sides[0] <= sides[1]) & (sides[0] < np.inf) & (sides[1] > -np.inf)):
        raise ValueError(f"Constraint {number} has bounds between which there is no number.")
    return sides
