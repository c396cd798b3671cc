import pickle

import numpy as np
import pytest

from feasibly import with_technique
from trade_offs import area_share, beaten, on_sphere

pytest.importorskip("pymoo.optimize")

from pymoo.algorithms.moo.moead import MOEAD  # noqa: E402
from pymoo.algorithms.moo.nsga2 import NSGA2  # noqa: E402
from pymoo.algorithms.moo.nsga3 import NSGA3  # noqa: E402
from pymoo.algorithms.moo.rnsga2 import RNSGA2  # noqa: E402
from pymoo.algorithms.moo.rnsga3 import RNSGA3  # noqa: E402
from pymoo.algorithms.moo.sms import SMSEMOA  # noqa: E402
from pymoo.algorithms.moo.spea2 import SPEA2  # noqa: E402
from pymoo.algorithms.moo.unsga3 import UNSGA3  # noqa: E402
from pymoo.core.mixed import MixedVariableGA  # noqa: E402
from pymoo.core.problem import ElementwiseProblem, Problem  # noqa: E402
from pymoo.core.variable import Choice, Real  # noqa: E402
from pymoo.operators.selection.tournament import TournamentSelection  # noqa: E402
from pymoo.operators.survival.rank_and_crowding import RankAndCrowding  # noqa: E402
from pymoo.optimize import minimize  # noqa: E402

DIRECTIONS = np.column_stack([np.linspace(0, 1, 12), np.linspace(1, 0, 12)])
ALGORITHMS = {
    "NSGA2": lambda: NSGA2(12),
    "NSGA3": lambda: NSGA3(DIRECTIONS),
    "SMSEMOA": lambda: SMSEMOA(12),
    "UNSGA3": lambda: UNSGA3(DIRECTIONS),
    "RNSGA2": lambda: RNSGA2(np.array([[-1.0, -1.0]]), pop_size=12),
    "RNSGA3": lambda: RNSGA3(np.array([[-0.8, -0.8]]), pop_per_ref_point=10),
    "SPEA2": lambda: SPEA2(12),
}


class Ball(Problem):
    """The unit disc, or with `is_hollow` its edge. The objectives are undefined in a strip."""

    def __init__(self, is_hollow=False, n_obj=2):
        super().__init__(n_var=2, n_obj=n_obj, xl=-1, xu=1, n_eq_constr=int(is_hollow), n_ieq_constr=int(not is_hollow))
        self.seen = []

    def _evaluate(self, x, out, *args, **kwargs):
        self.seen.extend(x.copy())
        out["F"] = np.where(x[:, :1] > 0.6, np.nan, x[:, :self.n_obj])
        out["H" if self.n_eq_constr else "G"] = on_sphere(x)


@pytest.mark.parametrize("technique", ["DP", "eFR", "BO", "AP-repair"])
@pytest.mark.parametrize("name", ALGORITHMS)
def test_the_result_is_feasible_true_and_beaten_by_nothing_that_was_evaluated(name, technique):
    problem = Ball()
    result = minimize(problem, with_technique(ALGORITHMS[name](), technique), ("n_eval", 250), seed=1)
    seen = np.array(problem.seen)
    assert len(seen) == result.algorithm.evaluator.n_eval == 250
    assert result.F.tolist() == result.X.tolist() == result.opt.get("F").tolist() and (result.G <= 0).all()
    assert len(result.F) > 3 and not beaten(result.F, seen[(on_sphere(seen) <= 0) & (seen[:, 0] <= 0.6)]).any()
    assert result.pop.get("F").tolist() == result.pop.get("X").tolist()


@pytest.mark.parametrize("name", ["NSGA2", "NSGA3", "SMSEMOA"])
def test_finds_a_front_on_an_equality_that_pymoo_alone_does_not(name):
    alone = minimize(Ball(is_hollow=True), ALGORITHMS[name](), ("n_eval", 1000), seed=1)
    result = minimize(Ball(is_hollow=True), with_technique(ALGORITHMS[name](), "FR-repair"), ("n_eval", 1000), seed=1)
    assert alone.F is None or area_share(alone.F) < 0.8
    assert area_share(result.F) > 0.9


