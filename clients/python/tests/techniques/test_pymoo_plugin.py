import pickle
from types import SimpleNamespace

import numpy as np
import pytest

from feasibly import with_technique
from feasibly.techniques import TECHNIQUES

pytest.importorskip("pymoo.optimize")

from pymoo.algorithms.soo.nonconvex.de import DE  # noqa: E402
from pymoo.algorithms.soo.nonconvex.ga import BGA, GA  # noqa: E402
from pymoo.algorithms.soo.nonconvex.ga_niching import NicheGA  # noqa: E402
from pymoo.core.algorithm import Algorithm  # noqa: E402
from pymoo.core.evaluator import Evaluator  # noqa: E402
from pymoo.core.mixed import MixedVariableGA  # noqa: E402
from pymoo.core.population import Population  # noqa: E402
from pymoo.core.problem import ElementwiseProblem, Problem  # noqa: E402
from pymoo.core.repair import Repair  # noqa: E402
from pymoo.core.termination import NoTermination, TerminateIfAny  # noqa: E402
from pymoo.core.variable import Binary, Choice, Integer, Real  # noqa: E402
from pymoo.operators.crossover.ox import OrderCrossover  # noqa: E402
from pymoo.operators.mutation.inversion import InversionMutation  # noqa: E402
from pymoo.operators.sampling.rnd import PermutationRandomSampling  # noqa: E402
from pymoo.optimize import minimize  # noqa: E402
from pymoo.problems.static import StaticProblem  # noqa: E402
from pymoo.termination import get_termination  # noqa: E402
from pymoo.termination.collection import TerminationCollection  # noqa: E402
from pymoo.termination.default import DefaultSingleObjectiveTermination  # noqa: E402
from pymoo.util.archive import Archive  # noqa: E402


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


@pytest.mark.parametrize("termination", [
    DefaultSingleObjectiveTermination(n_max_gen=12),
    TerminationCollection(get_termination("n_eval", 120), get_termination("time", "01:00:00")),
    TerminateIfAny(get_termination("fmin", -9), TerminationCollection(get_termination("n_gen", 12))),
])
def test_paces_itself_by_a_limit_within_a_termination(termination):
    algorithm = with_technique(GA(pop_size=10), "eFR")
    plain, nested = (minimize(sphere(), algorithm, each, seed=1).pop.get("X") for each in (("n_gen", 12), termination))
    assert (plain == nested).all()


def test_paces_itself_by_the_time_that_has_passed(monkeypatch):
    problem, algorithm = sphere(), with_technique(GA(pop_size=10), "eFR")
    plain = minimize(sphere(), algorithm, ("n_eval", 120), seed=1).pop.get("X")
    monkeypatch.setattr("time.time", lambda: len(problem.seen))
    assert (minimize(problem, algorithm, ("time", 120), copy_algorithm=False, seed=1).pop.get("X") == plain).all()


@pytest.mark.parametrize("size", [1, 3, 50])
def test_a_first_population_of_another_size_becomes_one_of_pop_size(size):
    first = np.random.default_rng(1).uniform(-2, 2, (size, 4))
    assert len(minimize(sphere(), with_technique(GA(20, sampling=first), "AP-repair"), ("n_gen", 3), seed=1).pop) == 20


def test_a_start_that_is_whole_by_chance_leaves_the_variables_real():
    algorithm = with_technique(GA(20, sampling=np.array([[1, 1, 1, 1], [0, 1, 2, -1], [-2, 0, 0, 2]])), "FR-repair")
    result = minimize(sphere(), algorithm, ("n_eval", 600), seed=1)
    assert (result.X % 1).all() and result.algorithm.evaluator.n_eval == 600


@pytest.mark.parametrize("termination, spent", [(("n_gen", 4), 30), (("n_eval", 35), 35)])
def test_starts_from_individuals_that_have_their_values(termination, spent):
    first = Evaluator().eval(sphere(), Population.new(X=np.random.default_rng(1).uniform(-2, 2, (10, 4))))
    problem = sphere()
    minimize(problem, with_technique(GA(10, sampling=first), "AP"), termination, seed=1)
    assert len(problem.seen) == spent


def test_paces_itself_when_it_is_told_values_from_elsewhere():
    bare = Problem(n_var=4, xl=-2, xu=2, n_eq_constr=1, n_ieq_constr=1)

    def drive(technique):
        algorithm = with_technique(GA(pop_size=10), technique, budget=100)
        algorithm.setup(bare, termination=NoTermination(), seed=1)
        for _ in range(12):
            children = algorithm.ask()
            values = on_sphere(children.get("X"))
            Evaluator().eval(StaticProblem(bare, **{name: values[name][:, None] for name in "FGH"}), children)
            algorithm.tell(infills=children)
        return algorithm.pop

    # By the end ε is 0, so the survivors come in order of violation.
    assert (np.diff(drive("eFR").get("cv")) >= 0).all()
    with pytest.raises(ValueError, match="bare Problem"):
        drive("FR-repair")


