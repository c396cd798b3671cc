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
from .black_box import BlackBox
from .connection import Connection, Json, to_json
from .criteria import signs_of
from .errors import InputError
from .progress import Progress, describe_best
from .results import Advice, ConstraintValue, Notice, Solution, Verdict, read_advice, read_solution

#: A survey does not announce its size, but stays within these.
MOST_SURVEY_BATCHES = 40
SURVEY_SHARE_OF_BUDGET = 0.2

Result = TypeVar("Result", Advice, Solution)


class _MoreObjectives(Exception):
    """A function has returned several values to a session that was opened for one."""


class Session:
    """Each batch is evaluated once, however often its results have to be sent."""

    def __init__(self, box: BlackBox, options: Json) -> None:
        self.box = box
        self.options = options
        #: Our own, as the server never hears of a batch that is cut short, and may be lost.
        self.tally = Tally()
        self.answer: Json = {}
        #: The tally holds the objectives times these.
        self.signs = signs_of(box.objectives())
        #: The evaluations that it took to learn of several objectives, after which the session began again.
        self.spent_before = 0

    def drive(self, connection: Connection, on_values: Callable[[], None]) -> None:
        try:
            self._drive(connection, on_values)
        except _MoreObjectives:
            self._charge_false_start()
            self._drive(connection, on_values)

    def _charge_false_start(self) -> None:
        self.spent_before = self.tally.spent
        name = "budget" if "goal" in self.options else "sampleBudget"
        if cap := self.answer.get("best", self.options).get(name):
            # Where one batch took most of a tiny cap, a search needs more than the rest.
            self.options = {**self.options, name: max(cap - self.spent_before, cap // 2)}
        self.answer = {}

    def _drive(self, connection: Connection, on_values: Callable[[], None]) -> None:
        # A search chooses its own optimiser, but advice is for the one that the user is likely to run.
        likely = "nsga2" if len(self.signs) > 1 else self.box.default_optimizer
        request = {**({} if "goal" in self.options else {"optimizer": likely}), **self.options, **self.box.describe()}
        try:
            self.answer = connection.request("POST", "/v1/sessions", to_json(request))
        except InputError as error:
            raise InputError(self.box.in_users_terms(str(error)), error.status, error.field) from None
        path = f"/v1/sessions/{self.answer['id']}"
        try:
            while "points" in self.answer:
                results = self._evaluate(self.box.read_points(self.answer["points"]), on_values)
                body = to_json({"batch": self.answer["batch"], "results": results})
                self.answer = connection.request("POST", f"{path}/tell", body)
        finally:
            connection.delete(path)

    def in_users_terms(self, result: Result) -> Result:
        reword = self.box.in_users_terms
        warnings = tuple(Notice(warning.code, reword(warning.message)) for warning in result.warnings)
        return replace(result, verdict=Verdict(result.verdict.status, reword(result.verdict.text)), warnings=warnings)

    def _evaluate(self, batch: Floats, on_values: Callable[[], None]) -> list[Json]:
        objectives, bodies = [], []
        for points in batch[None] if self.box.takes_batches else batch[:, None]:
            objective, body = self._enter(points)
            on_values()
            # A lone NaN stands for all the objectives.
            objectives.append(np.broadcast_to(objective, (len(points), len(self.signs))))
            bodies.append(body)
        return self.box.to_results(np.concatenate(objectives), np.concatenate(bodies))

    def _enter(self, points: Floats) -> tuple[Floats, Floats]:
        was_unknown, assumed = self.box.count_objectives() is None, len(self.signs)
        objectives, bodies = self.box.evaluate(points)
        objectives = objectives.reshape(len(points), -1)
        if was_unknown:
            self.signs = signs_of(self.box.objectives())
        self.tally.enter(Sample.of(self.box.shape, points, objectives * self.signs, bodies))
        if len(self.signs) > assumed:
            raise _MoreObjectives
        return objectives, bodies


def advise_on_box(box: BlackBox, options: Json, connection: Connection, progress: Progress) -> Advice:
    session = Session(box, options)

    def show_progress() -> None:
        total = min(
            MOST_SURVEY_BATCHES * len(session.answer["points"]),
            options.get("sampleBudget", math.inf),
            SURVEY_SHARE_OF_BUDGET * options.get("budget", math.inf),
        )
        progress.update(session.tally.spent / total, f"evaluation {session.tally.spent:,}")

    session.drive(connection, show_progress)
    advice = session.in_users_terms(read_advice(session.answer["recommendation"]))
    return replace(advice, evaluations=advice.evaluations + session.spent_before)


class BoxSearch:
    """A session that solves. Its best point can be asked for however it ends."""

    def __init__(self, box: BlackBox, options: Json) -> None:
        self._box = box
        self._session = Session(box, {**options, "goal": "solve"})

    def run(self, connection: Connection, progress: Progress) -> None:
        session = self._session

        def show_progress() -> None:
            share, best = session.tally.spent / session.answer["best"]["budget"], session.tally.best
            progress.update(share, describe_best(best.objectives * session.signs, best.violation))

        session.drive(connection, show_progress)

    def best(self) -> Solution | None:
        session, tally = self._session, self._session.tally
        result = session.answer.get("result") or session.answer.get("best")
        if not result:
            return None
        told = session.in_users_terms(read_solution(result))
        told = replace(told, x=None, evaluations=tally.spent, budget=told.budget + session.spent_before)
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
