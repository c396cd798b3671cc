"""`recommend`, `compare` and `solve`."""

from __future__ import annotations

import math
import os
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from numpy.typing import ArrayLike

from ..crashes import add_note, read_catch
from .box_advice import advise_on_functions
from .box_search import Running
from .call import read_call, working
from .comparison import Comparison, read_comparison
from .connection import Json
from .files import FileSearch, Upload, advise_on_file, compare_on_file
from .journalled import Outset
from .optuna_table import StudyTable
from .optuna_trials import is_study
from .results import Advice, Solution
from .subject import Parts, read_journal, to_start
from .traceable import Tracing
from .traced_search import TracedSearch
from .workers import Workers

#: Of the budget of `solve`, so that a search still has the rest if the trace is refused.
MOST_SHARE_FOR_TRACING = 0.5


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
    scale: Any = None,
    equality_tolerance: float | None = None,
    budget: int | None = None,
    optimizer: Any = None,
    seed: int | None = None,
    sample_budget: int | None = None,
    trial_budget: int | None = None,
    catch: Any = (),
    trace: bool | None = None,
    url: str | None = None,
    api_key: str | None = None,
    progress: bool | None = None,
    **options: Any,
) -> Advice:
    """Says which constraint-handling technique to use.

    Args:
        problem: A pymoo `Problem`, a `feasibly.Problem` or `Simulator`, an Optuna study, the path of a file, or the
            objective function. A function, which may also be given as `func`, comes with `bounds`, `constraints`,
            `integrality`, `args` and `vectorized`, as in SciPy's `differential_evolution`. It is never called where a
            `LinearConstraint`, or one marked `keep_feasible`, is broken. A study whose sampler has stored no
            constraints takes a function of a trial as `constraints`.
        maximize: Whether the objective is maximised. With two to eight, it may be a list with an entry for each.
        objectives: The names or the number of a function's objectives, which are otherwise counted in its first
            result. For an .nl file, "all" takes every objective, and not only the first.
        permutation: Whether `x` is an order, which holds each value between its bounds once. By default it is one if
            `optimizer` has permutation operators.
        scale: "log" or "linear": for all variables, in a list, or in a dict by name or index.
        equality_tolerance: How nearly an equality must hold. By default 1e-4.
        budget: The evaluations planned for your real run. A survey spends up to a twentieth as many besides.
        optimizer: The one that you will run, as an id, a pymoo algorithm or a CMA. By default it follows the problem.
        seed: The same problem, options and seed give the same advice.
        sample_budget: What this call may spend of your problem's evaluations instead, up to a fifth of `budget`.
        trial_budget: The evaluations that trial runs may spend. Only formulas, traced or in a file, get trial runs.
            For anything else, 0 leaves out the trials on a stand-in.
        catch: As in Optuna, the classes of exceptions that count as a failed point.
        trace: Whether to call a function with symbols, to learn its formulas. By default that is tried, and the black
            box is used if it fails. True raises `TraceError` instead.
        url: A running server, by default FEASIBLY_URL. Without one, the package's own engine does the work.
        api_key: The server's key, by default FEASIBLY_API_KEY.
        progress: Whether to show a bar. By default it shows in terminals and notebooks.
        options: Any other option of the HTTP API, in snake case, such as `default_bounds` or `objective_column`.
    """
    caught, study = read_catch(catch), StudyTable(problem, constraints) if is_study(problem) else None
    options.update(maximize=maximize, objectives=objectives, scale=scale, optimizer=optimizer, budget=budget, seed=seed,
                   sample_budget=sample_budget, trial_budget=trial_budget)
    if study:
        problem, constraints, options = study.upload(), None, study.options(options)
    parts = Parts(bounds, constraints, integrality, args, vectorized, permutation, equality_tolerance)
    call = read_call(problem, func, parts, options, caught)
    subject, request = call.subject, {"techniques": "all", **call.request}
    if not isinstance(subject, Upload) and trial_budget and trace is False:
        raise ValueError("Only formulas get trial runs, so trial_budget does not apply with trace=False.")
    with working("Surveying", progress, url, api_key) as (connection, bar):
        if isinstance(subject, Upload):
            advice = advise_on_file(subject, request, connection, bar)
        else:
            advice = replace(advise_on_functions(subject, trace, caught, request, connection, bar),
                             integrality=integrality, permutation=subject.shape.is_permutation or permutation)
    algorithm = None if optimizer is None or isinstance(optimizer, str) else type(optimizer).__name__
    return call.conclude(replace(study.explain(advice) if study else advice, algorithm=algorithm))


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
    scale: Any = None,
    equality_tolerance: float | None = None,
    budget: int | None = None,
    optimizer: Any = None,
    technique: str | Advice | None = None,
    seed: int | None = None,
    x0: Any = None,
    workers: Any = None,
    journal: str | os.PathLike[str] | None = None,
    history: Any = None,
    catch: Any = (),
    noisy: bool | None = None,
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
        x0: The first point, in the form of a solution's `x`.
        workers: As in SciPy: a count of processes, -1 for one on each core, or a map, such as a pool's.
        journal: A file that gets each evaluation as it ends. The same call then goes on from where it stopped.
        history: Earlier points, at no cost: a file, a table, or the arrays (X, F) and the constraints' values.
        noisy: Whether the same point gives other values each time. By default a repeated point finds out.
    """
    caught = read_catch(catch)
    options.update(maximize=maximize, objectives=objectives, scale=scale, optimizer=optimizer, budget=budget, seed=seed,
                   technique=getattr(technique, "technique", technique), noisy=noisy)
    parts = Parts(bounds, constraints, integrality, args, vectorized, permutation, equality_tolerance)
    path = read_journal(journal)
    call = read_call(problem, func, parts, options, caught, bool(getattr(technique, "permutation", None)),
                     Outset(path, x0) if path else None)
    subject, request = call.subject, call.request
    if isinstance(subject, Upload) and subject.is_table:
        raise ValueError("A table of samples cannot be solved. Give functions, a problem document or an .nl file.")
    if x0 is not None:
        request["start"] = to_start(subject, x0)
    running = Running(Workers.read(workers, request.get("batchSize")), path, history, caught,
                      may_trace=trace is not False)
    search: TracedSearch | FileSearch
    if isinstance(subject, Upload):
        if running.workers or running.journal or history is not None:
            raise ValueError("workers, journal and history are for functions, and do not apply to a file.")
        search = FileSearch(subject, request)
    else:
        most_calls = MOST_SHARE_FOR_TRACING * request.get("budget", math.inf)
        tracing = Tracing(subject, _trace_unless_dear(trace, running, noisy), most_calls, request)
        search = TracedSearch(tracing, request, running)
    try:
        with working("Solving", progress, url, api_key, journal is not None) as (connection, bar):
            search.run(connection, bar)
    except (KeyboardInterrupt, Exception) as error:
        best = search.best()
        if best is None or best.x is None:
            raise
        if not isinstance(error, KeyboardInterrupt):
            vars(error)["best_so_far"] = best
            add_note(error, f"{best.headline} The exception holds it as best_so_far; x is {best.x}")
            raise
    solution = search.best()
    assert solution is not None
    return call.conclude(solution)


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
    most_calls = options.get("sample_budget") or math.inf
    options.update(optimizer=optimizer, sample_budget=None, trial_budget=None, catch=None)
    parts = Parts(bounds, constraints, integrality, args, vectorized, permutation, equality_tolerance)
    call = read_call(problem, func, parts, options)
    subject, request = call.subject, {"techniques": "all", **call.request}
    if subject.is_table if isinstance(subject, Upload) else trace is False:
        raise ValueError("A comparison needs formulas: a function that is traced, a problem document or an .nl file.")
    with working("Comparing", progress, url, api_key) as (connection, bar):
        if isinstance(subject, Upload):
            comparison = read_comparison(compare_on_file(subject, request, connection, bar))
        else:
            tracing = Tracing(subject, True, most_calls, request)
            tracing.check_at_solution(connection, request)
            answer = compare_on_file(tracing.upload(), tracing.for_advice(request), connection, bar)
            comparison = tracing.report(read_comparison(answer))
    return call.conclude(comparison)


def _trace_unless_dear(trace: bool | None, running: Running, noisy: bool | None) -> bool | None:
    """Checking a trace takes evaluations, which a journal would not hold, and which a history is there to save."""
    if not (running.journal or running.history is not None or noisy):
        return trace
    if trace:
        raise ValueError("journal, history and noisy=True are for a black box, and do not go with trace=True.")
    return False
