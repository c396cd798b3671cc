"""The techniques by their ids, and how a caller names one."""

from __future__ import annotations

from difflib import get_close_matches
from typing import Any, NamedTuple, Protocol, Union

from .rules.epsilon import EpsilonRules, NormalizedEpsilonRules
from .rules.fixed import DeathPenalty, FeasibilityRules, NoConstraintHandling, WeightedPenalty
from .rules.landscape_aware import LandscapeAware
from .rules.penalties import AdaptivePenalty, AdaptivePenaltyMethod
from .rules.pooled import BiObjective, StochasticRanking
from .rules.rule import Rule


class Technique(NamedTuple):
    rule: type[Rule]
    repairs: bool = False


TECHNIQUES = {
    "NCH": Technique(NoConstraintHandling),
    "DP": Technique(DeathPenalty),
    "WP": Technique(WeightedPenalty),
    "FR": Technique(FeasibilityRules),
    "eFR": Technique(EpsilonRules),
    "BO": Technique(BiObjective),
    "neFR": Technique(NormalizedEpsilonRules),
    "AP": Technique(AdaptivePenalty),
    "LA": Technique(LandscapeAware),
    "FR-repair": Technique(FeasibilityRules, repairs=True),
    "neFR-repair": Technique(NormalizedEpsilonRules, repairs=True),
    "BO-repair": Technique(BiObjective, repairs=True),
    "AP-repair": Technique(AdaptivePenalty, repairs=True),
    "SR": Technique(StochasticRanking),
    "APM": Technique(AdaptivePenaltyMethod),
}


def check_suits(technique: Technique, objective_count: int) -> None:
    if objective_count > 1 and technique.rule.needs_one_objective:
        name = next(name for name, each in TECHNIQUES.items() if each == technique)
        suited = ", ".join(name for name, each in TECHNIQUES.items() if not each.rule.needs_one_objective)
        raise ValueError(f"{name} takes one objective, but the problem has {objective_count}. Choose from {suited}.")


class Advised(Protocol):
    """The advice that `recommend` returns, or anything like it."""

    @property
    def technique(self) -> str: ...

    @property
    def budget(self) -> int | None: ...


TechniqueChoice = Union[str, Advised]


def advised(choice: TechniqueChoice, name: str, given: Any) -> Any:
    """What the caller gave, or else what advice remembers of the problem that it was for."""
    return getattr(choice, name, None) if given is None else given


def read_choice(choice: TechniqueChoice, budget: int | None) -> tuple[Technique, int | None]:
    """The technique, and the budget: the one given, or else the one that the advice was for."""
    name = getattr(choice, "technique", choice)
    if not isinstance(name, str) or name not in TECHNIQUES:
        nearest = get_close_matches(str(name), TECHNIQUES, n=1)
        hint = f"Did you mean {nearest[0]!r}?" if nearest else f"The techniques are {', '.join(TECHNIQUES)}."
        raise ValueError(f"There is no technique {name!r}. {hint}")
    if budget is None:
        budget = getattr(choice, "budget", None)
    if budget is not None and not (budget >= 1 and budget % 1 == 0):
        raise ValueError(f"The budget must be a whole number of evaluations, at least 1, but it is {budget}.")
    return TECHNIQUES[name], None if budget is None else int(budget)
