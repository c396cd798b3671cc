import pickle
from types import SimpleNamespace

import numpy as np
import pytest

import feasibly
from feasibly.head_start import HeadStart
from feasibly.techniques import TECHNIQUES

cmaes = pytest.importorskip("cmaes")


def plain(n=3, lower=-2.0, upper=2.0, **options):
    return cmaes.CMA(np.full(n, (lower + upper) / 2), (upper - lower) / 5, np.tile([lower, upper], (n, 1)), seed=1,
                     **options)


def on_sphere(x):
    return x.sum(), [], [x @ x - 1]


def in_ball(x):
    return x.sum(), x @ x - 1


def play_round(optimizer, values):
    points = [optimizer.ask() for _ in range(optimizer.population_size)]
    optimizer.tell([(x, *values(x)) for x in reversed(points)])
    return np.array(points)


def finish(optimizer, values):
    rounds = []
    while not optimizer.should_stop():
        rounds.append(play_round(optimizer, values))
    return rounds


@pytest.mark.parametrize("technique", TECHNIQUES)
def test_every_technique_spends_the_budget_within_the_bounds_and_keeps_the_best_point(technique):
    optimizer = feasibly.with_technique(plain(), technique, 300)
    points = np.concatenate(finish(optimizer, in_ball))
    assert len(points) == optimizer.evaluations == 300
    assert abs(points).max() <= 2
    assert optimizer.best.objective == min(x.sum() for x in points if x @ x <= 1)
    if technique not in ("NCH", "BO", "eFR", "neFR", "LA", "APM"):
        assert optimizer.best.objective < -1.4


def test_repair_reaches_the_optimum_on_an_equality_through_ask_and_tell():
    with_repair, without = (feasibly.with_technique(plain(5), technique, 1500) for technique in ("AP-repair", "AP"))
    finish(with_repair, on_sphere)
    finish(without, on_sphere)
    assert (with_repair.best.violation, with_repair.best.objective) == (0, pytest.approx(-(5**0.5), abs=2e-3))
    assert without.best.violation > 0 or without.best.objective > -2.2


def test_takes_constraints_as_functions_and_then_the_librarys_own_pairs():
    told, given = (feasibly.with_technique(plain(), "AP-repair", 200, **options)
                   for options in ({}, {"constraints": {"type": "eq", "fun": lambda x: x @ x - 1}}))
    assert np.array_equal(np.concatenate(finish(told, on_sphere)), np.concatenate(finish(given, lambda x: [x.sum()])))


def test_restarts_with_twice_the_population_unless_told_not_to():
    def bowl(x):
        return x @ x, -1

    restarting, single = (feasibly.with_technique(plain(2), "FR", 1500, restarts=wanted) for wanted in (True, False))
    assert [*dict.fromkeys(map(len, finish(restarting, bowl)))][:2] == [6, 12]
    finish(single, bowl)
    assert (restarting.evaluations, single.restarts) == (1500, 0)
    assert single.evaluations < 1000 and single.best.objective < 1e-12


def test_draws_as_the_library_asks_where_redraws_run_out():
    original = cmaes.CMA(np.array([0.1, 0.8]), 0.5, np.array([[0.0, 1.0]] * 2), n_max_resampling=1, seed=1,
                         population_size=4000, cov=np.array([[1, 0.6], [0.6, 0.5]]))
    ours, theirs = (np.array([optimizer.ask() for _ in range(4000)])
                    for optimizer in (feasibly.with_technique(original, "FR", 4000), original))
    for measure in (lambda x: x.mean(axis=0), lambda x: (x % 1 == 0).mean(axis=0), lambda x: np.corrcoef(x.T)):
        assert measure(ours) == pytest.approx(measure(theirs), abs=0.03)


