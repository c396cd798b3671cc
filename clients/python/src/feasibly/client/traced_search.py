"""Solves a function's trace, and has the function itself evaluate what is returned."""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import replace

import numpy as np

from ..arrays import Floats
from ..fronts.archive import Front
from ..fronts.spread import balanced_member, thin_front
from ..shape import Shape
from ..trace.faults import TraceError
from ..trace.mend import step_inside
from .box_search import BoxSearch, Running
from .box_solution import FOUND, constraint_values
from .connection import Connection, Json
from .criteria import signs_of
from .errors import InputError
from .files import FileSearch
from .progress import Progress
from .results import ConstraintValue, Solution
from .traceable import Tracing

#: How far inside a constraint each attempt at mending aims, in multiples of the miss.
OVERSHOOTS = (1.0, 30.0, 1000.0)
#: A small budget says that the function is dear, which its graph is not. So that gets this many evaluations for each
#: variable, up to a number that takes a fraction of a second.
GRAPH_EFFORT = 1000
MOST_GRAPH_BUDGET = 20_000


class TracedSearch:
    """Falls back to the black box, with what is left of the budget, as soon as the trace cannot be used."""

    def __init__(self, tracing: Tracing, options: Json, running: Running) -> None:
        self._tracing, self._tracer, self._options, self._running = tracing, tracing.tracer, options, running
        self._search: FileSearch | BoxSearch | None = None
        self._confirmed: Solution | None = None

    def run(self, connection: Connection, progress: Progress) -> None:
        tracing = self._tracing
        if tracing.is_traced:
            self._search = FileSearch(tracing.upload(), tracing.for_graph(self._with_budget_for_graph()))
            try:
                self._search.run(connection, progress)
                self._confirmed = self._confirm()
                return
            except (InputError, TraceError) as error:
                self._search = None
                tracing.give_up(error)
        self._search = BoxSearch(tracing.box, self._with_budget_left(), self._running)
        self._search.run(connection, progress)

    def best(self) -> Solution | None:
        if isinstance(self._search, BoxSearch):
            best = self._search.best()
        else:
            with suppress(TraceError):
                self._confirmed = self._confirmed or self._confirm()
            best = self._confirmed
        if best is None:
            return None
        return replace(self._tracing.report(best), budget=self._options.get("budget", best.budget + self._tracer.calls))

    @property
    def _calls_left(self) -> float:
        return float(self._options.get("budget", math.inf) - self._tracer.calls)

    def _with_budget_left(self) -> Json:
        is_reduced = "budget" in self._options and self._tracer.calls > 0
        return {**self._options, "budget": max(1, int(self._calls_left))} if is_reduced else self._options

    def _with_budget_for_graph(self) -> Json:
        if "budget" not in self._options:
            return self._options
        least = min(GRAPH_EFFORT * len(self._tracing.box.variable_names), MOST_GRAPH_BUDGET)
        return {**self._options, "budget": max(self._options["budget"], least)}

    def _confirm(self) -> Solution | None:
        told = self._search.best() if self._search else None
        if told is None or told.x is None:
            return told
        box, count = self._tracing.box, self._tracing.objective_count
        shape, signs = self._as_judged(told), signs_of(box.goals.settle(count))
        points = np.array([box.read_named_point(member["solution"]) for member in told.raw.get("front") or [told.raw]])
        # Half is kept for mending.
        if told.front and len(points) > self._calls_left / 2:
            points = points[np.sort(thin_front(told.front.F * signs, max(count, int(self._calls_left / 2))))]
        values = self._tracer.confirm(points)
        if told.feasible:
            points, values = self._mend(shape, points, values)
        at = balanced_member(values[:, :count] * signs) if told.front else 0
        objectives, bodies = values[at, :count], values[at, count:]
        violation = float(shape.violation(bodies))
        is_feasible = violation == 0 and bool(np.isfinite(objectives).all())
        members = np.array([box.to_user_point(point) for point in points])[:len(points) * is_feasible]
        return replace(
            told, x=box.to_user_point(points[at]), objective=float(objectives[0]), objectives=objectives,
            feasible=is_feasible, violation=violation, constraints=constraint_values(box, bodies, shape),
            front=Front(members, values[:len(members), :count]) if count > 1 else None,
            method=f"{told.method} {self._tracing.proviso}" if told.raw["method"]["provedOptimal"] else told.method,
            verdict=FOUND if is_feasible > told.feasible else told.verdict,
        )

    def _as_judged(self, told: Solution) -> Shape:
        """Frees each constraint that the engine has restated as equalities, and met within their tolerance."""
        box = self._tracing.box
        lower, upper = box.shape.constraint_lower.copy(), box.shape.constraint_upper.copy()
        parts: dict[str, list[ConstraintValue]] = {}
        for part in told.constraints:
            parts.setdefault(part.name.partition(" ")[0], []).append(part)
        for row, name in enumerate(box.constraint_names):
            if lower[row] < upper[row] and all(part.lower == part.upper and part.slack >= 0 for part in parts[name]):
                lower[row], upper[row] = -math.inf, math.inf
        return replace(box.shape, constraint_lower=lower, constraint_upper=upper)

    def _mend(self, shape: Shape, points: Floats, values: Floats) -> tuple[Floats, Floats]:
        """Keeps the points that the function finds feasible, if need be after a step of a rounding error's size."""
        count = self._tracing.objective_count
        for at in np.flatnonzero(shape.excess(values[:, count:]).any(axis=1)):
            for overshoot in OVERSHOOTS:
                if self._calls_left > 1 and shape.excess(values[at, count:]).any():
                    points[at] = step_inside(self._tracer, shape, points[at], values[at, count:], overshoot)
                    values[at] = self._tracer.confirm(points[at][None])[0]
        is_feasible = ~shape.excess(values[:, count:]).any(axis=1)
        if not is_feasible.any():
            raise TraceError("it rounds otherwise than its trace, just where that decides whether a point is feasible")
        return points[is_feasible], values[is_feasible]
