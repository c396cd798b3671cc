from importlib import import_module
from types import SimpleNamespace

import numpy as np
import pytest

import feasibly

from . import pymoo_stand_in

pytestmark = pytest.mark.filterwarnings("ignore::feasibly.FeasiblyWarning")

MODULES = ["core.problem", "core.variable", "core.mixed"] + [
    f"algorithms.soo.nonconvex.{name}" for name in ("ga", "de", "nelder")
]


@pytest.fixture(params=["stand-in", "pymoo"])
def pymoo(request):
    if request.param == "stand-in":
        return pymoo_stand_in
    pytest.importorskip("pymoo")
    return SimpleNamespace(**{k: v for name in MODULES for k, v in vars(import_module(f"pymoo.{name}")).items()})


def problem_of(pymoo, values, **description):
    class Recording(pymoo.Problem):
        seen = []

        def _evaluate(self, x, out, *args, **kwargs):
            self.seen.append(x)
            out.update(values(x))

    return Recording(**description)


def circle(pymoo, **description):
    """The least x + y on the unit circle with x >= -0.6, which is at (-0.6, -0.8)."""
    def values(x):
        return {"F": x.sum(axis=-1), "G": -0.6 - x[..., 0], "H": (x**2).sum(axis=-1) - 1}

    return problem_of(pymoo, values, n_var=2, n_ieq_constr=1, n_eq_constr=1, **{"xl": -2, "xu": 2, **description})


def test_solves_a_vectorised_problem_in_whole_batches(pymoo, untraced):
    problem = circle(pymoo)
    solution = feasibly.solve(problem, budget=600)
    assert solution.feasible and solution.x == pytest.approx([-0.6, -0.8], abs=1e-3)
    assert [constraint.name for constraint in solution.constraints] == ["G[0]", "H[0]"]
    assert sum(map(len, problem.seen)) == solution.evaluations <= 600
    assert len(problem.seen[0]) > 1


def test_every_way_of_evaluating_gets_the_same_advice(pymoo, untraced):
    batches = []

    def runner(function, points):
        batches.append(len(points))
        return [function(point) for point in points]

    ways = [{}, {"elementwise": True}, {"elementwise": True, "elementwise_runner": runner}]
    first, *others = (feasibly.recommend(circle(pymoo, **way), sample_budget=60) for way in ways)
    assert first.optimizer == "pymoo-ga"
    assert [advice.raw for advice in others] == [first.raw] * 2
    assert batches == [20] * 3


def test_integers_reach_the_problem_as_integers(pymoo):
    problem = problem_of(pymoo, lambda x: {"F": ((x - 2.4) ** 2).sum(axis=1)}, n_var=2, xl=-5, xu=5, vtype=int)
    solution = feasibly.solve(problem, budget=150)
    assert solution.x.tolist() == [2, 2]
    assert {x.dtype.kind for x in [*problem.seen, solution.x]} == {"i"}


def test_integrality_marks_some_variables_of_an_array(pymoo):
    problem = circle(pymoo)
    advice = feasibly.recommend(problem, integrality=[True, False], sample_budget=20)
    assert advice.integrality == [True, False]
    assert (np.vstack(problem.seen) % 1 == 0).all(axis=0).tolist() == [True, False]


def test_booleans_need_no_bounds_and_get_the_binary_ga(pymoo):
    value, weight = np.array([6, 5, 4, 3]), np.array([5, 3, 3, 2])
    problem = problem_of(pymoo, lambda x: {"F": -(x @ value), "G": x @ weight - 6}, n_var=4, n_ieq_constr=1, vtype=bool)
    assert feasibly.recommend(problem, sample_budget=20).optimizer == "ga"
    assert feasibly.recommend(problem, sample_budget=20, optimizer=pymoo.GA()).optimizer == "ga"
    solution = feasibly.solve(problem, budget=150)
    assert solution.x.dtype == bool and solution.x.tolist() == [False, True, True, False]


@pytest.mark.parametrize("elementwise", [True, False])
def test_mixed_variables_keep_their_names_and_objects(pymoo, elementwise):
    options = [None, np.ones(2), (1, 2), min]
    variables = {
        "wall <mm>": pymoo.Real(bounds=(0, 4)),
        ("ribs", 1): pymoo.Integer(bounds=(1, 5)),
        "lambda": pymoo.Binary(),
        "shape": pymoo.Choice(options=options),
        "only": pymoo.Choice(options=["steel"]),
    }

    def cost(x):
        return (x["wall <mm>"] - 1.5) ** 2 + abs(x["ribs", 1] - 3) + (not x["lambda"]) + (x["shape"] is not options[1])

    def values(x):
        return {"F": cost(x) if elementwise else np.array([cost(each) for each in x])}

    solution = feasibly.solve(problem_of(pymoo, values, vars=variables, elementwise=elementwise), budget=250)
    assert solution.x.pop("shape") is options[1]
    assert solution.x == {"wall <mm>": pytest.approx(1.5, abs=1e-2), ("ribs", 1): 3, "lambda": True, "only": "steel"}
    assert list(map(type, solution.x.values())) == [np.float64, np.int64, np.bool_, str]


def test_an_algorithm_stands_for_the_optimizer_most_like_it(pymoo):
    algorithms = [pymoo.GA(), pymoo.MixedVariableGA(), pymoo.DE(), pymoo.DE(variant="DE/rand/1/bin")]
    found = [feasibly.recommend(circle(pymoo), optimizer=each, sample_budget=20) for each in algorithms]
    assert [advice.optimizer for advice in found] == ["pymoo-ga", "pymoo-ga", "scipy-de", "de"]
    with pytest.raises(ValueError, match="optimizer must be .*NelderMead"):
        feasibly.recommend(circle(pymoo), optimizer=pymoo.NelderMead())


def test_refuses_what_it_cannot_search(pymoo, untraced):
    faulty = {
        "9 objectives, but Feasibly takes at most 8": circle(pymoo, n_obj=9),
        r"needs finite bounds.* for x\[0\]": circle(pymoo, xl=None),
        r"needs finite bounds.* for x\[1\]": circle(pymoo, xu=np.array([1, np.inf])),
        r"x\[0\] has no whole value": circle(pymoo, xl=0.2, xu=0.8, vtype=int),
        "how many variables": problem_of(pymoo, dict),
        "needs finite bounds.* for depth": problem_of(pymoo, dict, vars={"depth": pymoo.Real()}),
        "metal has no options": problem_of(pymoo, dict, vars={"metal": pymoo.Choice(options=[])}),
    }
    for message, problem in faulty.items():
        with pytest.raises(ValueError, match=message):
            feasibly.recommend(problem)


def test_the_advice_applies_to_a_real_algorithm():
    pytest.importorskip("pymoo")
    from pymoo.algorithms.soo.nonconvex.ga import GA
    from pymoo.core import problem as module
    from pymoo.optimize import minimize

    problem = circle(module)
    advice = feasibly.recommend(problem, budget=3000)
    result = minimize(problem, advice.apply(GA()), ("n_eval", 3000), seed=1)
    assert result.CV[0] == 0 and result.F[0] == pytest.approx(-1.4, abs=0.014)


def test_a_de_with_a_technique_still_counts_as_one():
    de = pytest.importorskip("pymoo.algorithms.soo.nonconvex.de")
    algorithm = feasibly.with_technique(de.DE(), "FR")
    advice = feasibly.recommend(circle(pymoo_stand_in), optimizer=algorithm, sample_budget=20)
    assert advice.optimizer == "scipy-de"
