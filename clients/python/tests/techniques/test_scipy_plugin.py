import inspect
from types import SimpleNamespace

import numpy as np
import pytest

import feasibly
from feasibly.techniques import TECHNIQUES

optimize = pytest.importorskip("scipy.optimize")
pytestmark = pytest.mark.filterwarnings("error")

BOX = [(-2, 2)] * 3
SPHERE = optimize.NonlinearConstraint(lambda x: np.sum(x**2, axis=0), 1, 1)
OPTIMUM = -np.sqrt(3)


def total(x):
    return np.sum(x, axis=0)


def squares(x):
    return np.sum(x**2)


def solve(func=total, **options):
    return feasibly.differential_evolution(func, **{"bounds": BOX, "constraints": SPHERE, "seed": 1, **options})


def test_takes_scipys_arguments_in_scipys_order():
    theirs = [name.replace("seed", "rng") for name in inspect.signature(optimize.differential_evolution).parameters]
    ours = list(inspect.signature(feasibly.differential_evolution).parameters)
    assert ours[:21] == theirs[:21]


@pytest.mark.parametrize("polish", [False, True])
def test_solves_an_equality_that_scipy_alone_does_not(polish):
    alone = optimize.differential_evolution(total, BOX, constraints=SPHERE, seed=1, maxiter=65, polish=False)
    result = solve(budget=3000, polish=polish)
    assert abs(alone.fun - OPTIMUM) > 0.1
    assert isinstance(result, optimize.OptimizeResult)
    assert result.success and result.maxcv == 0
    assert result.fun == total(result.x) == pytest.approx(OPTIMUM, abs=1e-3)


@pytest.mark.parametrize("technique", TECHNIQUES)
def test_counts_every_evaluation_and_keeps_within_the_budget(technique):
    seen = []
    result = solve(lambda x: seen.append(x) or total(x), technique=technique, budget=333)
    assert 300 <= result.nfev == len(seen) <= 333


def test_each_trial_point_is_scipys_own_for_its_parent():
    seen = []
    first = np.random.default_rng(0).uniform(-0.3, 0.3, (10, 3))
    solve(lambda x: seen.append(x) or total(x), init=first, technique="NCH", maxiter=1, polish=False,
          updating="deferred", mutation=0.5, recombination=0)
    best = first[np.argmin(first.sum(axis=1))]
    mutants = (best + 0.5 * (first[:, None] - first)).reshape(-1, 3)
    assert len(seen) == 20
    for parent, trial in zip(seen[:10], seen[10:]):
        (crossed,) = np.flatnonzero(trial != parent)
        assert np.isclose(mutants[:, crossed], trial[crossed], rtol=0, atol=1e-12).any()


@pytest.mark.parametrize("options", [
    {"strategy": "currenttobest1exp", "mutation": 0.7, "popsize": 8},
    {"init": "sobol", "x0": [0, 0, 1], "updating": "deferred"},
    {"vectorized": True, "seed": np.random.RandomState(1)},
    {"workers": map, "rng": np.random.default_rng(1)},
    {"workers": 2, "constraints": optimize.NonlinearConstraint(lambda x: x @ x, 0, 1)},
])
def test_follows_scipys_options(options):
    assert solve(budget=1500, **options).fun == pytest.approx(OPTIMUM, abs=1e-3)


def test_keeps_whole_variables_whole_and_fixed_ones_fixed():
    result = solve(lambda x: -3 * x[0] - x[1], bounds=[(0, 9), (0, 1), (2, 2)], integrality=[1, 0, 0], budget=900,
                   constraints=optimize.LinearConstraint([1, 1, 1], ub=6.5))
    assert result.x.tolist() == [4, pytest.approx(0.5, abs=1e-6), 2]


def test_stops_as_scipy_does_when_it_has_no_budget():
    result = solve(lambda x: 1 + squares(x), constraints=())
    assert result.message == "The population has converged."
    assert result.nfev < 3000 and result.fun == pytest.approx(1)
    assert solve(maxiter=4, polish=False, technique="AP").nfev == 5 * 45


