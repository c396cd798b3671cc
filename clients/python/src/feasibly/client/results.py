"""What `recommend` and `solve` return."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats
from ..fronts.archive import Front
from ..head_start import HeadStart
from ..plugins import with_technique
from .connection import Json
from .criteria import Criterion
from .front_report import front_of_named
from .improvements import History
from .layout import Block, Printable
from .optuna_trials import is_sampler
from .reports import describe_outcome, report_advice, report_solution


@dataclass(frozen=True)
class Notice:
    """A warning, with a code that stays the same from one version to the next."""

    code: str
    message: str


@dataclass(frozen=True)
class Verdict:
    """Whether the problem has a solution. It is "infeasible" only with a proof."""

    status: Literal["feasible", "infeasible", "unknown"]
    text: str


@dataclass(frozen=True)
class ConstraintValue:
    """`slack` is the distance from `value` to the nearer bound, and is negative if the constraint is missed."""

    name: str
    value: float
    lower: float
    upper: float
    slack: float
    #: Of `value`, which is then a mean. None without noise.
    standard_error: float | None = None


@dataclass(frozen=True, repr=False, eq=False)
class Advice(Printable):
    """Which technique to use, for a run of `optimizer` with `budget` evaluations."""

    technique: str
    summary: str
    confidence: float
    #: The chance that a run with the technique ends feasible, where that can be told.
    feasible_chance: float | None
    #: The expected score of each technique, best first.
    ranking: dict[str, float]
    optimizer: str
    budget: int | None
    #: What the survey and any trial runs spent, which is not part of `budget`.
    evaluations: int
    verdict: Verdict
    warnings: tuple[Notice, ...]
    #: The server's whole answer.
    raw: Json
    #: As it was given to `recommend`, so that `apply` needs no reminder.
    integrality: ArrayLike | None = None
    #: True if the advice is for a permutation, which `apply` then upholds.
    permutation: bool | None = None
    #: Empty with one objective.
    criteria: tuple[Criterion, ...] = ()
    #: The class of the pymoo algorithm that was given as `optimizer`.
    algorithm: str | None = None
    #: Whether your function's formulas were traced. Then `evaluations` counts only the calls of the function itself.
    traced: bool = False
    #: The class of the sampler, if the advice is on a study of Optuna's.
    sampler: str | None = None
    #: Of a black box's survey, best first and in the form of a solution's `x`.
    best_points: tuple[Any, ...] = ()
    #: The same, as `apply` and `differential_evolution` need them.
    head_start: HeadStart | None = None

    def apply(self, algorithm: Any, **options: Any) -> Any:
        """A copy of the algorithm that uses the technique and `best_points`. It takes `with_technique`'s options."""
        if is_sampler(algorithm):
            raise TypeError("No technique fits into a sampler of Optuna's. To search in a study, use OptunaSampler.")
        return with_technique(algorithm, self, **options)

    def _blocks(self) -> list[Block]:
        return report_advice(self)


@dataclass(frozen=True, repr=False, eq=False)
class Solution(Printable):
    """The best point that was found: the best feasible one, or else the least infeasible.

    With several objectives the answer is `front`, and the point is a balanced member of it.
    """

    #: An array, or a dict by name for mixed variables and files. None if no point was defined.
    x: Any
    #: In the problem's own direction, and the first if there are several. NaN without a point.
    objective: float
    feasible: bool
    #: The mean over the constraints. NaN without a point.
    violation: float
    constraints: tuple[ConstraintValue, ...]
    #: What was spent, the survey included.
    evaluations: int
    budget: int
    #: False if the search was stopped early.
    complete: bool
    #: What was used, in words.
    method: str
    verdict: Verdict
    warnings: tuple[Notice, ...]
    #: The server's last result.
    raw: Json
    #: The point's value in each objective.
    objectives: Floats = field(default_factory=lambda: np.empty(0))
    #: Empty with one objective.
    criteria: tuple[Criterion, ...] = ()
    #: None with one objective. It has no rows if no point is feasible.
    front: Front | None = None
    #: Whether your function's formulas were traced. Then `evaluations` counts only the calls of the function itself.
    traced: bool = False
    #: With noise, `objectives` are estimates of means, and these are their errors. Otherwise None.
    standard_errors: Floats | None = None
    history: History = field(default_factory=lambda: History.read({}))

    @property
    def noisy(self) -> bool:
        """Whether the same point gives other values each time."""
        return any(warning.code == "noisy" for warning in self.warnings)

    def plot(self, axes: Any = None) -> Any:
        """Draws `history` with matplotlib, on new axes unless some are given, and returns them."""
        name = self.criteria[0].name if self.criteria else "objective"
        last = self.raw["evaluations"] if self.traced else self.evaluations
        return self.history.plot(axes, last, f"best feasible {name}" + (", as seen with noise" if self.noisy else ""))

    @property
    def headline(self) -> str:
        return ("" if self.complete else "The search was stopped early. ") + describe_outcome(self)

    def _blocks(self) -> list[Block]:
        return report_solution(self)


