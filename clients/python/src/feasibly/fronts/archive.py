"""The feasible, non-dominated points of a run."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..arrays import Floats, Indices
from ..sample import Sample
from .dominance import covers
from .spread import thin_front

#: As in the service. With two objectives, this many points hold all but about 0.3% of a smooth front's hypervolume.
FRONT_SIZE = 200
#: Points are sifted only once this many have gathered, which keeps the cost for each one low.
MOST_WAITING = 400
#: Each new point is compared with all that are remembered, so this bounds its cost where hardly any is dominated.
MOST_REMEMBERED = 10_000


@dataclass(frozen=True, eq=False)
class Front:
    """Feasible points of which none beats another in every objective, from the best in the first one to the worst."""

    #: A row for each point. As in pymoo, that of mixed variables is a dict.
    X: NDArray[Any]
    #: A row of objectives for each point, each in its own direction.
    F: Floats
    #: For a file, each point as a dict by name.
    named: tuple[dict[str, Any], ...] = ()

    def __len__(self) -> int:
        return len(self.F)


def _thin_evenly(front: Sample, size: int) -> Indices:
    return thin_front(front.objectives, size)


class FrontArchive:
    """Of more than `size` points, it keeps those that `thin` chooses."""

    def __init__(self, size: int = FRONT_SIZE, thin: Callable[[Sample, int], Indices] = _thin_evenly) -> None:
        self._size = size
        self._thin = thin
        self._members: Sample | None = None
        self._waiting: Sample | None = None
        #: The objectives of the members and of those that were thinned out, so that nothing they beat gets in later.
        self._remembered: Floats = np.empty((0, 0))

    def enter(self, sample: Sample) -> None:
        feasible = sample[sample.violation == 0]
        if self._members is None:
            self._members, self._remembered = feasible[[]], feasible.objectives[:0]
        self._waiting = feasible if self._waiting is None else self._waiting + feasible
        if len(self._waiting) >= MOST_WAITING:
            self.members()

    def members(self) -> Sample:
        """By ascending first objective."""
        if self._members is None:
            raise RuntimeError("There is no front before a population with several objectives has been evaluated.")
        waiting, self._waiting = self._waiting, None
        if waiting is not None:
            for start in range(0, len(waiting), MOST_WAITING):
                self._members = self._sift(self._members, waiting[start:start + MOST_WAITING])
        return self._members

    def _sift(self, members: Sample, new: Sample) -> Sample:
        new = new[~covers(self._remembered, new.objectives).any(axis=0)]
        # In lexicographic order a point can be covered only by an earlier one, which also settles duplicates.
        new = new[np.lexsort(new.objectives.T[::-1])]
        new = new[~np.triu(covers(new.objectives, new.objectives), 1).any(axis=0)]
        unbeaten = self._remembered[~covers(new.objectives, self._remembered).any(axis=0)]
        members = members[~covers(new.objectives, members.objectives).any(axis=0)] + new
        if len(members) > self._size:
            members = members[self._thin(members, self._size)]
        self._remembered = np.concatenate([unbeaten, new.objectives])
        if len(self._remembered) > MOST_REMEMBERED:
            self._remembered = np.concatenate([self._remembered[-MOST_REMEMBERED // 2:], members.objectives])
        return members[np.lexsort(members.objectives.T[::-1])]
