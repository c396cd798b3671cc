"""SciPy's `differential_evolution`, with a technique in place of its own rule for constraints."""

from __future__ import annotations

import inspect
import math
import multiprocessing
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ..functions import Mapper
from ..run import Run
from ..shape import DEFAULT_EQUALITY_TOLERANCE
from ..techniques import TechniqueChoice, advised, read_choice
from .scipy_pace import Pace, popsize_for
from .scipy_problem import ScipyProblem
from .scipy_zeros import find_zero_limits

if TYPE_CHECKING:
    from .scipy_breeder import ScipyBreeder

#: SciPy's defaults.
USUAL_INIT = "latinhypercube"
USUAL_TOLERANCE = 0.01
#: A population whose objectives are this alike has nothing more to find, so the budget goes to a new one.
RESTART_TOLERANCE = 1e-9
#: SciPy lets each child replace its parent at once. We come near that with a generation in this many batches.
SLICES = 5

BUDGET_SPENT = "The budget has been spent."
GENERATIONS_RUN = "The generations that maxiter allows have been run."
CONVERGED = "The population has converged."
STOPPED = "The callback stopped the run early."


def differential_evolution(
    func: Callable[..., ArrayLike],
    bounds: Any,
    args: Sequence[Any] | None = (),
    strategy: Any = "best1bin",
    maxiter: int | None = None,
    popsize: int | None = None,
    tol: float | None = None,
    mutation: float | tuple[float, float] = (0.5, 1),
    recombination: float = 0.7,
    rng: Any = None,
    callback: Callable[..., Any] | None = None,
    disp: bool = False,
    polish: bool | Callable[..., Any] = True,
    init: str | ArrayLike = USUAL_INIT,
    atol: float = 0,
    updating: str = "immediate",
    workers: int | Mapper = 1,
    constraints: Any = (),
    x0: ArrayLike | None = None,
    *,
    integrality: ArrayLike | None = None,
    vectorized: bool = False,
    seed: Any = None,
    technique: TechniqueChoice = "AP-repair",
    budget: int | None = None,
    equality_tolerance: float = DEFAULT_EQUALITY_TOLERANCE,
    permutation: bool | None = None,
) -> Any:
    """Takes the arguments of `scipy.optimize.differential_evolution`, and returns its `OptimizeResult`.

    `technique` is an id, or the advice of `recommend`. `budget` caps the evaluations, those of repair and the polish
    included. With a budget, `maxiter` and `tol` end the run early only if they are given. With `permutation`, the
    functions get an order of the values between the bounds, for which SciPy breeds random keys. Advice on a black
    box puts the best points of its survey into the first population, unless you give `x0` or another `init`.
    """
    from .scipy_breeder import ScipyBreeder
    from .scipy_polish import Polish

    _, budget = read_choice(technique, budget)
    if updating not in ("immediate", "deferred"):
        raise ValueError(f'updating must be "immediate" or "deferred", but it is {updating!r}.')
    integrality = advised(technique, "integrality", integrality)
    problem = ScipyProblem(
        func, bounds, constraints, integrality if integrality is not None and np.any(integrality) else None, args=args,
        vectorized=vectorized and workers == 1, equality_tolerance=equality_tolerance,
        permutation=bool(advised(technique, "permutation", permutation)),
    )
    shape, random = problem.shape, _generator(seed if rng is None else rng)
    breeder = ScipyBreeder(shape, random, {"strategy": strategy, "mutation": mutation, "recombination": recombination})
    if popsize is None:
        popsize = popsize_for(budget if maxiter is None else None, len(shape.lower))
    first = breeder.first_population(popsize=popsize, init=init, x0=x0)
    head_start = advised(technique, "head_start", None)
    if head_start and x0 is None and isinstance(init, str) and init == USUAL_INIT:
        first = head_start.placed_in(first, shape)
    restarts = budget is not None and tol is None and atol == 0
    if tol is None:
        tol = RESTART_TOLERANCE if restarts else USUAL_TOLERANCE if budget is None else 0
    pace = Pace(budget, maxiter, len(first), int(np.sum(~shape.integral)) if polish else 0)

    with _mapper(workers) as mapper:
        run = Run(problem, technique, pace.expected(len(first), 0), random, mapper=mapper)
        run.start(first)
        problem.zero_limits = find_zero_limits(shape, run.handler.population, run.ledger)
        generations, stop = 0, None
        while not stop and generations < pace.generations and run.evaluations < pace.for_search:
            run.ledger.budget = pace.expected(run.evaluations, generations)
            _breed(run, breeder, SLICES if updating == "immediate" and workers == 1 else 1, pace)
            generations += 1
            if disp:
                print(f"differential_evolution step {generations}: f(x)= {run.best.objective}")
            convergence = _convergence(run, tol, atol)
            if callback and _asks_to_stop(callback, _result(run, generations, "in progress"), convergence):
                stop = STOPPED
            elif convergence >= 1 and not restarts:
                stop = CONVERGED
            elif convergence >= 1 and run.ledger.left >= len(first):
                run.start(random.uniform(shape.lower, shape.upper, first.shape))
        if polish:
            run.ledger.budget = pace.with_polish(run.evaluations)
            Polish(problem, run.ledger, polish if callable(polish) else None, problem.zero_limits is not None).run()
    limit = GENERATIONS_RUN if generations >= pace.generations else BUDGET_SPENT
    return _result(run, generations, _failure(run, problem) or stop or limit)


