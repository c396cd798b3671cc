"""Drives a session on a black box, a batch at a time."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

import numpy as np

from ..arrays import Floats
from ..ledger import Tally
from ..sample import Sample
from .black_box import BlackBox
from .connection import Connection, Json, to_json
from .errors import InputError
from .progress import Progress, describe_best
from .results import Advice, ConstraintValue, Notice, Solution, Verdict, read_advice, read_solution

#: A survey does not announce its size, but stays within these.
MOST_SURVEY_BATCHES = 40
SURVEY_SHARE_OF_BUDGET = 0.2

Result = TypeVar("Result", Advice, Solution)


class Session:
    """Each batch is evaluated once, however often its results have to be sent."""

    def __init__(self, box: BlackBox, options: Json) -> None:
        self.box = box
        self.options = options
        #: Our own, as the server never hears of a batch that is cut short, and may be lost.
        self.tally = Tally()
        self.answer: Json = {}

    def drive(self, connection: Connection, on_values: Callable[[], None]) -> None:
        try:
            self.answer = connection.request("POST", "/v1/sessions", to_json({**self.options, **self.box.describe()}))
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
            objective, body = self.box.evaluate(points)
            self.tally.enter(Sample.of(self.box.shape, points, objective, body))
            on_values()
            objectives.append(objective)
            bodies.append(body)
        return self.box.to_results(np.concatenate(objectives), np.concatenate(bodies))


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
    return session.in_users_terms(read_advice(session.answer["recommendation"]))


class BoxSearch:
    """A session that solves. Its best point can be asked for however it ends."""

    def __init__(self, box: BlackBox, options: Json) -> None:
        self._box = box
        self._session = Session(box, {**options, "goal": "solve"})

    def run(self, connection: Connection, progress: Progress) -> None:
        session = self._session

        def show_progress() -> None:
            share, best = session.tally.spent / session.answer["best"]["budget"], session.tally.best
            progress.update(share, describe_best(best.objective, best.violation))

        session.drive(connection, show_progress)

    def best(self) -> Solution | None:
        session, tally = self._session, self._session.tally
        result = session.answer.get("result") or session.answer.get("best")
        if not result:
            return None
        told = replace(session.in_users_terms(read_solution(result)), x=None, evaluations=tally.spent)
        if tally.spent == 0 or tally.best.violation == math.inf:
            return told
        best, feasible = tally.best, tally.best.violation == 0
        is_news = feasible and not told.feasible
        return replace(
            told,
            x=self._box.to_user_point(best.x),
            objective=best.objective,
            violation=best.violation,
            feasible=feasible,
            constraints=self._constraints(best.bodies),
            verdict=Verdict("feasible", "A feasible point was found.") if is_news else told.verdict,
        )

    @np.errstate(invalid="ignore")
    def _constraints(self, bodies: Floats) -> tuple[ConstraintValue, ...]:
        shape = self._box.shape
        lower, upper, excess = shape.constraint_lower, shape.constraint_upper, shape.excess(bodies)
        room = np.where(shape.is_equality, 0.0, np.fmin(bodies - lower, upper - bodies))
        rows = np.column_stack([bodies, lower, upper, np.where(excess > 0, -excess, room)]).tolist()
        return tuple(ConstraintValue(name, *row) for name, row in zip(self._box.constraint_names, rows))
