"""Reads Optuna's distributions and trials. It goes by public attributes, and never imports Optuna."""

from __future__ import annotations

import csv
import io
import math
from typing import Any, NamedTuple

from .connection import Json
from .files import TABLE_TYPE, Upload

#: Where Optuna's samplers keep a trial's constraints, among its system attributes.
CONSTRAINTS_KEY = "constraints"


class Axis(NamedTuple):
    """A distribution as one of our variables. Choices and steps are numbered from 0."""

    distribution: Any

    @property
    def is_categorical(self) -> bool:
        return hasattr(self.distribution, "choices")

    @property
    def is_whole(self) -> bool:
        return self.is_categorical or self.distribution.step is not None

    @property
    def is_log(self) -> bool:
        return bool(getattr(self.distribution, "log", False))

    @property
    def bounds(self) -> tuple[float, float]:
        own = self.distribution
        return (0, len(own.choices) - 1) if self.is_categorical else (self.number_of(own.low), self.number_of(own.high))

    def number_of(self, value: Any) -> float:
        own = self.distribution
        number = own.to_internal_repr(value)
        return float(round((number - own.low) / own.step) if self._has_steps else number)

    def value_of(self, number: float) -> Any:
        own = self.distribution
        return own.to_external_repr(float(min(own.low + number * own.step, own.high) if self._has_steps else number))

    @property
    def _has_steps(self) -> bool:
        return self.is_whole and not self.is_categorical and not self.is_log


def is_study(candidate: object) -> bool:
    return all(hasattr(candidate, name) for name in ("get_trials", "directions", "sampler"))


def maximized(study: Any) -> list[bool]:
    return [direction.name == "MAXIMIZE" for direction in study.directions]


def shared_space(trials: list[Any]) -> dict[str, Any]:
    """The distributions that have more than one value, and are the same in every complete trial."""
    spaces = [trial.distributions for trial in trials if trial.state.name == "COMPLETE"]
    return {
        name: distribution for name, distribution in sorted(spaces[0].items() if spaces else ())
        if not distribution.single() and all(space.get(name) == distribution for space in spaces)
    }


def table_of_study(study: Any) -> tuple[Upload, Json]:
    """Its complete and failed trials, and the options for reading them. A pruned trial's value is not final."""
    trials = [trial for trial in study.get_trials(deepcopy=False) if trial.state.name in ("COMPLETE", "FAIL")]
    axes = {name: Axis(distribution) for name, distribution in shared_space(trials).items()}
    if not axes:
        raise ValueError("The study needs complete trials that share a parameter. Run some trials first.")
    trials = [trial for trial in trials if axes.keys() <= trial.params.keys()]
    constraints = [trial.system_attrs.get(CONSTRAINTS_KEY) or () for trial in trials]
    directions = maximized(study)
    variables = [f"params_{name}" for name in axes]
    objectives = [f"values_{at}" for at in range(len(directions))]
    inequalities = [f"constraints_{at}" for at in range(max(map(len, constraints)))]
    if not inequalities:
        raise ValueError("The study's trials hold no constraints. Give its sampler a constraints_func.")
    text = io.StringIO()
    table = csv.writer(text)
    table.writerow([*variables, *objectives, *inequalities])
    for trial, values in zip(trials, constraints):
        # A complete trial without constraints was run before the study had any.
        if len(values) == len(inequalities) or not trial.values:
            results = [*trial.values, *values] if trial.values else [math.nan] * (len(objectives) + len(inequalities))
            table.writerow([*(_to_cell(axis, trial.params[name]) for name, axis in axes.items()), *map(float, results)])
    aims: Json = {"objective_column": objectives[0], "maximize": directions[0]}
    if len(objectives) > 1:
        aims = {"objective_columns": objectives, "maximize": directions}
    options = {**aims, "variable_columns": variables, "inequality_columns": inequalities}
    return Upload(text.getvalue().encode(), TABLE_TYPE), options


def _to_cell(axis: Axis, value: Any) -> Any:
    """As the sampler sees it."""
    if axis.is_categorical:
        return f"choice {axis.number_of(value):.0f}"
    return math.log(value) if axis.is_log else value
