"""A number that remembers how it was computed."""

from __future__ import annotations

import numbers
import operator
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from .operations import ON_TRUTHS, RULES, truth
from .path import Path, current_path, refuse
from .tape import Extent

NUMBERS = (int, float, np.integer, np.floating, np.bool_)
MAY_RAISE = "it may raise here for some values, and handle that, which a formula cannot"
_BINARY: dict[str, np.ufunc] = {
    "add": np.add, "sub": np.subtract, "mul": np.multiply, "truediv": np.divide, "floordiv": np.floor_divide,
    "mod": np.mod, "pow": np.power, "and": np.bitwise_and, "or": np.bitwise_or, "xor": np.bitwise_xor,
}
_COMPARISONS: dict[str, np.ufunc] = {
    "lt": np.less, "le": np.less_equal, "gt": np.greater, "ge": np.greater_equal, "eq": np.equal, "ne": np.not_equal,
}
_UNARY: dict[str, np.ufunc] = {"neg": np.negative, "pos": np.positive, "abs": np.absolute, "invert": np.invert}
_DIVISIONS = (np.divide, np.floor_divide, np.mod)
_BY_NAME = {ufunc.__name__: ufunc for ufunc in RULES}


class Symbolic:
    """What a scalar and an array share: NumPy hands its calls on them to us."""

    def plain(self) -> Any:
        """The value at the probed point."""
        raise NotImplementedError

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        from .numpy_calls import call_ufunc  # It builds on the subclasses.

        return call_ufunc(ufunc, method, *inputs, **options)

    def __array_function__(self, function: Any, types: Any, args: Any, options: Any) -> Any:
        from .numpy_calls import call_function

        return call_function(function, *args, **options)

    def __repr__(self) -> str:
        return repr(self.plain())

    def __str__(self) -> str:
        return str(self.plain())

    def __format__(self, specification: str) -> str:
        return format(self.plain(), specification)

    def __reduce_ex__(self, protocol: Any) -> Any:
        if current_path():
            refuse("it pickles a value that depends on the variables")
        return operator.getitem, ([self.plain()], 0)


class Symbol(Symbolic):
    """`value` has the type that the function would have seen. Outside its own path, a symbol is just that number.

    It is no subclass of `float`, as compiled code would then take it for a constant without a word.
    """

    def __init__(self, path: Path, node: int, value: Any) -> None:
        self.path, self.node, self.value = path, node, value
        path.recording.handed_out[id(self)] = self

    @property
    def extent(self) -> Extent:
        return self.path.tape.extents[self.node]

    def plain(self) -> Any:
        return self.value

    def __bool__(self) -> bool:
        if not is_live(self):
            return bool(self.value)
        condition = truth(self.path.tape, self.node)
        known = self.path.tape.constant_value(condition)
        return self.path.decide(condition, bool(self.value)) if known is None else bool(known)

    def __index__(self) -> int:
        return int(self._on_this_path()) if is_live(self) else operator.index(self.value)

    def __int__(self) -> int:
        return int(self._on_this_path())

    def __float__(self) -> float:
        return float(self._on_this_path())

    def __hash__(self) -> int:
        return hash(self._on_this_path())

    def __round__(self, digits: int | None = None) -> Any:
        if digits is None:
            return cast(apply(np.rint, self), int)
        return apply(np.rint, self * 10.0**digits) / 10.0**digits  # type: ignore[operator]

    def __divmod__(self, other: Any) -> tuple[Any, Any]:
        return apply(np.floor_divide, self, other), apply(np.mod, self, other)

    def __deepcopy__(self, _: object = None) -> Any:
        return self if is_live(self) else self.value

    __copy__ = __deepcopy__

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name in ("path", "node", "value"):
            raise AttributeError(name)
        if not is_live(self):
            return getattr(self.value, name)
        if name in _BY_NAME:  # NumPy's loops over objects call these.
            return lambda *others: apply(_BY_NAME[name], self, *others)
        if name == "is_integer":
            return lambda: apply(np.equal, apply(np.floor, self), self)
        from .array import lift

        return getattr(lift(self), name)

    def _on_this_path(self) -> Any:
        """A whole number with few values can be given to code that needs a real one, on a path for each."""
        if not is_live(self):
            return self.value
        low, high, is_whole, _ = self.extent
        if not is_whole or high - low >= self.path.recording.most_paths:
            refuse("it needs a plain number here, as compiled code and the keys of a cache do")
        return next((value for value in range(int(low), int(high)) if apply(np.equal, self, value)), int(high))


numbers.Real.register(Symbol)


def is_live(value: object) -> bool:
    return type(value) is Symbol and value.path is current_path()


def is_scalar(value: object) -> bool:
    return isinstance(value, (Symbol, *NUMBERS))


def value_of(scalar: Any) -> Any:
    return scalar.value if type(scalar) is Symbol else scalar


def node_of(path: Path, scalar: Any) -> int:
    if type(scalar) is Symbol and scalar.path is path:
        return scalar.node
    if not is_scalar(scalar):
        refuse(f"it computes with a {type(scalar).__name__}, where a real number is needed")
    return path.tape.constant(value_of(scalar))


