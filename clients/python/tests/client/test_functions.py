import json
import subprocess
import warnings

import numpy as np
import pytest

import feasibly
from feasibly import Constraint

from .support import Disc, raising

pytestmark = [pytest.mark.filterwarnings("ignore::feasibly.FeasiblyWarning"), pytest.mark.usefixtures("untraced")]

SQUARE = [(-2, 2)] * 2


def test_advice_is_that_for_the_same_formulas(command, tmp_path):
    document, bounds = tmp_path / "line.json", {"lower": -2, "upper": 2}
    document.write_text(json.dumps({
        "variables": [{"name": "x", **bounds}, {"name": "n", "type": "integer", **bounds}],
        "minimize": "x + n",
        "constraints": ["x - n <= 1", "x * n == 0.5"],
    }))
    flags = "--json --techniques all --optimizer scipy-de --budget 1000 --trial-budget 0 --seed 3".split()
    expected = json.loads(subprocess.check_output([*command, "recommend", document, *flags]))
    constraints = [Constraint(lambda x: x[0] - x[1], ub=1), Constraint(np.prod, 0.5, 0.5)]
    options = {"budget": 1000, "seed": 3, "sample_budget": 200, "trial_budget": 0}
    advice = feasibly.recommend(np.sum, SQUARE, constraints, [False, True], **options)
    assert advice.ranking == {entry["technique"]: entry["score"] for entry in expected["ranking"]}
    assert advice.raw["landscape"]["metrics"] == expected["landscape"]["metrics"]
    assert (advice.technique, advice.optimizer, advice.budget) == (expected["technique"], "scipy-de", 1000)


def test_advice_says_what_the_survey_spent():
    disc = Disc()
    advice = feasibly.recommend(disc.problem, budget=np.int64(600))
    assert advice.evaluations == len(disc.points) == 30
    assert "spent 30 evaluations" in " ".join(str(advice).split())


def test_takes_keywords_args_and_vectorized():
    shapes = []

    def distance(x, centre):
        shapes.append(x.shape)
        return ((x - centre) ** 2).sum(axis=0)

    solution = feasibly.solve(func=distance, bounds=SQUARE, args=(0.5,), vectorized=True, budget=600)
    assert solution.x == pytest.approx([0.5, 0.5], abs=1e-3)
    assert shapes[0][0] == 2 and shapes[0][1] > 1


def test_reports_each_kind_of_constraint_in_the_users_terms():
    optimize = pytest.importorskip("scipy.optimize")
    constraints = [
        optimize.NonlinearConstraint(lambda x: [x[0], x @ x], [0.5, -np.inf], [1.5, np.inf]),
        optimize.LinearConstraint([[1, -1]], 2, 2),
        {"type": "ineq", "fun": lambda x: 1 - x[1]},
    ]
    solution = feasibly.solve(np.sum, optimize.Bounds([-2, -2], [2, 2]), constraints, budget=300)
    assert solution.feasible and solution.complete
    assert solution.x == pytest.approx([0.5, -1.5], abs=1e-3)
    assert solution.x.tolist() == list(solution.raw["solution"].values())
    assert {each.name: (each.value, each.slack) for each in solution.constraints} == {
        "constraints[0][0]": pytest.approx((0.5, 0), abs=1e-3),
        "constraints[0][1]": pytest.approx((2.5, np.inf), abs=1e-2),
        "constraints[1]": pytest.approx((2, 0), abs=1e-3),
        "constraints[2]": pytest.approx((2.5, 2.5), abs=1e-3),
    }


def test_undefined_points_lose_and_minus_infinity_holds():
    def objective(x):
        return np.nan if x[0] < -1 else -np.inf if x[0] < 0 else x[0]

    solution = feasibly.solve(objective, [(-2, 2)], Constraint(lambda x: -np.inf, ub=0), budget=150)
    assert solution.feasible and solution.raw["feasible"]
    assert 0 <= solution.objective == solution.raw["objective"] < 0.2


def test_no_defined_point_gives_no_point():
    with pytest.warns(feasibly.FeasiblyWarning, match="no point to show"):
        solution = feasibly.solve(lambda x: np.nan, SQUARE, budget=40)
    assert solution.x is None and not solution.feasible and "no point to show" in str(solution)


