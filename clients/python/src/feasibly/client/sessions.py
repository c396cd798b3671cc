"""Evaluates a black box for a search that leads, a batch at a time."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import TypeVar

import numpy as np

from ..arrays import Floats
from ..crashes import Catch, Crash, attempt
from .black_box import BlackBox, Row
from .connection import Connection, Job, Json
from .gate import Gate
from .history import to_history
from .record import Record
from .results import Advice, Notice, Solution, Verdict

Result = TypeVar("Result", Advice, Solution)


class _MoreObjectives(Exception):
    """A function has returned several values to a session that was opened for one. It holds the points and rows."""


class Session:
    """Each batch is evaluated once, however often its results have to be sent."""

    def __init__(self, options: Json, record: Record, gate: Gate, catch: Catch, job: Job) -> None:
        self._options, self._record, self._gate, self._catch, self._job = options, record, gate, catch, job
        #: How many points the latest batch has.
        self.batch_size = 0
        #: The evaluations that it took to learn of several objectives, after which the session began again.
        self.spent_before = 0

    def drive(self, connection: Connection, on_value: Callable[[], None] | None) -> Json:
        try:
            return self._drive(connection, on_value)
        except _MoreObjectives as false_start:
            self._charge_false_start(*false_start.args)
        return self._drive(connection, on_value)

    def _charge_false_start(self, points: Floats, rows: Floats) -> None:
        self.spent_before, options = self._record.spent, self._options
        name = "budget" if "goal" in options else "sampleBudget"
        if cap := (self._job.result or options).get(name):
            # Where one batch took most of a tiny cap, a search needs more than the rest.
            options = {**options, name: max(cap - self.spent_before, cap // 2)}
        if "goal" in options:
            options = {"history": to_history(self._record.box, points, rows), **options}
        self._options, self._job.result, self.batch_size = options, None, 0

    def _drive(self, connection: Connection, on_value: Callable[[], None] | None) -> Json:
        box, options = self._record.box, self._options
        # A search chooses its own optimiser, but advice is for the one that the user is likely to run.
        likely = box.likely_optimizer(len(self._record.signs))
        request = {**({} if "goal" in options else {"optimizer": likely}), **self._gate.request, **options}
        # Once the request has been taken, an error comes from the user's own function.
        with box.rewording_refusals(lambda: self.batch_size == 0):
            return connection.search(
                {**request, **box.describe()}, lambda batch: self._evaluate(batch, on_value), self._job
            )

    def _evaluate(self, asked: Floats, on_value: Callable[[], None] | None) -> Floats:
        box, self.batch_size = self._record.box, len(asked)
        points = box.read_points(asked)
        if not box.known:
            return box.to_table(self._rows_at(points, on_value))
        admitted = [self._gate.admit(point) for point in points]
        rows = iter(self._rows_at(np.array([point for point in admitted if point is not None]), on_value))
        failed = [math.nan] * (len(self._record.signs) + len(box.constraint_names))
        return box.to_table([failed if point is None else next(rows) for point in admitted])

    def _rows_at(self, points: Floats, on_value: Callable[[], None] | None) -> list[Row]:
        record, rows = self._record, []
        box, assumed = record.box, len(record.signs)
        for point, outcome in zip(points, outcomes_at(box, self._catch, points)):
            rows.append(record.enter(point, outcome))
            if on_value:
                on_value()
            if len(record.signs) > assumed and (not box.evaluate_batch or len(rows) == len(points)):
                kept = [at for at, row in enumerate(rows) if len(row) == len(rows[-1])]
                raise _MoreObjectives(points[kept], np.array([rows[at] for at in kept]))
        return rows


def outcomes_at(box: BlackBox, catch: Catch, points: Iterable[Floats]) -> Iterator[Row | Crash]:
    """If a whole batch ends in an error that is caught, each of its points is tried alone, to find those at fault."""
    if box.evaluate_batch and len(points := np.array(points)) > 1:
        table = attempt(box.evaluate_batch, catch, points)
        if not isinstance(table, Crash):
            yield from table.tolist()
            return
    for point in points:
        yield attempt(box.evaluate_point, catch, point)


def in_users_terms(record: Record, result: Result) -> Result:
    reword = record.box.in_users_terms
    warnings = tuple(Notice(warning.code, reword(warning.message)) for warning in result.warnings) + record.warnings
    return replace(result, verdict=Verdict(result.verdict.status, reword(result.verdict.text)), warnings=warnings)
