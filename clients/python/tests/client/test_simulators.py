import json
import multiprocessing
import os
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import feasibly

from . import pymoo_stand_in
from .support import Disc, raising
from .test_pymoo_problems import problem_of

pytestmark = [pytest.mark.filterwarnings("ignore::feasibly.FeasiblyWarning"), pytest.mark.usefixtures("untraced")]

SQUARE = [(-2, 2)] * 2


def bowl(x):
    return float(((x - 0.5) ** 2).sum())


def recording(function, seen):
    def recorded(x):
        seen.append(tuple(x))
        return function(x)

    return recorded


@pytest.mark.parametrize("pack", [
    lambda f, g, h: (f, g, h),
    lambda f, g, h: (f, np.array([g]), [h]),
    lambda f, g, h: {"objective": f, "inequalities": [g], "equalities": h},
], ids=["flat", "grouped", "dict"])
def test_a_simulator_runs_once_for_each_evaluation(pack):
    seen = []
    run = recording(lambda x: pack(x.sum(), x @ x - 1, x[0] - x[1]), seen)
    solution = feasibly.solve(feasibly.Simulator(run, SQUARE, inequalities=1, equalities=1), budget=30)
    assert len(seen) == solution.evaluations <= 30 and solution.objective == pytest.approx(Disc.OPTIMUM, abs=1e-3)
    assert [each.name for each in solution.constraints] == ["inequalities[0]", "equalities[0]"]


def test_the_start_is_the_first_point_and_the_scale_is_logarithmic(way):
    seen = []
    solution = feasibly.solve(recording(lambda x: (np.log10(x[0]) + 1.5) ** 2, seen), [(0.01, 1)], x0=[0.7],
                              scale="log", budget=8, **way)
    assert seen[0] == (0.7,) and solution.x == pytest.approx([10**-1.5], rel=1e-6)


def test_catch_counts_errors_as_failed_points_and_its_absence_is_noted():
    def fragile(x):
        if x[0] > 0.3:
            raise OverflowError("diverged")
        return bowl(x)

    with pytest.raises(OverflowError) as caught:
        feasibly.solve(fragile, SQUARE, budget=50)
    assert "catch=OverflowError" in caught.value.__notes__[0]
    solution = feasibly.solve(fragile, SQUARE, budget=50, catch=ArithmeticError)
    assert solution.objective < 0.06 and "diverged" in solution.warnings[-1].message
    advice = feasibly.recommend(bowl, SQUARE, feasibly.Constraint(fragile, ub=3), sample_budget=40, catch=[Exception])
    assert advice.warnings[-1].code == "caught-errors"


def test_a_journal_neither_loses_nor_repeats_a_point(tmp_path, way):
    journal, whole, cut = tmp_path / "runs.jsonl", Disc(), Disc(raising(KeyboardInterrupt, 9))
    feasibly.solve(whole.problem, budget=20)
    assert not feasibly.solve(cut.problem, budget=20, journal=journal, trace=None, **way).complete
    cut.before = lambda count: None
    solution = feasibly.solve(cut.problem, budget=20, journal=journal, trace=None, **way)
    assert cut.points == whole.points and solution.evaluations == len(cut.points)
    again = feasibly.solve(cut.problem, budget=20, journal=journal)
    assert cut.points == whole.points and tuple(again.x) == cut.best()
    assert again.constraints[0].value == pytest.approx(again.x @ again.x)
    with pytest.raises(feasibly.InputError, match="another problem"):
        feasibly.solve(bowl, [(0, 1)], journal=journal)


@pytest.mark.parametrize("x0", [None, (1.0, 1.0)])
def test_a_journal_holds_the_calls_that_size_a_constraint(tmp_path, x0):
    def sides(x):
        if len(seen) == 1:
            raise ArithmeticError
        return x

    seen, journal = [], tmp_path / "runs.jsonl"
    dear = feasibly.Constraint(recording(sides, seen), ub=0.25)
    for budget in (2, 10, 20):
        solution = feasibly.solve(bowl, SQUARE, dear, budget=budget, journal=journal, noisy=False, x0=x0,
                                  catch=ArithmeticError)
        assert len(seen) == len(set(seen)) == solution.evaluations == budget
    rows = [row for row in map(json.loads, journal.read_text().splitlines()) if "x" in row]
    assert [tuple(row["x"]) for row in rows] == seen and seen[0] == (x0 or seen[0])
    assert solution.x == pytest.approx([0.25, 0.25], abs=1e-3)


