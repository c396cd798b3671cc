"""A call with symbols leaves no mark on the world."""

import csv
import json
import math
import os
import random
import socket
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from math import sin

import numpy as np
import pytest

from feasibly.trace.faults import TraceError

from .support import traced, tracer_of


@pytest.mark.parametrize("act, reason", [
    (lambda path: subprocess.run([sys.executable, "-c", f"open({str(path)!r}, 'w')"]), "starts a process"),
    (lambda path: os.system(f"touch {path}"), "starts a process"),
    (lambda path: path.write_text("deck"), "writes to a file"),
    (lambda path: np.savetxt(path, [1.0]), "writes to a file"),
    (lambda path: path.mkdir(), "writes to a file"),
    (lambda path: os.chdir(path.parent), "changes the working folder"),
    (lambda path: socket.socket(), "uses the network"),
    (lambda path: time.sleep(60), "waits"),
    (lambda path: threading.Thread(target=path.touch).start(), "starts a thread"),
    (lambda path: ThreadPoolExecutor().submit(path.touch), "hands work to others"),
    (lambda path: random.random(), "draws random numbers"),
    (lambda path: np.random.default_rng().normal(), "draws random numbers"),
])
def test_it_stops_before_the_act_even_if_the_function_swallows_everything(act, reason, tmp_path):
    def simulate(x):
        try:
            act(tmp_path / "mark")
        except BaseException:
            pass
        return x[0]

    tracer = tracer_of(simulate)
    with pytest.raises(TraceError, match=reason) as caught:
        tracer.trace(1000)
    assert (tracer.calls, caught.value.file, os.listdir(tmp_path)) == (1, __file__, [])


def test_nothing_is_written_to_a_file_that_is_already_open(tmp_path):
    with open(tmp_path / "log", "w") as log:
        rows = csv.DictWriter(log, ["f"])
        for function in (
            lambda x: log.write(f"{x}"), lambda x: print(x, file=log), lambda x: rows.writerow({"f": x[0]}),
            lambda x: json.dump("called", log), lambda x: np.savetxt(log, [1.0]),
            eval("lambda x: log.write('called')", {"log": log}),
        ):
            with pytest.raises(TraceError, match="writes to a file"):
                traced(function)
    assert (tmp_path / "log").read_text() == ""


def test_other_threads_see_the_real_modules_and_may_write(tmp_path):
    real = (math.sin, math.sin, np.zeros, float, np.ndarray)
    asked, answered, seen = threading.Event(), threading.Event(), []

    def look():
        asked.wait()
        seen.append((sin, math.sin, np.zeros, float, type(np.zeros(2))))
        (tmp_path / "mark").touch()
        answered.set()

    def function(x):
        asked.set()
        answered.wait()
        return float(sin(x[0]) + np.zeros(1)[0])

    thread = threading.Thread(target=look)
    thread.start()
    traced(function)
    thread.join()
    assert seen == [real] and (tmp_path / "mark").exists()


@pytest.mark.parametrize("fails", [False, True])
def test_what_the_function_kept_is_plain_afterwards(fails):
    class Model:
        def __init__(self):
            self.values, self.pairs, self.buffer, self.hidden = [], [], None, np.empty(1, dtype=object)

        def __call__(self, x):
            value = float(x @ x)
            self.values.append(value)
            self.pairs.append((x.copy(), {"f": value}))
            if self.buffer is None:
                self.buffer, self.hidden[0] = np.zeros(2), x[0] * 1
            return math.gamma(value) if fails else value

    model = Model()
    try:
        traced(model)
    except TraceError:
        assert fails
    x, entry = model.pairs[0]
    assert json.loads(json.dumps(model.values))[0] == entry["f"] == pytest.approx(x @ x)
    assert isinstance(x, np.ndarray) and isinstance(model.buffer, np.ndarray) and x.dtype == float
    kept = model.hidden[0]
    assert (kept + 1, math.sin(kept), f"{kept:.3f}", kept < 9) == (x[0] + 1, math.sin(x[0]), f"{x[0]:.3f}", True)


def test_a_path_that_the_point_does_not_take_leaves_no_mark():
    class Record:
        best, points, counts, tally = math.inf, [], {"feasible": 0}, np.zeros(1)

    found, record = 0, Record()

    def function(x):
        nonlocal found
        if x.sum() > 11.9:
            found += 1
            record.best = min(record.best, x @ x)
            record.points.append(x)
            record.counts["feasible"] += 1
            record.tally[0] += 1
        return x @ x

    traced(function)
    traced(eval("lambda x: x.sum() > 11.9 and points.append(x) or 1.0", {"points": record.points}))
    assert (found, record.best, record.points, record.counts, record.tally) == (0, math.inf, [], {"feasible": 0}, 0)


def test_a_symbol_kept_in_a_class_is_replaced_through_the_class():
    class Model:
        last = 0.0

    def function(x):
        Model.last = x @ x
        return math.gamma(Model.last)

    with pytest.raises(TraceError):
        traced(function)
    assert Model.last is vars(Model)["last"] and isinstance(Model.last, float)


def test_an_exit_on_some_path_does_not_end_the_program():
    with pytest.raises(TraceError, match="SystemExit"):
        traced(lambda x: sys.exit("too far") if x.sum() > 11.9 else x[0])
