"""A black box's solution in the user's terms."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ..arrays import Floats
from ..fronts.archive import Front
from ..fronts.spread import balanced_member
from ..ledger import Point
from ..shape import Shape
from .black_box import BlackBox
from .connection import Json
from .gate import Gate
from .record import Record
from .results import ConstraintValue, Solution, Verdict

FOUND = Verdict("feasible", "A feasible point was found.")
_BROKEN = Verdict("unknown", "The best point comes from the history, and breaks a cheap constraint.")


def is_outdone(told: Solution, record: Record) -> bool:
    """Whether the tally has a better point than the engine's result."""
    if record.spent == 0 or told.x is None:
        return record.spent > 0
    best = record.tally.best
    if best.violation > 0 or not told.feasible:
        return not told.feasible and best.violation < told.violation
    return told.front is None and bool(best.objective < told.objective * record.signs[0])


def solution_of_tally(told: Solution, record: Record) -> Solution:
    """The best of what was evaluated here, of which the search may not have heard."""
    box, tally = record.box, record.tally
    front = tally.archive.members() if tally.spent > 0 and len(record.signs) > 1 else None
    users_front = None if front is None else _to_front(box, front.points, front.objectives * record.signs)
    told = replace(told, x=None, front=users_front)
    if tally.spent == 0 or tally.best.violation == math.inf:
        return told
    best = Point.of(front, balanced_member(front.objectives)) if front else tally.best
    objectives, feasible = best.objectives * record.signs, best.violation == 0
    return replace(
        told,
        x=box.to_user_point(best.x),
        objective=float(objectives[0]),
        objectives=objectives,
        violation=best.violation,
        feasible=feasible,
        constraints=constraint_values(box, best.bodies),
        verdict=FOUND if feasible > told.feasible else told.verdict,
    )


def solution_of_engine(told: Solution, box: BlackBox, gate: Gate) -> Solution:
    def read(solution: Json) -> Floats:
        return gate.evaluated_for(box.read_named_point(solution))

    if told.front is not None:
        points = np.array([read(member["solution"]) for member in told.raw.get("front", ())])
        told = replace(told, front=_to_front(box, points.reshape(-1, len(box.variable_names)), told.front.F))
    if told.x is None:
        return told
    point = read(told.raw["solution"])
    values, errors = np.array([(each.value, each.standard_error) for each in told.constraints], float).reshape(-1, 2).T
    bodies, errors = box.to_bodies(point, values, errors)
    if box.known and not box.known.hold_at(point):
        told = replace(told, feasible=False, verdict=_BROKEN, violation=float(np.nanmean(box.shape.excess(bodies))))
    constraints = constraint_values(box, bodies)
    if told.standard_errors is not None:
        constraints = tuple(replace(each, standard_error=error) for each, error in zip(constraints, errors.tolist()))
    return replace(told, x=box.to_user_point(point), constraints=constraints)


def _to_front(box: BlackBox, points: Floats, objectives: Floats) -> Front:
    return Front(np.array([box.to_user_point(point) for point in points]) if len(points) else points, objectives)


@np.errstate(invalid="ignore")
def constraint_values(box: BlackBox, bodies: Floats, judged: Shape | None = None) -> tuple[ConstraintValue, ...]:
    """`judged` has the sides that decide whether each holds, if those are not the box's own."""
    lower, upper, judged = box.shape.constraint_lower, box.shape.constraint_upper, judged or box.shape
    excess = judged.excess(bodies)
    room = np.where(judged.is_equality, 0.0, np.maximum(0, np.fmin(bodies - lower, upper - bodies)))
    rows = np.column_stack([bodies, lower, upper, np.where(excess > 0, -excess, room)]).tolist()
    return tuple(ConstraintValue(name, *row) for name, row in zip(box.constraint_names, rows))