def test_a_journal_serves_one_search_at_a_time_and_no_server(tmp_path):
    journal = tmp_path / "runs.jsonl"
    with feasibly.Search(SQUARE, journal=journal), pytest.raises(feasibly.InputError, match="in use by another run"):
        feasibly.solve(bowl, SQUARE, budget=2, journal=journal)
    with pytest.warns(feasibly.FeasiblyWarning, match="not url"):
        assert feasibly.solve(bowl, SQUARE, budget=2, journal=journal, url="unused").evaluations == 2
    assert list(tmp_path.iterdir()) == [journal]


def test_a_journal_knows_how_many_objectives_there_are(tmp_path):
    seen, journal = [], tmp_path / "runs.jsonl"
    both = recording(lambda x: (x[0], 1 - x[0] + x[1] ** 2), seen)
    first, second = (feasibly.solve(both, SQUARE, budget=budget, journal=journal, noisy=False) for budget in (10, 20))
    assert len(seen) == len(set(seen)) == 20 and len(second.front) > len(first.front)
    assert second.front.F.tolist() == [list(both(x)) for x in second.front.X]


@pytest.mark.parametrize("form", ["arrays", "columns", "rows", "file"])
def test_a_history_is_free_and_may_hold_the_best_point(form, tmp_path, way):
    X = np.array([[0.5, 0.5], [1, 1], [0.4, 0.5], [-1, 0]])
    F, C = np.array([0, 0.5, np.nan, 2.5]), X.sum(axis=1)
    columns = {"x1": X[:, 0], "x2": X[:, 1], "f": F, "g1": C - 3}
    rows = [dict(zip(columns, row)) for row in zip(*columns.values())]
    (tmp_path / "old.jsonl").write_text("\n".join(map(json.dumps, rows)).replace("NaN", "null"))
    history = {"arrays": (X, F, C), "columns": columns, "rows": rows, "file": tmp_path / "old.jsonl"}[form]
    solution = feasibly.solve(bowl, SQUARE, feasibly.Constraint(sum, ub=3), history=history, budget=3, **way)
    assert (solution.x.tolist(), solution.objective, solution.evaluations) == ([0.5, 0.5], 0, 3)
    assert solution.constraints[0].value == 1


def test_a_history_and_a_start_go_by_the_names_of_mixed_variables(tmp_path):
    variables = {"size": pymoo_stand_in.Real((0, 1)), "metal": pymoo_stand_in.Choice(["iron", "gold"])}
    problem = problem_of(pymoo_stand_in, lambda x: {"F": x["size"]}, vars=variables, elementwise=True)
    (tmp_path / "old.csv").write_text("metal,size,f\ngold,0.25,-1\ntin,0.5,-2\n")
    solution = feasibly.solve(problem, history=tmp_path / "old.csv", budget=2, noisy=False)
    assert solution.x == {"size": 0.25, "metal": "gold"} and solution.warnings[0].code == "history-rows-left-out"
    assert feasibly.solve(problem, x0=solution.x, budget=1).x == solution.x


def test_noise_gives_means_with_their_errors():
    random = np.random.default_rng(1)
    noisy = feasibly.Simulator(lambda x: [bowl(x), x[0]] + random.normal(0, 0.05, 2), SQUARE, inequalities=1)
    solution = feasibly.solve(noisy, budget=120)
    assert solution.noisy and solution.feasible and solution.x[0] < 0 and "+/-" in solution.headline
    assert abs(solution.objective - bowl(solution.x)) < 4 * solution.standard_errors[0] < 0.2
    assert 0 < solution.constraints[0].standard_error < 0.05


