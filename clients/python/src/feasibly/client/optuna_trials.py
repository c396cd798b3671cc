"""Reads Optuna's distributions and trials. It goes by public attributes, and never imports Optuna."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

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


def is_sampler(candidate: object) -> bool:
    return hasattr(candidate, "sample_relative")


def maximized(study: Any) -> list[bool]:
    return [direction.name == "MAXIMIZE" for direction in study.directions]


def shared_space(trials: list[Any]) -> dict[str, Any]:
    """The distributions that have more than one value, and are the same in every complete trial."""
    spaces = [trial.distributions for trial in trials if trial.state.name == "COMPLETE"]
    return {
        name: distribution for name, distribution in sorted(spaces[0].items() if spaces else ())
        if not distribution.single() and all(space.get(name) == distribution for space in spaces)
    }


def constraints_of(trial: Any, constraints_func: Callable[[Any], Any] | None) -> list[float]:
    """Those that a sampler has stored with a complete trial, or else the function's."""
    if trial.state.name != "COMPLETE":
        return []
    values = trial.system_attrs.get(CONSTRAINTS_KEY)
    if values is None and constraints_func:
        with suppress(KeyError):  # The trial was run before the objective noted its constraints.
            values = constraints_func(trial)
    return [] if values is None else list(map(float, np.ravel(values)))
