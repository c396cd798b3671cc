"""Reads a call's problem and options."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ..arrays import Mask
from ..crashes import Catch
from ..problem import OpenProblem, Problem
from ..shape import for_each_variable
from ..simulator import Simulator
from .black_box import BlackBox
from .connection import Json
from .criteria import Goals, file_directions
from .files import Upload, read_upload
from .function_box import box_of_functions, box_of_simulator
from .journalled import JournalledProblem, Outset
from .optuna_trials import is_study
from .pymoo_box import box_of_pymoo, is_pymoo_problem, optimizer_of_algorithm


class Parts(NamedTuple):
    """The arguments that describe a problem in Python. Each is None unless it was given."""

    bounds: Any
    constraints: Any
    integrality: Any
    args: Any
    vectorized: bool | None
    permutation: bool | None
    equality_tolerance: float | None


def read_subject(
    problem: Any, func: Any, parts: Parts, implies_order: bool, default_bounds: Any, catch: Catch | None,
    outset: Outset | None,
) -> BlackBox | Upload:
    if (problem is None) == (func is None):
        raise ValueError("Give one problem: a pymoo Problem, a feasibly.Problem, a file, or func with its bounds.")
    problem = func if problem is None else problem
    parts = parts._replace(permutation=parts.permutation or None)
    given = {name: part for name, part in parts._asdict().items() if part is not None}

    def allow_only(kind: str, *names: str) -> None:
        if stray := [name for name in given if name not in names]:
            raise ValueError(f"{stray[0]} does not apply to {kind}, which describes itself.")

    if isinstance(problem, Upload):
        allow_only("a study")
        return problem
    if is_study(problem):
        raise ValueError("A study has no function to call, so it is only for recommend. Search with OptunaSampler.")
    if isinstance(problem, (str, os.PathLike)):
        allow_only("a file", "equality_tolerance")
        return read_upload(Path(problem).expanduser())
    if isinstance(problem, Problem):
        allow_only("a feasibly.Problem")
        return box_of_functions(problem)
    if isinstance(problem, Simulator):
        allow_only("a feasibly.Simulator")
        return box_of_simulator(problem)
    if implies_order or "permutation" in given:
        given["permutation"] = True
    if is_pymoo_problem(problem):
        allow_only("a pymoo Problem", "integrality", "equality_tolerance", "permutation")
        return box_of_pymoo(problem, **given)
    if not callable(problem):
        raise ValueError(f"The problem must be a Problem, a function or a path, but is a {type(problem).__name__}.")
    if "bounds" not in given:
        raise ValueError("A function needs bounds: a (lower, upper) pair for each variable.")
    given.update(default_bounds=default_bounds, catch=catch)
    if outset is None:
        return box_of_functions(OpenProblem(problem, **given))
    journalled = JournalledProblem(problem, outset=outset, **given)
    return replace(box_of_functions(journalled), evaluated=journalled.evaluated, journal_note=journalled.note)


def aim(subject: BlackBox | Upload, options: Json) -> tuple[BlackBox | Upload, Json]:
    """A black box describes its own objectives. Those of a file are among the server's options."""
    rest = dict(options)
    scale = rest.pop("scale", None)
    if isinstance(subject, BlackBox):
        return aim_box(subject, rest.pop("objectives", None), rest.pop("maximize", None), scale), rest
    if scale is not None:
        raise ValueError("scale does not apply to a file. A document gives each variable's own.")
    return subject, file_directions(rest, subject.is_table)


def aim_box(box: BlackBox, objectives: Any, maximize: Any, scale: Any) -> BlackBox:
    box = replace(box, goals=Goals(objectives, maximize), is_log=_read_scale(box, scale))
    box.objectives()  # A mismatch is refused before any server is started.
    return box


def to_request(subject: BlackBox | Upload, optimizer: Any = None, **options: Any) -> Json:
    if optimizer is not None and not isinstance(optimizer, str):
        box = subject if isinstance(subject, BlackBox) else None
        is_discrete = box is not None and (box.default_optimizer == "ga" or box.shape.is_permutation)
        optimizer = optimizer_of_algorithm(optimizer, is_discrete)
    return {
        re.sub("_(.)", lambda found: found[1].upper(), name): value
        for name, value in {**options, "optimizer": optimizer}.items()
        if value is not None
    }


def to_start(subject: BlackBox | Upload, x0: Any) -> list[Any] | None:
    """For a file, `x0` has every value in order, or is like a solution's `x`."""
    if x0 is None:
        return None
    if isinstance(subject, BlackBox):
        return list(subject.write_points(subject.read_user_point(x0, "x0")).tolist())
    parts = x0.values() if isinstance(x0, Mapping) else x0
    return [value for part in parts for value in np.array(part, dtype=object).ravel().tolist()]


def read_journal(journal: Any) -> Path | None:
    if journal is not None and not isinstance(journal, (str, os.PathLike)):
        raise ValueError(f"journal must be the path of a file, but it is {journal!r}.")
    return None if journal is None else Path(journal).expanduser().absolute()


def _read_scale(box: BlackBox, scale: Any) -> Mask:
    names = list(box.variable_names)
    if isinstance(scale, Mapping):
        by_name = {f"x[{key}]" if isinstance(key, int) and not box.named else str(key): scale[key] for key in scale}
        if stray := [name for name in by_name if name not in names]:
            raise ValueError(f"scale names {stray[0]}, which is no variable.")
        scale = [by_name.get(name) for name in names]
    scales = for_each_variable(np.array(scale, dtype=object), len(names), "scale")
    for name, each, lower in zip(names, scales, box.shape.lower):
        if each not in ("log", "linear", None):
            raise ValueError(f'The scale of {name} must be "log" or "linear", but it is {each!r}.')
        if each == "log" and (box.shape.is_permutation or not lower > 0):
            raise ValueError(f"{name} cannot have a log scale, which is for a number with a lower bound above 0.")
    return np.array([each == "log" for each in scales])
