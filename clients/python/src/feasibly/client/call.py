"""How `recommend`, `solve` and `compare` all begin and end."""

from __future__ import annotations

import warnings
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import replace
from typing import Any, NamedTuple, TypeVar

from ..crashes import Catch
from ..permutation import FEWEST_TELLING_VALUES, first_value, has_permutation_operators
from ..warning import FeasiblyWarning
from .black_box import BlackBox
from .comparison import Comparison
from .connect import connect
from .connection import Connection, Json
from .files import Upload
from .journalled import Outset
from .progress import Progress, open_progress
from .results import Advice, Notice, Solution
from .subject import Parts, aim, read_subject, to_request

Result = TypeVar("Result", Advice, Comparison, Solution)

#: A survey hardly ever lands on an equality, and a simulator never traces, so those are no cause for alarm.
_QUIET_WARNINGS = ("no-feasible-point", "not-traced")


class Call(NamedTuple):
    subject: BlackBox | Upload
    request: Json
    #: About the arguments. They have been issued already.
    doubts: tuple[Notice, ...]

    def conclude(self, result: Result) -> Result:
        """Issues its warnings, since a script may use a result without ever printing it."""
        messages = [result.verdict.text] if result.verdict.status == "infeasible" else []
        if isinstance(result, Solution) and not (result.feasible and result.complete):
            messages.append(result.headline)
        messages += [warning.message for warning in result.warnings if warning.code not in _QUIET_WARNINGS]
        for message in messages:
            warnings.warn(message, FeasiblyWarning, stacklevel=3)
        return replace(result, warnings=self.doubts + result.warnings)


def read_call(
    problem: Any, func: Any, parts: Parts, options: Json, catch: Catch | None = None, is_advised_order: bool = False,
    outset: Outset | None = None,
) -> Call:
    """`options` are in snake case, and those that are None count as not given."""
    implies_order = parts.permutation is None and (is_advised_order or has_permutation_operators(options["optimizer"]))
    subject = read_subject(problem, func, parts, implies_order, options.get("default_bounds"), catch, outset)
    subject, rest = aim(subject, options)
    doubts = _doubt_order(subject) if parts.permutation is None else ()
    return Call(subject, to_request(subject, equality_tolerance=parts.equality_tolerance, **rest), doubts)


@contextmanager
def working(
    label: str, progress: bool | None, url: str | None, api_key: str | None, has_journal: bool = False
) -> Iterator[tuple[Connection, Progress]]:
    with closing(open_progress(label, progress)) as bar, connect(url, api_key, bar.say, has_journal) as connection:
        yield connection, bar


def _doubt_order(subject: BlackBox | Upload) -> tuple[Notice, ...]:
    """Warns at once, since the whole search may be wasted."""
    if not isinstance(subject, BlackBox) or subject.shape.is_permutation:
        return ()
    shape, count = subject.shape, len(subject.variable_names)
    if count < FEWEST_TELLING_VALUES or not shape.integral.all() or first_value(shape.lower, shape.upper) not in (0, 1):
        return ()
    message = (
        f"The {count} whole variables from {shape.lower[0]:.0f} to {shape.upper[0]:.0f} look like a permutation, but "
        "are searched one by one, so values may repeat. Pass permutation=True if each value must occur once, "
        "or permutation=False if not."
    )
    warnings.warn(message, FeasiblyWarning, stacklevel=4)
    return (Notice("possible-permutation", message),)
