import json

import numpy as np
import pytest

import feasibly

optimize = pytest.importorskip("scipy.optimize")
pytestmark = pytest.mark.filterwarnings("ignore::feasibly.FeasiblyWarning")

CUBE = [(0, 1)] * 3
RULES = {
    "order": (optimize.LinearConstraint(np.diff(np.eye(3), axis=0), 0, np.inf), 0.32),
    "plane": (optimize.LinearConstraint(np.ones(3), 0.6, 0.6), 0.33),
    "ball": (optimize.NonlinearConstraint(lambda x: x @ x, 0, 0.25, keep_feasible=True), (1.07**0.5 - 0.5) ** 2),
    "sphere": (feasibly.Constraint(lambda x: x @ x, 0.25, 0.25, keep_feasible=True), (1.07**0.5 - 0.5) ** 2),
}


class Watched:
    """Keeps each point at which it is called, with a dear constraint that always holds."""

    def __init__(self, rule):
        self.rule, self.points = rule, []
        self.arguments = self.objective, CUBE, [feasibly.Constraint(self.objective, ub=9), rule]

    def objective(self, x):
        self.points.append(x)
        return ((x - [0.9, 0.5, 0.1]) ** 2).sum()

    def has_kept_to_it(self):
        rule = self.rule
        values = np.array([rule.A @ x if hasattr(rule, "A") else rule.fun(x) for x in self.points])
        room = 1e-4 * np.array_equal(rule.lb, rule.ub)
        return len(values) > 1 and np.all((values >= np.subtract(rule.lb, room)) & (values <= np.add(rule.ub, room)))


@pytest.mark.parametrize("trace", [False, True])
@pytest.mark.parametrize("name", RULES)
def test_no_call_breaks_a_cheap_constraint(name, trace):
    watched = Watched(RULES[name][0])
    solution = feasibly.solve(*watched.arguments, budget=2000 if trace else 40, trace=trace)
    assert solution.feasible and solution.objective == pytest.approx(RULES[name][1], abs=2e-3)
    feasibly.recommend(*watched.arguments, sample_budget=40, trace=trace, trial_budget=0)
    assert watched.has_kept_to_it()


@pytest.mark.parametrize("name", ["order", "ball"])
def test_they_cost_no_budget_with_a_server_or_a_journal(name, url, tmp_path):
    for options in ({"url": url}, {"journal": tmp_path / "runs.jsonl"}):
        watched = Watched(RULES[name][0])
        solution = feasibly.solve(watched.objective, CUBE, watched.rule, budget=15, trace=False, **options)
        assert solution.evaluations == len(watched.points) == 15 and watched.has_kept_to_it()
    rows = map(json.loads, (tmp_path / "runs.jsonl").read_text().splitlines())
    assert [row["x"] for row in rows if "objective" in row] == np.array(watched.points).tolist()


def test_a_cheap_constraint_is_traced_for_a_simulator():
    watched = Watched(RULES["sphere"][0])
    solution = feasibly.solve(feasibly.Simulator(watched.objective, CUBE, constraints=watched.rule), budget=30)
    assert solution.objective == pytest.approx(RULES["sphere"][1], abs=2e-4) and watched.has_kept_to_it()


def test_a_trace_is_checked_within_whole_equalities():
    costs, seen = np.random.default_rng(0).random((6, 6)), []
    once = optimize.LinearConstraint(np.vstack([np.kron(np.eye(6), np.ones(6)), np.kron(np.ones(6), np.eye(6))]), 1, 1)

    def cost(x):
        seen.append(x)
        return costs.ravel() @ x

    solution = feasibly.solve(cost, [(0, 1)] * 36, once, True, trace=True)
    assert solution.objective == pytest.approx(costs[optimize.linear_sum_assignment(costs)].sum())
    assert len(seen) > 3 and all((once.A @ x == 1).all() for x in seen[1:])


@pytest.mark.parametrize("rule", [
    optimize.LinearConstraint(np.ones(3), 4, 5), feasibly.Constraint(sum, 4, 5, keep_feasible=True),
])
def test_says_before_any_call_that_they_cannot_be_met(rule):
    with pytest.raises(ValueError, match=r"o point was found that meets .*constraints\[1\]"):
        feasibly.solve(pytest.fail, CUBE, [feasibly.Constraint(pytest.fail, ub=0), rule], budget=20, trace=False)
