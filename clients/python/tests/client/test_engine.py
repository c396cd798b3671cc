import os
import select
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest

import feasibly
from feasibly.client import connect, files
from feasibly.client.progress import Progress

from .support import EXAMPLES, Disc, raising

pytestmark = [pytest.mark.filterwarnings("ignore::feasibly.FeasiblyWarning"), pytest.mark.usefixtures("untraced")]
needs_posix = pytest.mark.skipif(os.name != "posix", reason="needs signals and fork")


def solve_disc(before=lambda count: None, **options):
    return feasibly.solve(Disc(before).problem, budget=100, **options).raw


def last_used():
    return connect._idle[-1][0]._child._process


@pytest.fixture(scope="module")
def alone():
    return solve_disc(trace=False)


@pytest.mark.parametrize("call", [feasibly.recommend, feasibly.solve])
def test_answers_as_a_server_does(url, call):
    def objective(x):
        return np.inf if x[0] > 1.5 else x.sum()

    rules = [feasibly.Constraint(lambda x: -np.inf if x[1] > 1 else x @ x, ub=1), feasibly.Constraint(np.diff, 0, 0)]
    for problem in (feasibly.Problem(objective, [(-2, 2)] * 2, rules), EXAMPLES / "spring.yaml"):
        options = {"budget": 150, **({"trial_budget": 0} if call is feasibly.recommend else {})}
        assert call(problem, **options).raw == call(problem, url=url, **options).raw


def test_compares_as_a_server_does(url):
    def compare(address):
        options = {"techniques": ["FR", "AP"], "runs": 2, "budget": 200}
        with connect.connect(address, None, print) as connection:
            return files.compare_on_file(files.read_upload(EXAMPLES / "spring.yaml"), options, connection, Progress(""))

    comparison = compare(None)
    assert len(comparison["results"]) == 2 and comparison == compare(url)


def test_takes_batches_that_are_larger_than_a_pipe():
    rules = feasibly.Constraint(lambda x: np.tile(x, 5), ub=0.9)
    solution = feasibly.solve(np.sum, [(0, 1)] * 300, rules, budget=400)
    assert solution.x.tolist() == list(solution.raw["solution"].values()) and solution.evaluations == 400


@pytest.mark.parametrize("after", [7, 131])
def test_outlasts_ctrl_c_and_faults(alone, after):
    solve_disc()
    engine, disc = last_used(), Disc(raising(KeyboardInterrupt, after))
    solution = feasibly.solve(disc.problem, budget=1000)
    assert (tuple(solution.x), solution.evaluations, solution.complete) == (disc.best(), after, False)
    with pytest.raises(feasibly.InputError):
        solve_disc(technique="none")
    with pytest.raises(KeyboardInterrupt):
        feasibly.recommend(Disc(raising(KeyboardInterrupt, after)).problem)
    assert solve_disc() == alone and last_used() is engine


@needs_posix
def test_a_signal_while_it_waits_gives_the_best_point_of_a_file(alone, monkeypatch):
    timer = threading.Timer(0.01, signal.pthread_kill, [threading.get_ident(), signal.SIGUSR1])
    monkeypatch.setattr(files, "describe_best", lambda *_: timer.ident or timer.start())
    before = signal.signal(signal.SIGUSR1, signal.default_int_handler)
    try:
        solution = feasibly.solve(EXAMPLES / "spring.yaml", budget=10**9)
    finally:
        signal.signal(signal.SIGUSR1, before)
    assert solution.x is not None and not solution.complete and solve_disc() == alone


def test_an_engine_that_dies_leaves_the_best_point_and_is_replaced(alone):
    solve_disc()
    engine = last_used()
    with pytest.raises(feasibly.ServerError, match="engine has ended") as caught:
        solve_disc(lambda count: count == 30 and (engine.kill(), engine.wait()))
    assert caught.value.best_so_far.evaluations > 30 and solve_disc() == alone


def test_follows_a_change_of_its_limits(monkeypatch):
    monkeypatch.setenv("FEASIBLY_MAX_VARIABLES", "1")
    with pytest.raises(feasibly.InputError, match="limit") as caught:
        solve_disc()
    assert caught.value.status == 413


def test_serves_threads_and_calls_within_a_function(alone):
    meeting, inner = threading.Barrier(2, timeout=120), []
    with ThreadPoolExecutor(2) as pool:
        results = list(pool.map(solve_disc, [lambda count: count == 30 and meeting.wait()] * 2))
    results.append(solve_disc(lambda count: count in (0, 50) and inner.append(solve_disc())))
    assert results + inner == [alone] * 5


@needs_posix
def test_a_fork_starts_its_own(alone):
    solve_disc()
    engine, worker = last_used(), os.fork()
    if worker == 0:
        try:
            os._exit(0 if solve_disc() == alone and last_used().pid != engine.pid else 1)
        finally:
            os._exit(2)
    assert solve_disc() == alone and last_used() is engine
    assert os.waitpid(worker, 0)[1] == 0


#: Solves until it is stopped. At its 50th point it forks a worker, as a pool would, and prints the ids of both helpers.
SCRIPT = """
import os, time, feasibly
from feasibly.client import child

calls = 0

def objective(x):
    global calls
    calls += 1
    if calls == 50:
        worker = os.fork()
        if worker == 0:
            os.closerange(0, 3)
        else:
            os.setpgid(worker, worker)  # so that it outlives the signal
            print(worker, *(each._process.pid for each in child._running), flush=True)
        time.sleep(120)
    return x @ x

print(feasibly.solve(objective, [(-1, 1)] * 2, trace=False).evaluations)
"""


@pytest.mark.skipif(not hasattr(os, "pidfd_open"), reason="needs Linux")
@pytest.mark.parametrize("ending, output", [("SIGINT", "49\n"), ("SIGKILL", "")])
def test_goes_when_python_does(ending, output):
    environment = {**os.environ, "PYTHONPATH": str(Path(feasibly.__file__).parents[1])}
    python = subprocess.Popen([sys.executable, "-c", SCRIPT], env=environment, stdout=subprocess.PIPE, text=True,
                              start_new_session=True, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    worker, engine = map(int, python.stdout.readline().split())
    try:
        with open(os.pidfd_open(engine)) as engine_ends:
            os.killpg(python.pid, getattr(signal, ending))  # To the whole group, as a terminal sends it.
            assert python.communicate()[0] == output
            assert select.select([engine_ends], [], [], 60)[0]
    finally:
        with suppress(ProcessLookupError):
            os.kill(worker, signal.SIGKILL)
