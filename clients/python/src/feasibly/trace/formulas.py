"""How each kind of problem is called with symbols."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from operator import matmul
from typing import Any

import numpy as np

from ..functions import Function, call_with
from ..problem import Problem
from ..pymoo_variables import ArrayVariables, MixedVariables
from .array import SymbolArray, items_of, lift, where
from .hooks import adapt
from .path import refuse
from .record import Formula
from .subscripts import pick
from .symbol import NUMBERS, cast


def formula_of_functions(problem: Problem, functions: Sequence[Function]) -> Formula:
    def formula(symbols: SymbolArray) -> list[Any]:
        x = symbols.astype(int) if problem.shape.is_permutation else symbols
        x = x[:, None] if problem.vectorized else x
        return [
            item for function in functions
            for item in _flat(_call(function.call, x.copy()), function.size, function.name)
        ]

    return formula


def formula_of_pymoo(problem: Any, variables: ArrayVariables | MixedVariables, counts: Mapping[str, int]) -> Formula:
    """`counts` says how many values each of F, G and H has."""
    def formula(symbols: SymbolArray) -> list[Any]:
        if isinstance(variables, MixedVariables):
            x = {key: _value_of(variable, one) for (key, variable), one in zip(variables.declared.items(), symbols)}
            batch = np.array([x])
        else:
            x = symbols.astype(variables.dtype)
            batch = x[None]
        out: dict[str, Any] = {}
        # A problem that wraps another may do its work in either of these. Otherwise its runner and callback are spared.
        if _is_overridden(problem, "evaluate"):
            out = adapt(problem.evaluate)(batch, return_values_of=list(counts), return_as_dictionary=True)
        elif _is_overridden(problem, "do"):
            out = adapt(problem.do)(batch, list(counts))
        else:
            adapt(problem._evaluate)(x if problem.elementwise else batch, out)
        values = lift([item for kind, count in counts.items() for item in _flat(out.get(kind), count, kind)])
        substitute = getattr(problem, "replace_nan_values_by", None)
        return list(values if substitute is None else where(np.isnan(values), substitute, values))

    return formula


def _call(function: Callable[..., Any], x: SymbolArray) -> Any:
    if isinstance(function, partial) and function.func is call_with:
        return adapt(function.args[0])(x, *function.args[1])
    if isinstance(function, partial) and function.func is matmul and hasattr(function.args[0], "toarray"):
        return function.args[0].toarray() @ x
    return adapt(function)(x)


def _flat(returned: Any, size: int | None, name: str) -> Sequence[Any]:
    def items(value: Any) -> list[Any]:
        is_list = isinstance(value, (list, tuple))
        return [item for part in value for item in items(part)] if is_list else list(items_of(value).flat)

    if returned is None:
        refuse(f"{name} has no value")
    found = items(returned)
    if size not in (None, len(found)):
        refuse(f"{name} has {len(found)} values, but should have {size}")
    return found


def _value_of(variable: Any, symbol: Any) -> Any:
    if variable.options is None:
        return cast(symbol, np.int64) if variable.is_whole else symbol
    if all(isinstance(option, NUMBERS) for option in variable.options):
        return cast(pick(variable.options, symbol), np.result_type(*map(type, variable.options)).type)
    # Any other option is handed over as it is, on a path of its own.
    return variable.options[int(symbol)]


def _is_overridden(problem: Any, method: str) -> bool:
    return sum(method in vars(kind) for kind in type(problem).__mro__) > 1 or method in vars(problem)
