"""Advice on a problem in Python: from its trace if it has one, and otherwise from a survey of it."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ..crashes import Catch
from ..head_start import HeadStart
from ..trace.faults import TraceError
from .black_box import BlackBox
from .connection import Connection, Job, Json
from .errors import InputError
from .files import advise_on_file
from .gate import Gate
from .progress import Progress
from .record import Record
from .results import Advice, read_advice
from .sessions import Session, in_users_terms
from .traceable import Tracing

#: The engine keeps a survey within these. The smaller share holds unless `sample_budget` is given.
MOST_SURVEY_BATCHES = 40
MOST_SHARE_OF_BUDGET = 0.2
USUAL_SHARE_OF_BUDGET = 0.05


def advise_on_functions(
    box: BlackBox, trace: bool | None, catch: Catch, request: Json, connection: Connection, progress: Progress
) -> Advice:
    most_calls = _most_calls(request, MOST_SHARE_OF_BUDGET)
    tracing = Tracing(box, trace, most_calls, request)
    if tracing.is_traced:
        try:
            tracing.check_at_solution(connection, request)
            return tracing.report(advise_on_file(tracing.upload(), tracing.for_advice(request), connection, progress))
        except (InputError, TraceError) as error:
            tracing.give_up(error)
    # A cap makes the engine spend all of it, so one is sent only if the survey would otherwise take too much.
    if (left := most_calls - tracing.tracer.calls) < _survey_size(request):
        request = {**request, "sampleBudget": max(1, int(left))}
    return tracing.report(_survey(box, request, Gate(box, trace is not False), catch, connection, progress))


def _most_calls(request: Json, share: float) -> float:
    return float(min(request.get("sampleBudget", math.inf), share * request.get("budget", math.inf)))


def _survey_size(request: Json) -> float:
    return _most_calls(request, MOST_SHARE_OF_BUDGET if "sampleBudget" in request else USUAL_SHARE_OF_BUDGET)


def _survey(box: BlackBox, request: Json, gate: Gate, catch: Catch, connection: Connection, bar: Progress) -> Advice:
    record = Record(box)
    session = Session(request, record, gate, catch, Job())

    def show_progress() -> None:
        total = min(MOST_SURVEY_BATCHES * session.batch_size, _survey_size(request))
        bar.update(record.spent / total, lambda: f"evaluation {record.spent:,}")

    answer = session.drive(connection, show_progress if bar.is_shown else None)
    advice = replace(in_users_terms(record, read_advice(answer)), evaluations=record.spent)
    # A server of version 1.0 gives none.
    if not answer.get("bestPoints"):
        return advice
    points = np.array([gate.evaluated_for(point) for point in box.read_points(np.array(answer["bestPoints"], float))])
    return replace(advice, best_points=tuple(map(box.to_user_point, points)),
                   head_start=HeadStart(points, box.shape, len(record.signs)))
