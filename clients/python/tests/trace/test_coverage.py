"""What can be traced. Each graph is compared with NumPy's own values at points that its verification never saw."""

import functools
import math
from math import sin

import numpy as np
import pytest

from feasibly.trace.faults import TraceError

from .support import assert_same_everywhere, traced

MATRIX = np.arange(16.0).reshape(4, 4) % 5 - 1
PRICES = [3.0, 1.5, 4.0, 9.0]
GRADES = {0: (1.0, 2), 1: (2.5, 3), 2: (4.0, 7), 3: (0.5, 1)}


def filled_in_later(x):
    g, table = np.zeros(4), np.empty((2, 2), dtype=float)
    for at in range(4):
        g[at] = x[at] * at
    table[:] = 1
    table[0] += x[:2]
    view = g[1:]
    view *= 2
    total = MATRIX[0] * 2
    total += x
    row = MATRIX[1] * 0
    row[2] = x[0]
    counts = np.zeros(4, dtype=int)
    counts[:] = x
    return np.concatenate([g, table.ravel(), total, row, counts])


def masks(x):
    y = x.copy()
    y[y < 0] = 0
    y[x > 1] = x[x > 1] ** 2
    y[~(x > 1)] += 5
    return [*y, x[x > 0].sum(), np.sum(np.exp(x[x > 0])), len(x[x > 0]), MATRIX[0][x > 0].sum(), sum(x[x < 1])]


def piece(value):
    if value < 0:
        return -value
    if value < 1:
        square = value * value
        return square
    return 2 * value - 1


def many_branches(x):
    total, worst, g = 0, -10, [0.0] * 4
    for turn in range(5):
        for at, value in enumerate(x):
            if value > turn / 2 and not value > 2.5:
                total += piece(value - turn)
                g[at] = value + turn
            elif -1 < value < 0 or value == 2:
                total -= 1
            worst = value if value > worst else worst
    return [total, worst, *g]


def branches_that_do_not_merge(x):
    terms = [0]
    for value in x[:3]:
        if value > 0:
            terms.append(value)
    if x[3] > 1:
        kind = "steep"
    else:
        kind = "flat"
    return sum(terms) * {"steep": 3, "flat": 1}[kind] + len(terms)


def changes_in_a_branch(x):
    y, stack = x.copy(), [1, 2, 3]
    alias = y
    top = 0
    if x[0] > 0:
        y += 1
    if x[1] > 0:
        top = stack.pop()
    if x[2] > 0:
        y[0] = 7
    return [*alias, top, len(stack)]


class Base:
    def area(self, x):
        return float(math.pi * x[0] ** 2)


class Beam(Base):
    def __init__(self, length):
        self.__length = length

    @property
    def length(self):
        return math.fabs(self.__length)

    def area(self, x):
        return super().area(x) * self.length


def imports_inside(x):
    from math import cos
    if x.min() < -2 or not isinstance(x, np.ndarray) or not isinstance(x[0], float):
        raise ValueError
    return cos(x[0]) + np.random.default_rng(3).normal()