def derive(value: Any, operands: Sequence[Any], build: Callable[..., Any]) -> Any:
    """A symbol with this value, whose node `build` makes from the tape and the operands' nodes. Or else a constant."""
    path = current_path()
    if path is None or not any(map(is_live, operands)):
        return value
    path.step()
    node = build(path.tape, *(node_of(path, operand) for operand in operands))
    known = path.tape.constant_value(node)
    return Symbol(path, node, value) if known is None else type(value)(known)


def apply(ufunc: np.ufunc, *operands: Any) -> Any:
    value = ufunc(*map(value_of, operands))
    if isinstance(value, np.bool_) or all(map(_is_bit, operands)) and ufunc not in (np.add, np.invert):
        ufunc = ON_TRUTHS.get(ufunc, ufunc)
    if ufunc not in RULES and any(map(is_live, operands)):
        refuse(f"there is no formula for {ufunc.__name__}")
    return derive(value, operands, RULES.get(ufunc, int))


def cast(scalar: Any, kind: Any) -> Any:
    """As `kind(scalar)`, for one of Python's or NumPy's types of number."""
    if not is_live(scalar):
        return kind(value_of(scalar))
    if type(scalar.value) is kind:
        return scalar
    dtype = np.dtype(kind)
    if dtype.kind == "b":
        return derive(kind(scalar.value), [scalar], truth)
    if dtype.kind in "iu":
        value = kind(scalar.value if np.isfinite(scalar.value) else 0)
        return derive(value, [scalar], RULES[np.trunc])
    if dtype != np.float64:
        refuse(f"it computes in {dtype}, and formulas are in double precision")
    return Symbol(scalar.path, scalar.node, kind(scalar.value))


def select(condition: Any, if_true: Any, if_false: Any) -> Any:
    chosen, other = (if_true, if_false) if value_of(condition) else (if_false, if_true)
    if not is_live(condition):
        return chosen
    value = value_of(chosen)
    if len(kinds := {type(value), type(value_of(other))}) > 1:
        value = np.result_type(*kinds).type(value)
    return derive(value, [condition, if_true, if_false], lambda tape, *nodes: tape.select(*nodes))


def weighted_sum(terms: Sequence[Any], weights: Sequence[Any]) -> Any:
    """One node, however long. A term with the weight 0 is left out, unless it could make the sum undefined."""
    value = np.dot(np.array([value_of(term) for term in terms]) + 0, weights)
    kept = [at for at, term in enumerate(terms) if weights[at] != 0 or not (is_live(term) and term.extent.is_defined)]
    factors = [float(weights[at]) for at in kept]
    return derive(value, [terms[at] for at in kept], lambda tape, *nodes: tape.sum(nodes, factors))


def _is_bit(scalar: Any) -> bool:
    return bool(scalar.extent.is_whole and scalar.extent.lies_within(0, 1) if is_live(scalar) else scalar in (0, 1))


def _operator(name: str, ufunc: np.ufunc, is_reflected: bool = False) -> Callable[..., Any]:
    def method(self: Symbol, *others: Any) -> Any:
        operands = (*others, self) if is_reflected else (self, *others)
        if not any(map(is_live, operands)):
            return getattr(operator, f"__{name}__")(*map(value_of, operands))
        if not all(map(is_scalar, others)):
            is_array = isinstance(others[0], (np.ndarray, list, tuple, Symbolic))
            is_repetition = ufunc is np.multiply and isinstance(others[0], (list, tuple))
            return self.__array_ufunc__(ufunc, "__call__", *operands) if is_array > is_repetition else NotImplemented
        if any(isinstance(value_of(operand), np.generic) for operand in operands):
            return apply(ufunc, *operands)
        if ufunc in _DIVISIONS and is_live(divisor := operands[1]) and divisor.path.open_handlers:
            if not (divisor.extent.low > 0 or divisor.extent.high < 0):
                refuse(MAY_RAISE)
        # Python's own truth values add up as numbers, and its whole numbers have negative powers.
        if ufunc is np.power or ufunc in (np.add, np.subtract, np.negative, np.invert):
            kind = float if ufunc is np.power else int
            operands = tuple(cast(each, kind) if type(value_of(each)) in (bool, int) else each for each in operands)
        result = apply(ufunc, *operands)
        return cast(result, type(np.asarray(value_of(result)).item()))

    return method


for _name, _ufunc in {**_BINARY, **_COMPARISONS, **_UNARY}.items():
    setattr(Symbol, f"__{_name}__", _operator(_name, _ufunc))
for _name, _ufunc in _BINARY.items():
    setattr(Symbol, f"__r{_name}__", _operator(_name, _ufunc, is_reflected=True))
for _name in ("floor", "ceil", "trunc"):
    setattr(Symbol, f"__{_name}__", lambda self, ufunc=_BY_NAME[_name]: cast(apply(ufunc, self), int))
