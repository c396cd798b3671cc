"""What a ranking rule is given, and what it returns."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from ..arrays import Indices
from ..ranking.ranker import Keys, Ranker
from ..sample import Sample
from ..shape import Shape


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


class Rule(ABC):
    """Says how the constraints count, and has the host's ranker order the objectives. It serves one run."""

    #: Whether the last keys depend on the other members, so that parents and children must compete all together.
    pools = False
    #: It compares objectives by itself, and not through the ranker, or its choices were learnt with one.
    needs_one_objective = False

    def __init__(self, shape: Shape, random: np.random.Generator, ranker: Ranker) -> None:
        self.shape = shape
        self.random = random
        self.ranker = ranker

    @abstractmethod
    def keys(self, generation: Generation) -> Keys:
        """Undefined points come last. The first call has the first population, and no children."""
