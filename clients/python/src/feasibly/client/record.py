"""What a black box has given in one call of the package."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ..arrays import Floats
from ..crashes import Crash
from ..ledger import Tally
from ..objectives import check_objective_count, stack_objectives
from ..sample import Sample
from .black_box import BlackBox, Row
from .criteria import signs_of
from .results import Notice

#: Entering points in the tally costs as much as several calls of a cheap function, so this many are entered at once.
MOST_PENDING_POINTS = 500


class Record:
    """Our own, as the search never hears of a batch that is cut short, and may be lost."""

    def __init__(self, box: BlackBox) -> None:
        #: It is replaced once a function has shown how many objectives it has.
        self.box = box
        #: The tally holds the objectives times these.
        self.signs = signs_of(box.objectives())
        self.spent = 0
        self._tally = Tally()
        self._pending: list[tuple[Floats, Row]] = []
        #: The length of a row, or 0 while the number of objectives is only assumed.
        self._width = len(self.signs) + len(box.constraint_names) if box.count_objectives() else 0
        self._crashes = 0
        self._first_crash = ""

    @property
    def tally(self) -> Tally:
        self._enter_pending()
        return self._tally

    @property
    def warnings(self) -> tuple[Notice, ...]:
        """A caught exception may be a mistake in the user's code."""
        count = f"{self._crashes:,} evaluation{'' if self._crashes == 1 else 's'}"
        message = f"{count} ended with an error, and counted as failed. The first error was: {self._first_crash}"
        return (Notice("caught-errors", message),) if self._crashes else ()

    def enter(self, point: Floats, outcome: Row | Crash) -> Row:
        """Gives the row, with a value for each objective."""
        row = outcome if type(outcome) is list and len(outcome) == self._width else self._fit(outcome)
        self._pending.append((point, row))
        self.spent += 1
        if self.spent % MOST_PENDING_POINTS == 0:
            self._enter_pending()
        return row

    def _fit(self, outcome: Row | Crash) -> Row:
        box, assumed = self.box, len(self.signs)
        if isinstance(outcome, Crash):
            self._crashes += 1
            self._first_crash = self._first_crash or outcome.text
            return [math.nan] * (assumed + len(box.constraint_names))
        found = len(outcome) - len(box.constraint_names)
        if found == 1 and not math.isfinite(outcome[0]):  # A lone NaN stands for all the objectives.
            return outcome[:1] * (assumed - 1) + outcome
        if self._width:
            stack_objectives([np.array(outcome[:found])], assumed)
        signs = signs_of(box.goals.settle(check_objective_count(found)))
        self._enter_pending()
        self.box, self.signs, self._width = replace(box, count_objectives=lambda: found), signs, len(outcome)
        return outcome

    def _enter_pending(self) -> None:
        if self._pending:
            points, rows = zip(*self._pending)
            objectives, bodies = self.box.split(np.array(rows))
            self._tally.enter(Sample.of(self.box.shape, np.array(points), objectives * self.signs, bodies))
            self._pending = []
