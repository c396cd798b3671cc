import pickle

import numpy as np
import pytest

import feasibly

optuna = pytest.importorskip("optuna")
optuna.logging.set_verbosity(optuna.logging.ERROR)
pytestmark = pytest.mark.filterwarnings("ignore::feasibly.FeasiblyWarning", "ignore:.*experimental")


def limits(trial):
    return trial.user_attrs["limits"]


def disc(trial):
    x, y = trial.suggest_float("x", -2, 2), trial.suggest_float("y", -2, 2)
    trial.set_user_attr("limits", [x * x + y * y - 1])
    return x + y


def feasible_values(study):
    return [trial.value for trial in study.trials if trial.values and max(trial.system_attrs["constraints"]) <= 0]


def test_maximises_under_a_constraint_and_beyond_its_budget(way):
    study = optuna.create_study(direction="maximize", sampler=feasibly.OptunaSampler(limits, budget=10, seed=1, **way))
    study.optimize(disc, n_trials=30)
    assert max(feasible_values(study)) == pytest.approx(2**0.5, abs=1e-3)


def test_samples_every_kind_of_distribution():
    def objective(trial):
        kind = trial.suggest_categorical("kind", [None, "wide", 2.5])
        extra = trial.suggest_float("extra", 0, 1e-4) if kind is None else 0
        return (
            (kind != "wide") + extra + trial.suggest_int("one", 4, 4) - 4
            + np.log10(trial.suggest_float("rate", 1e-6, 1, log=True) / 1e-3) ** 2
            + (trial.suggest_float("share", 0.1, 0.7, step=0.1) - 0.7) ** 2
            + np.log(trial.suggest_int("width", 1, 512, log=True) / 32) ** 2
            + (trial.suggest_int("depth", 3, 21, step=3) - 9) ** 2 / 50
        )

    study = optuna.create_study(sampler=feasibly.OptunaSampler(seed=1))
    study.optimize(objective, n_trials=60)
    best = {"kind": "wide", "one": 4, "rate": 1e-3, "share": 0.7, "width": 32, "depth": 9}
    assert study.best_params == pytest.approx(best, rel=0.1)


def test_goes_on_after_failed_pruned_and_enqueued_trials_in_threads():
    def objective(trial):
        trial.suggest_float("x", -2, 2)
        if trial.number in (0, 4):
            raise RuntimeError
        value = disc(trial)
        if value > 1:
            raise optuna.TrialPruned
        return value

    study = optuna.create_study(sampler=feasibly.OptunaSampler(limits, seed=1))
    study.optimize(objective, n_trials=6, catch=(RuntimeError,))
    study.enqueue_trial({"x": 2, "y": 1.5})
    study.optimize(objective, n_trials=54, n_jobs=2)
    assert {trial.state.name for trial in study.trials} == {"COMPLETE", "FAIL", "PRUNED"}
    assert min(feasible_values(study)) < -1.35


def test_resumes_a_stored_study_without_repeating_it(tmp_path):
    storage = optuna.storages.JournalStorage(optuna.storages.JournalFileStorage(str(tmp_path / "study.log")))
    sampler = feasibly.OptunaSampler(limits, seed=1, noisy=False)
    optuna.create_study(storage=storage, study_name="disc", sampler=sampler).optimize(disc, n_trials=8)
    study = optuna.load_study(storage=storage, study_name="disc", sampler=pickle.loads(pickle.dumps(sampler)))
    study.optimize(disc, n_trials=14)
    assert len({tuple(trial.params.values()) for trial in study.trials}) == 22
    assert min(feasible_values(study)) == pytest.approx(-(2**0.5), abs=1e-2)


def both(trial):
    return disc(trial) - trial.params["y"], trial.params["y"]


def test_finds_a_front_with_mixed_directions():
    study = optuna.create_study(directions=["minimize", "maximize"], sampler=feasibly.OptunaSampler(limits, seed=1))
    study.optimize(both, n_trials=50)
    x, y = np.array([trial.values for trial in study.trials if limits(trial)[0] <= 0]).T
    assert ((x < 0) & (y > 0) & (np.hypot(x, y) > 0.98)).sum() >= 8


def test_advice_on_a_study_says_which_optimiser_it_is_for():
    sampler = optuna.samplers.NSGAIISampler(seed=1, constraints_func=limits)
    study = optuna.create_study(directions=["minimize", "maximize"], sampler=sampler)
    with pytest.raises(ValueError, match="Run some trials first"):
        feasibly.recommend(study)
    study.optimize(both, n_trials=50)
    advice = feasibly.recommend(study, budget=200)
    assert (advice.optimizer, [each.maximize for each in advice.criteria]) == ("nsga2", [False, True])
    assert "not for the study's NSGAIISampler" in " ".join(str(advice).split())
    assert advice.summary.startswith("This is advice for pymoo's NSGA2, and not for")
    with pytest.raises(ValueError, match="no runs under Optuna's samplers"):
        feasibly.recommend(study, optimizer=sampler)
    with pytest.raises(TypeError, match="No technique fits into a sampler"):
        advice.apply(sampler)
    with pytest.raises(ValueError, match="Search with OptunaSampler"):
        feasibly.solve(study)


def test_advice_on_a_study_reads_every_kind_of_trial_and_says_what_it_left_out():
    def objective(trial):
        rate = trial.suggest_float("rate, at first", 1e-6, 1, log=True)
        if trial.suggest_categorical("kind", ["deep", None, 3]) == "deep":
            trial.suggest_int("depth", 1, 9)
        if trial.number % 10 == 3:
            raise RuntimeError
        if trial.number % 10 == 4:
            raise optuna.TrialPruned
        trial.set_user_attr("limits", [rate - 1e-3])
        return rate

    study = optuna.create_study(direction="maximize", sampler=optuna.samplers.RandomSampler(1))
    study.optimize(objective, n_trials=40, catch=(RuntimeError,))
    with pytest.raises(ValueError, match="pass such a function here as constraints"):
        feasibly.recommend(study)
    advice = feasibly.recommend(study, constraints=limits)
    table = advice.raw["landscape"]["table"]
    assert (table["rows"], len(table["variables"]), len(table["categories"]), table["maximize"]) == (36, 2, 1, True)
    assert (advice.optimizer, advice.sampler, advice.verdict.status) == ("scipy-de", "RandomSampler", "feasible")
    assert "for a long run of SciPy's differential_evolution, and not for the study's RandomSampler" in advice.summary
    limitations = next(warning.message for warning in advice.warnings if warning.code == "missing-features")
    assert "left out: 4 of 40." in limitations and limitations.endswith("left out: depth.")
