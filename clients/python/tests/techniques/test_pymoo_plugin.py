import pickle
from types import SimpleNamespace

import numpy as np
import pytest

from feasibly import with_technique
from feasibly.techniques import TECHNIQUES

pytest.importorskip("pymoo.optimize")

from pymoo.algorithms.soo.nonconvex.de import DE  # noqa: E402
from pymoo.algorithms.soo.nonconvex.ga import BGA, GA  # noqa: E402
from pymoo.algorithms.soo.nonconvex.pso import PSO  # noqa: E402
from pymoo.core.mixed import MixedVariableGA  # noqa: E402
from pymoo.core.problem import ElementwiseProblem, Problem  # noqa: E402
from pymoo.core.repair import Repair  # noqa: E402
from pymoo.core.variable import Binary, Choice, Integer, Real  # noqa: E402
from pymoo.operators.crossover.ox import OrderCrossover  # noqa: E402
from pymoo.operators.mutation.inversion import InversionMutation  # noqa: E402
from pymoo.operators.sampling.rnd import PermutationRandomSampling  # noqa: E402
from pymoo.optimize import minimize  # noqa: E402


class Watched(Problem):
    """Takes a function from rows of points to F, G and H, and keeps the points that it is asked for."""

    def __init__(self, formulas, **settings):
        super().__init__(**settings)
        self.formulas, self.seen = formulas, []

    def _evaluate(self, x, out, *args, **kwargs):
        self.seen.extend(x.copy())
        out.update(self.formulas(x))


def on_sphere(x):
    return {"F": x.sum(axis=1), "H": (x**2).sum(axis=1) - 1, "G": x[:, 0] - 1, "first": x[:, 0]}


def sphere():
    return Watched(on_sphere, n_var=4, xl=-2, xu=2, n_eq_constr=1, n_ieq_constr=1)


@pytest.mark.parametrize("kind", [GA, DE])
def test_solves_an_equality_that_pymoo_alone_does_not(kind):
    alone = minimize(sphere(), kind(), ("n_eval", 6000), seed=1)
    result = minimize(sphere(), with_technique(kind(), "AP-repair"), ("n_eval", 6000), seed=1)
    assert alone.F is None or alone.F[0] > -1.9
    assert result.CV[0] == 0 and result.F[0] == pytest.approx(-2, abs=5e-3)


@pytest.mark.parametrize("kind", [GA, DE])
@pytest.mark.parametrize("technique", TECHNIQUES)
def test_counts_every_evaluation_and_returns_the_best_point_ever(technique, kind):
    problem = sphere()
    algorithm = with_technique(kind(pop_size=20), technique)
    result = minimize(problem, algorithm, ("n_eval", 333), seed=1, return_least_infeasible=True)
    assert result.algorithm.evaluator.n_eval == len(problem.seen) == 333
    values = on_sphere(np.array(problem.seen))
    violation = np.maximum(values["G"], 0) + np.where(abs(values["H"]) > 1e-4, abs(values["H"]), 0)
    assert result.F[0] == min(zip(violation, values["F"]))[1]
    assert len(result.pop) == 20
    assert (result.pop.get("first") == result.pop.get("X")[:, 0]).all()


def test_leaves_the_users_algorithm_as_it_was_and_repeats_a_seed():
    own = GA(pop_size=20)
    before = minimize(sphere(), own, ("n_gen", 5), seed=1).pop.get("F")
    algorithm = with_technique(own, "neFR-repair")
    first, second = (minimize(sphere(), algorithm, ("n_gen", 8), seed=1).pop.get("F") for _ in range(2))
    assert (first == second).all()
    assert (minimize(sphere(), own, ("n_gen", 5), seed=1).pop.get("F") == before).all()


@pytest.mark.parametrize("kind", [GA, DE])
def test_a_second_technique_replaces_the_first(kind):
    once = with_technique(kind(pop_size=20), "AP", integrality=[1, 0, 0, 0])
    twice = with_technique(with_technique(kind(pop_size=20), "BO-repair"), "AP", integrality=[1, 0, 0, 0])
    first, second = (minimize(sphere(), each, ("n_gen", 5), seed=1).pop.get("X") for each in (once, twice))
    assert (first == second).all()


def test_paces_itself_by_generations_or_by_the_advice():
    result = minimize(sphere(), with_technique(GA(pop_size=30), "AP-repair"), ("n_gen", 60), seed=1)
    assert result.F[0] == pytest.approx(-2, abs=0.02)
    advice = SimpleNamespace(technique="FR-repair", budget=777)
    assert minimize(sphere(), with_technique(DE(), advice), seed=1).algorithm.evaluator.n_eval == 777