def test_warns_at_the_callers_line_and_in_their_names():
    never = [Constraint(np.sum, 1, 1), Constraint(lambda x: x[0], lb=5)]
    with pytest.warns(feasibly.FeasiblyWarning) as caught:
        advice = feasibly.recommend(np.sum, [(0, 1), (0, 1e12)], never, sample_budget=60)
    messages = {warning.code: warning.message for warning in advice.warnings}
    assert '"constraints[1]"' in messages["constraint-never-met"]
    assert "(x[1])" in messages["huge-bounds"]
    assert [str(warning.message) for warning in caught] == list(messages.values())
    assert {warning.filename for warning in caught} == {__file__}


@pytest.mark.filterwarnings("error::feasibly.FeasiblyWarning")
def test_a_survey_that_misses_an_equality_raises_no_alarm():
    on_line = Constraint(np.sum, 1, 1)
    advice = feasibly.recommend(np.sum, SQUARE, on_line, equality_tolerance=1e-9, budget=2000)
    assert [warning.code for warning in advice.warnings] == ["no-feasible-point"]


def test_an_infeasible_solution_says_so():
    with pytest.warns(feasibly.FeasiblyWarning, match="infeasible"):
        solution = feasibly.solve(np.sum, SQUARE, Constraint(lambda x: x[0], 3, 4), budget=100)
    assert not solution.feasible and solution.violation == pytest.approx(1, abs=0.1)
    assert solution.constraints[0].slack == -solution.violation and "missed" in str(solution)


def test_solves_with_the_advised_technique():
    advice = feasibly.recommend(Disc().problem, techniques=["DP"], sample_budget=20)
    assert feasibly.solve(Disc().problem, technique=advice, budget=50).raw["method"]["technique"] == "DP"


@pytest.mark.parametrize("after", [7, 131])
def test_ctrl_c_gives_the_best_point_even_from_half_a_batch(proxy, after):
    disc = Disc(raising(KeyboardInterrupt, after))
    with pytest.warns(feasibly.FeasiblyWarning, match="stopped early"):
        solution = feasibly.solve(disc.problem, budget=1000, url=proxy.url)
    assert (tuple(solution.x), solution.evaluations) == (disc.best(), after)
    assert (solution.complete, solution.verdict.status) == (False, "feasible")
    assert proxy.deleted()[0] == 404


def test_an_exception_stays_the_users_own_and_holds_the_best_point(proxy):
    error = OSError("the simulator's licence has run out")
    disc = Disc(raising(error, 50))
    with pytest.raises(OSError) as caught:
        feasibly.solve(disc.problem, budget=1000, url=proxy.url)
    assert caught.value is error and tuple(error.best_so_far.x) == disc.best()
    assert proxy.deleted()[0] == 404


@pytest.mark.parametrize("call, after", [(feasibly.recommend, 30), (feasibly.solve, 0)])
def test_ctrl_c_is_passed_on_when_there_is_nothing_to_keep(proxy, call, after):
    with pytest.raises(KeyboardInterrupt):
        call(Disc(raising(KeyboardInterrupt, after)).problem, trace=False, url=proxy.url)
    assert proxy.deleted()[0] == 404


def test_a_clean_result_is_silent(capsys):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        solution = feasibly.solve(Disc().problem, budget=300)
    assert solution.objective == pytest.approx(Disc.OPTIMUM, abs=1e-4)
    assert capsys.readouterr() == ("", "")


@pytest.mark.parametrize("arguments, options, message", [
    ((), {}, "Give one problem"),
    ((np.sum,), {"func": np.sum}, "Give one problem"),
    ((np.sum,), {}, "needs bounds"),
    (([1, 2],), {}, "is a list"),
    ((Disc().problem, SQUARE), {}, "bounds does not apply to a feasibly.Problem"),
    (("model.yaml",), {"args": (1,)}, "args does not apply to a file"),
    ((np.sum, SQUARE), {"trial_budget": 100}, "Only formulas"),
    ((np.sum, SQUARE), {"url": "localhost:3000"}, "must look like http://"),
])
def test_refuses_faulty_arguments_without_a_server(arguments, options, message):
    with pytest.raises(ValueError, match=message):
        feasibly.recommend(*arguments, **options)


@pytest.mark.parametrize("options, message", [
    ({"budget": 0}, "budget"),
    ({"optimizer": "cma"}, "scipy-de"),
    ({"sample_buget": 5}, "sampleBudget"),
])
def test_the_engine_names_a_faulty_option_before_any_evaluation(options, message):
    disc = Disc()
    with pytest.raises(feasibly.InputError, match=message) as caught:
        feasibly.recommend(disc.problem, **options)
    assert caught.value.status == 400 and disc.points == []
