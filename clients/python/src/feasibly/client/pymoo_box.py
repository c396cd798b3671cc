"""Reads a pymoo problem as a black box. It goes by public attributes, and never imports pymoo."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats
from ..shape import DEFAULT_EQUALITY_TOLERANCE, Shape
from .black_box import BlackBox


@dataclass(frozen=True)
class _Variable:
    name: str
    lower: float
    upper: float
    is_whole: bool
    #: What the numbers from 0 stand for, in a binary variable or a choice.
    options: list[Any] | None = None

    def value_of(self, number: float) -> Any:
        if self.options is not None:
            return self.options[int(number)]
        return int(number) if self.is_whole else float(number)


def is_pymoo_problem(candidate: object) -> bool:
    return all(hasattr(candidate, name) for name in ("n_var", "n_obj", "n_ieq_constr", "n_eq_constr", "evaluate"))


def box_of_pymoo(
    problem: Any, integrality: ArrayLike | None = None, equality_tolerance: float = DEFAULT_EQUALITY_TOLERANCE
) -> BlackBox:
    if problem.n_obj != 1:
        raise ValueError(
            f"Feasibly handles one objective, but the problem has {problem.n_obj}. "
            "Combine them into one, or turn all but one into constraints."
        )
    is_mixed = getattr(problem, "vars", None) is not None
    if is_mixed and integrality is not None:
        raise ValueError("integrality does not apply to mixed variables, which have their own types.")
    variables, to_user_point = _read_mixed(problem.vars) if is_mixed else _read_array(problem, integrality)
    counts = {"G": problem.n_ieq_constr, "H": problem.n_eq_constr}
    wanted = ["F", *(kind for kind, count in counts.items() if count > 0)]

    def evaluate(points: Floats) -> tuple[Floats, Floats]:
        # As in pymoo's own algorithms, mixed variables come as an array of dicts.
        batch = np.array([to_user_point(point) for point in points])
        values = problem.evaluate(batch, return_values_of=wanted, return_as_dictionary=True)
        table = np.column_stack([values[kind] for kind in wanted]).astype(float)
        return table[:, 0], table[:, 1:]

    is_categorical = np.array([variable.options is not None for variable in variables])
    shape = Shape(
        lower=np.array([variable.lower for variable in variables]),
        upper=np.array([variable.upper for variable in variables]),
        integral=np.array([variable.is_whole for variable in variables]),
        constraint_lower=np.concatenate([np.full(counts["G"], -np.inf), np.zeros(counts["H"])]),
        constraint_upper=np.zeros(sum(counts.values())),
        equality_tolerance=equality_tolerance,
        categorical=is_categorical,
    )
    # Any other runner is likely to spread a batch over workers.
    is_plain_loop = problem.elementwise and type(problem.elementwise_runner).__name__ == "LoopedElementwiseEvaluation"
    return BlackBox(
        shape=shape,
        evaluate=evaluate,
        takes_batches=not is_plain_loop,
        to_user_point=to_user_point,
        variable_names=[variable.name for variable in variables],
        constraint_names=[f"{kind}[{at}]" for kind, count in counts.items() for at in range(count)],
        default_optimizer="ga" if is_categorical.all() else "pymoo-ga",
    )


def optimizer_of_algorithm(algorithm: Any, is_discrete: bool) -> str:
    """The id of our optimiser that is most like one of pymoo's."""
    kinds = {kind.__name__ for kind in type(algorithm).__mro__}
    if "DE" in kinds:
        base = getattr(algorithm.mating, "selection", None)
        return "de" if getattr(base, "value", base) == "rand" else "scipy-de"
    if kinds & {"GA", "MixedVariableGA"} or type(algorithm).__name__ == "GeneticAlgorithm":
        return "ga" if is_discrete else "pymoo-ga"
    raise ValueError(
        f"optimizer must be pymoo's GA(), MixedVariableGA() or DE(), or an id such as 'pymoo-ga', "
        f"but it is a {type(algorithm).__name__}."
    )


def _read_mixed(declared: dict[Any, Any]) -> tuple[list[_Variable], Callable[[Floats], Any]]:
    variables = [_read_declared(str(key), variable) for key, variable in declared.items()]
    if not variables:
        raise ValueError("The problem's vars is empty, but it needs at least one variable.")

    def to_dict(point: Floats) -> dict[Any, Any]:
        return {key: variable.value_of(number) for key, variable, number in zip(declared, variables, point)}

    return variables, to_dict


def _read_declared(name: str, variable: Any) -> _Variable:
    if hasattr(variable, "options"):
        if variable.options is None or len(variable.options) == 0:
            raise ValueError(f"The choice {name} has no options.")
        return _choice(name, list(variable.options))
    if getattr(variable, "vtype", None) is bool:
        return _choice(name, [False, True])
    if not hasattr(variable, "bounds"):
        raise ValueError(f"{name} must be a Real, Integer, Binary or Choice, but it is a {type(variable).__name__}.")
    lower, upper = variable.bounds
    return _number(name, lower, upper, variable.vtype is int)


def _read_array(problem: Any, integrality: ArrayLike | None) -> tuple[list[_Variable], Callable[[Floats], Any]]:
    count = problem.n_var
    if count < 1:
        raise ValueError("The problem must say how many variables it has, with n_var or vars.")
    names = [f"x[{at}]" for at in range(count)]
    kind = np.dtype(problem.vtype or float).kind
    if kind == "b":
        return [_choice(name, [False, True]) for name in names], lambda point: point.astype(bool)

    def for_each(values: Any, label: str) -> list[Any]:
        if np.size(values) not in (1, count):
            raise ValueError(f"{label} must have one entry for each of the {count} variables.")
        return list(np.broadcast_to(np.ravel(values), count))

    whole = for_each(kind in "iu" if integrality is None else integrality, "integrality")
    dtype = int if all(whole) and kind in "iu" else float
    variables = list(map(_number, names, for_each(problem.xl, "xl"), for_each(problem.xu, "xu"), map(bool, whole)))
    return variables, lambda point: point.astype(dtype)


def _choice(name: str, options: list[Any]) -> _Variable:
    return _Variable(name, 0.0, len(options) - 1.0, True, options)


def _number(name: str, lower: float | None, upper: float | None, is_whole: bool) -> _Variable:
    if lower is None or upper is None or not np.isfinite([lower, upper]).all():
        raise ValueError(f"{name} needs finite bounds to be searched, but has {lower} and {upper}.")
    if lower > upper or (is_whole and np.ceil(lower) > upper):
        raise ValueError(f"{name} has no {'whole ' if is_whole else ''}value from {lower} to {upper}.")
    return _Variable(name, float(lower), float(upper), is_whole)
