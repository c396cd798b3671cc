"""A problem in Python as the `graph` of a request, if it can be traced."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any, TypeVar

from ..objectives import check_objective_count
from ..shape import finite_bounds
from ..trace.faults import TraceError
from ..trace.tracer import SPREAD_POINTS, Tracer
from .black_box import BlackBox
from .connection import Connection, Job, Json, to_json
from .errors import InputError
from .files import Upload
from .results import Notice, Verdict

Result = TypeVar("Result", bound=Any)

#: For a search that need only end feasible.
CHECKING_BUDGET = 20_000
_OF_BLACK_BOXES = ("equalityTolerance", "sampleBudget", "batchSize", "noisy")
_COST = (
    "It is treated as a black box, so every evaluation is a call of your function, and there are no trial runs, proofs "
    "or exact solving. Pass trace=False to skip the attempt."
)


class Tracing:
    """The attempt to trace, made at once. `wanted` is the option `trace`, and `most_calls` what it may spend."""

    def __init__(self, box: BlackBox, wanted: bool | None, most_calls: float, options: Json) -> None:
        if wanted not in (None, True, False):
            raise ValueError(f"trace must be True, False or None, but it is {wanted!r}.")
        if wanted and not box.formula:
            raise TraceError("a Simulator is always a black box")
        self.box = box
        self.tracer = Tracer(box.formula or _no_formula, box.shape, box.evaluate, box.evaluate_batch is not None,
                             box.known, box.known_rows)
        self.is_traced = box.formula is not None and (wanted is None or bool(wanted))
        self._is_required = bool(wanted)
        self._notices: tuple[Notice, ...] = ()
        try:
            if self.is_traced and most_calls < SPREAD_POINTS + 1:
                raise TraceError(f"checking a trace takes {SPREAD_POINTS + 1} evaluations, too many for the budget")
            if self.is_traced:
                finite = finite_bounds(box.shape.lower, box.shape.upper, options.get("defaultBounds"))
                self.tracer.trace(int(min(most_calls, 1e9)), finite)
        except TraceError as error:
            self.give_up(error)

    @property
    def objective_count(self) -> int:
        return check_objective_count(len(self.tracer.roots) - len(self.box.constraint_names))

    def give_up(self, error: TraceError | InputError) -> None:
        """Falls back to the black box. A server may refuse a graph that is past its limits."""
        if self._is_required:
            raise error
        if isinstance(error, InputError):
            error = TraceError(f"the server refused its graph ({self.box.in_users_terms(str(error))})")
        self.is_traced, self._notices = False, (Notice("not-traced", f"{error} {_COST}"),)

    def check_at_solution(self, connection: Connection, options: Json) -> None:
        """For a trace that is yet unchecked, as no point was found that meets the known constraints."""
        if self.tracer.agreements == 0:
            bounds = {name: value for name, value in options.items() if name == "defaultBounds"}
            result = self.upload().send(connection, "solve", {**bounds, "budget": CHECKING_BUDGET}, Job())
            if result["feasible"]:
                self.tracer.confirm(self.box.read_named_point(result["solution"])[None])

    def upload(self) -> Upload:
        box, count = self.box, self.objective_count
        nodes, roots = self.tracer.tape.export(self.tracer.roots, box.origin)
        sides = zip(box.shape.constraint_lower, box.shape.constraint_upper)
        graph = {
            "variables": box.describe()["variables"],
            "nodes": nodes,
            "objectives": [{**goal, "node": node} for goal, node in zip(box.goals.settle(count), roots)],
            "constraints": [
                _without_infinities({"name": name, "node": node, "lower": lower, "upper": upper})
                for name, node, (lower, upper) in zip(box.constraint_names, roots[count:], sides)
            ],
            "equalityTolerance": box.shape.equality_tolerance,
        }
        return Upload(to_json({"graph": graph}), "application/json")

    def for_graph(self, options: Json) -> Json:
        """The graph states its own tolerance, and a cap on the function's calls is none on the graph's."""
        return {name: value for name, value in options.items() if name not in _OF_BLACK_BOXES}

    def for_advice(self, options: Json) -> Json:
        """Advice is for the optimiser that the user is likely to run."""
        return {"optimizer": self.box.likely_optimizer(self.objective_count), **self.for_graph(options)}

    def report(self, result: Result) -> Result:
        """A result on the graph in the user's terms, or one on the black box with what the attempt cost."""
        if not self.is_traced:
            spent = result.evaluations + self.tracer.calls
            return replace(result, evaluations=spent, warnings=result.warnings + self._notices)
        reword, verdict = self.box.in_users_terms, result.verdict
        text = f"{verdict.text} {self.proviso}" if verdict.status == "infeasible" else verdict.text
        return replace(
            result, traced=True, evaluations=self.tracer.calls, verdict=Verdict(verdict.status, reword(text)),
            warnings=tuple(Notice(warning.code, reword(warning.message)) for warning in result.warnings),
        )

    @property
    def proviso(self) -> str:
        return f"The proof rests on your function's trace, which agreed with it at {self.tracer.agreements} points."


def _no_formula(symbols: Any) -> list[Any]:
    return []


def _without_infinities(entry: Json) -> Json:
    return {key: value for key, value in entry.items() if value not in (-math.inf, math.inf)}
