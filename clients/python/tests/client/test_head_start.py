import pickle

import numpy as np
import pytest

import feasibly
from feasibly.head_start import SURVEYED_SHARE

from .support import Disc

pytestmark = pytest.mark.filterwarnings("ignore::feasibly.FeasiblyWarning")

SIZE = 100
SURVEYED = round(SURVEYED_SHARE * SIZE)
BOX = [(-2, 2)] * 2
IN_DISC = feasibly.Constraint(lambda x: x @ x, ub=1)


def advise(*problem, **options):
    return feasibly.recommend(*problem, **{"trace": False, "budget": 4000, "sample_budget": 200, **options})


@pytest.fixture(scope="module")
def advice():
    return advise(Disc().problem)


def first_of_scipy(technique, bounds=BOX, constraints=IN_DISC, **options):
    pytest.importorskip("scipy")
    seen = []
    feasibly.differential_evolution(lambda x: seen.append(x) or x[0], bounds, constraints=constraints, maxiter=0,
                                    popsize=SIZE // len(bounds), polish=False, seed=1, technique=technique, **options)
    return np.array(seen)


def test_the_best_points_were_evaluated_and_a_trace_has_none(way):
    disc = Disc()
    points = list(map(tuple, advise(disc.problem, **way).best_points))
    assert points[0] == disc.best() and set(points) <= set(disc.points)
    assert advise(sum, BOX, IN_DISC, trace=True, trial_budget=0, **way).best_points == ()


def test_a_point_that_was_moved_into_a_cheap_constraint_is_given_as_it_was_evaluated():
    from scipy.optimize import NonlinearConstraint

    cheap = NonlinearConstraint(lambda x: x @ x, 0, 1, keep_feasible=True)
    assert max(x @ x for x in advise(sum, BOX, cheap).best_points) <= 1


def test_scipy_starts_from_them_and_draws_the_rest(advice):
    first, usual = first_of_scipy(pickle.loads(pickle.dumps(advice))), first_of_scipy(advice.technique)
    assert np.array_equal(first[:SURVEYED], advice.best_points[:SURVEYED])
    assert np.array_equal(first[SURVEYED:], usual[SURVEYED:])


@pytest.mark.parametrize("options", [
    {"x0": [1, 1]}, {"init": "random"}, {"init": np.eye(6, 2)},
    {"bounds": [(-3, 3)] * 2}, {"bounds": BOX * 2}, {"constraints": ()}, {"integrality": [True, False]},
])
def test_scipy_keeps_the_users_own_start_and_another_problems(advice, options):
    assert np.array_equal(first_of_scipy(advice, **options), first_of_scipy(advice.technique, **options))


def test_a_survey_without_bounds_gives_the_points_within_the_runs():
    advice = advise(sum, [(None, 2)] * 2, IN_DISC, default_bounds=(-2, 2))
    best = next(x for x in advice.best_points if x.min() >= -0.3)
    assert np.array_equal(first_of_scipy(advice, [(-0.3, 2)] * 2)[0], best)


def test_scipy_starts_from_the_best_orders():
    bounds = [(1, 5)] * 5
    advice = advise(lambda x: x @ np.arange(5), bounds, IN_DISC, permutation=True)
    assert np.array_equal(first_of_scipy(advice, bounds)[:SURVEYED], advice.best_points[:SURVEYED])


def first_of_pymoo(algorithm, problem):
    return algorithm.setup(problem, seed=1).ask().get("X")


@pytest.fixture
def kinds():
    """For each kind of problem: the problem, an algorithm for it, and what `recommend` must be told."""
    pytest.importorskip("pymoo.optimize")
    from pymoo.algorithms.moo.nsga2 import NSGA2
    from pymoo.algorithms.soo.nonconvex.de import DE
    from pymoo.algorithms.soo.nonconvex.ga import BGA, GA
    from pymoo.core.mixed import MixedVariableGA
    from pymoo.core.problem import ElementwiseProblem
    from pymoo.core.variable import Choice, Real
    from pymoo.operators.sampling.rnd import IntegerRandomSampling, PermutationRandomSampling

    class Weighted(ElementwiseProblem):
        def _evaluate(self, x, out, **_):
            x = np.array([x["r"], len(x["c"])] if isinstance(x, dict) else x, dtype=float)
            out["F"], out["G"] = [x @ np.arange(1, len(x) + 1), -x[0]][:self.n_obj], [1 - x[0]]

    def problem(**settings):
        return Weighted(**{"n_var": 6, "xl": 0, "xu": 9, "n_ieq_constr": 1, **settings})

    mixed = Weighted(vars={"r": Real(bounds=(0, 9)), "c": Choice(options=["tin", "zinc"])}, n_ieq_constr=1)
    return {
        "real": (problem(), GA(SIZE), {}),
        "DE": (problem(), DE(SIZE), {}),
        "front": (problem(n_obj=2), NSGA2(SIZE), {}),
        "whole": (problem(vtype=int), GA(SIZE, IntegerRandomSampling()), {}),
        "partly whole": (problem(), GA(SIZE), {"integrality": [True, False] * 3}),
        "bits": (problem(n_var=20, xu=1, vtype=bool), BGA(pop_size=SIZE), {}),
        "mixed": (mixed, MixedVariableGA(SIZE), {}),
        "order": (problem(xu=5, vtype=int), GA(SIZE, PermutationRandomSampling()), {}),
        "keys": (problem(xl=1, xu=6), GA(SIZE), {"permutation": True}),
    }


@pytest.mark.parametrize("kind", ["real", "DE", "front", "whole", "partly whole", "bits", "mixed", "order", "keys"])
def test_pymoo_starts_from_them(kinds, kind):
    problem, algorithm, options = kinds[kind]
    advice = advise(problem, optimizer=algorithm, **options)
    first = first_of_pymoo(pickle.loads(pickle.dumps(advice.apply(advice.apply(algorithm)))), problem)
    usual = first_of_pymoo(feasibly.with_technique(algorithm, advice.technique, **options), problem)
    assert first.dtype == usual.dtype
    assert np.array_equal(first[:SURVEYED], advice.best_points[:SURVEYED])
    assert np.array_equal(first[-1], usual[-1])


def test_pymoo_keeps_the_users_own_start_and_another_problems(kinds):
    from pymoo.operators.sampling.lhs import LHS

    problem, algorithm, _ = kinds["real"]
    advice, make = advise(problem), type(algorithm)
    cases = [(problem, make(SIZE, LHS())), (problem, make(SIZE, np.eye(6)))]
    for other, own in cases + [kinds[kind][:2] for kind in ("front", "whole", "bits", "mixed", "order")]:
        usual = first_of_pymoo(feasibly.with_technique(own, advice.technique), other)
        assert np.array_equal(first_of_pymoo(advice.apply(own), other), usual)


def test_cmaes_is_advised_as_itself_and_starts_from_the_best_point():
    plain = pytest.importorskip("cmaes").CMA(np.zeros(2), 0.8, np.array(BOX, dtype=float))
    advice = advise(sum, BOX, IN_DISC, optimizer=plain)
    assert advice.optimizer == "cma-es"
    assert np.array_equal(advice.apply(plain, constraints=IN_DISC).ask(), advice.best_points[0])