def read_advice(answer: Json) -> Advice:
    return Advice(
        technique=answer["technique"],
        summary=answer["summary"],
        confidence=answer["confidence"],
        feasible_chance=answer.get("feasibleChance"),
        ranking={entry["technique"]: entry["score"] for entry in answer["ranking"]},
        optimizer=answer["optimizer"],
        budget=answer.get("budget"),
        evaluations=answer["landscape"]["evaluations"] + answer.get("trials", {}).get("evaluations", 0),
        verdict=read_verdict(answer),
        warnings=read_warnings(answer),
        raw=answer,
        criteria=_read_criteria(answer),
    )


def read_solution(result: Json) -> Solution:
    point, criteria = result["solution"], _read_criteria(result)
    objectives = result.get("objectives") or [result["objective"], *[None] * (len(criteria) - 1)]
    errors = result.get("standardErrors")
    constraint_errors = map(_number, errors["constraints"]) if errors else [None] * len(result["constraints"])
    return Solution(
        x=None if point is None else _read_point(point),
        objective=_number(result["objective"]),
        feasible=result["feasible"],
        violation=_number(result["violation"]),
        constraints=tuple(map(_read_constraint, result["constraints"], constraint_errors)),
        evaluations=result["evaluations"],
        budget=result["budget"],
        complete=result["complete"],
        method=result["method"]["text"],
        verdict=read_verdict(result),
        warnings=read_warnings(result),
        raw=result,
        objectives=np.array(objectives, dtype=float),
        criteria=criteria,
        front=_read_front(result.get("front", []), len(criteria)) if criteria else None,
        standard_errors=np.array(errors["objectives"], dtype=float) if errors else None,
        history=History.read(result),
    )


def _read_criteria(answer: Json) -> tuple[Criterion, ...]:
    return tuple(Criterion(entry["name"], entry["maximize"]) for entry in answer.get("criteria", ()))


def _read_front(members: list[Json], objective_count: int) -> Front:
    objectives = np.array([member["objectives"] for member in members], dtype=float).reshape(-1, objective_count)
    return front_of_named([_read_point(member["solution"]) for member in members], objectives)


def _read_point(point: Json) -> Json:
    return {name: _read_value(value) for name, value in point.items()}


def read_verdict(answer: Json) -> Verdict:
    return Verdict(answer["verdict"]["status"], answer["verdict"]["text"])


def read_warnings(answer: Json) -> tuple[Notice, ...]:
    return tuple(Notice(warning["code"], warning["message"]) for warning in answer["warnings"])


def _read_constraint(entry: Json, error: float | None) -> ConstraintValue:
    lower, upper = _number(entry["lower"], -math.inf), _number(entry["upper"], math.inf)
    return ConstraintValue(entry["name"], _number(entry["value"]), lower, upper, _number(entry["slack"]), error)


def _read_value(value: Any) -> Any:
    """Lists of numbers become arrays. One with text stays a list, as NumPy would turn its numbers into text."""
    is_numeric_list = isinstance(value, list) and np.issubdtype(np.array(value).dtype, np.number)
    return np.array(value) if is_numeric_list else value


def _number(value: float | None, missing: float = math.nan) -> float:
    return missing if value is None else float(value)
