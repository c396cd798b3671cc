"""`recommend`, `compare` and `solve`."""

from __future__ import annotations

import math
import os
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import replace
from typing import Any

from numpy.typing import ArrayLike

from ..crashes import Catch, add_note, read_catch
from ..permutation import FEWEST_TELLING_VALUES, first_value, has_permutation_operators
from ..trace.faults import TraceError
from ..warning import FeasiblyWarning
from .black_box import BlackBox
from .box_search import Running
from .comparison import Comparison, read_comparison
from .connect import connect
from .connection import Connection, Json
from .errors import InputError
from .files import FileSearch, Upload, advise_on_file, compare_on_file
from .gate import Gate
from .optuna_trials import is_study, table_of_study
from .progress import Progress, open_progress
from .results import Advice, Notice, Solution
from .sessions import SURVEY_SHARE_OF_BUDGET, advise_on_box
from .subject import aim, read_journal, read_subject, to_request, to_start
from .traceable import Tracing
from .traced_search import TracedSearch
from .workers import Workers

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
            `LinearConstraint`, or one marked `keep_feasible`, is broken.
        maximize: Whether the objective is maximised. With two to eight, it may be a list with an entry for each.
        objectives: The names or the number of a function's objectives, which are otherwise counted in its first
            result. For an .nl file, "all" takes every objective, and not only the first.
        permutation: Whether `x` is an order, which holds each value between its bounds once. By default it is one if
            `optimizer` has permutation operators.
        scale: "log" or "linear": for all variables, in a list, or in a dict by name or index.
        equality_tolerance: How nearly an equality must hold. By default 1e-4.
        budget: The evaluations planned for your real run. The advice spends up to a fifth as many besides.
        optimizer: The one that you will run, as an id or a pymoo algorithm. By default it follows the problem's kind.
        seed: The same problem, options and seed give the same advice.
        sample_budget: A cap on the evaluations of your problem that this call spends.
        trial_budget: The evaluations that trial runs may spend. Only formulas, traced or in a file, get trial runs.
        catch: As in Optuna, the classes of exceptions that count as a failed point.
        trace: Whether to call a function with symbols, to learn its formulas. By default that is tried, and the black
            box is used if it fails. True raises `TraceError` instead.
        url: A running server, by default FEASIBLY_URL. Without one, the package's own engine does the work.
        api_key: The server's key, by default FEASIBLY_API_KEY.
        progress: Whether to show a bar. By default it shows in terminals and notebooks.
        options: Any other option of the HTTP API, in snake case, such as `default_bounds` or `objective_column`.
    """
    caught, sampler = read_catch(catch), type(problem.sampler).__name__ if is_study(problem) else None
    if sampler:
        if maximize is not None or objectives is not None:
            raise ValueError("maximize and objectives do not apply to a study, which has its own directions.")
        problem, reading = table_of_study(problem)
        maximize, options = reading.pop("maximize"), {**reading, **options}
    implies_order = permutation is None and has_permutation_operators(optimizer)
    subject = read_subject(problem, func, implies_order, options.get("default_bounds"), caught, bounds=bounds,
                           constraints=constraints, integrality=integrality, args=args, vectorized=vectorized,
                           equality_tolerance=equality_tolerance, permutation=permutation or None)
    subject, options = aim(subject, {**options, "maximize": maximize, "objectives": objectives, "scale": scale})
    doubts = _doubt_order(subject, permutation)
    if isinstance(subject, BlackBox) and trial_budget and trace is False:
        raise ValueError("Only formulas get trial runs, so trial_budget does not apply with trace=False.")
    request = {"techniques": "all", **to_request(
        subject, optimizer, budget=budget, seed=seed, sample_budget=sample_budget, trial_budget=trial_budget,
        equality_tolerance=equality_tolerance, **options,
    )}
    with _connect(url, api_key, open_progress("Surveying", progress)) as (connection, bar):
        if isinstance(subject, BlackBox):
            advice = replace(_advise_on_functions(subject, trace, caught, request, connection, bar),
                             integrality=integrality, permutation=subject.shape.is_permutation or permutation)
        else:
            advice = advise_on_file(subject, request, connection, bar)
    _warn_of(advice)
    algorithm = None if optimizer is None or isinstance(optimizer, str) else type(optimizer).__name__
    return replace(advice, warnings=doubts + advice.warnings, algorithm=algorithm, sampler=sampler)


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
    is_advised_order = isinstance(technique, Advice) and bool(technique.permutation)
    implies_order = permutation is None and (has_permutation_operators(optimizer) or is_advised_order)
    subject = read_subject(problem, func, implies_order, options.get("default_bounds"), caught, bounds=bounds,
                           constraints=constraints, integrality=integrality, args=args, vectorized=vectorized,
                           equality_tolerance=equality_tolerance, permutation=permutation or None)
    subject, options = aim(subject, {**options, "maximize": maximize, "objectives": objectives, "scale": scale})
    doubts = _doubt_order(subject, permutation)
    if isinstance(subject, Upload) and subject.is_table:
        raise ValueError("A table of samples cannot be solved. Give functions, a problem document or an .nl file.")
    request = to_request(subject, optimizer, budget=budget, technique=getattr(technique, "technique", technique),
                         seed=seed, start=to_start(subject, x0), noisy=noisy, equality_tolerance=equality_tolerance,
                         **options)
    running = Running(Workers.read(workers, request.get("batchSize")), read_journal(journal), history, caught,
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
        with _connect(url, api_key, open_progress("Solving", progress), journal is not None) as (connection, bar):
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
    subject = read_subject(problem, func, implies_order, options.get("default_bounds"), bounds=bounds,
                           constraints=constraints, integrality=integrality, args=args, vectorized=vectorized,
                           equality_tolerance=equality_tolerance, permutation=permutation or None)
    subject, options = aim(subject, {"maximize": None, "objectives": None, **options})
    doubts = _doubt_order(subject, permutation)
    if subject.is_table if isinstance(subject, Upload) else trace is False:
        raise ValueError("A comparison needs formulas: a function that is traced, a problem document or an .nl file.")
    most_calls = options.pop("sample_budget", None) or math.inf
    for unused in ("trial_budget", "catch"):
        options.pop(unused, None)
    request = {"techniques": "all", **to_request(subject, optimizer, equality_tolerance=equality_tolerance, **options)}
    with _connect(url, api_key, open_progress("Comparing", progress)) as (connection, bar):
        if isinstance(subject, Upload):
            comparison = read_comparison(compare_on_file(subject, request, connection, bar))
        else:
            tracing = Tracing(subject, True, most_calls, request)
            tracing.check_at_solution(connection, request)
            answer = compare_on_file(tracing.upload(), tracing.for_advice(request), connection, bar)
            comparison = tracing.report(read_comparison(answer))
    _warn_of(comparison)
    return replace(comparison, warnings=doubts + comparison.warnings)


def _trace_unless_dear(trace: bool | None, running: Running, noisy: bool | None) -> bool | None:
    """Checking a trace takes evaluations, which a journal would not hold, and which a history is there to save."""
    if not (running.journal or running.history is not None or noisy):
        return trace
    if trace:
        raise ValueError("journal, history and noisy=True are for a black box, and do not go with trace=True.")
    return False


def _advise_on_functions(
    box: BlackBox, trace: bool | None, catch: Catch, request: Json, connection: Connection, bar: Progress
) -> Advice:
    most_calls = min(request.get("sampleBudget", math.inf), SURVEY_SHARE_OF_BUDGET * request.get("budget", math.inf))
    tracing = Tracing(box, trace, most_calls, request)
    if tracing.is_traced:
        try:
            tracing.check_at_solution(connection, request)
            return tracing.report(advise_on_file(tracing.upload(), tracing.for_advice(request), connection, bar))
        except (InputError, TraceError) as error:
            tracing.give_up(error)
    if tracing.tracer.calls > 0 and most_calls < math.inf:
        request = {**request, "sampleBudget": max(1, int(most_calls) - tracing.tracer.calls)}
    return tracing.report(advise_on_box(box, request, Gate(box, trace is not False), catch, connection, bar))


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


@contextmanager
def _connect(
    url: str | None, api_key: str | None, bar: Progress, has_journal: bool = False
) -> Iterator[tuple[Connection, Progress]]:
    with closing(bar), connect(url, api_key, bar.say, has_journal) as connection:
        yield connection, bar


def _warn_of(result: Advice | Comparison | Solution) -> None:
    """A script may use a result without ever printing it."""
    messages = [result.verdict.text] if result.verdict.status == "infeasible" else []
    if isinstance(result, Solution) and not (result.feasible and result.complete):
        messages.append(result.headline)
    # A survey hardly ever lands on an equality, and a simulator never traces, so those are no cause for alarm.
    messages += [warning.message for warning in result.warnings if warning.code not in _QUIET_WARNINGS]
    for message in messages:
        warnings.warn(message, FeasiblyWarning, stacklevel=3)
