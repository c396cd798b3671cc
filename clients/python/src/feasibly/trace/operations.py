"""NumPy's universal functions in the engine's operations."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from .tape import Tape

#: What each of the engine's plain operations means.
UFUNCS: dict[str, np.ufunc] = {
    **{name: getattr(np, name) for name in (
        "abs sqrt cbrt exp expm1 log log2 log10 log1p sin cos tan sinh cosh tanh floor ceil trunc sign multiply divide "
        "power less equal"
    ).split()},
    **{f"a{name}": getattr(np, f"arc{name}") for name in "sin cos tan sinh cosh tanh tan2".split()},
    "round": np.rint, "modulo": np.mod, "floorDivide": np.floor_divide, "remainder": np.fmod, "min": np.minimum,
    "max": np.maximum, "lessOrEqual": np.less_equal, "notEqual": np.not_equal,
}
#: The engine multiplies these powers out too.
_SMALL_POWERS = (2, 3, 4)


def truth(tape: Tape, a: int) -> int:
    extent = tape.extents[a]
    return a if extent.is_whole and extent.lies_within(0, 1) else tape.apply("notEqual", a, tape.constant(0))


def _plain(operation: str, tape: Tape, *operands: int) -> int:
    return tape.apply(operation, *operands)


def _power(tape: Tape, base: int, exponent: int) -> int:
    known = tape.constant_value(exponent)
    if known not in _SMALL_POWERS:
        return tape.apply("power", base, exponent)
    square = tape.apply("multiply", base, base)
    return square if known == 2 else tape.apply("multiply", square, base if known == 3 else square)


def _skipping_nan(operation: str, tape: Tape, a: int, b: int) -> int:
    return tape.select(_is_nan(tape, a), b, tape.select(_is_nan(tape, b), a, tape.apply(operation, a, b)))


def _is_nan(tape: Tape, a: int) -> int:
    return tape.constant(0) if tape.extents[a].is_defined else tape.apply("notEqual", a, a)


def _heaviside(tape: Tape, a: int, at_zero: int) -> int:
    zero = tape.constant(0)
    return tape.select(tape.apply("equal", a, zero), at_zero, tape.apply("max", tape.apply("sign", a), zero))


def _log_add_exp(tape: Tape, a: int, b: int) -> int:
    gap = tape.sum([tape.apply("abs", tape.sum([a, b], [1, -1]))], [-1])
    return tape.sum([tape.apply("max", a, b), tape.apply("log1p", tape.apply("exp", gap))], [1, 1])


def _copy_sign(tape: Tape, a: int, b: int) -> int:
    size = tape.apply("abs", a)
    return tape.select(tape.apply("less", b, tape.constant(0)), tape.sum([size], [-1]), size)


#: From a tape and the operands' nodes to the result's node.
RULES: dict[np.ufunc, Callable[..., Any]] = {
    **{ufunc: partial(_plain, operation) for operation, ufunc in UFUNCS.items()},
    **dict.fromkeys([np.positive, np.conjugate], lambda t, a: a),
    **dict.fromkeys([np.power, np.float_power], _power),
    **dict.fromkeys([np.radians, np.deg2rad], lambda t, a: t.sum([a], [math.pi / 180])),
    **dict.fromkeys([np.degrees, np.rad2deg], lambda t, a: t.sum([a], [180 / math.pi])),
    np.add: lambda t, a, b: t.sum([a, b], [1, 1]),
    np.subtract: lambda t, a, b: t.sum([a, b], [1, -1]),
    np.negative: lambda t, a: t.sum([a], [-1]),
    np.fabs: partial(_plain, "abs"),
    np.square: lambda t, a: t.apply("multiply", a, a),
    np.reciprocal: lambda t, a: t.apply("divide", t.constant(1), a),
    np.exp2: lambda t, a: t.apply("power", t.constant(2), a),
    np.hypot: lambda t, a, b: t.apply("sqrt", t.sum([t.apply("multiply", a, a), t.apply("multiply", b, b)], [1, 1])),
    np.greater: lambda t, a, b: t.apply("less", b, a),
    np.greater_equal: lambda t, a, b: t.apply("lessOrEqual", b, a),
    np.logical_and: lambda t, a, b: t.apply("min", truth(t, a), truth(t, b)),
    np.logical_or: lambda t, a, b: t.apply("max", truth(t, a), truth(t, b)),
    np.logical_xor: lambda t, a, b: t.apply("notEqual", truth(t, a), truth(t, b)),
    np.logical_not: lambda t, a: t.sum([t.constant(1), truth(t, a)], [1, -1]),
    np.isnan: _is_nan,
    np.isinf: lambda t, a: t.apply("equal", t.apply("abs", a), t.constant(math.inf)),
    np.isfinite: lambda t, a: t.apply("less", t.apply("abs", a), t.constant(math.inf)),
    np.fmin: partial(_skipping_nan, "min"),
    np.fmax: partial(_skipping_nan, "max"),
    np.heaviside: _heaviside,
    np.logaddexp: _log_add_exp,
    np.copysign: _copy_sign,
}

#: What these mean where they give a truth value.
ON_TRUTHS: dict[np.ufunc, np.ufunc] = {
    np.add: np.logical_or, np.bitwise_or: np.logical_or, np.bitwise_and: np.logical_and,
    np.bitwise_xor: np.logical_xor, np.invert: np.logical_not,
}