def test_converges_as_soon_as_scipy_where_the_optimum_is_zero():
    alone = optimize.differential_evolution(optimize.rosen, [(0, 2)] * 2, seed=1)
    result = solve(optimize.rosen, bounds=[(0, 2)] * 2, constraints=(), maxiter=2 * alone.nit)
    assert (result.x.tolist(), result.message) == ([1, 1], "The population has converged.")


@pytest.mark.parametrize("budget", [None, 5000])
def test_polishes_after_all_the_generations_of_maxiter(budget):
    result = solve(optimize.rosen, bounds=[(-5, 5)] * 2, constraints=(), maxiter=3, budget=budget)
    assert result.nit == 3 and result.x == pytest.approx([1, 1], abs=1e-3)


def test_survives_more_equalities_than_the_polish_has_variables():
    same = optimize.NonlinearConstraint(lambda x: np.full(8, x[0]), 0.5, 0.5)
    assert solve(bounds=[(0, 1)], constraints=same, budget=600).x == pytest.approx([0.5], abs=1e-3)


def test_polishes_quietly_beside_an_infinite_value_that_holds():
    assert solve(squares, constraints=feasibly.Constraint(lambda x: -np.inf, ub=0), budget=600).maxcv == 0


def test_rounds_to_zero_and_never_to_minus_zero():
    result = solve(lambda x: np.arctan2(x[0], -1), bounds=[(-0.4, 2)], constraints=(), integrality=True, budget=200)
    assert result.x.tolist() == [2]


def test_starts_afresh_when_it_has_converged_within_its_budget():
    seen = []
    result = solve(lambda x: seen.append(x[0]) or abs(x[0] - 3), bounds=[(0, 9)], constraints=(), integrality=True,
                   budget=900)
    assert (result.x.tolist(), result.nfev) == ([3], 900)
    assert len(set(seen[450:])) == 10


def test_repeats_a_run_from_its_seed_or_from_numpys():
    assert solve(budget=300).fun == solve(budget=300).fun != solve(budget=300, seed=2).fun
    runs = [np.random.seed(5) or solve(budget=300, seed=None).fun for _ in range(2)]
    assert runs[0] == runs[1]


def test_calls_back_in_both_of_scipys_ways():
    seen = []
    assert solve(budget=900, callback=lambda x, convergence: seen.append(x) or len(seen) == 2).nit == 2

    def stop(intermediate_result):
        if intermediate_result.nit == 3:
            raise StopIteration

    result = solve(budget=900, callback=stop)
    assert (result.nit, result.success, result.message) == (3, False, "The callback stopped the run early.")


def test_says_so_when_nothing_is_feasible_or_defined():
    result = solve(constraints=[SPHERE, optimize.LinearConstraint([1, 0, 0], 5)], budget=600)
    assert not result.success and "No point met the constraints" in result.message
    assert result.maxcv == max(np.concatenate(result.constr)) >= 3
    assert "NaN or infinite at every point" in solve(lambda x: np.nan, budget=100).message


def test_leaves_a_wrong_option_to_scipy_to_name():
    with pytest.raises(ValueError, match="valid mutation strategy"):
        solve(strategy="best9bin")


def only_in_ball(x):
    if np.any(np.sum((x - 1) ** 2, axis=0) > 0.01):
        raise ArithmeticError("outside")
    return total(x)


def ball(**options):
    """So small that a first population misses it, and must be led there by the violation alone."""
    return optimize.NonlinearConstraint(lambda x: np.sum((x - 1) ** 2, axis=0), -np.inf, 0.01, **options)


@pytest.mark.parametrize("options", [{}, {"vectorized": True}, {"workers": 2}, {"technique": "BO"}])
def test_takes_an_objective_that_raises_where_scipy_would_not_ask(options):
    with pytest.warns(feasibly.FeasiblyWarning, match="ArithmeticError.*outside") as caught:
        result = solve(only_in_ball, constraints=ball(), maxiter=40, **options)
    assert len(caught) == 1
    assert result.success and result.fun == pytest.approx(3 + 0.1 * OPTIMUM, abs=0.02)


