"""Solves a black box, in whichever way suits how it is to be evaluated."""

from __future__ import annotations

import weakref
from collections.abc import Callable
from contextlib import ExitStack, closing
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from ..crashes import Catch
from .black_box import BlackBox, Work
from .box_solution import is_outdone, solution_of_engine, solution_of_tally
from .connect import connect
from .connection import Connection, Job, Json
from .gate import Gate
from .history import read_history
from .progress import Progress, describe_best
from .record import Record
from .results import Solution, read_solution
from .sessions import Session, in_users_terms, outcomes_at
from .study import Study, keep_busy
from .workers import Lanes, Rounds, Workers

#: With a journal, the most points in a call of a vectorised function, and so the most that a kill can lose.
MOST_JOURNALLED_BATCH = 100


@dataclass(frozen=True)
class Running:
    """The options of `solve` that concern only a black box."""

    workers: Workers | None = None
    journal: Path | None = None
    history: Any = None
    catch: Catch = ()
    #: Whether cheap constraints may be traced.
    may_trace: bool = True


class BoxSearch:
    """Its best point can be asked for however it ends."""

    def __init__(self, box: BlackBox, options: Json, running: Running) -> None:
        self._options: Json = {**options, "goal": "solve"}
        self._running, self._job = running, Job()
        if running.history is not None:
            self._options["history"], count = read_history(running.history, box)
            box = replace(box, count_objectives=lambda: count) if count and not box.count_objectives() else box
        if running.workers:
            self._options["batchSize"] = running.workers.width
        start = box.read_points(np.array(options["start"])) if "start" in options else None
        self._gate = Gate(box, running.may_trace, start, running.journal is not None)
        self._record = Record(box)
        self._session = Session(self._options, self._record, self._gate, running.catch, self._job)

    def hold_open(self, owner: object, url: str | None, api_key: str | None) -> tuple[Study, Any]:
        """For a caller who asks and tells at leisure. Its finalizer closes it, at the latest when `owner` is gone."""
        with ExitStack() as stack:
            connection = stack.enter_context(connect(url, api_key, lambda _: None, self._running.journal is not None))
            study = stack.enter_context(closing(self._open(connection)))
            finalizer = weakref.finalize(owner, stack.pop_all().close)
        return study, finalizer

    def run(self, connection: Connection, progress: Progress) -> None:
        if not (self._running.workers or self._running.journal):
            self._session.drive(connection, partial(self._show, progress) if progress.is_shown else None)
            return
        with closing(self._open(connection)) as study:
            for point, outcome in self._record.box.evaluated:
                study.tell(point, outcome)
            keep_busy(study, *self._open_lanes(), partial(self._show, progress, study))

    def best(self) -> Solution | None:
        record, result, running = self._record, self._job.result, self._running
        if not result:
            return None
        told, spent_before = in_users_terms(record, read_solution(result)), self._session.spent_before
        told = replace(told, budget=told.budget + spent_before, history=told.history.after(spent_before),
                       evaluations=told.evaluations if running.journal else record.spent)
        # The tally knows neither of averages nor of earlier points, and the engine not of a batch that is under way.
        has_earlier = running.journal is not None or running.history is not None
        if told.noisy or (has_earlier and not is_outdone(told, record)):
            return solution_of_engine(told, record.box, self._gate)
        return solution_of_tally(told, record)

    def _open(self, connection: Connection) -> Study:
        return Study(connection, self._options, self._running.journal, self._record, self._gate, self._job)

    def _open_lanes(self) -> tuple[Lanes, Callable[..., Any]]:
        box, workers, catch = self._record.box, self._running.workers, self._running.catch
        work = box.divide_work() if workers and workers.pickles and box.divide_work else Work(box.evaluate_point)
        if workers:
            return workers.open(work.remote, catch), work.complete
        assert self._job.result
        has_batches = box.evaluate_batch and self._job.result["method"].get("strategy") != "model-based"
        width = self._options.get("batchSize", MOST_JOURNALLED_BATCH if has_batches else 1)
        return Rounds(width, partial(outcomes_at, box, catch)), work.complete

    def _show(self, progress: Progress, study: Study | None = None) -> None:
        if not (progress.is_shown and progress.is_due and self._job.result):
            return
        if study:
            study.report("best")
        best = self.best()
        assert best
        progress.update(best.evaluations / best.budget, partial(describe_best, best.objectives, best.violation, best.x))
