"""The graph of a trace, in the engine's operations, with what is known of each node's values."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

COMPARISONS = ("less", "lessOrEqual", "equal", "notEqual")
_ROUNDINGS: dict[str, Any] = {"floor": math.floor, "ceil": math.ceil, "trunc": math.trunc, "round": round}
_KEEP_WHOLE = {"multiply", "min", "max", "abs", "modulo", "remainder"}
_DEFINED_EVERYWHERE = {
    "multiply", "min", "max", "abs", "sign", "exp", "expm1", "cbrt", "sin", "cos", "atan", "atan2", "sinh", "cosh",
    "tanh", "asinh", *_ROUNDINGS,
}


class Node(NamedTuple):
    operation: str
    operands: tuple[int, ...] = ()
    #: A constant's value, a variable's index, a sum's weights or a lookup's table.
    numbers: tuple[float, ...] = ()

    def as_json(self) -> dict[str, Any]:
        numbers = [number if math.isfinite(number) else str(number) for number in self.numbers]
        return {key: value for key, value in {**self._asdict(), "numbers": numbers}.items() if value}


class Extent(NamedTuple):
    """What holds for a node everywhere within the variables' bounds."""

    low: float = -math.inf
    high: float = math.inf
    is_whole: bool = False
    #: Never NaN, short of an overflow.
    is_defined: bool = False

    def lies_within(self, low: float, high: float) -> bool:
        return self.is_defined and low <= self.low and self.high <= high


class Tape:
    """Equal nodes are shared, so the paths through a function share all that they have in common."""

    def __init__(self, variables: Sequence[Extent]) -> None:
        self.nodes = [Node("variable", (), (at,)) for at in range(len(variables))]
        self.extents = list(variables)
        self.operand_count = 0
        self._known: dict[Node, int] = {}

    def constant(self, value: float) -> int:
        return self._intern(Node("constant", (), (math.nan if value != value else float(value),)))

    def constant_value(self, node: int) -> float | None:
        operation, _, numbers = self.nodes[node]
        return numbers[0] if operation == "constant" else None

    def sum(self, terms: Sequence[int], weights: Sequence[float]) -> int:
        if len(terms) == 1 and weights[0] == 1:
            return terms[0]
        return self._intern(Node("sum", tuple(terms), tuple(weights))) if terms else self.constant(0)

    def lookup(self, table: Sequence[float], index: int) -> int:
        return self._intern(Node("lookup", (index,), tuple(table)))

    def select(self, condition: int, if_true: int, if_false: int) -> int:
        known = self.constant_value(condition)
        if known is not None or if_true == if_false:
            return if_false if known == 0 else if_true
        return self._intern(Node("select", (condition, if_true, if_false)))

    def apply(self, operation: str, *operands: int) -> int:
        extents = [self.extents[operand] for operand in operands]
        if operation in _ROUNDINGS and extents[0].is_whole:
            return operands[0]
        if operation in COMPARISONS and (settled := _settle(operation, *extents)) is not None:
            return self.constant(settled)
        if operation == "multiply":
            for factor, other in (operands, operands[::-1]):
                if (weight := self.constant_value(factor)) is not None:
                    return self.sum([other], [weight])
        return self._intern(Node(operation, operands))

    def needed_by(self, roots: Sequence[int]) -> list[int]:
        """The nodes that the roots need, in order."""
        needed = set(roots)
        for at in range(len(self.nodes) - 1, -1, -1):
            if at in needed:
                needed.update(self.nodes[at].operands)
        return sorted(needed)

    def export(self, roots: Sequence[int], offset: float = 0) -> tuple[list[dict[str, Any]], list[int]]:
        """The `nodes` of a request, and where the roots stand among them. `offset` is added to each variable."""
        exported: list[Node] = [Node("constant", (), (offset,))] if offset else []
        places: dict[int, int] = {}
        for at in self.needed_by(roots):
            node = self.nodes[at]
            exported.append(node._replace(operands=tuple(places[operand] for operand in node.operands)))
            if offset and node.operation == "variable":
                exported.append(Node("sum", (len(exported) - 1, 0), (1, 1)))
            places[at] = len(exported) - 1
        return [node.as_json() for node in exported], [places[root] for root in roots]

    def _intern(self, node: Node) -> int:
        at = self._known.setdefault(node, len(self.nodes))
        if at == len(self.nodes):
            self.nodes.append(node)
            self.extents.append(_extent_of(node, [self.extents[operand] for operand in node.operands]))
            self.operand_count += max(len(node.operands), len(node.numbers))
        return at


def _settle(comparison: str, a: Extent, b: Extent) -> bool | None:
    """The answer, if the bounds alone give it."""
    if not (a.is_defined and b.is_defined):
        return None
    if comparison == "less":
        return True if a.high < b.low else False if a.low >= b.high else None
    if comparison == "lessOrEqual":
        return True if a.high <= b.low else False if a.low > b.high else None
    return comparison == "notEqual" if a.high < b.low or a.low > b.high else None


def _extent_of(node: Node, of: list[Extent]) -> Extent:
    operation, _, numbers = node
    if operation in COMPARISONS:
        return Extent(0, 1, True, True)
    if operation in ("constant", "lookup"):
        is_whole = all(float(number).is_integer() for number in numbers)
        if any(map(math.isnan, numbers)) or (of and not of[0].lies_within(0, len(numbers) - 1)):
            return Extent(is_whole=is_whole)
        return Extent(min(numbers), max(numbers), is_whole, True)
    of = of[1:] if operation == "select" else of
    is_whole, is_defined = all(each.is_whole for each in of), all(each.is_defined for each in of)
    if operation == "sum":
        is_whole &= all(float(weight).is_integer() for weight in numbers)
        is_defined &= all(map(math.isfinite, numbers))
    elif operation != "select":
        is_whole = operation in (*_ROUNDINGS, "sign", "floorDivide") or (is_whole and operation in _KEEP_WHOLE)
        divides = operation in ("divide", "modulo", "floorDivide") and (of[1].low > 0 or of[1].high < 0)
        is_root = (operation == "sqrt" and of[0].low >= 0) or (operation == "log" and of[0].low > 0)
        is_defined &= operation in _DEFINED_EVERYWHERE or divides or is_root
    is_finite = is_defined and all(math.isfinite(each.high - each.low) for each in of)
    ends = _ends(operation, numbers, of) if is_finite else []
    if not ends or not all(map(math.isfinite, ends)):
        return Extent(is_whole=is_whole, is_defined=is_defined)
    return Extent(float(min(ends)), float(max(ends)), is_whole, True)


def _ends(operation: str, weights: Sequence[float], of: list[Extent]) -> list[float]:
    """Numbers between which the operation's values lie, or none if that is not known."""
    a, b = of[0], of[-1]
    if operation == "sum":
        scaled = [(weight * each.low, weight * each.high) for weight, each in zip(weights, of)]
        return [sum(min(pair) for pair in scaled), sum(max(pair) for pair in scaled)]
    if operation in ("multiply", "divide"):
        return [x * y if operation == "multiply" else x / y for x in a[:2] for y in b[:2]]
    if operation in ("min", "max"):
        return [min(pair) if operation == "min" else max(pair) for pair in zip(a[:2], b[:2])]
    if operation in _ROUNDINGS:
        return [_ROUNDINGS[operation](end) for end in a[:2]]
    if operation == "abs":
        return [max(a.low, -a.high, 0), max(-a.low, a.high)]
    if operation == "modulo" and b.low > 0:
        return [0, b.high - (a.is_whole and b.is_whole)]
    return [*a[:2], *b[:2]] if operation == "select" else []
