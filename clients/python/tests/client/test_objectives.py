import numpy as np
import pytest

import feasibly

from . import pymoo_stand_in
from .support import raising
from .test_pymoo_problems import problem_of

pytestmark = [pytest.mark.filterwarnings("ignore::feasibly.FeasiblyWarning"), pytest.mark.usefixtures("untraced")]

BOX = [(0, 1)] * 2
#: The gain x[1] is at most the root of the cost x[0].
AFFORDABLE = feasibly.Constraint(lambda x: x[1] ** 2 - x[0], ub=0)
DOCUMENT = """
variables: [{name: x, size: 2, lower: 0, upper: 1}, {name: n, type: integer, lower: 0, upper: 2}]
objectives: [{name: cost, minimize: "x[0] + n"}, {name: gain, maximize: "x[1]"}]
constraints: ["x[1] ** 2 <= x[0]"]
"""
#: One variable from 0 to 1, which the first objective maximises and the second minimises.
NL = "g3 1 1 0|1 0 2 0 0|0 2|0 0|0 1 0|0 0 0 1|0 0 0 0 0|0 0|0 0|0 0 0 0 0|O0 1|v0|O1 0|v0|b|0 0 1|"


def check_front(solution):
    cost, gain = solution.front.F.T
    assert solution.feasible and len(cost) > 10 and (np.diff(cost) > 0).all() and (np.diff(gain) > 0).all()
    assert (gain**2 <= cost).all() and np.median(np.sqrt(cost) - gain) < 0.05
    assert solution.objectives.tolist() in solution.front.F.tolist() and solution.objective == solution.objectives[0]


def test_solves_a_function_with_mixed_directions():
    solution = feasibly.solve(list, BOX, AFFORDABLE, maximize=[False, True], objectives=["cost", "gain"], budget=200)
    check_front(solution)
    assert solution.front.X.tolist() == solution.front.F.tolist()
    assert solution.x.tolist() == solution.objectives.tolist()
    assert "feasible points. A balanced one has cost = " in repr(solution) and "gain (max)" in solution._repr_html_()


@pytest.mark.parametrize("vectorized", [False, True])
def test_counts_the_objectives_within_the_budget(vectorized):
    seen = []

    def objectives(x):
        seen.extend(np.atleast_1d(x[0]))
        return x[0], 1 - x[0], x[1]

    solution = feasibly.solve(objectives, BOX, vectorized=vectorized, maximize=True, budget=150)
    assert len(seen) == solution.evaluations <= solution.budget == 150
    assert [each.maximize for each in solution.criteria] == [True] * 3 and solution.front.F[:, 2].max() > 0.95


def test_one_objective_is_maximised_too():
    solution = feasibly.solve(sum, BOX, maximize=True, budget=100)
    assert solution.objective == sum(solution.x) > 1.9 and solution.front is None


def test_a_lone_nan_is_a_failure_of_every_objective():
    calls = iter(range(1000))
    solution = feasibly.solve(lambda x: np.nan if next(calls) % 5 == 0 else [x[0], -x[0]], BOX, budget=100)
    assert len(solution.front) > 10 and solution.evaluations <= 100


def test_an_interruption_returns_the_front_so_far():
    before, seen = raising(KeyboardInterrupt(), after=30), []

    def objectives(x):
        before(len(seen))
        seen.append(x[0])
        return x[0], -x[0]

    solution = feasibly.solve(objectives, BOX, budget=500)
    assert not solution.complete and solution.front.F[:, 0].tolist() == sorted(set(seen))


def test_an_infeasible_problem_has_an_empty_front():
    solution = feasibly.solve(list, BOX, feasibly.Constraint(sum, lb=3), budget=100)
    assert solution.front.X.shape == solution.front.F.shape == (0, 2) and "is infeasible" in repr(solution)


def test_solves_mixed_variables_into_dicts():
    variables = {"size": pymoo_stand_in.Real((0, 1)), "metal": pymoo_stand_in.Choice(["iron", "gold"])}

    def values(x):
        return {"F": [x["size"] + (x["metal"] == "gold"), -x["size"]]}

    problem = problem_of(pymoo_stand_in, values, vars=variables, n_obj=2, elementwise=True)
    front = feasibly.solve(problem, budget=100).front
    assert len(front) > 10 and [values(x)["F"] for x in front.X] == front.F.tolist()


def test_solves_a_document(tmp_path):
    (tmp_path / "plan.yaml").write_text(DOCUMENT)
    solution = feasibly.solve(tmp_path / "plan.yaml", budget=1000)
    check_front(solution)
    assert solution.front.X.tolist() == [[*each["x"], each["n"]] for each in solution.front.named]


def test_takes_every_objective_of_an_nl_file_on_request(tmp_path):
    (tmp_path / "plan.nl").write_text(NL.replace("|", "\n"))
    assert feasibly.solve(tmp_path / "plan.nl", budget=200).front is None
    front = feasibly.solve(tmp_path / "plan.nl", objectives="all", budget=200).front
    assert front.F[[0, -1]].tolist() == [[1, 1], [0, 0]] and front.X.tolist() == front.F[:, :1].tolist()


def test_advises_nsga2_and_says_what_stands_for_it():
    plain = feasibly.recommend(list, BOX, AFFORDABLE, sample_budget=50)
    assert (plain.optimizer, len(plain.criteria)) == ("nsga2", 2) and not {"LA", "SR", "APM"} & set(plain.ranking)
    advice = feasibly.recommend(list, BOX, AFFORDABLE, optimizer=type("SMSEMOA", (), {})(), sample_budget=50)
    assert advice.ranking == plain.ranking and "SMSEMOA is advised as nsga2" in " ".join(repr(advice).split())


def test_a_table_takes_a_direction_for_each_column(tmp_path):
    rows = np.random.default_rng(1).random((200, 2))
    np.savetxt(tmp_path / "runs.csv", np.column_stack([rows, rows, rows[:, 1] ** 2 - rows[:, 0]]), delimiter=",",
               header="x1,x2,cost,gain,g1", comments="")
    advice = feasibly.recommend(tmp_path / "runs.csv", objective_columns=["cost", "gain"], maximize=[False, True])
    assert [(each.name, each.maximize) for each in advice.criteria] == [("cost", False), ("gain", True)]


@pytest.mark.parametrize("function, options, message", [
    (lambda x: np.resize(x, 9), {}, "9 objectives, but Feasibly takes at most 8"),
    (list, {"maximize": [True] * 3}, "has 2 objectives, but maximize is given for 3"),
    (sum, {"objectives": 2}, "has 1 objective, but objectives is given for 2"),
    (lambda x: np.resize(x, 2 + (x[0] > 0.5)), {}, "must return as many at every point"),
    (list, {"maximize": ["max", "min"]}, "maximize must be True or False"),
    (list, {"technique": "SR"}, "SR takes one objective"),
    (list, {"optimizer": "de"}, "de takes one objective"),
])
def test_names_what_is_wrong(function, options, message):
    with pytest.raises(ValueError, match=message):
        feasibly.solve(function, BOX, budget=100, **options)
