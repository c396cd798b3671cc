import warnings
from types import SimpleNamespace

import numpy as np
import pytest

import feasibly

from . import pymoo_stand_in

N = 12
random = np.random.default_rng(7)
places = random.uniform(0, 100, (N + 1, 2))  # The last is the depot.
distance = np.linalg.norm(places[:, None] - places, axis=2)
known = random.permutation(N)
deadline = np.empty(N)
deadline[known] = np.cumsum(distance[np.r_[N, known[:-1]], known]) + 20
#: By dynamic programming over the subsets of customers.
SHORTEST = 621.033


def length(order):
    return distance[np.r_[N, order], np.r_[order, N]].sum()


def unchecked_lateness(order):
    return np.maximum(np.cumsum(distance[np.r_[N, order[:-1]], order]) - deadline[order], 0).sum()


def lateness(order):
    assert sorted(order) == list(range(N))
    return unchecked_lateness(order)


def delivery(**description):
    class Round(pymoo_stand_in.Problem):
        def _evaluate(self, order, out, *args, **kwargs):
            out["F"], out["G"] = length(order), lateness(order)

    return Round(**{"n_var": N, "n_ieq_constr": 1, "xl": 0, "xu": N - 1, "vtype": int, **description}, elementwise=True)


def test_finds_a_short_round_in_scipys_form():
    on_time = feasibly.Constraint(lateness, ub=0)
    solution = feasibly.solve(length, [(0, N - 1)] * N, on_time, permutation=True, budget=3000, trace=False)
    assert solution.feasible and solution.objective == length(solution.x) >= SHORTEST - 1e-3
    # At this budget the search is near the shortest round, but does not always reach it.
    assert solution.objective < 1.05 * SHORTEST


def test_finds_the_shortest_round_once_it_is_traced():
    on_time = feasibly.Constraint(unchecked_lateness, ub=0)
    solution = feasibly.solve(length, [(0, N - 1)] * N, on_time, permutation=True, budget=1000)
    assert solution.traced and solution.objective == pytest.approx(SHORTEST, abs=1e-3)


@pytest.mark.filterwarnings("ignore::feasibly.FeasiblyWarning")
@pytest.mark.parametrize("description", [{}, {"xu": N}, {"xl": None, "xu": None, "vtype": None}])
def test_gives_a_pymoo_problem_only_orders(description):
    solution = feasibly.solve(delivery(**description), permutation=True, budget=100)
    assert solution.objective == length(solution.x) and sorted(solution.x) == list(range(N))


@pytest.mark.filterwarnings("ignore::feasibly.FeasiblyWarning")
def test_infers_an_order_from_operators_and_from_advice():
    algorithm = pymoo_stand_in.GA()
    algorithm.mating = SimpleNamespace(crossover=type("OrderCrossover", (), {})())
    advice = feasibly.recommend(delivery(), optimizer=algorithm, sample_budget=40)
    assert (advice.permutation, advice.optimizer) == (True, "ga")
    assert sorted(feasibly.solve(delivery(), technique=advice, budget=60).x) == list(range(N))


def test_counts_from_where_the_bounds_start():
    solution = feasibly.solve(lambda x: np.arange(4) @ x, [(1, 4)] * 4, vectorized=True, permutation=True, budget=150)
    assert solution.x.tolist() == [4, 3, 2, 1]


@pytest.mark.parametrize("bounds, options, count", [
    ((0, 3), {}, 1), ((1, 4), {}, 1), ((0, 9), {}, 0), ((0, 3), {"permutation": False}, 0),
    ((0, 3), {"integrality": False}, 0),
])
def test_warns_where_a_problem_looks_like_an_order(bounds, options, count):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        advice = feasibly.recommend(sum, [bounds] * 4, **{"integrality": True, **options}, sample_budget=20)
    assert sum("permutation=True" in str(each.message) for each in caught) == count
    assert [each.code for each in advice.warnings].count("possible-permutation") == count


def test_refuses_what_cannot_be_an_order():
    with pytest.raises(ValueError, match="such as 0 to 3 or 1 to 4"):
        feasibly.solve(sum, [(0, 1)] * 4, permutation=True)
    with pytest.raises(ValueError, match="every variable"):
        feasibly.solve(sum, [(0, 2)] * 3, integrality=[1, 1, 0], permutation=True)
    with pytest.raises(ValueError, match="permutation does not apply to a file"):
        feasibly.solve("round.yaml", permutation=True)
