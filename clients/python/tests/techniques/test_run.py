from types import SimpleNamespace

import numpy as np
import pytest

from feasibly import Constraint, Problem, Run
from feasibly.repair.slopes import group_columns
from feasibly.ranking.by_value import ValueRanker
from feasibly.rules.pooled import StochasticRanking
from feasibly.rules.rule import Generation
from feasibly.sample import Sample
from feasibly.techniques import TECHNIQUES

pytestmark = pytest.mark.filterwarnings("error")


def watched(objective, bounds, constraints, integrality=None):
    """A vectorised problem, and the list of the batches that it is asked for."""
    batches = []

    def noting(columns):
        batches.append(columns.T.copy())
        return objective(columns)

    return Problem(noting, bounds, constraints, integrality, vectorized=True), batches


def evolve(problem, technique, budget, size=20, pooled=False):
    random = np.random.default_rng(1)
    run = Run(problem, technique, budget, seed=1)
    run.start(random.uniform(problem.shape.lower, problem.shape.upper, (size, len(problem.shape.lower))))
    while not run.finished:
        first, second, third = (random.permutation(run.points) for _ in range(3))
        run.advance(first + 0.6 * (second - third), pooled)
    return run


@pytest.mark.parametrize("pooled", [False, True])
@pytest.mark.parametrize("technique", TECHNIQUES)
def test_spends_its_budget_on_valid_points_and_keeps_the_best(technique, pooled):
    def objective(x):
        return np.where(x[0] < -0.5, np.nan, x[0] + x[1] ** 2 - x[2])

    constraints = [Constraint(lambda x: x[0] ** 2 + x[1] + x[2], 3, 3), Constraint(lambda x: x[1] - x[3], -4, 0.5)]
    problem, batches = watched(objective, [(-1, 1), (-2, 2), (0, 40), (1, 3), (5, 5)], constraints, [0, 0, 1, 1, 0])
    run = evolve(problem, technique, 517, pooled=pooled)
    points = np.concatenate(batches)
    assert run.evaluations == len(points) == 517
    assert (problem.shape.nearest_points(points) == points).all()
    seen = Sample.of(problem.shape, points, *problem.evaluate(points))
    assert (run.best.violation, run.best.objective) == min(zip(seen.violation, seen.objective))
    assert evolve(problem, technique, 517, pooled=pooled).best.x.tolist() == run.best.x.tolist()


@pytest.mark.parametrize("technique", TECHNIQUES)
@pytest.mark.parametrize("constraints", [(), Constraint(lambda x: x[0] * np.nan), Constraint(lambda x: 0 * x[0], 1)])
def test_outlasts_constraints_that_are_absent_undefined_or_constant(technique, constraints):
    problem, _ = watched(lambda x: x[0], [(0, 1), (0, 9)], constraints, [0, 1])
    assert evolve(problem, technique, 200).evaluations == 200


def test_measures_linear_constraints_once_and_then_repairs_a_child_for_one_evaluation():
    problem, batches = watched(lambda x: x[0], [(0, 1)] * 24, Constraint(lambda x: x.reshape(4, 6, -1).sum(1), 1, 1))
    evolve(problem, "FR-repair", 1500, size=100)
    differences, *later = batches[2:-1]
    assert len(differences) == 24
    assert len(later[0]) > 50
    np.testing.assert_allclose(np.concatenate(later[::2]).reshape(-1, 6).sum(axis=1), 1, atol=1e-6)


def test_sorts_out_hundreds_of_violated_inequalities_beside_an_equality():
    def rises(x):
        table = x.reshape(14, 14, -1)
        return np.concatenate([np.diff(table, axis=axis).reshape(13 * 14, -1) for axis in (0, 1)])

    problem, _ = watched(sum, [(0, 1)] * 196, [Constraint(rises, lb=0), Constraint(sum, 90, 90)])
    assert evolve(problem, "FR-repair", 500).best.violation == 0


def test_repair_keeps_near_its_share_where_it_can_do_no_good():
    problem, batches = watched(sum, [(0, 1)] * 6, Constraint(lambda x: np.sin(40 * x).sum(0), 7, 7))
    evolve(problem, "FR-repair", 8000, size=100)
    assert 38 <= sum(len(batch) == 100 for batch in batches) <= 43


def test_repair_spends_nothing_while_every_child_is_feasible():
    problem, batches = watched(sum, [(0, 1)] * 3, Constraint(sum, ub=4))
    evolve(problem, "FR-repair", 200)
    assert [len(batch) for batch in batches] == [20] * 10


def test_a_chain_of_constraints_takes_two_differences():
    chain = (np.eye(4, 6) + np.eye(4, 6, 1)) > 0
    assert [np.flatnonzero(group).tolist() for group in group_columns(chain)] == [[0, 2, 4], [1, 3]]


def test_a_child_replaces_its_own_parent_unless_it_is_worse():
    run = Run(Problem(lambda x: abs(x[0]), [(-9, 9)]), "FR", 100)
    run.start([[1], [5], [3]])
    run.advance([[2], [4], [-3]])
    assert (run.points.ravel().tolist(), run.ranks.argsort().tolist()) == ([1, 4, -3], [0, 2, 1])
    run.advance([[0]], parents=[2])
    assert run.points.ravel().tolist() == [1, 4, 0]
    run.advance([[2], [8], [0.5], [7]], pooled=True)
    assert run.points.ravel().tolist() == [0, 0.5, 1]
    run.advance([[0.25], [0.75]], parents=[2, 2])
    assert run.points.ravel().tolist() == [0, 0.5, 0.25]


def test_stochastic_ranking_mostly_prefers_the_feasible_and_sorts_them_by_objective():
    shape = Problem(sum, [(0, 1)], Constraint(sum, ub=0)).shape
    bodies = np.array([[1.0]] * 20 + [[0.0]] * 20 + [[np.nan]])
    members = Sample.of(shape, np.zeros((41, 1)), np.arange(41.0), bodies + np.arange(41)[::-1, None] * (bodies > 0))
    rule = StochasticRanking(shape, np.random.default_rng(1), ValueRanker())
    places = np.mean([rule.keys(Generation(members, 41, np.arange(0), 0, 1)).major for _ in range(30)], axis=0)
    assert places[40] == np.inf
    assert places[20:40].mean() < places[:20].mean()
    assert places[20:30].mean() < places[30:40].mean()


def test_takes_its_technique_and_budget_from_advice():
    assert evolve(Problem(sum, [(0, 1)]), SimpleNamespace(technique="AP", budget=50), None).evaluations == 50


@pytest.mark.parametrize("technique, budget, message", [
    ("AP-repiar", 100, "Did you mean 'AP-repair'"),
    (None, 100, "The techniques are NCH, DP"),
    ("FR", None, "needs a budget"),
    ("FR", 0.5, "whole number"),
])
def test_names_a_wrong_choice(technique, budget, message):
    with pytest.raises(ValueError, match=message):
        Run(Problem(sum, [(0, 1)]), technique, budget)


def test_names_a_wrong_use():
    with pytest.raises(TypeError, match="takes a feasibly.Problem"):
        Run(sum, "FR", 4)
    run = Run(Problem(sum, [(0, 1)]), "FR", 4)
    with pytest.raises(RuntimeError, match="start"):
        run.advance([[0]])
    with pytest.raises(ValueError, match="rows of 1 values"):
        run.start([0, 1])
    run.start([[0]])
    with pytest.raises(ValueError, match="needs a parent"):
        run.advance([[0], [1]])
    with pytest.raises(ValueError, match="NaN"):
        run.advance([[np.nan]])
    assert run.evaluations == 1
