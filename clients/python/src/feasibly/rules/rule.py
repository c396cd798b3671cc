"""What a ranking rule is given, and what it returns."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Indices
from ..sample import Sample
from ..shape import Shape

#: The worst key of a defined point. Infinity is kept for undefined ones.
LARGEST = float(np.finfo(float).max)


@dataclass(frozen=True, eq=False)
class Generation:
    """The population in the first `parents` rows, and then its children."""

    members: Sample
    parents: int
    #: The row of each child's parent.
    parent_of: Indices
    spent: int
    budget: int

    @property
    def progress(self) -> float:
        return self.spent / self.budget


class Keys(NamedTuple):
    """The lower `major` wins, and between equal ones the lower `minor`."""

    major: Floats
    minor: Floats

    @classmethod
    def by(cls, major: Floats) -> Keys:
        return cls(major, np.zeros(len(major)))

    def ranks(self) -> Indices:
        """0 for the best, and the same for those that tie."""
        order = np.lexsort([self.minor, self.major])
        major, minor = self.major[order], self.minor[order]
        ranks = np.zeros(len(order), dtype=np.intp)
        ranks[order[1:]] = np.cumsum((major[1:] != major[:-1]) | (minor[1:] != minor[:-1]))
        return ranks


class Rule(ABC):
    """A way to compare solutions, and its state during one run."""

    #: Whether the last keys depend on the other members, so that parents and children must compete all together.
    pools = False

    def __init__(self, shape: Shape, random: np.random.Generator) -> None:
        self.shape = shape
        self.random = random

    @abstractmethod
    def keys(self, generation: Generation) -> Keys:
        """Undefined points come last. The first call has the first population, and no children."""
