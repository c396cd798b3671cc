"""The engine that comes with the package, as a connection. src/engine in the project defines what the two say."""

from __future__ import annotations

import json
import os
import struct
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ..arrays import Floats
from .child import START_SECONDS, Child
from .connection import Job, Json, Link, Task, to_json, to_text_options
from .errors import InputError, ServerError

GREETING = b"feasibly engine 1\n"
#: A frame begins with the lengths of its JSON and of its payload.
PREFIX = struct.Struct("<II")
DOUBLE = np.dtype("<f8")
VALUES = to_json({"kind": "values"})
STOP = to_json({"kind": "stop"})
FORMATS = {"application/json": "json", "application/yaml": "yaml", "text/csv": "table"}
#: What a pipe holds.
CHUNK_BYTES = 65536
#: The engine gives a thread three seconds for handing over its best point.
HAND_OVER_SECONDS = 10.0


class CommandLacksEngine(ServerError):
    """The `feasibly` command is of a release that can only run a server."""


class Engine:
    """One process, which does one task at a time."""

    def __init__(self, command: Sequence[str]) -> None:
        self._child = Child(command, os.environ, pipes_output=True)
        self._unread = bytearray()
        self._is_busy = False
        try:
            with self._deadline(START_SECONDS):
                self._await_greeting()
        except BaseException:
            self._child.kill()
            self.close()
            raise

    @property
    def is_ready(self) -> bool:
        return not self._is_busy and self._child.is_running

    def run(self, task: Task, body: bytes, media_type: str, options: Json, job: Job) -> Json:
        start = {"task": task, "format": FORMATS[media_type], "options": to_text_options(options)}
        return self._perform(start, body, job)

    def search(self, request: Json, evaluate: Callable[[Floats], Floats], job: Job) -> Json:
        return self._perform(*_to_start("search", request), job, evaluate)

    def open(self, request: Json, journal: Path | None, note: Any) -> Link:
        start, body = _to_start("open", request)
        keeping = {"journal": str(journal), **({"journalNote": note} if note else {})} if journal else {}
        answer = self._perform({**start, **keeping}, body, Job())
        return _StudyLink(self, answer["study"])

    def step(self, step: Json) -> Json:
        return self._perform({"task": "step", "format": "json"}, to_json(step), Job())

    def close(self) -> None:
        if self._is_busy:
            self._child.kill()
        self._child.stop()

    def _perform(self, start: Json, body: bytes, job: Job, evaluate: Callable[[Floats], Floats] | None = None) -> Json:
        self._is_busy = True
        try:
            self._send(to_json({"kind": "start", **start}), body)
            while True:
                report, payload = self._receive(job)
                if report["kind"] == "points" and evaluate:
                    points = np.frombuffer(payload, DOUBLE).reshape(report["count"], -1)
                    self._send(VALUES, evaluate(points).astype(DOUBLE, copy=False).tobytes())
                elif report["kind"] == "progress":
                    job.on_progress()
                else:
                    break
        except BaseException:
            self._stop(job)
            raise
        self._is_busy = False
        if report["kind"] == "result" and job.result:
            return job.result
        if report["status"] < 500:
            raise InputError(report["detail"], report["status"], report.get("field"))
        raise ServerError(f"The engine failed: {report['detail']}", report["status"])

    def _stop(self, job: Job) -> None:
        """It never fails, as it must not hide what made the work end. An engine that does not answer stays busy."""
        with self._deadline(HAND_OVER_SECONDS), suppress(ServerError, ValueError):
            self._send(STOP)
            while self._receive(job)[0]["kind"] != "stopped":
                pass
            self._is_busy = False

    def _send(self, message: bytes, payload: bytes = b"") -> None:
        try:
            self._child.write(PREFIX.pack(len(message), len(payload)) + message + payload)
        except BaseException:
            self._child.kill()  # It would take what follows half a frame for the rest of it.
            raise

    def _receive(self, job: Job) -> tuple[Json, bytearray]:
        """The next frame, whose news goes into the job. It stays unread until it is whole, whenever Ctrl-C comes."""
        unread = self._unread
        while len(unread) < PREFIX.size:
            self._read_more()
        message_length, payload_length = PREFIX.unpack_from(unread)
        payload_at = PREFIX.size + message_length
        while len(unread) < payload_at + payload_length:
            self._read_more()
        report = json.loads(unread[PREFIX.size:payload_at].decode())
        payload = unread[payload_at:payload_at + payload_length]
        job.share, job.result = report.get("progress", job.share), report.get("result", job.result)
        del unread[:payload_at + payload_length]
        return report, payload

    def _await_greeting(self) -> None:
        """A wrapper around the command may print lines of its own first."""
        while GREETING not in self._unread:
            if GREETING.rstrip(b"0123456789\n") in self._unread and self._unread.endswith(b"\n"):
                raise ServerError("The feasibly command and this package are of different releases; update both.")
            self._read_more()
        del self._unread[:self._unread.index(GREETING) + len(GREETING)]

    def _read_more(self) -> None:
        chunk = self._child.read(CHUNK_BYTES)
        self._unread += chunk
        if chunk:
            return
        printed = self._child.last_words()
        if "unknown command 'engine'" in printed:
            raise CommandLacksEngine(printed)
        raise ServerError(f"The engine has ended: {printed or 'it printed nothing, so it may have been killed'}")

    @contextmanager
    def _deadline(self, seconds: float) -> Iterator[None]:
        """Ending the process ends any wait for it, and Windows has no other way to time a pipe."""
        timer = threading.Timer(seconds, self._child.kill)
        timer.daemon = True
        timer.start()
        try:
            yield
        finally:
            timer.cancel()


class _StudyLink(NamedTuple):
    engine: Engine
    study: int

    def step(self, step: Json) -> Json:
        return self.engine.step({"study": self.study, **step})


def _to_start(task: str, request: Json) -> tuple[Json, bytes]:
    start, rest = {"task": task, "format": "json"}, dict(request)
    if isinstance(rest.get("history"), Path):
        start["historyFile"] = str(rest.pop("history"))
    return start, to_json(rest)