def test_copes_with_wide_bounds_whole_and_fixed_variables_and_failures():
    bounds = np.array([[0, 1e9], [-3.5, 7], [2, 2]])
    original = cmaes.CMA(np.array([5e8, 0, 2]), 0.2, bounds, seed=1, cov=np.diag(np.ptp(bounds, axis=1) ** 2))
    optimizer = feasibly.with_technique(original, "FR-repair", 1200, integrality=[False, True, False])
    rounds = finish(optimizer, lambda x: (None if x[1] < 0 else abs(x[0] - 3) - 1e9 * x[1], x[1] - 4.5))
    points = np.concatenate(rounds)
    assert set(points[:, 1]) <= set(range(-3, 8)) and set(points[:, 2]) == {2}
    assert optimizer.best.x == pytest.approx([3, 4, 2], abs=0.01)


def test_hands_out_orders_for_a_permutation():
    optimizer = feasibly.with_technique(plain(5, 0, 4), "FR-repair", 400, permutation=True)
    points = np.concatenate(finish(optimizer, lambda x: (np.arange(5)[x] @ np.arange(5), x[0] - 3)))
    assert (np.sort(points) == np.arange(5)).all()
    assert optimizer.best.x.tolist() == [3, 4, 2, 1, 0]


@pytest.mark.parametrize("rounds", range(5))
def test_goes_on_from_a_pickle_taken_in_any_round(rounds):
    optimizer = feasibly.with_technique(plain(), "FR-repair", 200)
    for _ in range(rounds):
        play_round(optimizer, on_sphere)
    copy = pickle.loads(pickle.dumps(optimizer))
    assert sum(map(len, finish(copy, on_sphere))) == 200 - optimizer.evaluations
    assert copy.best.violation == 0


def test_starts_from_the_surveys_best_point_only_on_the_surveyed_problem():
    shape = feasibly.Problem(sum, [(-2, 2)] * 3, feasibly.Constraint(sum, ub=0)).shape
    head_start = HeadStart(np.array([[1.9, -1.9, 1.5], [0, 0, 0]]), shape, 1)
    advice = SimpleNamespace(technique="FR", budget=100, head_start=head_start)
    narrow = cmaes.CMA(np.zeros(3), 0.01, np.tile([-2.0, 2.0], (3, 1)), seed=1)
    points = play_round(feasibly.with_technique(narrow, advice), in_ball)
    assert points[0].tolist() == [1.9, -1.9, 1.5] and abs(points - points[0]).max() < 0.1
    assert feasibly.with_technique(plain(upper=3), advice).ask().tolist() != [1.9, -1.9, 1.5]


@pytest.mark.parametrize("spoil, message", [
    (lambda told: told[1:], "read it afresh"),
    (lambda told: [each[:2] for each in told], r"Tell \(x, value, g\)"),
    (lambda told: [(x.round(), *rest) for x, *rest in told], "exactly as ask gave it"),
    (lambda told: [(*told[0][:2], [1, 2]), *told[1:]], "as many values"),
    (lambda told: [(x, value, g <= 0) for x, value, g in told], "not True or False"),
    (lambda told: [(x, [value, value], g) for x, value, g in told], "one objective"),
])
def test_refuses_a_faulty_tell_and_lets_it_be_repeated(spoil, message):
    optimizer = feasibly.with_technique(plain(), "FR", 7)
    told = [(x, *in_ball(x)) for x in [optimizer.ask() for _ in range(optimizer.population_size)]]
    with pytest.raises(ValueError, match=message):
        optimizer.tell(spoil(told))
    optimizer.tell(told)
    with pytest.raises(RuntimeError, match="budget of 7"):
        optimizer.ask()


@pytest.mark.parametrize("algorithm, budget, message", [
    (plain(), None, "needs a budget"),
    (cmaes.CMA(np.zeros(2), 1), 100, "needs bounds"),
    (cmaes.SepCMA(np.zeros(2), 1), 100, "only into CMA"),
])
def test_says_what_it_cannot_take(algorithm, budget, message):
    with pytest.raises((ValueError, TypeError), match=message):
        feasibly.with_technique(algorithm, "FR", budget)
