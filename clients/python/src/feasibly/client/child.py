"""A process that goes when Python does."""

from __future__ import annotations

import os
import select
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress

from .errors import ServerError

#: Only a program that hangs should meet these, however loaded the machine or slow its disk.
START_SECONDS = 120.0
STOP_SECONDS = 15.0
#: The cause of a failure stands at the end of a program's output, and a long log would bury it.
MOST_QUOTED_CHARACTERS = 2000
#: Most answers to a batch come sooner than this, and being woken for one takes about as long as the answer itself.
WATCH_SECONDS = 3e-4
_MAY_WATCH = hasattr(select, "poll") and hasattr(os, "sched_getaffinity") and len(os.sched_getaffinity(0)) > 1

_running: set[Child] = set()
#: A fork must not fall between the making of a pipe and its entry in `_running`.
_starting = threading.RLock()


def _watch_briefly(descriptor: int) -> None:
    watcher, end = select.poll(), time.perf_counter() + WATCH_SECONDS
    watcher.register(descriptor, select.POLLIN)
    while not watcher.poll(0) and time.perf_counter() < end:
        os.sched_yield()  # The program may be waiting for this very core.


class Child:
    """The program must end when its standard input closes, which the system sees to even if Python is killed."""

    def __init__(self, command: Sequence[str], environment: Mapping[str, str], *, pipes_output: bool) -> None:
        # A file, since a pipe that nobody reads would fill up and block the program.
        self._log = tempfile.TemporaryFile("a+b", buffering=0)
        with _starting:
            try:
                # In a process group of its own, so that Ctrl-C leaves it time to hand over the best point.
                self._process = subprocess.Popen(
                    command, bufsize=0, stdin=subprocess.PIPE, stdout=subprocess.PIPE if pipes_output else self._log,
                    stderr=self._log, env=environment, start_new_session=True,
                    creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
                )
            except OSError as error:
                self._log.close()
                raise ServerError(f"{command[0]} cannot be run: {error}") from error
            _running.add(self)

    @property
    def is_running(self) -> bool:
        """False in a fork too, whose child it is not."""
        return self in _running and self._process.poll() is None

    def read(self, most: int) -> bytes:
        """Waits for some of its output. Empty at the end."""
        output = self._process.stdout
        if not output or output.closed:
            return b""
        if _MAY_WATCH:
            _watch_briefly(output.fileno())
        return output.read(most)

    def write(self, content: bytes) -> None:
        """A program that has ended shows as the end of its output, and not here."""
        pipe, rest = self._process.stdin, memoryview(content)
        with suppress(OSError):
            while rest and pipe and not pipe.closed:
                rest = rest[pipe.write(rest):]

    def printed(self) -> str:
        if self._log.closed:
            return ""
        self._log.seek(0)
        return self._log.read().decode(errors="replace")

    def last_words(self) -> str:
        return self.printed().strip()[-MOST_QUOTED_CHARACTERS:]

    def stop(self) -> None:
        with _starting:
            self._let_go()
        try:
            self._process.wait(STOP_SECONDS)
        except subprocess.TimeoutExpired:
            self.kill()
            self._process.wait()

    def kill(self) -> None:
        if self._process.poll() is not None:
            return
        if sys.platform == "win32":
            self._process.kill()
        else:
            with suppress(ProcessLookupError):
                os.killpg(self._process.pid, signal.SIGKILL)  # The group, as the command may be a wrapper such as npx.

    def _let_go(self) -> None:
        _running.discard(self)
        for file in (self._process.stdin, self._process.stdout, self._log):
            if file:
                file.close()


def _let_go_after_fork() -> None:
    """A forked worker, such as one of the objective's pool, would otherwise keep the programs alive."""
    global _starting
    _starting = threading.RLock()
    for child in list(_running):
        child._let_go()
        child._process.returncode = 0  # It is for the parent to wait for it, or to kill it.


if sys.platform != "win32":
    os.register_at_fork(
        before=lambda: _starting.acquire(),
        after_in_parent=lambda: _starting.release(),
        after_in_child=_let_go_after_fork,
    )