def test_survives_ask_and_tell_a_checkpoint_and_a_history():
    problem = sphere()
    algorithm = with_technique(GA(pop_size=20), "BO-repair")
    algorithm.setup(problem, termination=("n_eval", 400), seed=1, return_least_infeasible=True, save_history=True)
    while algorithm.has_next():
        children = algorithm.ask()
        algorithm.evaluator.eval(algorithm.problem, children)
        algorithm.tell(infills=children)
        algorithm = pickle.loads(pickle.dumps(algorithm))
    assert algorithm.evaluator.n_eval == len(algorithm.problem.seen) == 400
    assert algorithm.result().CV[0] < 0.01 and len(algorithm.history) > 5


def test_never_takes_nan_for_the_best_objective():
    problem = Watched(lambda x: {"F": np.where(x[:, 0] < 0.5, np.nan, x[:, 0])}, n_var=1, xl=0, xu=1)
    assert 0.5 <= minimize(problem, with_technique(DE(), "FR"), ("n_gen", 2), seed=1).F[0] < 0.6


@pytest.mark.parametrize("kind", [GA, DE])
def test_keeps_whole_variables_whole(kind):
    def formulas(x):
        return {"F": -3 * x[:, 0] - x[:, 1], "G": x.sum(axis=1) - 4.5}

    mixed, whole = (Watched(formulas, n_var=2, xl=0, xu=9, n_ieq_constr=1, vtype=vtype) for vtype in (float, int))
    result = minimize(mixed, with_technique(kind(), "FR-repair", integrality=[1, 0]), ("n_eval", 3000), seed=1)
    assert result.X.tolist() == [4, pytest.approx(0.5, abs=1e-3)]
    assert minimize(whole, with_technique(kind(), "FR-repair"), ("n_eval", 500), seed=1).X.tolist() == [4, 0]


def test_repairs_bits():
    def formulas(x):
        assert x.dtype == bool
        return {"F": x @ np.arange(30), "H": x.reshape(-1, 10, 3).sum(axis=2) - 1}

    problem = Watched(formulas, n_var=30, xl=0, xu=1, n_eq_constr=10, vtype=bool)
    assert minimize(problem, with_technique(BGA(), "FR-repair"), ("n_eval", 1500), seed=1).F[0] == 135


def test_leaves_a_permutation_whole():
    problem = Watched(lambda x: {"F": x @ np.arange(6), "G": x[:, 0] - 1}, n_var=6, xl=0, xu=5, n_ieq_constr=1,
                      vtype=int)
    own = GA(20, sampling=PermutationRandomSampling(), crossover=OrderCrossover(), mutation=InversionMutation())
    minimize(problem, with_technique(own, "FR-repair"), ("n_eval", 200), seed=1)
    assert (np.sort(problem.seen) == np.arange(6)).all()


def test_repairs_mixed_variables():
    prices = {"oak": 3, "pine": 1, 7: 2}

    class Shelf(ElementwiseProblem):
        def _evaluate(self, x, out, *args, **kwargs):
            price = prices.get(x["wood"], 2)
            out["F"] = price + x["count"] + x["length"] - x["glued"]
            out["H"] = x["length"] + 10 * x["count"] + price - 45.25

    variables = {"wood": Choice(options=list(prices)), "count": Integer(bounds=(0, 50)), "glued": Binary(),
                 "length": Real(bounds=(0, 5))}
    algorithm = with_technique(MixedVariableGA(pop_size=20), "FR-repair")
    result = minimize(Shelf(vars=variables, n_eq_constr=1), algorithm, ("n_eval", 400), seed=1)
    assert result.F[0] == pytest.approx(8.25, abs=1e-3)


def test_passes_its_points_through_the_users_own_repair():
    class Sorted(Repair):
        def _do(self, problem, x, **kwargs):
            return np.sort(x, axis=1)

    problem = sphere()
    minimize(problem, with_technique(GA(pop_size=20, repair=Sorted()), "FR-repair"), ("n_eval", 400), seed=1)
    assert (np.diff(problem.seen) >= 0).all()


def test_names_what_it_cannot_take():
    with pytest.raises(TypeError, match="GA.*DE.*feasibly.Run"):
        with_technique(PSO(), "FR")
    with pytest.raises(ValueError, match="has begun"):
        with_technique(minimize(sphere(), GA(), ("n_gen", 1)).algorithm, "FR")
    with pytest.raises(ValueError, match="one objective"):
        minimize(Watched(lambda x: {"F": x}, n_var=2, n_obj=2, xl=0, xu=1), with_technique(GA(), "FR"), ("n_gen", 1))
