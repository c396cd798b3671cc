"""What lets one rule serve any number of objectives, and any library's way of ordering them."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Indices
from ..sample import Sample

#: The worst key of a defined point. Infinity is kept for undefined ones.
LARGEST = float(np.finfo(float).max)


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


class Ranker(ABC):
    #: Whether its keys always depend on the other members, so that parents and children must compete all together.
    pools = False

    @abstractmethod
    def by_adjusted(self, members: Sample, adjusted: Floats) -> Keys:
        """By the objectives with their penalties, a column for each. Infinity marks an undefined point."""

    @abstractmethod
    def within_tiers(self, members: Sample, tiers: Floats) -> Keys:
        """Lower tiers win, and within tier 0 the objectives decide."""

    @abstractmethod
    def with_violation(self, members: Sample) -> Keys:
        """By non-dominated fronts, with the violation as one more objective."""

    @abstractmethod
    def leads_infeasibly(self, members: Sample, adjusted: Floats) -> bool:
        """Whether what is best by these adjusted objectives is, for the most part, infeasible."""
