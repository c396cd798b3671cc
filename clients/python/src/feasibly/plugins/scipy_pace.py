"""How long a differential evolution is. `maxiter` counts generations, and the budget counts evaluations."""

from __future__ import annotations

import math

#: SciPy's default for `maxiter`.
USUAL_GENERATIONS = 1000
USUAL_POPSIZE = 15
#: A small budget shrinks the population to last so long. With 300 evaluations, 30 beat 10 and 20 on three of four
#: problems and tied on the other, and SciPy's size was last on all.
LEAST_GENERATIONS = 30
LEAST_MEMBERS = 10
#: From this many evaluations for each variable, advice is measured with SciPy's own population, so that is kept.
LEAST_ADVISED_EFFORT = 200
#: Of a budget, the polish is left the lesser of these. The second pays for about two runs of SLSQP, which takes
#: up to 100 steps, and an evaluation for each variable in each.
POLISH_SHARE = 0.1
POLISH_EVALUATIONS_PER_VARIABLE = 200


def popsize_for(budget: int | None, variables: int) -> int:
    """SciPy's `popsize`, which counts the members for each variable."""
    if budget is None or budget >= LEAST_ADVISED_EFFORT * variables:
        return USUAL_POPSIZE
    return math.ceil(max(LEAST_MEMBERS, budget / LEAST_GENERATIONS) / variables)


class Pace:
    """For a population of `members`, and a polish that moves `polished` variables."""

    def __init__(self, budget: int | None, maxiter: int | None, members: int, polished: int) -> None:
        self._budget = budget
        self._for_polish = POLISH_EVALUATIONS_PER_VARIABLE * polished
        self.generations = maxiter if maxiter is not None else USUAL_GENERATIONS if budget is None else math.inf
        #: The most evaluations before the polish.
        self.for_search = math.inf
        if budget is not None:
            self.for_search = budget - min(self._for_polish, int(POLISH_SHARE * budget), max(0, budget - members))

    def expected(self, spent: int, generations: int) -> int:
        """The evaluations of a search that goes on as it has so far. The techniques pace themselves by it."""
        return math.ceil(min(self.for_search, spent * (1 + max(0, self.generations)) / (1 + generations)))

    def with_polish(self, spent: int) -> int:
        return spent + self._for_polish if self._budget is None else self._budget
