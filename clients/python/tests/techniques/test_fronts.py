import numpy as np
import pytest

import feasibly
from feasibly import Constraint, Problem, Run
from feasibly.fronts.archive import FrontArchive
from feasibly.sample import Sample
from feasibly.techniques import TECHNIQUES
from trade_offs import area_share, beaten, on_sphere

FOR_ONE = ["LA", "SR", "APM"]


def evolve(problem, technique, budget, size=30):
    random = np.random.default_rng(1)
    run = Run(problem, technique, budget, seed=1)
    run.start(random.uniform(-1, 1, (size, len(problem.shape.lower))))
    while not run.finished:
        a, b, c = (random.permutation(run.points) for _ in range(3))
        run.advance(a + 0.5 * (b - c))
    return run


def test_a_run_finds_a_front_on_an_equality_only_with_repair():
    problem = Problem(list, [(-1, 1)] * 2, Constraint(on_sphere, 0, 0))
    shares = [area_share(evolve(problem, each, 1500).front.F) for each in ("FR", "FR-repair")]
    assert shares[0] < 0.9 and shares[1] > 0.98


@pytest.mark.parametrize("technique", [name for name in TECHNIQUES if name not in FOR_ONE])
def test_a_front_is_feasible_true_and_beaten_by_nothing_that_was_evaluated(technique):
    seen = []

    def objectives(x):
        seen.append(x)
        return np.nan if x[0] > 0.5 else x

    run = evolve(Problem(objectives, [(-1, 1)] * 3, Constraint(on_sphere, ub=0)), technique, 400)
    feasible = np.array([x for x in seen if on_sphere(x) <= 0 and x[0] <= 0.5])
    assert len(seen) == run.evaluations == 400
    unbeaten = np.unique(feasible[~beaten(feasible, feasible)], axis=0)
    assert run.front.F.tolist() == run.front.X.tolist() == unbeaten.tolist()
    assert run.best.violation == 0 and run.best.objectives.tolist() in run.front.F.tolist()


@pytest.mark.parametrize("technique", FOR_ONE)
def test_some_techniques_refuse_several_objectives(technique):
    with pytest.raises(ValueError, match=f"{technique} takes one objective, but the problem has 2. Choose from NCH"):
        evolve(Problem(list, [(-1, 1)] * 2), technique, 100)


def test_a_vectorised_function_returns_a_row_for_each_objective():
    plain, vectorised = (
        evolve(Problem(lambda x: [x[0], x[1], -x[0] - x[1]], [(-1, 1)] * 2, vectorized=each), "AP", 100)
        for each in (False, True)
    )
    assert plain.front.F.shape[1] == 3 and plain.front.F.tolist() == vectorised.front.F.tolist()


def test_a_first_population_that_fails_does_not_hide_the_other_objectives():
    run = Run(Problem(lambda x: np.nan if x[0] < 0 else [x[0], -x[0]], [(-1, 1)]), "AP", 10)
    run.start([[-1], [-0.5]])
    run.advance([[1], [0.5]])
    assert run.front.F.tolist() == [[0.5, -0.5], [1, -1]] and sorted(run.points.ravel()) == [0.5, 1]


def test_without_a_feasible_point_the_front_is_empty():
    run = evolve(Problem(list, [(-1, 1)] * 2, Constraint(sum, lb=3)), "FR", 100)
    assert run.front.X.shape == run.front.F.shape == (0, 2) and run.best.violation > 0


@pytest.mark.parametrize("count", [2, 3, 8])
def test_a_thinned_archive_keeps_its_ends_and_lets_nothing_in_that_was_beaten(count):
    random, archive = np.random.default_rng(count), FrontArchive(size=20)
    rows = abs(random.normal(size=(1500, count)))
    rows *= -random.uniform(0.98, 1, (1500, 1)) / np.linalg.norm(rows, axis=1, keepdims=True)
    for batch in np.split(rows, 30):
        archive.enter(Sample(batch, batch, np.zeros(50), batch))
        front = archive.members().objectives
    assert len(front) == 20 and not beaten(front, rows).any()
    assert front.min(axis=0).tolist() == rows.min(axis=0).tolist()
    assert count > 2 or area_share(front) > 0.96


def test_differential_evolution_still_takes_one_objective():
    pytest.importorskip("scipy")
    with pytest.raises(ValueError, match=r"returned an array of shape \(2,\)"):
        feasibly.differential_evolution(list, [(0, 1)] * 2, budget=100)