def test_an_archive_gets_the_points_of_repair_too():
    class Everything(Archive):
        def _find_opt(self, individuals):
            return individuals

    problem, algorithm = sphere(), with_technique(GA(pop_size=20), "FR-repair")
    result = minimize(problem, algorithm, ("n_eval", 200), archive=Everything(), seed=1)
    assert set(map(tuple, result.archive.get("X"))) == set(map(tuple, problem.seen))


def test_operators_can_still_be_set_afterwards():
    algorithm = with_technique(GA(pop_size=10), "FR")
    algorithm.initialization.sampling = np.full((1, 4), 0.5)
    assert minimize(sphere(), algorithm, ("n_gen", 1)).X.tolist() == [0.5] * 4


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


def test_takes_the_whole_variables_from_the_advice():
    problem, advice = sphere(), SimpleNamespace(technique="FR-repair", budget=60, integrality=[0, 1, 0, 0])
    minimize(problem, with_technique(GA(pop_size=20), advice), seed=1)
    assert (np.array(problem.seen) % 1 == 0).all(axis=0).tolist() == [False, True, False, False]


def test_repairs_bits():
    def formulas(x):
        assert x.dtype == bool
        return {"F": x @ np.arange(30), "H": x.reshape(-1, 10, 3).sum(axis=2) - 1}

    problem = Watched(formulas, n_var=30, xl=0, xu=1, n_eq_constr=10, vtype=bool)
    assert minimize(problem, with_technique(BGA(), "FR-repair"), ("n_eval", 1500), seed=1).F[0] == 135


REARRANGING = {"crossover": OrderCrossover(), "mutation": InversionMutation()}
FROM_ONE = np.random.default_rng(1).permuted(np.tile(np.arange(1, 7), (20, 1)), axis=1)


@pytest.mark.parametrize("own, first, permutation", [
    (GA(20, sampling=PermutationRandomSampling(), **REARRANGING), 0, None),
    (GA(20, sampling=PermutationRandomSampling(), **REARRANGING), 0, True),
    (GA(20, sampling=PermutationRandomSampling(), crossover=OrderCrossover()), 0, None),
    (GA(20, sampling=PermutationRandomSampling()), 0, None),
    (GA(20, sampling=FROM_ONE, **REARRANGING), 1, None),
    (GA(20), 0, True),
    (DE(20), 1, True),
])
def test_leaves_a_permutation_whole(own, first, permutation):
    problem = Watched(lambda x: {"F": x @ np.arange(6), "G": x[:, 0] - 1}, n_var=6, xl=first, xu=first + 5,
                      n_ieq_constr=1, vtype=int)
    advice = SimpleNamespace(technique="FR-repair", budget=300, permutation=permutation)
    assert minimize(problem, with_technique(own, advice), seed=1).X[0] <= 1
    assert (np.sort(problem.seen) == first + np.arange(6)).all()


def test_refuses_a_ga_that_relies_on_its_own_survival():
    with pytest.raises(TypeError, match="NicheGA chooses its points in its own way"):
        with_technique(NicheGA(), "FR")


def test_repairs_mixed_variables():
    prices = {"oak": 3, "pine": 1, 7: 2}

    class Shelf(ElementwiseProblem):
        def _evaluate(self, x, out, *args, **kwargs):
            assert all(isinstance(x[name], np.generic) for name in ("count", "glued", "length"))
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
        def _do(self, problem, x, algorithm, **kwargs):
            assert kwargs.get("random_state") is getattr(algorithm, "random_state", None)
            return np.sort(x, axis=1)

    problem = sphere()
    minimize(problem, with_technique(GA(pop_size=20, repair=Sorted()), "FR-repair"), ("n_eval", 400), seed=1)
    assert (np.diff(problem.seen) >= 0).all()


def test_names_what_it_cannot_take():
    with pytest.raises(TypeError, match="GA.*DE.*feasibly.Run"):
        with_technique(Algorithm(), "FR")
    with pytest.raises(ValueError, match="has begun"):
        with_technique(minimize(sphere(), GA(), ("n_gen", 1)).algorithm, "FR")
    with pytest.raises(ValueError, match="one objective"):
        minimize(Watched(lambda x: {"F": x}, n_var=2, n_obj=2, xl=0, xu=1), with_technique(GA(), "FR"), ("n_gen", 1))
    with pytest.raises(ValueError, match="need numbers"):
        words = GA(sampling=np.array([["oak"]], dtype=object), eliminate_duplicates=False)
        minimize(Watched(lambda x: {"F": [1]}, n_var=1), with_technique(words, "FR"), ("n_gen", 1))
