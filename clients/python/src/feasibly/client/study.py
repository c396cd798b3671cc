"""A search that Python leads: it asks for points when it can evaluate them, and tells each result as it comes."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from contextlib import closing, suppress
from pathlib import Path
from typing import Any

import numpy as np

from ..arrays import Floats
from ..crashes import Crash
from .black_box import Row
from .connection import Connection, Job, Json, to_results
from .errors import FeasiblyError
from .gate import Gate
from .record import Record
from .workers import Lanes


class Study:
    """`job` holds the latest result that was asked for."""

    def __init__(
        self, connection: Connection, options: Json, journal: Path | None, record: Record, gate: Gate, job: Job
    ) -> None:
        self._record, self._gate, self._job = record, gate, job
        self._request = {**gate.request, **options, **record.box.describe(), "goal": "solve"}
        with record.box.rewording_refusals():
            self._link = connection.open(self._request, journal, record.box.journal_note)
        self.is_complete = False
        #: By each point that is handed out, the search's own, which the gate may have moved.
        self._open: defaultdict[bytes, list[Any]] = defaultdict(list)
        self.report("best")

    def ask(self, count: int) -> list[Floats]:
        """Fewer if the search must first hear of those that are open, or has ended."""
        points: list[Floats] = []
        rejected: list[Any] = []
        while len(points) < count:
            asked, rejected = self._step(rejected=rejected, ask=count - len(points))["points"], []
            for own in asked:
                point = self._gate.admit(self._record.box.read_points(np.array(own, dtype=float)))
                if point is None:
                    rejected.append(own)
                else:
                    self._open[point.tobytes()].append(own)
                    points.append(point)
            if not rejected:
                break
        return points

    def tell(self, point: Floats, outcome: Row | Crash) -> None:
        """Takes any point, whether it was asked for or not."""
        row, box = self._record.enter(point, outcome), self._record.box
        waiting = self._open.pop(point.tobytes(), None) or [box.write_points(point).tolist()]
        if waiting[1:]:
            self._open[point.tobytes()] = waiting[1:]
        self._step(points=waiting[:1], results=to_results(box.to_table([row]), self._request))

    def report(self, kind: str) -> None:
        """Brings the job's result up to date. "best" is quicker than "result", as it leaves out what is long."""
        self._step(report=kind)

    def close(self) -> None:
        """It never fails, as it must not hide what made the work end."""
        with suppress(FeasiblyError):
            self._step(report="result", close=True)

    def _step(self, **step: Any) -> Json:
        answer = self._link.step(step)
        self.is_complete, self._job.share = answer["complete"], answer["progress"]
        self._job.result = answer.get("best", self._job.result)
        return answer


def keep_busy(
    study: Study, lanes: Lanes, complete: Callable[[Floats, Any], Row | Crash], on_result: Callable[[], None]
) -> None:
    """Begins a new evaluation whenever one ends. Those under way are awaited after an error, but not after Ctrl-C.

    `complete` does here what part of an evaluation could not be sent to the lanes.
    """
    running = 0
    failure: BaseException | None = None

    def collect(waits: bool) -> None:
        nonlocal running, failure
        for point, outcome in lanes.ended(waits):
            running -= 1
            try:
                if isinstance(outcome, BaseException):
                    raise outcome
                study.tell(point, outcome if isinstance(outcome, Crash) else complete(point, outcome))
                on_result()
            except Exception as error:
                failure = failure or error

    with closing(lanes):
        try:
            while True:
                # One at a time, so that no lane waits while the points of the others are chosen.
                while not failure and running < lanes.width and (points := study.ask(1)):
                    lanes.begin(points[0])
                    running += 1
                if running == 0:
                    break
                collect(waits=True)
        except KeyboardInterrupt:
            collect(waits=False)
            raise
    if failure:
        raise failure
