"""Prints the seconds that SciPy and Feasibly take on Rosenbrock's function at one budget, and what each reaches."""

import inspect
import json
import sys
import time
import warnings
from collections.abc import Callable

import numpy as np
from scipy.optimize import differential_evolution

VARIABLES, BUDGET, ROUNDS = 10, 10_000, 5
BOUNDS = [(-5.0, 5.0)] * VARIABLES
SCIPY_POPULATION = 15 * VARIABLES


def rosenbrock(x: np.ndarray) -> float:
    return np.sum(100 * (x[1:] - x[:-1] ** 2) ** 2 + (1 - x[:-1]) ** 2)


def with_scipy() -> dict:
    """Its defaults, but for the budget, which its polish would exceed."""
    generations = BUDGET // SCIPY_POPULATION - 1
    result = differential_evolution(rosenbrock, BOUNDS, maxiter=generations, polish=False, seed=1)
    return {"objective": result.fun, "evaluations": result.nfev}


def with_feasibly(trace: bool) -> dict:
    import feasibly  # Here, so that the first call pays for it.

    takes_trace = "trace" in inspect.signature(feasibly.solve).parameters
    options = {"trace": trace} if takes_trace or trace else {}
    solution = feasibly.solve(rosenbrock, BOUNDS, budget=BUDGET, progress=False, **options)
    return {"objective": solution.objective, "evaluations": solution.raw["evaluations"]}


def timed(solve: Callable[[], dict]) -> dict:
    start = time.perf_counter()
    return {**solve(), "seconds": time.perf_counter() - start}


warnings.simplefilter("ignore")
ways = {"scipy": with_scipy, "feasibly": lambda: with_feasibly(sys.argv[1] == "traced")}
first = timed(ways["feasibly"])
# They take turns, so that a busy spell of the machine meets both.
rounds = [{name: timed(solve) for name, solve in ways.items()} for _ in range(ROUNDS)]
quickest = {name: min((each[name] for each in rounds), key=lambda run: run["seconds"]) for name in ways}
print(json.dumps({"first": first, **quickest}))
