"""A problem whose one function gives the objective and all constraints in one run."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from numbers import Integral
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Floats
from .problem import CheaplyConstrained
from .shape import DEFAULT_EQUALITY_TOLERANCE

_KEYS = ("objective", "objectives", "inequalities", "equalities")


class Simulator:
    """Minimise the objective that `func(x, *args)` returns, subject to the constraints that it returns with it.

    `func` returns the objective or objectives, then as many values as `inequalities` says, which hold at 0 or less,
    and then as many as `equalities` says, which hold at 0. They may be one flat sequence, be grouped as in
    `(f, [g1, g2], [h])`, or be a dict of "objective", "inequalities" and "equalities". None or NaN marks a failed run.

    `constraints` are cheap ones in SciPy's forms, and `func` is never called where one is broken. It is never traced.
    """

    def __init__(
        self,
        func: Callable[..., Any],
        bounds: Any,
        inequalities: int = 0,
        equalities: int = 0,
        *,
        constraints: Any = (),
        integrality: ArrayLike | None = None,
        args: Sequence[Any] = (),
        equality_tolerance: float = DEFAULT_EQUALITY_TOLERANCE,
        permutation: bool = False,
    ) -> None:
        if not callable(func):
            raise ValueError(f"The simulator must be a function, but it is a {type(func).__name__}.")
        for name, count in (("inequalities", inequalities), ("equalities", equalities)):
            if not isinstance(count, Integral) or count < 0:
                raise ValueError(f"{name} must be how many of them a run gives, but it is {count!r}.")
        self.counts = Counts(int(inequalities), int(equalities))
        #: Its objective gives all that a run gives, and its constraints are the cheap ones.
        self.problem = CheaplyConstrained(partial(_run, func, self.counts), bounds, constraints, integrality, args=args,
                                          equality_tolerance=equality_tolerance, permutation=permutation)


class Counts(NamedTuple):
    inequalities: int
    equalities: int

    def flatten(self, returned: Any) -> list[float]:
        """The objectives, the inequalities and the equalities, in whichever form a run gave them."""
        if isinstance(returned, Mapping):
            if stray := [key for key in returned if key not in _KEYS]:
                raise ValueError(f"A result has the key {stray[0]!r}, but its keys must be among {', '.join(_KEYS)}.")
            return self.join(returned.get("objective", returned.get("objectives")),
                             returned.get("inequalities"), returned.get("equalities"))
        values = list(_numbers(returned))
        if len(values) == 1 and not np.isfinite(values[0]):
            return self.join(None, None, None)
        if len(values) <= sum(self):
            raise ValueError(
                f"The simulator returned {len(values)} values, but must return the objective, then "
                f"{self.inequalities} for its inequalities, and then {self.equalities} for its equalities."
            )
        return values

    def join(self, objective: Any, inequalities: Any, equalities: Any) -> list[float]:
        """A run that failed need not give its constraints."""
        row = list(_numbers(objective))
        has_failed = not np.isfinite(row).all()
        for name, count, given in zip(self._fields, self, (inequalities, equalities)):
            values = [np.nan] * count * has_failed if given is None else list(_numbers(given))
            if len(values) != count:
                raise ValueError(f"A result has {len(values)} {name}, but the problem was given {name}={count}.")
            row += values
        return row


def _run(func: Callable[..., Any], counts: Counts, x: Floats, *args: Any) -> list[float]:
    return counts.flatten(func(x, *args))


def _numbers(value: Any) -> Iterator[float]:
    if isinstance(value, (list, tuple)):
        for part in value:
            yield from _numbers(part)
    elif np.asarray(value).dtype == bool:
        raise ValueError("A result holds True or False, but must hold numbers; an inequality holds at 0 or less.")
    else:
        yield from np.asarray(value, dtype=float).ravel().tolist()
