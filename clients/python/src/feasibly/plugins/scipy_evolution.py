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

from ..problem import Mapper, Problem
from ..run import Run
from ..shape import DEFAULT_EQUALITY_TOLERANCE
from ..techniques import TechniqueChoice, read_choice

if TYPE_CHECKING:
    from .scipy_breeder import ScipyBreeder

USUAL_GENERATIONS = 1000
USUAL_TOLERANCE = 0.01
#: A population whose objectives are this alike has nothing more to find, so the budget goes to a new one.
RESTART_TOLERANCE = 1e-9
#: SciPy lets each child replace its parent at once. We come near that with a generation in this many batches.
SLICES = 5
#: Of a budget, the polish is left the lesser of these.
POLISH_SHARE = 0.1
POLISH_EVALUATIONS_PER_VARIABLE = 200

BUDGET_SPENT = "The budget has been spent."
CONVERGED = "The population has converged."
STOPPED = "The callback stopped the run early."


def differential_evolution(
    func: Callable[..., ArrayLike],
    bounds: Any,
    args: Sequence[Any] | None = (),
    strategy: Any = "best1bin",
    maxiter: int | None = None,
    popsize: int = 15,
    tol: float | None = None,
    mutation: float | tuple[float, float] = (0.5, 1),
    recombination: float = 0.7,
    rng: Any = None,
    callback: Callable[..., Any] | None = None,
    disp: bool = False,
    polish: bool | Callable[..., Any] = True,
    init: str | ArrayLike = "latinhypercube",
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
) -> Any:
    """Takes the arguments of `scipy.optimize.differential_evolution`, and returns its `OptimizeResult`.

    `technique` is an id, or the advice of `recommend`. `budget` caps the evaluations, those of repair and the polish
    included. With a budget, `maxiter` and `tol` end the run early only if they are given.
    """
    from .scipy_breeder import ScipyBreeder
    from .scipy_polish import Polish

    _, budget = read_choice(technique, budget)
    if updating not in ("immediate", "deferred"):
        raise ValueError(f'updating must be "immediate" or "deferred", but it is {updating!r}.')
    problem = Problem(func, bounds, constraints, integrality, args=args, vectorized=vectorized and workers == 1,
                      equality_tolerance=equality_tolerance)
    shape, random = problem.shape, _generator(seed if rng is None else rng)
    breeder = ScipyBreeder(shape, random, {"strategy": strategy, "mutation": mutation, "recombination": recombination})
    first = breeder.first_population(popsize=popsize, init=init, x0=x0)
    restarts = budget is not None and tol is None and atol == 0
    if tol is None:
        tol = RESTART_TOLERANCE if restarts else USUAL_TOLERANCE if budget is None else 0
    for_search, in_all = _share_out(budget, maxiter, len(first), int(np.sum(~shape.integral)) if polish else 0)

    with _mapper(workers) as mapper:
        run = Run(problem, technique, for_search, random, mapper=mapper)
        run.start(first)
        generations, stop = 0, None
        while not (run.finished or stop):
            _breed(run, breeder, SLICES if updating == "immediate" and workers == 1 else 1)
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
            run.ledger.budget = in_all
            Polish(shape, run.ledger, polish if callable(polish) else None).run()
    return _result(run, generations, _failure(run) or stop or BUDGET_SPENT)


def _share_out(budget: int | None, maxiter: int | None, members: int, polished: int) -> tuple[int, int]:
    """The evaluations for the generations, and for them and the polish together, which moves `polished` variables."""
    for_polish = POLISH_EVALUATIONS_PER_VARIABLE * polished
    by_maxiter = members * (1 + (USUAL_GENERATIONS if maxiter is None else maxiter))
    if budget is None:
        return by_maxiter, by_maxiter + for_polish
    for_search = budget - min(for_polish, int(POLISH_SHARE * budget), max(0, budget - members))
    return for_search if maxiter is None else min(for_search, by_maxiter), budget


def _breed(run: Run, breeder: ScipyBreeder, slices: int) -> None:
    """One generation. A rule that ranks everyone together has it in one batch, as ranking each slice would be dear."""
    mutation, size, done = breeder.draw_mutation(), len(run.points), 0
    while done < size and not run.finished:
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
        if set(inspect.signature(callback).parameters) == {"intermediate_result"}:
            return bool(callback(intermediate_result=so_far))
        return bool(callback(so_far.x, convergence))
    except StopIteration:
        return True


def _failure(run: Run) -> str | None:
    if run.best.violation == math.inf:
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
        x=best.x.copy(), fun=best.objective, success=best.violation == 0 and message != STOPPED, message=message,
        nfev=run.evaluations, nit=generations, constr_violation=worst, maxcv=worst,
        constr=np.split(excess, np.cumsum(run.problem.constraint_sizes))[:-1],
        population=members.points.copy(), population_energies=members.objective.copy(),
    )


def _generator(seed: Any) -> np.random.Generator:
    """As in SciPy, no seed means NumPy's global state, so `np.random.seed` makes a run repeatable."""
    if seed is None:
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