def test_nsga3_still_follows_its_directions_after_a_lenient_start():
    class Shifted(Ball):
        def _evaluate(self, x, out, *args, **kwargs):
            out.update(F=(x + 1) * [1, 5], G=1 - (x + 1).sum(axis=1))

    directions = np.array([[1, 0], [0.9, 0.1], [0.8, 0.2], [0, 1]])
    result = minimize(Shifted(), with_technique(NSGA3(directions, pop_size=4, n_offsprings=30), "AP-repair"),
                      ("n_eval", 3000), seed=1)
    # The fourth direction is an axis, along which NSGA-III does not tell points apart.
    assert len(result.F) == 4 and result.F[:3, 0] == pytest.approx([0, 0.8, 0.9], abs=0.04)
    assert result.algorithm.survival.ref_dirs.tolist() == directions.tolist()


def test_the_algorithms_own_survival_and_tournament_see_adjusted_objectives():
    shown = {"survival": [], "tournament": []}

    class Watching(RankAndCrowding):
        def _do(self, problem, pop, *args, **kwargs):
            shown["survival"].extend(pop)
            return super()._do(problem, pop, *args, **kwargs)

    def first_wins(pop, entrants, **_):
        shown["tournament"].extend(pop)
        return entrants[:, :1]

    algorithm = NSGA2(12, survival=Watching(), selection=TournamentSelection(first_wins))
    minimize(Ball(), with_technique(with_technique(algorithm, "FR"), "WP"), ("n_gen", 3), seed=1)
    for individuals in shown.values():
        defined = [each for each in individuals if each.X[0] <= 0.6]
        assert any(each.G[0] > 0 for each in defined)
        assert all(each.feas and each.F == pytest.approx((each.X + max(0, each.G[0])) / 2) for each in defined)


def test_mixed_variables_take_a_survival_for_fronts():
    class Beam(ElementwiseProblem):
        def _evaluate(self, x, out, *args, **kwargs):
            out.update(F=[x["a"] + (x["metal"] == "gold"), x["b"]], H=[x["a"] + x["b"] - 1])

    variables = {"a": Real(bounds=(0, 1)), "b": Real(bounds=(0, 1)), "metal": Choice(options=["gold", "iron"])}
    algorithm = with_technique(MixedVariableGA(pop_size=12, survival=RankAndCrowding()), "AP-repair")
    result = minimize(Beam(vars=variables, n_obj=2, n_eq_constr=1), algorithm, ("n_eval", 400), seed=1)
    assert len(result.X) > 20 and np.median(result.F.sum(axis=1)) == pytest.approx(1, abs=1e-4)


def test_a_repaired_child_keeps_its_unrounded_genes():
    algorithm = with_technique(NSGA2(12), "FR-repair", integrality=[True, False])
    result = minimize(Ball(is_hollow=True), algorithm, ("n_eval", 200), seed=1)
    assert result.pop.has("genes") and result.pop.has("crowding") and set(result.X[:, 0]) <= {-1, 0}


def test_a_checkpoint_goes_on_with_its_own_front():
    algorithm = with_technique(NSGA2(12), "AP-repair").setup(Ball(), termination=("n_eval", 300), seed=1)
    algorithm.next()
    first = algorithm.opt.get("F")
    result = pickle.loads(pickle.dumps(algorithm)).run()
    assert area_share(result.F) > 0.8 > area_share(first) and algorithm.opt.get("F").tolist() == first.tolist()


def test_nsga2_takes_one_objective_too():
    result = minimize(Ball(n_obj=1), with_technique(NSGA2(12), "SR"), ("n_eval", 400), seed=1)
    assert result.F.shape == (1,) and result.F[0] < -0.9 and result.G[0] <= 0


def test_names_what_it_cannot_take():
    with pytest.raises(TypeError, match="NSGA2.*but MOEAD chooses"):
        with_technique(MOEAD(DIRECTIONS), "FR")
    with pytest.raises(ValueError, match="LA takes one objective, but the problem has 2"):
        minimize(Ball(), with_technique(NSGA2(12), "LA"), ("n_gen", 1))
