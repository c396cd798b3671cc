"""A pymoo problem's variables as numbers, and back. It goes by public attributes, and never imports pymoo."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, DTypeLike

from .arrays import Floats, Mask
from .permutation import order_bounds
from .shape import Shape, for_each_variable


class PymooVariables(ABC):
    """A point is a row of numbers, and `x` is the same point as the user's problem sees it."""

    names: list[str]
    #: NaN where the problem gives none.
    lower: Floats
    upper: Floats
    integral: Mask
    categorical: Mask

    @abstractmethod
    def x_of(self, point: Floats) -> Any: ...

    @abstractmethod
    def point_of(self, x: Any) -> Any: ...

    def batch_of(self, points: Floats) -> Any:
        """What pymoo calls X. For mixed variables it is an array of dictionaries."""
        return np.array([self.x_of(point) for point in points])

    def shape(self, problem: Any, bounds: tuple[Floats, Floats], equality_tolerance: float) -> Shape:
        """The bodies of the constraints are G and then H."""
        floors = np.concatenate([np.full(problem.n_ieq_constr, -np.inf), np.zeros(problem.n_eq_constr)])
        return Shape(*bounds, self.integral, floors, np.zeros(len(floors)), equality_tolerance, self.categorical)


class ArrayVariables(PymooVariables):
    """`dtype` is that of the arrays that the problem is given. By default it follows the problem's `vtype`."""

    def __init__(self, problem: Any, integrality: ArrayLike | None, dtype: DTypeLike | None = None) -> None:
        count = problem.n_var
        if count < 1:
            raise ValueError("The problem must say how many variables it has, with n_var or vars.")
        declared = declared_integral(problem, integrality)
        if dtype is None:
            kind = _vtype_kind(problem)
            dtype = bool if kind == "b" else int if kind in "iu" and declared.all() else float
        self.dtype: np.dtype[Any] = np.dtype(dtype)
        is_boolean = self.dtype.kind == "b"
        self.names = [f"x[{at}]" for at in range(count)]
        self.lower = for_each_variable(0 if is_boolean else problem.xl, count, "xl").astype(float)
        self.upper = for_each_variable(1 if is_boolean else problem.xu, count, "xu").astype(float)
        self.integral = declared | (self.dtype.kind in "biu")
        self.categorical = np.full(count, is_boolean)

    def x_of(self, point: Floats) -> Any:
        return point.astype(self.dtype)

    def point_of(self, x: Any) -> Any:
        return x


class MixedVariables(PymooVariables):
    """A dictionary of `Real`, `Integer`, `Binary` and `Choice`, in which a choice is its option's number."""

    def __init__(self, declared: dict[Any, Any]) -> None:
        if not declared:
            raise ValueError("The problem's vars is empty, but it needs at least one variable.")
        self.names = list(map(str, declared))
        self.declared = {key: _read_declared(str(key), variable) for key, variable in declared.items()}
        variables = self.declared.values()
        self.lower, self.upper = np.array([variable.bounds for variable in variables], dtype=float).T
        self.integral = np.array([variable.is_whole for variable in variables])
        self.categorical = np.array([variable.options is not None for variable in variables])

    def x_of(self, point: Floats) -> Any:
        return {key: variable.value_of(number) for (key, variable), number in zip(self.declared.items(), point)}

    def point_of(self, x: Any) -> Any:
        return [variable.number_of(x[key]) for key, variable in self.declared.items()]

    def readers(self) -> list[tuple[Any, Callable[[Any], float]]]:
        """Each variable's key, and what turns its value into its number."""
        return [(key, variable.number_of) for key, variable in self.declared.items()]


def declared_integral(problem: Any, integrality: ArrayLike | None) -> Mask:
    """The variables of an array that the caller has marked, or all of them if the problem's `vtype` is whole."""
    marks = _vtype_kind(problem) in "biu" if integrality is None else integrality
    return for_each_variable(marks, problem.n_var, "integrality").astype(bool)


def order_bounds_of(problem: Any) -> tuple[Floats, Floats]:
    """pymoo's permutation operators never read the bounds, so integers from 0 may have any upper one, or none."""
    variables, count = ArrayVariables(problem, None), problem.n_var
    lower = np.nan_to_num(variables.lower)
    counts_from_zero = variables.dtype.kind in "iu" and not lower.any() and np.ptp(variables.upper) == 0
    is_loose = np.isnan(variables.upper) | counts_from_zero
    return order_bounds(lower, np.where(is_loose, lower + count - 1, variables.upper))


class _Variable(NamedTuple):
    """Its values are NumPy's scalars, as pymoo's are. Python's own would raise on 1 / 0, and take ~True for -2."""

    bounds: tuple[float | None, float | None]
    is_whole: bool
    #: What the numbers from 0 stand for, in a binary variable or a choice.
    options: list[Any] | None = None

    def value_of(self, number: float) -> Any:
        if self.options is not None:
            return self.options[int(number)]
        return np.int64(number) if self.is_whole else np.float64(number)

    def number_of(self, value: Any) -> Any:
        options = self.options
        if options is None:
            return value
        # pymoo draws options through an array, which turns a mix of numbers and strings into strings.
        return options.index(value) if value in options else list(map(str, options)).index(str(value))


def _read_declared(name: str, variable: Any) -> _Variable:
    if hasattr(variable, "options"):
        if variable.options is None or len(variable.options) == 0:
            raise ValueError(f"The choice {name} has no options.")
        return _Variable((0, len(variable.options) - 1), True, list(variable.options))
    if getattr(variable, "vtype", None) is bool:
        return _Variable((0, 1), True, [np.False_, np.True_])
    if not hasattr(variable, "bounds"):
        raise ValueError(f"{name} must be a Real, Integer, Binary or Choice, but it is a {type(variable).__name__}.")
    return _Variable(variable.bounds, variable.vtype is int)


def _vtype_kind(problem: Any) -> str:
    return str(np.dtype(problem.vtype or float).kind)
