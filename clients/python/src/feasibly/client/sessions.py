"""Drives a session on a black box, a batch at a time."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

import numpy as np

from ..arrays import Floats
from ..fronts.archive import Front
from ..fronts.spread import balanced_member
from ..ledger import Point, Tally
from ..sample import Sample
from .black_box import BlackBox, Row
from .connection import Connection, Job, Json
from .criteria import signs_of
from .errors import InputError
from .progress import Progress, describe_best
from .results import Advice, ConstraintValue, Notice, Solution, Verdict, read_advice, read_solution

#: A survey does not announce its size, but stays within these.
MOST_SURVEY_BATCHES = 40
SURVEY_SHARE_OF_BUDGET = 0.2
#: Entering points in the tally costs as much as several calls of a cheap function, so this many are entered at once.
MOST_PENDING_POINTS = 250

Result = TypeVar("Result", Advice, Solution)


class _MoreObjectives(Exception):
    """A function has returned several values to a session that was opened for one."""


class Session:
    """Each batch is evaluated once, however often its results have to be sent."""

    def __init__(self, box: BlackBox, options: Json) -> None:
        self.box = box
        self.options = options
        self.job = Job()
        self.spent = 0
        #: How many points the latest batch has.
        self.batch_size = 0
        #: The tally holds the objectives times these.
        self.signs = signs_of(box.objectives())
        #: The evaluations that it took to learn of several objectives, after which the session began again.
        self.spent_before = 0
        self._tally = Tally()
        #: What the tally has yet to hear of.
        self._pending_points: list[Floats] = []
        self._pending_rows: list[Row] = []

    @property
    def tally(self) -> Tally:
        """Our own, as the search never hears of a batch that is cut short, and may be lost."""
        self._enter_pending()
        return self._tally

    def drive(self, connection: Connection, on_values: Callable[[], None]) -> Json:
        try:
            return self._drive(connection, on_values)
        except _MoreObjectives:
            self._charge_false_start()
            return self._drive(connection, on_values)

    def _charge_false_start(self) -> None:
        self.spent_before = self.spent
        name = "budget" if "goal" in self.options else "sampleBudget"
        if cap := (self.job.result or self.options).get(name):
            # Where one batch took most of a tiny cap, a search needs more than the rest.
            self.options = {**self.options, name: max(cap - self.spent_before, cap // 2)}
        self.job, self.batch_size = Job(), 0

    def _drive(self, connection: Connection, on_values: Callable[[], None]) -> Json:
        # A search chooses its own optimiser, but advice is for the one that the user is likely to run.
        likely = "nsga2" if len(self.signs) > 1 else self.box.default_optimizer
        request = {**({} if "goal" in self.options else {"optimizer": likely}), **self.options, **self.box.describe()}
        try:
            return connection.search(request, lambda batch: self._evaluate(batch, on_values), self.job)
        except InputError as error:
            if self.batch_size:  # The request was taken, so this comes from the user's own function.
                raise
            raise InputError(self.box.in_users_terms(str(error)), error.status, error.field) from None

    def in_users_terms(self, result: Result) -> Result:
        reword = self.box.in_users_terms
        warnings = tuple(Notice(warning.code, reword(warning.message)) for warning in result.warnings)
        return replace(result, verdict=Verdict(result.verdict.status, reword(result.verdict.text)), warnings=warnings)

    def _evaluate(self, asked: Floats, on_values: Callable[[], None]) -> Floats:
        batch, self.batch_size = self.box.read_points(asked), len(asked)
        rows: list[Row] = []
        for points in batch[None] if self.box.takes_batches else batch[:, None]:
            rows += self._enter(points)
            on_values()
        if len(self._pending_rows) >= MOST_PENDING_POINTS:
            self._enter_pending()
        return self.box.to_table(rows)

    def _enter(self, points: Floats) -> list[Row]:
        rows, assumed = self.box.rows_at(points), len(self.signs)
        found = len(rows[0]) - len(self.box.constraint_names)
        if found != assumed:
            self._enter_pending()
            self.signs = signs_of(self.box.objectives())
            # A lone NaN stands for all the objectives.
            rows = [row[:1] * (len(self.signs) - found) + row for row in rows]
        self._pending_points.append(points)
        self._pending_rows += rows
        self.spent += len(rows)
        if found > assumed:
            raise _MoreObjectives
        return rows

    def _enter_pending(self) -> None:
        points, rows = self._pending_points, self._pending_rows
        if rows:
            objectives, bodies = self.box.split(np.array(rows))
            # Ctrl-C may have come between a point and its row.
            sample = Sample.of(self.box.shape, np.concatenate(points)[:len(rows)], objectives * self.signs, bodies)
            self._tally.enter(sample)
        self._pending_points, self._pending_rows = [], []


def advise_on_box(box: BlackBox, options: Json, connection: Connection, progress: Progress) -> Advice:
    session = Session(box, options)

    def show_progress() -> None:
        total = min(
            MOST_SURVEY_BATCHES * session.batch_size,
            options.get("sampleBudget", math.inf),
            SURVEY_SHARE_OF_BUDGET * options.get("budget", math.inf),
        )
        progress.update(session.spent / total, lambda: f"evaluation {session.spent:,}")

    advice = session.in_users_terms(read_advice(session.drive(connection, show_progress)))
    return replace(advice, evaluations=advice.evaluations + session.spent_before)


class BoxSearch:
    """A session that solves. Its best point can be asked for however it ends."""

    def __init__(self, box: BlackBox, options: Json) -> None:
        self._box = box
        self._session = Session(box, {**options, "goal": "solve"})

    def run(self, connection: Connection, progress: Progress) -> None:
        session = self._session

        def describe() -> str:
            best = session.tally.best
            return describe_best(best.objectives * session.signs, best.violation)

        def show_progress() -> None:
            if progress.is_due and session.job.result:
                progress.update(session.spent / (session.job.result["budget"] + session.spent_before), describe)

        session.drive(connection, show_progress)

    def best(self) -> Solution | None:
        session, tally = self._session, self._session.tally
        result = session.job.result
        if not result:
            return None
        told = session.in_users_terms(read_solution(result))
        told = replace(told, x=None, evaluations=session.spent, budget=told.budget + session.spent_before)
        front = tally.archive.members() if tally.spent > 0 and len(session.signs) > 1 else None
        told = replace(told, front=None if front is None else self._to_users_front(front))
        if tally.spent == 0 or tally.best.violation == math.inf:
            return told
        best = Point.of(front, balanced_member(front.objectives)) if front else tally.best
        objectives, feasible = best.objectives * session.signs, best.violation == 0
        is_news = feasible and not told.feasible
        return replace(
            told,
            x=self._box.to_user_point(best.x),
            objective=float(objectives[0]),
            objectives=objectives,
            violation=best.violation,
            feasible=feasible,
            constraints=self._constraints(best.bodies),
            verdict=Verdict("feasible", "A feasible point was found.") if is_news else told.verdict,
        )

    def _to_users_front(self, front: Sample) -> Front:
        points = np.array([self._box.to_user_point(point) for point in front.points])
        return Front(points if front else front.points, front.objectives * self._session.signs)

    @np.errstate(invalid="ignore")
    def _constraints(self, bodies: Floats) -> tuple[ConstraintValue, ...]:
        shape = self._box.shape
        lower, upper, excess = shape.constraint_lower, shape.constraint_upper, shape.excess(bodies)
        room = np.where(shape.is_equality, 0.0, np.fmin(bodies - lower, upper - bodies))
        rows = np.column_stack([bodies, lower, upper, np.where(excess > 0, -excess, room)]).tolist()
        return tuple(ConstraintValue(name, *row) for name, row in zip(self._box.constraint_names, rows))
