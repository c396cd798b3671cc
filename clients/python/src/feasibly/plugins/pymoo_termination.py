"""How long a run of pymoo's will be, which the techniques pace themselves by."""

from __future__ import annotations

import math
import time
from typing import Any

from pymoo.core.termination import TerminateIfAny
from pymoo.termination.collection import TerminationCollection
from pymoo.termination.default import DefaultTermination
from pymoo.termination.max_eval import MaximumFunctionCallTermination
from pymoo.termination.max_gen import MaximumGenerationTermination
from pymoo.termination.max_time import TimeBasedTermination

#: Where pymoo's default termination stops at the latest.
USUAL_BUDGET = 100_000
#: A run that outlasts its budget stays in its last tenth, and goes on repairing.
OVERTIME = 1.1


def expected_evaluations(algorithm: Any, spent: int, budget: int | None) -> int:
    """The nearest limit in the termination. One that is more than a count may end sooner, as `budget` foretells."""
    termination = algorithm.termination
    limit = min((_limit_of(criterion, algorithm, spent) for criterion in _criteria(termination)), default=math.inf)
    is_count = isinstance(termination, (MaximumFunctionCallTermination, MaximumGenerationTermination))
    if limit == math.inf or (budget is not None and not is_count):
        limit = min(limit, max(budget or USUAL_BUDGET, OVERTIME * spent))
    return max(1, math.ceil(limit))


def evaluations_left(algorithm: Any) -> float:
    """Before the termination's cap on evaluations, or infinity if it has none."""
    caps = [each for each in _criteria(algorithm.termination) if isinstance(each, MaximumFunctionCallTermination)]
    return float(min((cap.n_max_evals or math.inf for cap in caps), default=math.inf) - algorithm.evaluator.n_eval)


def _criteria(termination: Any) -> list[Any]:
    """The terminations of which any one ends the run."""
    if isinstance(termination, TerminationCollection):
        parts = termination.terminations
    elif isinstance(termination, (DefaultTermination, TerminateIfAny)):
        parts = termination.criteria
    else:
        return [termination]
    return [criterion for part in parts for criterion in _criteria(part)]


def _limit_of(criterion: Any, algorithm: Any, spent: int) -> float:
    """In evaluations, if the run goes on at its pace so far."""
    if isinstance(criterion, MaximumFunctionCallTermination):
        return criterion.n_max_evals or math.inf
    if spent > 0 and isinstance(criterion, MaximumGenerationTermination):
        return float(spent * (criterion.n_max_gen or math.inf) / algorithm.n_gen)
    if spent > 0 and isinstance(criterion, TimeBasedTermination):
        return float(spent * criterion.max_time / max(time.time() - algorithm.start_time, 1e-9))
    return math.inf
