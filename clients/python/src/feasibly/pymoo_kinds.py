"""Tells pymoo's algorithms apart by the names of their classes, and never imports pymoo."""

from __future__ import annotations

from typing import Any

#: Those that leave the order of several objectives to their survival and their tournament, and their heirs that do.
FRONT_ALGORITHMS = frozenset({"NSGA2", "RNSGA2", "NSGA3", "UNSGA3", "RNSGA3", "SMSEMOA", "SPEA2"})
#: With one of these, a `MixedVariableGA` or a plain `GeneticAlgorithm` takes several objectives.
FRONT_SURVIVALS = frozenset({
    "RankAndCrowding", "ConstrRankAndCrowding", "ReferenceDirectionSurvival", "LeastHypervolumeContributionSurvival",
    "FrontSurvival",
})


def kinds_of(value: object) -> set[str]:
    return {kind.__name__ for kind in type(value).__mro__}


def seeks_front(algorithm: Any) -> bool:
    survival = getattr(algorithm, "survival", None)
    return bool(kinds_of(algorithm) & FRONT_ALGORITHMS or kinds_of(survival) & FRONT_SURVIVALS)
