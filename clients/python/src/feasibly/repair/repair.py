"""Which children are repaired, and what may be spent on them. After Takahama and Sakai (2006)."""

from __future__ import annotations

import math

import numpy as np

from ..arrays import Floats, Indices
from ..ledger import Ledger, Steps
from ..sample import Sample
from ..shape import Shape
from .genes import GeneEffects
from .slopes import Jacobian
from .stepper import Stepper

#: The shares of the evaluations so far that may go on repair; and, within that, on slopes and on the effects of genes.
REPAIR_SHARE = 0.5
SLOPE_SHARE = 0.25
GENE_SHARE = 0.1
#: For looking again where the models offer no step at all.
SECOND_LOOK_SHARE = 0.02

#: Each step costs an evaluation, and leaves less for the other children. As in the service, whose advice is for it.
MOST_STEPS = 4
#: How quickly the expected cost of a child follows the last generation's.
COST_LEARNING_RATE = 0.3
#: Each child holds slopes of its own, so this bounds how many are under repair at once.
MOST_HELD_SLOPES = 4_000_000


class Repair:
    """The children step side by side, so that each step is one batch of evaluations."""

    def __init__(self, shape: Shape, ledger: Ledger, random: np.random.Generator) -> None:
        self._ledger = ledger
        self._random = random
        self._jacobian = Jacobian(shape)
        self._effects = GeneEffects(shape)
        self._stepper = Stepper(shape, self._jacobian, self._effects, random)
        self._spent = self._spent_on_slopes = self._spent_on_genes = 0
        self._cost_per_child = 2.0
        self._has_models = False

    def apply(self, children: Sample, parents: Sample) -> Steps[None]:
        """Replaces infeasible children by repaired ones. `parents` has a row for each child."""
        ledger, before = self._ledger, self._ledger.spent
        allowance = (before - self._spent) * REPAIR_SHARE / (1 - REPAIR_SHARE) - self._spent
        chosen = self._choose(children, parents, allowance)
        if len(chosen) == 0:
            return
        if not self._has_models:
            if self._jacobian.cost() + self._effects.cost > min(allowance, ledger.left):
                return
            yield from self._measure_slopes(children[chosen[:1]])
            yield from self._measure_genes(children[chosen[:1]])
            self._has_models = True
        before_steps = ledger.spent
        self._stepper.scale_to(children.points)
        going, slopes = chosen, np.repeat(self._jacobian.shared[None], len(chosen), axis=0)
        for step in range(1, MOST_STEPS + 1):
            if len(going) > 0 and ledger.left > 0:
                going, slopes = yield from self._step(
                    children, going[:ledger.left], slopes[:ledger.left], step == MOST_STEPS)
        self._spent += ledger.spent - before
        cost_per_child = (ledger.spent - before_steps) / len(chosen)
        self._cost_per_child += COST_LEARNING_RATE * (cost_per_child - self._cost_per_child)

    def _choose(self, children: Sample, parents: Sample, allowance: float) -> Indices:
        """Children in turn from a random start, but none that could not beat its parent even once it was feasible."""
        is_worse = (parents.objectives < children.objectives).all(axis=1) & (children.objective < np.inf)
        is_hopeless = (parents.violation == 0) & is_worse
        is_wanted = (children.violation > 0) & (children.violation < np.inf) & ~is_hopeless
        turns = np.roll(np.arange(len(children)), self._random.integers(len(children)))
        most = min(allowance / max(self._cost_per_child, 1e-9), MOST_HELD_SLOPES / max(1, self._jacobian.shared.size))
        return np.asarray(turns[is_wanted[turns]][:max(0, math.ceil(most))])

    def _step(self, children: Sample, going: Indices, slopes: Floats, is_last: bool) -> Steps[tuple[Indices, Floats]]:
        """Takes one step for each child, and returns those that may gain from another, with their slopes."""
        start = children[going]
        targets, changes_genes = self._stepper.step(start, slopes)
        moves = (targets != start.points).any(axis=1)
        stuck = going[~moves]
        going, start, slopes, changes_genes = going[moves], start[moves], slopes[moves], changes_genes[moves]
        if len(going) > 0:
            end = yield targets[moves]
            was_wrong = changes_genes | (end.violation == np.inf)
            learns = ~was_wrong
            slopes[learns], was_wrong[learns] = self._jacobian.correct(
                slopes[learns], start[learns], end[learns], self._stepper.unit)
            improves = end.violation < start.violation
            children[going[improves]] = end[improves]
            if improves.any():
                self._jacobian.shared = slopes[np.flatnonzero(improves)[-1]].copy()
            # A step that did as predicted and still fell short has shown all that the models can do.
            is_stalled = end.violation > start.violation / 2
            goes_on = (end.violation > 0) & (was_wrong | ~is_stalled) & (not is_last)
            for at in np.flatnonzero(goes_on & is_stalled):
                if not self._affords(self._jacobian.cost(), self._spent_on_slopes, SLOPE_SHARE):
                    break
                yield from self._measure_slopes(children[[going[at]]])
                slopes[at] = self._jacobian.shared
            misled = going[goes_on & is_stalled & changes_genes]
            if len(misled) > 0 and self._affords(self._effects.cost, self._spent_on_genes, GENE_SHARE):
                yield from self._measure_genes(children[misled[:1]])
            going, slopes = going[goes_on], slopes[goes_on]
        if len(stuck) > 0 and self._affords(len(self._jacobian.reals), self._spent_on_slopes, SECOND_LOOK_SHARE):
            yield from self._measure_slopes(children[stuck[:1]], thorough=True)
        return going, slopes

    def _measure_slopes(self, at: Sample, thorough: bool = False) -> Steps[None]:
        self._spent_on_slopes += self._jacobian.cost(thorough)
        yield from self._jacobian.measure(at, thorough)

    def _measure_genes(self, at: Sample) -> Steps[None]:
        self._spent_on_genes += self._effects.cost
        yield from self._effects.measure(at)

    def _affords(self, cost: int, spent_already: int, share: float) -> bool:
        return cost <= self._ledger.left and spent_already + cost <= share * self._ledger.spent
