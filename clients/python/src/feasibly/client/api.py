"""`recommend`, `compare` and `solve`."""

from __future__ import annotations

import math
import os
import re
import sys
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

from numpy.typing import ArrayLike

from ..permutation import FEWEST_TELLING_VALUES, first_value, has_permutation_operators
from ..problem import OpenProblem, Problem
from ..warning import FeasiblyWarning
from .black_box import BlackBox
from .comparison import Comparison, read_comparison
from .connect import connect
from .connection import Connection, Json
from .criteria import Goals, file_directions
from .errors import InputError
from .files import FileSearch, Upload, advise_on_file, compare_on_file, read_upload
from .progress import Progress, open_progress
from .pymoo_box import box_of_pymoo, is_pymoo_problem, optimizer_of_algorithm
from .results import Advice, Notice, Solution
from .sessions import SURVEY_SHARE_OF_BUDGET, advise_on_box
from .traceable import TraceableBox, Tracing, traceable_functions
from .traced_search import TracedSearch

#: Of the budget of `solve`, so that a search still has the rest if the trace is refused.
MOST_SHARE_FOR_TRACING = 0.5
_QUIET_WARNINGS = ("no-feasible-point", "not-traced")


def recommend(
    problem: Any = None,
    bounds: Any = None,
    constraints: Any = None,
    integrality: ArrayLike | None = None,
    *,
    func: Callable[..., ArrayLike] | None = None,
    args: Sequence[Any] | None = None,
    vectorized: bool | None = None,
    maximize: bool | Sequence[bool] | None = None,
    objectives: int | str | Sequence[str | Json] | None = None,
    permutation: bool | None = None,
    equality_tolerance: float | None = None,
    budget: int | None = None,
    optimizer: Any = None,
    seed: int | None = None,
    sample_budget: int | None = None,
    trial_budget: int | None = None,
    trace: bool | None = None,
    url: str | None = None,
    api_key: str | None = None,
    progress: bool | None = None,
    **options: Any,
) -> Advice:
    """Says which constraint-handling technique to use.

    Args:
        problem: A pymoo `Problem`, a `feasibly.Problem`, the path of a file, or the objective function. A function,
            which may also be given as `func`, comes with `bounds`, `constraints`, `integrality`, `args` and
            `vectorized`, as in SciPy's `differential_evolution`.
        maximize: Whether the objective is maximised. With two to eight, it may be a list with an entry for each.
        objectives: The names or the number of a function's objectives, which are otherwise counted in its first
            result. For an .nl file, "all" takes every objective, and not only the first.
        permutation: Whether `x` is an order, which holds each value between its bounds once. By default it is one if
            `optimizer` has permutation operators.
        equality_tolerance: How nearly an equality must hold. By default 1e-4.
        budget: The evaluations planned for your real run. The advice spends up to a fifth as many besides.
        optimizer: The one that you will run, as an id or a pymoo algorithm. By default it follows the problem's kind.
        seed: The same problem, options and seed give the same advice.
        sample_budget: A cap on the evaluations of your problem that this call spends.
        trial_budget: The evaluations that trial runs may spend. Only formulas, traced or in a file, get trial runs.
        trace: Whether to call a function with symbols, to learn its formulas. By default that is tried, and the black
            box is used if it fails. True raises `TraceError` instead.
        url: A running server, by default FEASIBLY_URL. Without one, the package's own engine does the work.
        api_key: The server's key, by default FEASIBLY_API_KEY.
        progress: Whether to show a bar. By default it shows in terminals and notebooks.
        options: Any other option of the HTTP API, in snake case, such as `default_bounds` or `objective_column`.
    """
    implies_order = permutation is None and has_permutation_operators(optimizer)
    subject = _read_subject(problem, func, implies_order, options.get("default_bounds"), bounds=bounds,
                            constraints=constraints, integrality=integrality, args=args, vectorized=vectorized,
                            equality_tolerance=equality_tolerance, permutation=permutation or None)
    subject, options = _aim(subject, {**options, "maximize": maximize, "objectives": objectives})
    doubts = _doubt_order(subject, permutation)
    if isinstance(subject, BlackBox) and trial_budget and trace is False:
        raise ValueError("Only formulas get trial runs, so trial_budget does not apply with trace=False.")
    request = {"techniques": "all", **_to_request(
        subject, optimizer, budget=budget, seed=seed, sample_budget=sample_budget, trial_budget=trial_budget,
        equality_tolerance=equality_tolerance, **options,
    )}
    with _connect(url, api_key, open_progress("Surveying", progress)) as (connection, bar):
        if isinstance(subject, BlackBox):
            advice = replace(_advise_on_functions(subject, trace, request, connection, bar), integrality=integrality,
                             permutation=subject.shape.is_permutation or permutation)
        else:
            advice = advise_on_file(subject, request, connection, bar)
    _warn_of(advice)
    algorithm = None if optimizer is None or isinstance(optimizer, str) else type(optimizer).__name__
    return replace(advice, warnings=doubts + advice.warnings, algorithm=algorithm)


