"""A wrong trace is never used."""

import itertools
import math
import os
import random
import runpy

import numpy as np
import pytest

from feasibly.trace.faults import TraceError

from .support import assert_same_everywhere, traced, tracer_of

PROGRAMS = int(os.environ.get("FUZZ_CASES", 60))
HEAD = """\
import itertools, math, os, random, time
import numpy as np
from math import sin
TABLE, calls, cache, noise = [2.0, -1.0, 0.5], itertools.count(), {}, random.Random(1)
class Last: value = 0.0
def swallowed(v):
    try: return math.erf(v)
    except Exception: return 0.0
def rescued(v):
    try: return math.sqrt(v + 1.99)
    except ValueError: return 50.0
def remembered(v):
    before, Last.value = Last.value, v
    return before
def f(x):
    a, b, c, v, items = x[0], x[1], float(x[2]), np.zeros(3), [1.0]
"""
FORMS = [
    "({} + {})", "({} - {})", "({} * {} / 4)", "max({}, {})", "min({}, {})", "abs({})", "sin({})", "np.tanh({})",
    "float({})", "({} if {} > 0.3 else {})", "(np.where({} < 0.7, {}, {}) * 1)", "TABLE[int(abs({})) % 3]",
    "({} > 0.1 and {} < 0.9)*1.0", "np.clip({}, -1, 1)", "math.hypot({}, {})",
]
LEAVES = ["a", "b", "c", "x[3]", "1.5", "v.sum()", "v[1]", "sum(items)", "x[x > 0.2].sum()", "x.max()"]
#: Each makes the function something other than what symbols see.
TRAPS = [
    "next(calls) * 1e-6", "noise.random() * 1e-9", "(noise.random() < 0.001)", "swallowed(x[0])", "rescued(x[1])",
    "remembered(x[0])", "float(f'{x[0]:.2f}')", "time.perf_counter() % 1", "os.urandom(4)[0] + next(calls)",
    "cache.setdefault(round(x[0], 1), x[1])", "cache.setdefault('first', x[1])", "(x[0].__class__ is np.float64)",
    "np.float32(x[0])", "(x[0] > 2.5 and next(calls) > 0)",
]


def expression(draw, depth=2):
    if depth == 0:
        return draw.choice(LEAVES)
    form = draw.choice(FORMS)
    return form.format(*(expression(draw, draw.randrange(depth)) for _ in range(form.count("{}"))))


def statements(draw, depth):
    for _ in range(draw.randint(1, 3)):
        kind, value = draw.randrange(7 if depth else 5), expression(draw)
        if kind < 5:
            name = draw.choice("abc")
            yield [f"{name} = {value}", f"{name} += {value}", f"v[{draw.randrange(3)}] = {value}", f"v += {value}",
                   draw.choice([f"items.append({value})", f"items[0] = {value}", f"v[v > 0.4] = {value}"])][kind]
            continue
        for head in [f"if {value} > 0.45:", "else:"][:draw.randint(1, 2)] if kind == 5 else ["for _ in range(2):"]:
            yield head
            yield from (f"    {line}" for line in statements(draw, depth - 1))


def program(seed, folder, trap="0"):
    draw = random.Random(seed)
    body = [*statements(draw, 2), *statements(draw, 2), f"return [a + b + c + v.sum() + sum(items), x[3] + ({trap})]"]
    text = HEAD + "".join(f"    {line}\n" for line in body)
    if seed % 4 == 0:
        scope = {}
        exec(text, scope)
        return scope["f"]
    path = folder / f"program_{seed}.py"
    path.write_text(text)
    return runpy.run_path(str(path))["f"]


def test_generated_programs_trace_rightly_or_not_at_all(tmp_path):
    count = 0
    for seed in range(PROGRAMS):
        try:
            tracer = traced(program(seed, tmp_path))
        except TraceError as error:
            assert "paths" in str(error) or error.file == "<string>", seed
            continue
        assert_same_everywhere(tracer, 30)
        count += 1
    assert count > 0.8 * PROGRAMS


@pytest.mark.parametrize("trap", TRAPS)
def test_generated_programs_with_a_trap_are_refused(trap, tmp_path):
    for seed in range(1, 4):
        with pytest.raises(TraceError):
            traced(program(seed, tmp_path, trap))


def test_a_plain_function_costs_seven_calls_and_one_with_a_state_two():
    assert traced(lambda x: x @ x).calls == 7
    calls = itertools.count()
    tracer = tracer_of(lambda x: x @ x + next(calls))
    with pytest.raises(TraceError, match="keep a state"):
        tracer.trace(1000)
    assert tracer.calls == 2


def test_cancellation_is_not_taken_for_disagreement():
    weights = np.random.default_rng(0).normal(0, 1e9, 200)
    assert traced(lambda x: weights @ x - (weights * x).sum(), count=200).calls == 7


def test_a_function_may_raise_where_its_formula_is_undefined():
    assert np.isnan(traced(lambda x: math.sqrt(x[0])).values_at(-np.ones((1, 4)))).all()


@pytest.mark.parametrize("has_source, statement", [
    (True, "assert x[0] != 7"), (True, "1 / int(x[0])"), (False, "1 / int(x[0])"), (False, "math.log(x[0])"),
])
def test_a_rare_exception_that_is_handled_is_not_missed(has_source, statement, tmp_path):
    text = f"import math\ndef f(x):\n    try: {statement}\n    except Exception: return -1\n    return x[0]\n"
    path, scope = tmp_path / "rare.py", {}
    path.write_text(text)
    exec(compile(text, str(path) if has_source else "<stdin>", "exec"), scope)
    with pytest.raises(TraceError, match="handle"):
        traced(scope["f"], lower=0, upper=10_000, whole=True)
    assert traced(scope["f"], lower=8, upper=10_000, whole=True).calls == 7
