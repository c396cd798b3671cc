"""Advice on which constraint-handling technique to use, and the techniques themselves for pymoo and SciPy."""

from .plugins import with_technique
from .plugins.scipy_evolution import differential_evolution
from .problem import Constraint, Problem
from .run import Run

__all__ = ["Constraint", "Problem", "Run", "differential_evolution", "with_technique"]
