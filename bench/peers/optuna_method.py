"""Optuna's TPE with its defaults on a budgeted model."""

import numpy as np
import optuna

from budgeted import BudgetedModel


def tpe(model: BudgetedModel, seed: int, start: list[float]) -> None:
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    sampler = optuna.samplers.TPESampler(seed=seed, constraints_func=lambda trial: [trial.user_attrs["violation"]])
    study = optuna.create_study(sampler=sampler)
    kinds = [int if is_whole else float for is_whole in model.is_whole]
    study.enqueue_trial({str(at): kind(value) for at, (kind, value) in enumerate(zip(kinds, start))})
    # A point that it repeats is not charged.
    for _ in range(2 * model.budget):
        trial = study.ask()
        point = np.array([
            (trial.suggest_int if kind is int else trial.suggest_float)(str(at), kind(lower), kind(upper))
            for at, (kind, lower, upper) in enumerate(zip(kinds, model.lower, model.upper))
        ], float)
        trial.set_user_attr("violation", model.violation(point))
        study.tell(trial, float(model.objective(point)))
