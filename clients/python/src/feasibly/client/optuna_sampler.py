"""Our search as one of Optuna's samplers. Only this module imports Optuna."""

from __future__ import annotations

import math
import secrets
import threading
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from optuna.samplers import BaseSampler, RandomSampler

from ..arrays import Floats
from ..simulator import Simulator
from .box_search import BoxSearch, Running
from .function_box import box_of_simulator
from .optuna_trials import CONSTRAINTS_KEY, Axis, constraints_of, maximized, shared_space
from .subject import aim_box, to_request

#: A sampler is not told `n_trials`. This many are planned at a time, few enough for the model-based search.
PLANNED_TRIALS = 200


class OptunaSampler(BaseSampler):  # type: ignore[misc]
    """Samples the parameters that all complete trials share with the search of `solve`, and any others at random.

    Args:
        constraints_func: As for Optuna's own samplers: from a finished trial to values that hold at 0 or less.
        budget: The trials that you plan for the study in all. It may go on beyond them.
        seed: By default a new one, so that the processes that share a study try different points.
        options: `noisy`, `batch_size`, `url` and `api_key`, as for `solve`.
    """

    def __init__(
        self,
        constraints_func: Callable[[Any], Sequence[float]] | None = None,
        *,
        budget: int | None = None,
        seed: int | None = None,
        **options: Any,
    ) -> None:
        self._constraints_func, self._budget = constraints_func, budget
        self._options = {**options, "seed": secrets.randbelow(2**31) if seed is None else seed}
        self._random = RandomSampler(seed)
        self._lock = threading.Lock()
        self._pursuit: _Pursuit | None = None

    def __getstate__(self) -> dict[str, Any]:
        """The study's trials hold all that is needed to go on."""
        return {**vars(self), "_lock": None, "_pursuit": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state, _lock=threading.Lock())

    def reseed_rng(self) -> None:
        self._random.reseed_rng()

    def infer_relative_search_space(self, study: Any, trial: Any) -> dict[str, Any]:
        return shared_space(study.get_trials(deepcopy=False))

    def sample_relative(self, study: Any, trial: Any, search_space: dict[str, Any]) -> dict[str, Any]:
        if not search_space:
            return {}
        with self._lock:
            finished = [each for each in study.get_trials(deepcopy=False) if each.state.is_finished()]
            key, pursuit = (study.study_name, search_space), self._pursuit
            if pursuit and pursuit.key == key:
                pursuit.tell(finished)
            if not pursuit or pursuit.key != key or pursuit.is_complete:
                if pursuit:
                    pursuit.close()
                left = (self._budget or 0) - len(finished)
                options = {**self._options, "budget": left if left > 0 else PLANNED_TRIALS}
                self._pursuit = pursuit = _Pursuit(key, maximized(study), finished, self._constraints_func, options)
            return pursuit.ask(trial.number)

    def sample_independent(self, study: Any, trial: Any, param_name: str, param_distribution: Any) -> Any:
        return self._random.sample_independent(study, trial, param_name, param_distribution)

    def after_trial(self, study: Any, trial: Any, state: Any, values: Sequence[float] | None) -> None:
        if self._constraints_func and state.name == "COMPLETE":
            constraints = tuple(np.asarray(self._constraints_func(trial), dtype=float).ravel().tolist())
            # Optuna's plots and its best trials read them here, and a sampler has no public way to store them.
            study._storage.set_trial_system_attr(trial._trial_id, CONSTRAINTS_KEY, constraints)


class _Pursuit:
    """A search in one space. It keeps away from trials that failed or were pruned."""

    def __init__(
        self, key: tuple[str, dict[str, Any]], directions: list[bool], finished: list[Any],
        constraints_func: Callable[[Any], Sequence[float]] | None, options: dict[str, Any],
    ) -> None:
        self.key, self._constraints_func = key, constraints_func
        self._axes = {name: Axis(distribution) for name, distribution in key[1].items()}
        self._heard = {trial.number for trial in finished}
        #: By the numbers of the trials that were given them.
        self._asked: dict[int, Floats] = {}
        #: Points that were asked for, but whose trials took other values, as an enqueued one does.
        self._unused: list[Floats] = []
        self._objectives = len(directions)
        self._inequalities = max(len(self._constraints_of(trial)) for trial in finished)
        axes = self._axes.values()
        box = box_of_simulator(Simulator(print, [axis.bounds for axis in axes], self._inequalities,
                                         integrality=[axis.is_whole for axis in axes]))
        box = replace(box, shape=replace(box.shape, categorical=np.array([axis.is_categorical for axis in axes])))
        box = aim_box(box, None, directions, ["log" if axis.is_log else "linear" for axis in axes])
        earlier = [(point, self._row_of(trial)) for trial in finished if (point := self._point_of(trial)) is not None]
        points, rows = (np.array(column) for column in zip(*earlier))
        history = (points, rows[:, :self._objectives], rows[:, self._objectives:])
        url, api_key = options.pop("url", None), options.pop("api_key", None)
        search = BoxSearch(box, to_request(box, **options), Running(history=history))
        self._study, self.close = search.hold_open(self, url, api_key)

    @property
    def is_complete(self) -> bool:
        return self._study.is_complete

    def ask(self, number: int) -> dict[str, Any]:
        """Empty, and so left to chance, if the search must first hear of the trials that are running."""
        self._unused = self._unused or self._study.ask(1)
        if not self._unused:
            return {}
        self._asked[number] = point = self._unused.pop()
        return {name: axis.value_of(value) for (name, axis), value in zip(self._axes.items(), point)}

    def tell(self, finished: list[Any]) -> None:
        for trial in finished:
            if trial.number in self._heard:
                continue
            self._heard.add(trial.number)
            asked = self._asked.pop(trial.number, None)
            point = self._point_of(trial, asked)
            if asked is not None and (point is None or not np.array_equal(point, asked)):
                self._unused.append(asked)
            if point is not None:
                self._study.tell(point, self._row_of(trial))

    def _point_of(self, trial: Any, asked: Floats | None = None) -> Floats | None:
        """A trial may have ended before it took all the values that it was given."""
        numbers = np.full(len(self._axes), np.nan) if asked is None else asked.copy()
        for at, (name, axis) in enumerate(self._axes.items()):
            if name in trial.params:
                is_same = trial.distributions[name] == axis.distribution
                numbers[at] = axis.number_of(trial.params[name]) if is_same else np.nan
        return None if np.isnan(numbers).any() else numbers

    def _row_of(self, trial: Any) -> list[float]:
        constraints = self._constraints_of(trial)
        if trial.state.name != "COMPLETE" or len(constraints) != self._inequalities:
            return [math.nan] * (self._objectives + self._inequalities)
        return [*trial.values, *constraints]

    def _constraints_of(self, trial: Any) -> list[float]:
        return constraints_of(trial, self._constraints_func) if self._constraints_func else []
