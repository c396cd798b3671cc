import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import pytest

import feasibly

from .support import Disc

#: Solves until it is stopped. At its 50th point it forks a worker, as a pool would, and prints the worker's id.
SCRIPT = """
import os, time, feasibly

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
            print(worker, flush=True)
        time.sleep(120)
    return x @ x

print(feasibly.solve(objective, [(-1, 1)] * 2).evaluations)
"""


@pytest.mark.skipif(os.name != "posix", reason="needs signals and fork")
@pytest.mark.parametrize("ending, output", [("SIGINT", "49\n"), ("SIGKILL", "")])
def test_the_server_goes_when_python_does(command, tmp_path, ending, output):
    environment = {**os.environ, "TMPDIR": str(tmp_path), "PYTHONPATH": str(Path(feasibly.__file__).parents[1])}
    python = subprocess.Popen([sys.executable, "-c", SCRIPT], env=environment, stdout=subprocess.PIPE, text=True,
                              start_new_session=True, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    worker = int(python.stdout.readline())
    try:
        assert list(tmp_path.glob("feasibly-*/feasibly.db"))
        os.killpg(python.pid, getattr(signal, ending))  # To the whole group, as a terminal sends it.
        assert python.communicate()[0] == output
        # The server removes its folder as it exits.
        deadline = time.monotonic() + 60
        while list(tmp_path.iterdir()) and time.monotonic() < deadline:
            time.sleep(0.05)
        assert list(tmp_path.iterdir()) == []
    finally:
        with suppress(ProcessLookupError):
            os.kill(worker, signal.SIGKILL)


@pytest.fixture
def nothing_installed(tmp_path, monkeypatch):
    for name in ("FEASIBLY_COMMAND", "FEASIBLY_URL"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("PATH", str(tmp_path / "bin"))
    monkeypatch.chdir(tmp_path)


def test_says_how_to_get_the_command(nothing_installed, monkeypatch):
    with pytest.raises(feasibly.CommandNotFoundError, match="npm install"):
        feasibly.recommend(Disc().problem)
    monkeypatch.setenv("FEASIBLY_COMMAND", "absent --flag")
    with pytest.raises(feasibly.CommandNotFoundError, match="FEASIBLY_COMMAND is 'absent --flag'"):
        feasibly.recommend(Disc().problem)


@pytest.mark.parametrize("folder, complaint, message", [
    ("bin", "the disk is full", "did not start a server: the disk is full"),
    ("node_modules/.bin", "error: unknown option '--temporary'", "older than this package"),
])
def test_finds_the_command_and_says_why_it_failed(nothing_installed, tmp_path, folder, complaint, message):
    script = tmp_path / folder / "feasibly"
    script.parent.mkdir(parents=True)
    script.write_text(f'#!/bin/sh\necho "{complaint}" >&2\nexit 1\n')
    script.chmod(0o755)
    with pytest.raises(feasibly.ServerError, match=message):
        feasibly.recommend(Disc().problem)