def _breed(run: Run, breeder: ScipyBreeder, slices: int, pace: Pace) -> None:
    """One generation. A rule that ranks everyone together has it in one batch, as ranking each slice would be dear."""
    mutation, size, done = breeder.draw_mutation(), len(run.points), 0
    while done < size and run.evaluations < pace.for_search:
        # Repair may have cost more than was expected, which must not cut the generation short.
        run.ledger.budget = int(min(pace.for_search, max(run.ledger.budget, run.evaluations + size - done)))
        parents = np.arange(done, size if run.handler.pools else min(size, done + math.ceil(size / slices)))
        run.advance(breeder.trials(run.points, run.ranks, parents, mutation), parents=parents)
        done += len(parents)


def _convergence(run: Run, tol: float, atol: float) -> float:
    """1 or more once SciPy would stop: every member is feasible, and their objectives are alike."""
    members = run.handler.population
    if members.violation.any():
        return 0.0
    with np.errstate(all="ignore"):
        spread = np.std(members.objective)
        return float((atol + tol * abs(np.mean(members.objective))) / spread) if spread != 0 else math.inf


def _asks_to_stop(callback: Callable[..., Any], so_far: Any, convergence: float) -> bool:
    so_far.convergence = convergence
    try:
        parameters = dict(inspect.signature(callback).parameters)
    except ValueError:  # Some built-in functions have no signature.
        parameters = {}
    # Older versions of SciPy pass the convergence by name, and newer ones by position.
    kinds = [parameter.kind for parameter in parameters.values()]
    by_name = (inspect.Parameter.KEYWORD_ONLY, inspect.Parameter.VAR_KEYWORD)
    try:
        if set(parameters) == {"intermediate_result"}:
            return bool(callback(intermediate_result=so_far))
        if kinds[1:] and kinds[1] in by_name and kinds[0] != inspect.Parameter.VAR_POSITIONAL:
            return bool(callback(so_far.x, convergence=convergence))
        return bool(callback(so_far.x, convergence))
    except StopIteration:
        return True


def _failure(run: Run, problem: ScipyProblem) -> str | None:
    if run.best.violation == math.inf or (problem.has_returned and not problem.has_been_finite):
        return "The objective or a constraint was NaN or infinite at every point."
    if run.best.violation > 0:
        worst = run.problem.shape.excess(run.best.bodies).max()
        return f"No point met the constraints. The best one misses one of them by {worst:.3g}."
    return None


def _result(run: Run, generations: int, message: str) -> Any:
    from scipy.optimize import OptimizeResult

    best, members = run.best, run.handler.population
    excess = run.problem.shape.excess(best.bodies)
    worst = float(excess.max(initial=0))
    return OptimizeResult(
        x=run.problem.as_given(best.x), fun=best.objective, success=best.violation == 0 and message != STOPPED,
        message=message, nfev=run.evaluations, nit=generations, constr_violation=worst, maxcv=worst,
        constr=np.split(excess, np.cumsum(run.problem.constraint_sizes))[:-1],
        population=members.points.copy(), population_energies=members.objective.copy(),
    )


def _generator(seed: Any) -> np.random.Generator:
    """As in SciPy, no seed means NumPy's global state, so `np.random.seed` makes a run repeatable."""
    if seed is None or seed is np.random:
        seed = np.random.randint(2**31 - 1, size=4)
    elif isinstance(seed, np.random.RandomState):
        seed = seed.randint(2**31 - 1, size=4)
    return np.random.default_rng(seed)


@contextmanager
def _mapper(workers: int | Mapper) -> Iterator[Mapper]:
    if callable(workers):
        yield workers
    elif workers == 1:
        yield map
    else:
        with multiprocessing.Pool(None if workers == -1 else workers) as pool:
            yield pool.map
