"""Traced problems, from the user's call to the result. The right values were found by hand, SLSQP or linprog."""

import itertools
import math

import numpy as np
import pytest

import feasibly
from feasibly import Constraint

from . import pymoo_stand_in as pymoo

pytestmark = pytest.mark.filterwarnings("ignore::feasibly.FeasiblyWarning")
SQUARE = [(-2, 2)] * 2
CIRCLE = Constraint(lambda x: x @ x, 1, 1)
TARGET = np.array([0.4, -1.9, 0.7, 2.3, -0.2, 1.1, -0.6, 0.1, -1.5, 0.9])


def codes(result):
    return [warning.code for warning in result.warnings]


def test_advice_is_measured_for_a_handful_of_calls():
    calls = []
    advice = feasibly.recommend(lambda x: calls.append(x) or x.sum(), SQUARE, CIRCLE, budget=500, trial_budget=20_000)
    assert advice.traced and advice.raw["trials"]["runs"] > 0 and advice.optimizer == "scipy-de"
    assert advice.evaluations == len(calls) == 7


def test_a_linear_program_in_loops_is_solved_exactly_and_is_feasible_by_the_function():
    linprog = pytest.importorskip("scipy.optimize").linprog
    count = 200
    ground = 50 + 4 * np.sin(np.arange(count) / 17) + np.random.default_rng(1).normal(0, 0.5, count)
    rules = [Constraint(lambda pipe: ground - pipe, 1, 6), Constraint(lambda pipe: np.diff(pipe) / 3, -0.1, 0.1)]
    solution = feasibly.solve(lambda pipe: sum(ground[at] - pipe[at] for at in range(count)), [(35, 60)] * count, rules,
                              budget=10_000)
    steps = np.diff(np.eye(count), axis=0)
    best = linprog(-np.ones(count), np.vstack([steps, -steps]), [0.3] * 398, bounds=list(zip(ground - 6, ground - 1)))
    assert solution.objective == pytest.approx(ground.sum() + best.fun)
    assert "optimal" in solution.headline and "rests on your function's trace" in solution.method
    assert all(np.all((rule.lb <= rule.fun(solution.x)) & (rule.fun(solution.x) <= rule.ub)) for rule in rules)


def test_rounding_never_costs_feasibility():
    calls = []
    for seed in range(8):
        random = np.random.default_rng(seed)
        matrix, cost = random.uniform(0.1, 1, (10, 40)), random.uniform(1, 2, 40)
        # NumPy adds in another order than the engine, which shows beside so large a term.
        rule = Constraint(lambda x: (matrix * x + 1000).sum(axis=1) - 40_000, ub=1.1)
        solution = feasibly.solve(lambda x: -cost @ x, [(0, 1)] * 40, rule, trace=True)
        assert solution.feasible and (rule.fun(solution.x) <= 1.1).all()
        assert solution.objective == pytest.approx(solution.raw["objective"], rel=1e-7)
        calls.append(solution.evaluations)
    assert 8 < max(calls) <= 11


def test_a_proof_of_no_solution_is_in_the_users_terms():
    solution = feasibly.solve(lambda x: x[0], SQUARE, Constraint(lambda x: x @ x, lb=9), budget=300)
    assert solution.verdict.status == "infeasible" and not solution.feasible
    assert all(part in solution.verdict.text for part in ("constraints[0]", "x[0]", "rests on your function's trace"))


def test_a_failed_attempt_costs_one_call_of_the_budget_and_names_its_line():
    calls = []

    def compiled(x):
        calls.append(x)
        return math.erf(x[0])

    solution = feasibly.solve(compiled, SQUARE, budget=40)
    assert (solution.traced, solution.evaluations, solution.budget, len(calls)) == (False, 40, 40, 40)
    assert "return math.erf(x[0])" in solution.warnings[-1].message and codes(solution)[-1] == "not-traced"
    assert "not-traced" not in codes(feasibly.solve(compiled, SQUARE, budget=40, trace=False))
    for call in (feasibly.solve, feasibly.recommend, feasibly.compare):
        with pytest.raises(feasibly.TraceError, match="math.erf"):
            call(compiled, SQUARE, trace=True)


def test_a_function_that_changes_after_the_checks_falls_back():
    calls = itertools.count()
    solution = feasibly.solve(lambda x: (x[0] - (next(calls) >= 7)) ** 2, SQUARE, budget=200)
    assert not solution.traced and solution.x[0] == pytest.approx(1, abs=1e-3) and next(calls) == solution.evaluations


