"""Drives a session on a black box, a batch at a time."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ..arrays import Floats
from .black_box import BlackBox
from .connection import Connection, Json, to_json
from .errors import InputError
from .progress import Progress, describe_best
from .results import Advice, ConstraintValue, Notice, Solution, Verdict, read_advice, read_solution

#: A survey does not announce its size, but stays within these.
MOST_SURVEY_BATCHES = 40
SURVEY_SHARE_OF_BUDGET = 0.2

#: Hears of points, their objectives and their constraints' values as soon as they are known.
Listener = Callable[[Floats, Floats, Floats], None]


class Session:
    """Each batch is evaluated once, however often its results have to be sent."""

    def __init__(self, box: BlackBox, options: Json) -> None:
        self.box = box
        self.options = options
        self.evaluations = 0
        self.answer: Json = {}

    def drive(self, connection: Connection, on_values: Listener) -> None:
        try:
            self.answer = connection.request("POST", "/v1/sessions", to_json({**self.options, **self.box.describe()}))
        except InputError as error:
            raise InputError(self.box.in_users_terms(str(error)), error.status, error.field) from None
        path = f"/v1/sessions/{self.answer['id']}"
        try:
            while "points" in self.answer:
                results = self._evaluate(np.array(self.answer["points"], dtype=float), on_values)
                body = to_json({"batch": self.answer["batch"], "results": results})
                self.answer = connection.request("POST", f"{path}/tell", body)
        finally:
            connection.delete(path)

    def in_users_terms(self, warnings: tuple[Notice, ...]) -> tuple[Notice, ...]:
        return tuple(Notice(warning.code, self.box.in_users_terms(warning.message)) for warning in warnings)

    def _evaluate(self, batch: Floats, on_values: Listener) -> list[Json]:
        objectives, bodies = [], []
        for points in batch[None] if self.box.takes_batches else batch[:, None]:
            objective, body = self.box.evaluate(points)
            self.evaluations += len(points)
            on_values(points, objective, body)
            objectives.append(objective)
            bodies.append(body)
        return self.box.to_results(np.concatenate(objectives), np.concatenate(bodies))


def advise_on_box(box: BlackBox, options: Json, connection: Connection, progress: Progress) -> Advice:
    session = Session(box, options)

    def show_progress(*_: Floats) -> None:
        total = min(
            MOST_SURVEY_BATCHES * len(session.answer["points"]),
            options.get("sampleBudget", math.inf),
            SURVEY_SHARE_OF_BUDGET * options.get("budget", math.inf),
        )
        progress.update(session.evaluations / total, f"evaluation {session.evaluations:,}")

    session.drive(connection, show_progress)
    advice = read_advice(session.answer["recommendation"])
    verdict = replace(advice.verdict, text=box.in_users_terms(advice.verdict.text))
    return replace(advice, verdict=verdict, warnings=session.in_users_terms(advice.warnings))


class BoxSearch:
    """Keeps the best point itself, as the server never hears of a batch that is cut short, and may be lost."""

    def __init__(self, box: BlackBox, options: Json) -> None:
        self._box = box
        self._session = Session(box, {**options, "goal": "solve"})
        self._violation = self._objective = math.inf
        self._point_and_bodies: tuple[Floats, Floats] | None = None

    def run(self, connection: Connection, progress: Progress) -> None:
        def on_values(points: Floats, objective: Floats, bodies: Floats) -> None:
            self._keep_best(points, objective, bodies)
            share = self._session.evaluations / self._session.answer["best"]["budget"]
            progress.update(share, describe_best(self._objective, self._violation))

        self._session.drive(connection, on_values)

    def best(self) -> Solution | None:
        session = self._session
        result = session.answer.get("result") or session.answer.get("best")
        if not result:
            return None
        told = read_solution(result)
        verdict = replace(told.verdict, text=self._box.in_users_terms(told.verdict.text))
        warnings = session.in_users_terms(told.warnings)
        solution = replace(told, x=None, evaluations=session.evaluations, verdict=verdict, warnings=warnings)
        if not self._point_and_bodies:
            return solution
        point, bodies = self._point_and_bodies
        feasible = self._violation == 0
        return replace(
            solution,
            x=self._box.to_user_point(point),
            objective=self._objective,
            violation=self._violation,
            feasible=feasible,
            constraints=self._constraints(bodies),
            verdict=Verdict("feasible", "A feasible point was found.") if feasible and not told.feasible else verdict,
        )

    @np.errstate(over="ignore")
    def _keep_best(self, points: Floats, objective: Floats, bodies: Floats) -> None:
        violation = self._box.shape.excess(bodies).sum(axis=1) / max(1, bodies.shape[1])
        violation[~np.isfinite(objective)] = np.nan
        at = np.lexsort((objective, violation))[0]  # NaN sorts last.
        if math.isfinite(violation[at]) and (violation[at], objective[at]) < (self._violation, self._objective):
            self._point_and_bodies = points[at].copy(), bodies[at].copy()
            self._violation, self._objective = float(violation[at]), float(objective[at])

    @np.errstate(invalid="ignore")
    def _constraints(self, bodies: Floats) -> tuple[ConstraintValue, ...]:
        shape = self._box.shape
        lower, upper, excess = shape.constraint_lower, shape.constraint_upper, shape.excess(bodies)
        room = np.where(shape.is_equality, 0.0, np.fmin(bodies - lower, upper - bodies))
        rows = np.column_stack([bodies, lower, upper, np.where(excess > 0, -excess, room)]).tolist()
        return tuple(ConstraintValue(name, *row) for name, row in zip(self._box.constraint_names, rows))