@pytest.mark.parametrize("vectorized", [False, True])
def test_never_asks_where_a_constraint_is_to_be_kept_feasible(vectorized):
    result = solve(only_in_ball, constraints=ball(keep_feasible=True), maxiter=40, vectorized=vectorized)
    assert result.success and result.fun == pytest.approx(3 + 0.1 * OPTIMUM, abs=0.02)


@pytest.mark.parametrize("integrality", [None, True])
@pytest.mark.parametrize("vectorized", [False, True])
def test_calls_no_function_outside_a_linear_constraint(integrality, vectorized):
    def inside(x):
        assert np.all(x[0] + 2 * x[1] + 3 * x[2] <= 7)
        return ((x - 4) ** 2).sum(axis=0)

    constraints = [optimize.LinearConstraint([1, 2, 3], ub=7), optimize.NonlinearConstraint(inside, 0, 40)]
    result = solve(inside, bounds=[(0, 9)] * 3, constraints=constraints, budget=900, integrality=integrality,
                   vectorized=vectorized)
    assert result.fun == pytest.approx(21 if integrality else 17**2 / 14, abs=1e-5)


def test_shrinks_the_population_for_a_small_budget_unless_its_size_is_given():
    sizes = [len(solve(budget=300, **options).population) for options in ({}, {"popsize": 15}, {"maxiter": 2})]
    assert sizes == [12, 45, 45]


def test_repairs_towards_an_equality_that_is_to_be_kept_feasible():
    seen = []
    plane = optimize.LinearConstraint([1, 1, 1], 3, 3, keep_feasible=True)
    result = solve(lambda x: seen.append(total(x)) or squares(x), constraints=plane, budget=1500)
    assert result.fun == pytest.approx(3, abs=0.01) and seen == pytest.approx([3] * len(seen), abs=1.001e-4)


@pytest.mark.parametrize("vectorized", [False, True])
def test_passes_on_what_the_objective_raises_at_a_feasible_point(vectorized):
    with pytest.raises(ArithmeticError, match="outside"):
        solve(only_in_ball, constraints=optimize.LinearConstraint([1, 0, 0], 0), vectorized=vectorized)


def test_calls_the_constraints_first_as_scipy_does():
    last = {}
    simulate = optimize.NonlinearConstraint(lambda x: last.update(total=total(x)) or squares(x), 0, 1)
    result = solve(lambda x: last["total"], constraints=simulate, budget=300)
    assert result.fun == total(result.x)


@pytest.mark.parametrize("collect", [set, iter, np.array, lambda each: dict(enumerate(each)).values()])
def test_takes_any_iterable_of_constraints(collect):
    assert solve(constraints=collect([SPHERE]), budget=200).fun == solve(budget=200).fun


@pytest.mark.parametrize("maxiter, budget", [(0, None), (1, None), (30, None), (30, 10_000)])
def test_runs_every_generation_of_maxiter_whatever_repair_spends(maxiter, budget):
    result = solve(maxiter=maxiter, budget=budget, tol=0, polish=False)
    assert result.nit == maxiter and result.nfev >= 45 * (maxiter + 1)


def test_takes_numpys_module_as_a_seed():
    first, second = (np.random.seed(5) or solve(budget=200, seed=seed).fun for seed in (np.random, None))
    assert first == second


@pytest.mark.parametrize("callback", [lambda x, *, convergence: True, lambda x, **rest: True, lambda *both: True])
def test_calls_back_by_name_or_by_position(callback):
    assert solve(budget=900, callback=callback).nit == 1


def test_searches_orders_for_advice_that_was_for_one():
    seen = []
    advice = SimpleNamespace(technique="FR-repair", budget=900, permutation=True)
    result = solve(lambda x: seen.append(x) or x @ np.arange(5), bounds=[(1, 5)] * 5, technique=advice,
                   constraints=optimize.LinearConstraint([1, 0, 0, 0, 0], ub=4))
    assert result.x.tolist() == [4, 5, 3, 2, 1] and (np.sort(seen) == np.arange(1, 6)).all()