def test_each_point_of_a_front_is_evaluated_by_the_function():
    seen = set()

    def both(x):
        seen.add(str(list(map(repr, x))))
        return x[0], -x[1]

    outside = Constraint(lambda x: x @ x, lb=1)
    solution = feasibly.solve(both, [(0, 1)] * 2, outside, maximize=[False, True], budget=2000)
    assert solution.traced and len(solution.front) > 20
    assert all(str(list(map(repr, x))) in seen and x @ x >= 1 for x in solution.front.X)
    np.testing.assert_array_equal(solution.front.F, solution.front.X * [1, -1])


def test_a_permutation_from_one_indexes_a_matrix():
    distance = np.random.default_rng(0).uniform(1, 9, (7, 7))

    def length(order):
        return distance[order[:-1], order[1:]].sum()

    solution = feasibly.solve(length, [(1, 6)] * 6, permutation=True, budget=2000, trace=True)
    assert solution.objective == min(length(np.array(order)) for order in itertools.permutations(range(1, 7)))


def test_mixed_variables():
    class Beam(pymoo.Problem):
        def _evaluate(self, x, out):
            out["F"] = {"steel": 3, "oak": 2}[x["material"]] * x["size"] + (x["count"] - 2.2) ** 2 + x["coated"]
            out["G"] = 4 - x["size"] * (2 if x["material"] == "steel" else 1)

    declared = {"material": pymoo.Choice(["oak", "steel"]), "size": pymoo.Choice([1.5, 2.5, 4.0]),
                "count": pymoo.Integer((0, 9)), "coated": pymoo.Binary()}
    solution = feasibly.solve(Beam(vars=declared, n_ieq_constr=1, elementwise=True), budget=500, trace=True)
    assert solution.x == {"material": "steel", "size": 2.5, "count": 2, "coated": False}


def test_compare(url):
    comparison = feasibly.compare(lambda x: x.sum(), SQUARE, CIRCLE, budget=600, runs=3, techniques=["DP", "AP-repair"],
                                  url=url)
    assert (comparison.technique, comparison.traced, comparison.evaluations) == ("AP-repair", True, 7)
    assert comparison.results[0].median == pytest.approx(-math.sqrt(2), abs=0.01) and "3 of 3" in repr(comparison)


def test_an_equality_written_as_an_absolute_value():
    rules = Constraint(lambda x: [30 - np.prod(x), abs(x @ x - 45)], ub=0)
    solution = feasibly.solve(lambda x: x[0] * x[3] * x[:3].sum() + x[2], [(1, 6)] * 4, rules, [1, 0, 0, 0],
                              budget=1000)
    assert solution.feasible and solution.objective == pytest.approx(18.8725, abs=1e-3)
    assert "hidden-equality" in codes(solution) and solution.constraints[1].slack == 0


@pytest.mark.parametrize("trace", [True, False])
def test_none_as_a_bound_takes_the_default(trace):
    rules = Constraint(lambda x: [x[1] - (1 - x[0]) ** 3, 1 - x[1] - x[0] ** 2 / 4], ub=0)
    solution = feasibly.solve(lambda x: x[1] - 2 * x[0], [(None, None)] * 2, rules, budget=300,
                              default_bounds=(-10, 10), trace=trace)
    assert solution.feasible and solution.objective == pytest.approx(1, abs=1e-4)


def test_none_as_a_bound_is_inferred_from_a_trace():
    solution = feasibly.solve(lambda x: -x[0] * x[1], [(0, None)] * 2, Constraint(np.sum, ub=300), budget=500)
    assert solution.objective == pytest.approx(-22_500) and "inferred-bounds" in codes(solution)


@pytest.mark.parametrize("trace", [True, False])
def test_a_limit_on_values_other_than_zero(trace):
    few = Constraint(lambda x: np.count_nonzero(~np.isclose(x, 0)), 0, 3)
    solution = feasibly.solve(lambda x: float(np.sum((x - TARGET) ** 2)), [(-8, 8)] * 10, few, budget=2000, trace=trace)
    assert solution.feasible and solution.objective == pytest.approx(3.08)


@pytest.mark.filterwarnings("ignore::feasibly.FeasiblyWarning")
def test_a_trace_that_fails_leaves_the_survey_as_small_as_it_is_without_one():
    def advise(**options):
        return feasibly.recommend(lambda x: float(x[0]) + hash(x[1]) * 0, [(-2, 2)] * 2, budget=4000, **options)

    fallen_back, untraced = advise(), advise(trace=False)
    assert not fallen_back.traced and fallen_back.evaluations == untraced.evaluations + 1 <= 201
    assert advise(sample_budget=300).evaluations == 300
