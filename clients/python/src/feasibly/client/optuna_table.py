"""A study of Optuna's as a table of points to advise on."""

from __future__ import annotations

import csv
import io
import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from .connection import Json
from .files import TABLE_TYPE, Upload
from .optuna_trials import Axis, constraints_of, maximized, shared_space
from .results import Advice, Notice

_OPTIMIZER_NAMES = {"scipy-de": "SciPy's differential_evolution", "pymoo-ga": "pymoo's GA", "nsga2": "pymoo's NSGA2"}


class StudyTable:
    """Its complete and failed trials. A pruned trial's value is not final."""

    def __init__(self, study: Any, constraints_func: Callable[[Any], Any] | None) -> None:
        if not (constraints_func is None or callable(constraints_func)):
            raise ValueError("A study's constraints must be a function from a trial to values that hold at 0 or less.")
        self._trials = trials = study.get_trials(deepcopy=False)
        self._sampler, self._directions = type(study.sampler).__name__, maximized(study)
        self._axes = {name: Axis(distribution) for name, distribution in shared_space(trials).items()}
        if not self._axes:
            raise ValueError("The study needs complete trials that share a parameter. Run some trials first.")
        trials = [each for each in trials if each.state.name in ("COMPLETE", "FAIL")
                  and {*self._axes} <= {*each.params}]
        found = [(each, constraints_of(each, constraints_func)) for each in trials]
        self._inequalities = max(len(values) for _, values in found)
        if self._inequalities == 0:
            raise ValueError(
                "The study's trials hold no constraints. Give its sampler a constraints_func, "
                "or pass such a function here as constraints."
            )
        # A complete trial without constraints was run before the study had any.
        self._rows = [self._row(each, values) for each, values in found
                      if len(values) == self._inequalities or each.state.name == "FAIL"]

    def upload(self) -> Upload:
        text = io.StringIO()
        csv.writer(text).writerows([[name for names in self._columns() for name in names], *self._rows])
        return Upload(text.getvalue().encode(), TABLE_TYPE)

    def options(self, given: Json) -> Json:
        """Adds how to read the table, and the optimiser that a user of the study's sampler is likeliest to run."""
        if stray := [name for name in ("maximize", "objectives", "scale") if given[name] is not None]:
            raise ValueError(f"{stray[0]} does not apply to a study, which describes itself.")
        variables, objectives, inequalities = self._columns()
        aims: Json = {"objective_columns": objectives, "maximize": self._directions}
        optimizer = "nsga2"
        if len(objectives) == 1:
            aims = {"objective_column": objectives[0], "maximize": self._directions[0]}
            optimizer = "pymoo-ga" if self._sampler.startswith("NSGA") else "scipy-de"
        return {"variable_columns": variables, "inequality_columns": inequalities, **given, **aims,
                "optimizer": given["optimizer"] or optimizer}

    def explain(self, advice: Advice) -> Advice:
        """Says which optimiser the advice is for, and what it has seen of the study."""
        name = _OPTIMIZER_NAMES.get(advice.optimizer, f"the optimiser {advice.optimizer}")
        run = name if advice.budget else f"a long run of {name}"
        scope = (f"This is advice for {run}, and not for the study's {self._sampler}, "
                 "since we have no runs under Optuna's samplers.")
        warnings = [Notice(each.code, self._limits()) if each.code == "missing-features" else each
                    for each in advice.warnings]
        return replace(advice, summary=f"{scope} {advice.summary}", warnings=tuple(warnings), sampler=self._sampler)

    def _limits(self) -> str:
        text = "A study tells less than the function itself, so give that if you can."
        if unread := len(self._trials) - len(self._rows):
            text += f" Pruned and incomplete trials were left out: {unread:,} of {len(self._trials):,}."
        varied = {name for trial in self._trials for name, own in trial.distributions.items() if not own.single()}
        if unshared := sorted(varied - {*self._axes}):
            text += f" The parameters that not all complete trials share were left out: {', '.join(unshared)}."
        return text

    def _columns(self) -> list[list[str]]:
        """The variables, the objectives and the inequalities. A parameter's own name may hold a comma."""
        counts = {"params": len(self._axes), "values": len(self._directions), "constraints": self._inequalities}
        return [[f"{kind}_{at}" for at in range(count)] for kind, count in counts.items()]

    def _row(self, trial: Any, constraints: list[float]) -> list[Any]:
        failed = [math.nan] * (len(self._directions) + self._inequalities)
        results = [*trial.values, *constraints] if trial.state.name == "COMPLETE" else failed
        return [*(_to_cell(axis, trial.params[name]) for name, axis in self._axes.items()), *map(float, results)]


def _to_cell(axis: Axis, value: Any) -> Any:
    """As the sampler sees it."""
    if axis.is_categorical:
        return f"choice {axis.number_of(value):.0f}"
    return math.log(value) if axis.is_log else value
