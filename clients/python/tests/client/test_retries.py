import json
import os
import socket
import subprocess
import time
from contextlib import contextmanager

import pytest

import feasibly
from feasibly.client import http_client

from .support import CHECKOUT, Disc

pytestmark = [pytest.mark.filterwarnings("ignore::feasibly.FeasiblyWarning"), pytest.mark.usefixtures("untraced")]

CREATION, FIRST_TELL, LAST_TELL = 0, 1, 3


def survey(url, disc=None, **options):
    disc = disc or Disc()
    return feasibly.recommend(disc.problem, sample_budget=60, trace=False, url=url, **options).raw, disc.points


@pytest.fixture(scope="module")
def undisturbed(url):
    return survey(url)


@pytest.mark.parametrize("fault", ["lose request", "lose answer", "cut answer", (502, {}), (503, {})], ids=str)
@pytest.mark.parametrize("at", [CREATION, FIRST_TELL, LAST_TELL])
def test_a_fault_changes_neither_the_points_nor_the_advice(proxy, undisturbed, fault, at):
    proxy.faults = {at: fault}
    assert survey(proxy.url) == undisturbed
    assert [method for method, _ in proxy.requests] == ["POST"] * 5 + ["DELETE"]


def test_waits_as_long_as_it_is_told_and_otherwise_ever_longer(proxy, undisturbed, monkeypatch):
    pauses = []
    monkeypatch.setattr(time, "sleep", pauses.append)
    proxy.faults = {1: (429, {"Retry-After": 42}), 2: (503, {}), 3: (503, {"Retry-After": "soon"})}
    assert survey(proxy.url) == undisturbed
    assert pauses == [42, 0.1, 0.2]


@pytest.mark.parametrize("fault, message", [
    ((429, {"Retry-After": 3600}), "answered 429: Too Many Requests"),
    ((500, {}), "answered 500"),
    ((301, {"Location": "https://elsewhere.invalid/"}), "answered 301: https://elsewhere"),
    ((200, {}), "does not answer as Feasibly does"),
])
def test_does_not_repeat_what_cannot_help(proxy, fault, message):
    proxy.faults = {0: fault}
    with pytest.raises(feasibly.ServerError, match=message):
        survey(proxy.url)
    assert len(proxy.requests) == 1


def test_a_server_that_stays_away_leaves_the_best_point(proxy, monkeypatch):
    monkeypatch.setattr(http_client, "PATIENCE_SECONDS", 0.2)
    proxy.faults = dict.fromkeys(range(2, 100), "lose request")
    disc = Disc()
    with pytest.raises(feasibly.ServerError, match="does not answer") as caught:
        feasibly.solve(disc.problem, url=proxy.url)
    best = caught.value.best_so_far
    assert (tuple(best.x), best.evaluations) == (disc.best(), len(disc.points))


def test_a_wrong_address_fails_at_once(monkeypatch):
    monkeypatch.setattr(time, "sleep", pytest.fail)
    with socket.socket() as unheard:
        unheard.bind(("127.0.0.1", 0))
        port = unheard.getsockname()[1]
        with pytest.raises(feasibly.ServerError, match=f"127.0.0.1:{port} does not answer"):
            survey(f"http://127.0.0.1:{port}")


#: `feasibly serve` on a database that lasts, without the seconds that its first start takes.
LASTING_SERVER = """
import { startServer } from "./dist/src/api/server.js";
import { readSettings } from "./dist/src/runtime/settings.js";
await startServer(process.argv[1], readSettings(), { isQuick: true });
"""


@contextmanager
def restartable_server(node, database):
    processes = []

    def start(port):
        settings = {"HOST": "127.0.0.1", "PORT": str(port), "FEASIBLY_API_KEY": "sesame", "FEASIBLY_WORKERS": "1"}
        for process in processes:
            process.kill()
            process.communicate()
        processes[:] = [subprocess.Popen([node, "--input-type=module", "-e", LASTING_SERVER, database],
                                         cwd=CHECKOUT, env={**os.environ, **settings}, stdout=subprocess.PIPE)]

    start(0)
    try:
        url = json.loads(processes[0].stdout.readline())["url"]
        yield url, lambda: start(url.rpartition(":")[2])
    finally:
        processes[0].kill()
        processes[0].communicate()


def test_sends_its_key_and_outlasts_a_crash_of_the_server(command, undisturbed, tmp_path, monkeypatch):
    monkeypatch.setattr(http_client, "LONGEST_PAUSE_SECONDS", 0.2)
    with restartable_server(command[0], tmp_path / "lasting.db") as (url, restart):
        with pytest.raises(feasibly.AuthenticationError, match="needs an API key"):
            survey(url)
        monkeypatch.setenv("FEASIBLY_URL", url)
        monkeypatch.setenv("FEASIBLY_API_KEY", "sesame")
        with pytest.raises(feasibly.AuthenticationError, match="refuses the API key"):
            survey(None, api_key="barley")
        assert survey(None, Disc(lambda count: count == 30 and restart())) == undisturbed
