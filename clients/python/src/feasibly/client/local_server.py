"""Starts and stops the installed `feasibly` command."""

from __future__ import annotations

import os
import re
import shlex
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from .errors import CommandNotFoundError, ServerError

START_SECONDS = 120.0
STOP_SECONDS = 15.0
POLL_SECONDS = 0.02

HOW_TO_INSTALL = (
    "It needs Node 20.19 or later. In a checkout of Feasibly, run `npm ci && npm install --global .`; "
    "or set FEASIBLY_COMMAND to where the command is; or use a running server, with url=... or FEASIBLY_URL."
)

_running: set[subprocess.Popen[bytes]] = set()


@contextmanager
def local_server() -> Iterator[str]:
    """Runs a server on a free loopback port, with a temporary database, and gives its URL.

    The server stops when its standard input closes, so it does not outlive a Python that is killed.
    """
    command = [*_find_command(), "serve", "--temporary", "--host", "127.0.0.1", "--port", "0"]
    environment = {**os.environ, "FEASIBLY_LOG_LEVEL": "info", "FEASIBLY_API_KEY": ""}
    # A file, since a pipe that nobody reads would fill up and block the server.
    with tempfile.TemporaryFile("a+b") as log:
        try:
            # In a process group of its own, so that Ctrl-C leaves it time to hand over the best point.
            process = subprocess.Popen(
                command, stdin=subprocess.PIPE, stdout=log, stderr=log, env=environment,
                start_new_session=True, creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
        except OSError as error:
            raise ServerError(f"{command[0]} cannot be run: {error}") from error
        _running.add(process)
        try:
            deadline = time.monotonic() + START_SECONDS
            while True:
                has_ended = process.poll() is not None
                log.seek(0)
                output = log.read().decode(errors="replace")
                if listening := re.search(r'listening on (http://[^"]+)"', output):
                    break
                if has_ended or time.monotonic() > deadline:
                    raise ServerError(_explain_failed_start(output))
                time.sleep(POLL_SECONDS)
            yield listening[1]
        finally:
            _stop(process)


def _find_command() -> list[str]:
    if given := os.environ.get("FEASIBLY_COMMAND"):
        words = [given] if shutil.which(given) else shlex.split(given, posix=os.name == "posix")
        program = shutil.which(words[0]) if words else None
        if not program:
            raise CommandNotFoundError(f"FEASIBLY_COMMAND is {given!r}, but there is no such command.")
        return [program, *words[1:]]
    # A plain `npm install` puts it in the project, not on the PATH.
    projects = (str(folder / "node_modules" / ".bin") for folder in (Path.cwd(), *Path.cwd().parents))
    program = shutil.which("feasibly") or shutil.which("feasibly", path=os.pathsep.join(projects))
    if not program:
        raise CommandNotFoundError(f"The feasibly command is not installed. {HOW_TO_INSTALL}")
    return [program]


def _explain_failed_start(output: str) -> str:
    if "unknown option '--temporary'" in output:
        return f"The feasibly command is older than this package, and must be updated. {HOW_TO_INSTALL}"
    return f"The feasibly command did not start a server: {output.strip()[-2000:] or 'it printed nothing'}"


def _stop(process: subprocess.Popen[bytes]) -> None:
    _running.discard(process)
    _close_input(process)
    try:
        process.wait(STOP_SECONDS)
    except subprocess.TimeoutExpired:
        if sys.platform == "win32":
            process.kill()
        else:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)  # The group, as the command may be a wrapper such as npx.
        process.wait()


def _close_input(process: subprocess.Popen[bytes]) -> None:
    if process.stdin:
        process.stdin.close()


def _let_go_after_fork() -> None:
    """A forked worker, such as one of the objective's pool, would otherwise keep the server alive."""
    while _running:
        _close_input(_running.pop())


if sys.platform != "win32":
    os.register_at_fork(after_in_child=_let_go_after_fork)