def solve(
    problem: Any = None,
    bounds: Any = None,
    constraints: Any = None,
    integrality: ArrayLike | None = None,
    *,
    func: Callable[..., ArrayLike] | None = None,
    args: Sequence[Any] | None = None,
    vectorized: bool | None = None,
    maximize: bool | Sequence[bool] | None = None,
    objectives: int | str | Sequence[str | Json] | None = None,
    permutation: bool | None = None,
    equality_tolerance: float | None = None,
    budget: int | None = None,
    optimizer: Any = None,
    technique: str | Advice | None = None,
    seed: int | None = None,
    trace: bool | None = None,
    url: str | None = None,
    api_key: str | None = None,
    progress: bool | None = None,
    **options: Any,
) -> Solution:
    """Finds the best point, or with several objectives a front. The arguments are `recommend`'s, except for these.

    Ctrl-C returns the best so far. Any other exception is passed on, with that solution as its `best_so_far`.

    Args:
        budget: The most evaluations, the survey's included. For functions, by default 1,000 for each variable.
        optimizer: By default the search chooses, whatever the problem's kind.
        technique: An id or an `Advice`. By default a small survey chooses.
    """
    is_advised_order = isinstance(technique, Advice) and bool(technique.permutation)
    implies_order = permutation is None and (has_permutation_operators(optimizer) or is_advised_order)
    subject = _read_subject(problem, func, implies_order, options.get("default_bounds"), bounds=bounds,
                            constraints=constraints, integrality=integrality, args=args, vectorized=vectorized,
                            equality_tolerance=equality_tolerance, permutation=permutation or None)
    subject, options = _aim(subject, {**options, "maximize": maximize, "objectives": objectives})
    doubts = _doubt_order(subject, permutation)
    if isinstance(subject, Upload) and subject.is_table:
        raise ValueError("A table of samples cannot be solved. Give functions, a problem document or an .nl file.")
    request = _to_request(subject, optimizer, budget=budget, technique=getattr(technique, "technique", technique),
                          seed=seed, equality_tolerance=equality_tolerance, **options)
    search: TracedSearch | FileSearch
    if isinstance(subject, Upload):
        search = FileSearch(subject, request)
    else:
        most_calls = MOST_SHARE_FOR_TRACING * request.get("budget", math.inf)
        search = TracedSearch(Tracing(subject, trace, most_calls, request), request)
    try:
        with _connect(url, api_key, open_progress("Solving", progress)) as (connection, bar):
            search.run(connection, bar)
    except (KeyboardInterrupt, Exception) as error:
        best = search.best()
        if best is None or best.x is None:
            raise
        if not isinstance(error, KeyboardInterrupt):
            _attach(best, error)
            raise
    solution = search.best()
    assert solution is not None
    _warn_of(solution)
    return replace(solution, warnings=doubts + solution.warnings)


def compare(
    problem: Any = None,
    bounds: Any = None,
    constraints: Any = None,
    integrality: ArrayLike | None = None,
    *,
    func: Callable[..., ArrayLike] | None = None,
    args: Sequence[Any] | None = None,
    vectorized: bool | None = None,
    permutation: bool | None = None,
    equality_tolerance: float | None = None,
    optimizer: Any = None,
    trace: bool | None = None,
    url: str | None = None,
    api_key: str | None = None,
    progress: bool | None = None,
    **options: Any,
) -> Comparison:
    """Runs each technique `runs` times, by default 10, and ranks them. The arguments are those of `recommend`.

    That takes far too many evaluations for a black box, so a function that cannot be traced raises `TraceError`.
    """
    implies_order = permutation is None and has_permutation_operators(optimizer)
    subject = _read_subject(problem, func, implies_order, options.get("default_bounds"), bounds=bounds,
                            constraints=constraints, integrality=integrality, args=args, vectorized=vectorized,
                            equality_tolerance=equality_tolerance, permutation=permutation or None)
    subject, options = _aim(subject, {"maximize": None, "objectives": None, **options})
    doubts = _doubt_order(subject, permutation)
    if subject.is_table if isinstance(subject, Upload) else trace is False:
        raise ValueError("A comparison needs formulas: a function that is traced, a problem document or an .nl file.")
    most_calls = options.pop("sample_budget", None) or math.inf
    options.pop("trial_budget", None)
    request = {"techniques": "all", **_to_request(subject, optimizer, equality_tolerance=equality_tolerance, **options)}
    with _connect(url, api_key, open_progress("Comparing", progress)) as (connection, bar):
        if isinstance(subject, Upload):
            comparison = read_comparison(compare_on_file(subject, request, connection, bar))
        else:
            tracing = Tracing(subject, True, most_calls, request)
            answer = compare_on_file(tracing.upload(), tracing.for_advice(request), connection, bar)
            comparison = tracing.report(read_comparison(answer))
    _warn_of(comparison)
    return replace(comparison, warnings=doubts + comparison.warnings)


