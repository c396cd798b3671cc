import pickle

import numpy as np
import pytest

from feasibly import Constraint, Problem

BOX = [(0, 1), (0, 2)]
POINTS = np.array([[0.5, 1.0], [1.0, 2.0], [0.0, 0.0]])


@pytest.mark.parametrize("vectorized", [False, True])
def test_reads_every_kind_of_constraint_that_scipy_has(vectorized):
    optimize, sparse = pytest.importorskip("scipy.optimize"), pytest.importorskip("scipy.sparse")
    constraints = [
        optimize.NonlinearConstraint(lambda x: [x[0] * x[1], x[0]], [0, 1], 1),
        optimize.LinearConstraint([1, 1], ub=2),
        optimize.LinearConstraint(sparse.csr_matrix([[2.0, 0.0]]), 1, 1),
        optimize.Bounds(0.25, 3),
        {"type": "ineq", "fun": lambda x, least: x[1] - least, "args": (1,)},
        {"type": "eq", "fun": lambda x: x[0]},
    ]
    problem = Problem(lambda x, weight: weight * x[0], optimize.Bounds([0, 0], [1, 2]), constraints, args=(10,),
                      vectorized=vectorized)
    objective, bodies = problem.evaluate(POINTS)
    assert objective.tolist() == [5, 10, 0]
    assert bodies[0].tolist() == [0.5, 0.5, 1.5, 1, 0.5, 1, 0, 0.5]
    assert problem.shape.constraint_lower.tolist() == [0, 1, -np.inf, 1, 0.25, 0.25, 0, 0]
    assert problem.shape.constraint_upper.tolist() == [1, 1, 2, 1, 3, 3, np.inf, 0]


def test_tolerates_a_miss_of_an_equality_only():
    shape = Problem(sum, BOX, [Constraint(sum, 1, 1), Constraint(sum, ub=1)], equality_tolerance=0.25).shape
    bodies = np.array([[1.25, 1.25], [0.5, -np.inf], [np.nan, np.inf]])
    np.testing.assert_array_equal(shape.excess(bodies), [[0, 0.25], [0.5, 0], [np.nan, np.inf]])


def test_a_function_that_changes_its_argument_harms_nothing():
    def spoil(x):
        x[:] = 7
        return 0

    points = POINTS.copy()
    assert Problem(spoil, BOX, Constraint(sum, ub=1)).evaluate(points)[1].tolist() == [[1.5], [3], [0]]
    assert (points == POINTS).all()


def test_sends_workers_all_functions_together_unless_a_constraint_cannot_be_sent():
    widths = []

    def send(function, points):
        rows = list(map(pickle.loads(pickle.dumps(function)), points))
        widths.append(len(rows[0]))
        return rows

    for constraint in (max, lambda x: max(x)):
        objective, bodies = Problem(sum, BOX, Constraint(constraint, ub=1), args=None).evaluate(POINTS, send)
        assert (objective.tolist(), bodies.tolist()) == ([1.5, 3, 0], [[1], [2], [0]])
    assert widths == [2, 1]


def test_narrows_the_bounds_of_whole_variables():
    shape = Problem(sum, [(0.2, 3.7), (0.2, 3.7)], integrality=[1, 0]).shape
    assert (shape.lower.tolist(), shape.upper.tolist()) == ([1, 0.2], [3, 3.7])


@pytest.mark.parametrize("arguments, message", [
    ((3, BOX), "must be a function"),
    ((sum, [0, 1]), r"\(lower, upper\) pair"),
    ((sum, []), "at least one variable"),
    ((sum, [(0, 1), (0, None)]), r"x\[1\] needs finite bounds"),
    ((sum, [(1, 0)]), r"x\[0\] has no value"),
    ((sum, [(0.2, 0.8)], (), [True]), "no whole value"),
    ((sum, BOX, (), [True] * 3), "each of the 2 variables"),
    ((sum, BOX, [sum]), "does not say when it holds"),
    ((sum, BOX, {"type": "less", "fun": sum}), '"eq" or "ineq"'),
    ((sum, BOX, Constraint(abs, [0, 0, 0])), "returns 2 values"),
    ((sum, BOX, Constraint(sum, 2, 1)), "no number"),
])
def test_names_what_is_wrong_with_a_problem(arguments, message):
    with pytest.raises(ValueError, match=message):
        Problem(*arguments)


@pytest.mark.parametrize("problem, message", [
    (Problem(lambda x: None, BOX), "The objective returned None"),
    (Problem(lambda x: np.resize(x, 9), BOX), "9 objectives, but Feasibly takes at most 8"),
    (Problem(lambda x: x if x[0] == POINTS[0][0] else 1, BOX), "returned 1 value, but 2 before"),
    (Problem(np.transpose, BOX, vectorized=True), r"The objective .* shape \(2, 3\)"),
    (Problem(sum, BOX, Constraint(np.transpose), vectorized=True), r"Constraint 0 .* shape \(2, 3\)"),
])
def test_names_a_function_that_returns_the_wrong_shape(problem, message):
    with pytest.raises(ValueError, match=message):
        problem.evaluate(POINTS)