def test_a_slow_worker_holds_up_no_other(way):
    seen, others_have_gone_on = [], threading.Event()

    def uneven(x):
        seen.append(x)
        if x is seen[0]:
            assert others_have_gone_on.wait(30)
        if len(seen) >= 10:
            others_have_gone_on.set()
        return bowl(x)

    with ThreadPoolExecutor(3) as pool:
        solution = feasibly.solve(uneven, SQUARE, workers=pool.map, budget=30, **way)
    assert solution.evaluations == len(seen) and solution.objective < 1e-4


def test_workers_learn_of_several_objectives(way):
    solution = feasibly.solve(lambda x: (x[0], -x[0]), SQUARE, workers=lambda f, xs: map(f, xs), budget=12, **way)
    assert solution.evaluations == 12 and solution.front.F.shape[1] == 2 and solution.complete


def test_a_pool_is_sent_no_lambda():
    with multiprocessing.Pool(2) as pool:
        solution = feasibly.solve(bowl, SQUARE, feasibly.Constraint(lambda x: x[0], ub=0), workers=pool.map, budget=25)
    assert solution.objective == pytest.approx(0.25, abs=1e-3)


def test_a_process_that_dies_costs_one_point():
    def deadly(x):
        return os._exit(3) if x[0] == 1.5 else bowl(x)

    with pytest.raises(ChildProcessError, match="exit code 3"):
        feasibly.solve(deadly, SQUARE, x0=[1.5, 0], workers=2, budget=30)
    assert feasibly.solve(deadly, SQUARE, x0=[1.5, 0], workers=2, budget=30, catch=OSError).objective < 1e-2
    assert multiprocessing.active_children() == []


def test_progress_shows_the_best_point_and_the_history_is_plotted(capsys):
    solution = feasibly.solve(Disc().problem, x0=[0.5, 0.25], budget=20, progress=True)
    assert solution.history.objective[-1] == solution.objective and solution.history.evaluations[0] == 1
    feasibly.solve(Disc(lambda count: threading.Event().wait(0.25)).problem, x0=[0.5, 0.25], budget=1, progress=True)
    assert "best objective 0.75 at (0.5, 0.25)" in capsys.readouterr().err
    figure = pytest.importorskip("matplotlib.figure").Figure()
    assert solution.plot(figure.subplots()).lines[0].get_xydata()[-1].tolist() == [20, solution.objective]


def test_a_search_takes_results_in_any_order(way):
    with feasibly.Search(SQUARE, inequalities=1, budget=40, **way) as search:
        waiting, told = [], 0
        while not search.done:
            waiting += list(search.ask(4 - len(waiting)))
            assert told > 0 or len(waiting) == 4
            x = waiting.pop(told % len(waiting))
            search.tell(x, *((None,) if told == 2 else (x.sum(), x @ x - 1)))
            told += 1
    assert search.result().evaluations == told <= 40
    assert search.result().objective == pytest.approx(Disc.OPTIMUM, abs=1e-2)


def test_a_search_takes_batches_and_refuses_a_faulty_one_whole():
    with feasibly.Search(SQUARE, maximize=[False, True], budget=9, batch_size=3) as search:
        X = search.ask(3)
        with pytest.raises(ValueError, match="has 1 inequalities, but the problem was given inequalities=0"):
            search.tell(X, X, [None, None, 1])
        search.tell(X, X)
        assert search.result().evaluations == 3 and not search.result().complete


@pytest.mark.parametrize("options, message", [
    ({"workers": 0}, "workers must be"),
    ({"catch": "all"}, "catch must be"),
    ({"x0": [1]}, "x0 must give each of the 2"),
    ({"x0": [1, 9]}, r"x0: x\[1\] must lie"),
    ({"scale": "log"}, r"x\[0\] cannot have a log scale"),
    ({"history": ([[0, 0]], [1, 2])}, "as many rows"),
    ({"journal": "runs.jsonl", "trace": True}, "do not go with trace=True"),
])
def test_names_a_faulty_option(options, message):
    with pytest.raises(ValueError, match=message):
        feasibly.solve(pytest.fail, SQUARE, budget=20, **options)