REAL = [
    filled_in_later, masks, many_branches, branches_that_do_not_merge, changes_in_a_branch, imports_inside,
    lambda x: float(np.sum((x - 1) ** 2)),
    lambda x: [sin(x[0]), math.exp(x[1]), math.hypot(x[0], x[1]), math.floor(x[2]), math.log(x[3] + 3, 2)],
    lambda x: [max(x), min(x[0], 1, x[2]), sum(v * v for v in x), abs(x[1]), round(x[0]), int(x[3]), *sorted(x)],
    lambda x: [*np.linalg.solve(MATRIX + np.diag(x + math.pi), PRICES), np.linalg.det(MATRIX * x)],
    lambda x: np.linalg.inv([[x[0], 1], [math.e, x[1]]]),
    lambda x: max(0, np.sqrt(x[0])),
    lambda x: [(x[0] > 0) + (x[1] > 0), (float(x[0]) > 0) + (float(x[1]) > 0), sum(x > 0), any(x > 2), all(x > -1)],
    lambda x: [x[0] // 0.7, x[1] % -0.7, 2 ** x[2], x[3] ** 3, abs(x[0]) ** 1.5, -x[1], 1 / (x[2] + 3)],
    lambda x: np.concatenate([MATRIX @ x, x @ MATRIX, MATRIX.dot(x), [x @ MATRIX @ x], np.outer(x, x)[1]]),
    lambda x: [x.mean(), x.std(), np.var(x, ddof=1), x.prod(), np.ptp(x), np.median(x), np.average(x, weights=PRICES)],
    lambda x: [np.linalg.norm(x), np.linalg.norm(x, 1), np.linalg.norm(x, np.inf), np.argmax(x), x.argmin()],
    lambda x: np.hstack([np.diff(x), np.cumsum(x), x.cumprod(), np.roll(x, 1), x[::-1], np.tile(x, 2), x[[0, 2]]]),
    lambda x: np.hstack([np.where(x > 0, np.log(x), 0), np.clip(x, 0, 1), np.maximum(x, 0), np.round(x, 1)]),
    lambda x: np.hstack([np.sort(x), x[np.argsort(x, kind="stable")], np.sign(x), np.heaviside(x, 0.5)]),
    lambda x: np.column_stack([x.reshape(2, 2).sum(axis=0), (x * MATRIX).max(axis=1)[:2], x.reshape(2, 2).T[0]]),
    lambda x: [np.count_nonzero(~np.isclose(x, 0)), np.sum([x[0], 2]), np.max([x[1], 0]), np.sqrt([x[2] + 2])[0]],
    lambda x: [np.interp(x[0], [-1, 0, 2], [5, 1, 3]), np.polyval([1, 2, 3], x[1]), np.einsum("i,ij,j", x, MATRIX, x)],
    lambda x: np.array([x[0], 1], dtype=float) + np.asarray(x, float)[:2] + np.full(2, x[3]) + np.ones_like(x)[:2],
    lambda x: list(map(float, x)) + list(np.vectorize(piece, otypes=[float])(x)) + list(np.linspace(x[0], x[1], 3)),
    lambda x: Beam(x[1]).area(x) + functools.reduce(max, x) + functools.partial(math.pow, 2)(x[0]),
    lambda x: np.hstack([np.cross(x[:3], x[1:]), np.trace(np.diag(x)), np.append(x, 1), np.divide(
        1, x, out=np.zeros(4), where=x != 0)]),
]
WHOLE = [
    lambda x: [PRICES[x[0]], MATRIX[x[0], x[1]], MATRIX[x[2]][x[3]], MATRIX[x[0] - 2, 1], x[x[0]], *GRADES[x[1]]],
    lambda x: np.hstack([MATRIX[x[:-1], x[1:]], MATRIX[np.arange(4), x], MATRIX[:, x[0]], MATRIX[x][:, 2]]),
    lambda x: sum(range(x[0])) + GRADES.get(x[1] + 1, (0, 0))[0] + ("ab", "c", "def", "")[x[2]].count("d"),
]


def loads(x):
    load, count = np.zeros(4), [0] * 4
    for job, machine in enumerate(x):
        load[machine] += PRICES[job]
        count[machine] += 1
    return [*load, *count]


@pytest.mark.parametrize("function", REAL)
def test_real_variables(function):
    assert_same_everywhere(traced(function))


@pytest.mark.parametrize("function", [*WHOLE, loads])
def test_look_ups_by_whole_variables(function):
    assert_same_everywhere(traced(function, lower=0, whole=True))


def test_branches_that_only_assign_take_one_call():
    assert traced(many_branches).calls <= 1 + 16


def test_lambdas_on_one_line_are_told_apart():
    for function in [lambda x: float(x[0] + x[1]), lambda x: float(x[0] - x[1]), lambda x: float(x[1] - x[0])]:
        assert_same_everywhere(traced(function))


def test_a_function_without_source():
    scope = {}
    exec(
        "import math, numpy as np\nfrom math import sin\n"
        "def half(v): return math.cos(v) / 2 if v > 0 else 1\n"
        "def f(x):\n g = np.zeros(2, dtype=float)\n g[0] = sin(x[0])\n return float(g.sum() + half(x[1]) + max(x))",
        scope,
    )
    assert_same_everywhere(traced(scope["f"]))


def test_too_many_paths_are_refused_at_their_line():
    def halvings(x):
        size, steps = x[0], 0
        while abs(size) > 1e-300:
            size, steps = size / 2, steps + 1
        return steps

    with pytest.raises(TraceError, match=r"while abs\(size\).*more than 64 paths") as caught:
        traced(halvings)
    assert (caught.value.file, caught.value.line) == (__file__, halvings.__code__.co_firstlineno + 2)