def _advise_on_functions(
    box: TraceableBox, trace: bool | None, request: Json, connection: Connection, bar: Progress
) -> Advice:
    most_calls = min(request.get("sampleBudget", math.inf), SURVEY_SHARE_OF_BUDGET * request.get("budget", math.inf))
    tracing = Tracing(box, trace, most_calls, request)
    if tracing.is_traced:
        try:
            return tracing.report(advise_on_file(tracing.upload(), tracing.for_advice(request), connection, bar))
        except InputError as error:
            tracing.give_up(error)
    if tracing.tracer.calls > 0 and most_calls < math.inf:
        request = {**request, "sampleBudget": max(1, int(most_calls) - tracing.tracer.calls)}
    return tracing.report(advise_on_box(box, request, connection, bar))


def _read_subject(
    problem: Any, func: Any, implies_order: bool, default_bounds: Any, **parts: Any
) -> TraceableBox | Upload:
    if (problem is None) == (func is None):
        raise ValueError("Give one problem: a pymoo Problem, a feasibly.Problem, a file, or func with its bounds.")
    problem = func if problem is None else problem
    given = {name: part for name, part in parts.items() if part is not None}

    def allow_only(kind: str, *names: str) -> None:
        if stray := [name for name in given if name not in names]:
            raise ValueError(f"{stray[0]} does not apply to {kind}, which describes itself.")

    if isinstance(problem, (str, os.PathLike)):
        allow_only("a file", "equality_tolerance")
        return read_upload(Path(problem).expanduser())
    if isinstance(problem, Problem):
        allow_only("a feasibly.Problem")
        return traceable_functions(problem)
    if implies_order or "permutation" in given:
        given["permutation"] = True
    if is_pymoo_problem(problem):
        allow_only("a pymoo Problem", "integrality", "equality_tolerance", "permutation")
        return box_of_pymoo(problem, **given)
    if not callable(problem):
        raise ValueError(f"The problem must be a Problem, a function or a path, but is a {type(problem).__name__}.")
    if "bounds" not in given:
        raise ValueError("A function needs bounds: a (lower, upper) pair for each variable.")
    return traceable_functions(OpenProblem(problem, default_bounds=default_bounds, **given))


def _aim(subject: TraceableBox | Upload, options: Json) -> tuple[TraceableBox | Upload, Json]:
    """A black box describes its own objectives. Those of a file are among the server's options."""
    if isinstance(subject, Upload):
        return subject, file_directions(options, subject.is_table)
    rest = dict(options)
    box = replace(subject, goals=Goals(rest.pop("objectives"), rest.pop("maximize")))
    box.objectives()  # A mismatch is refused before any server is started.
    return box, rest


def _doubt_order(subject: BlackBox | Upload, permutation: bool | None) -> tuple[Notice, ...]:
    """Warns at once, since the whole search may be wasted."""
    if permutation is not None or not isinstance(subject, BlackBox) or subject.shape.is_permutation:
        return ()
    shape, count = subject.shape, len(subject.variable_names)
    if count < FEWEST_TELLING_VALUES or not shape.integral.all() or first_value(shape.lower, shape.upper) not in (0, 1):
        return ()
    message = (
        f"The {count} whole variables from {shape.lower[0]:.0f} to {shape.upper[0]:.0f} look like a permutation, but "
        "are searched one by one, so values may repeat. Pass permutation=True if each value must occur once, "
        "or permutation=False if not."
    )
    warnings.warn(message, FeasiblyWarning, stacklevel=3)
    return (Notice("possible-permutation", message),)


def _to_request(subject: BlackBox | Upload, optimizer: Any, **options: Any) -> Json:
    if optimizer is not None and not isinstance(optimizer, str):
        box = subject if isinstance(subject, BlackBox) else None
        is_discrete = box is not None and (box.default_optimizer == "ga" or box.shape.is_permutation)
        optimizer = optimizer_of_algorithm(optimizer, is_discrete)
    return {
        re.sub("_(.)", lambda found: found[1].upper(), name): value
        for name, value in {**options, "optimizer": optimizer}.items()
        if value is not None
    }


@contextmanager
def _connect(url: str | None, api_key: str | None, bar: Progress) -> Iterator[tuple[Connection, Progress]]:
    with closing(bar), connect(url, api_key, bar.say) as connection:
        yield connection, bar


def _attach(best: Solution, error: BaseException) -> None:
    """The exception stays the user's own, so that their handlers and their debugger still work."""
    vars(error)["best_so_far"] = best
    note = f"{best.headline} The exception holds it as best_so_far; x is {best.x}"
    if sys.version_info >= (3, 11):
        vars(error).setdefault("__notes__", []).append(note)
    else:
        print(note, file=sys.stderr)


def _warn_of(result: Advice | Comparison | Solution) -> None:
    """A script may use a result without ever printing it."""
    messages = [result.verdict.text] if result.verdict.status == "infeasible" else []
    if isinstance(result, Solution) and not (result.feasible and result.complete):
        messages.append(result.headline)
    # A survey hardly ever lands on an equality, and a simulator never traces, so those are no cause for alarm.
    messages += [warning.message for warning in result.warnings if warning.code not in _QUIET_WARNINGS]
    for message in messages:
        warnings.warn(message, FeasiblyWarning, stacklevel=3)
