"""Advice on which constraint-handling technique to use, and the techniques themselves for pymoo and SciPy."""

from .client.api import compare, recommend, solve
from .client.comparison import Comparison
from .client.errors import (
    AuthenticationError,
    CommandNotFoundError,
    FeasiblyError,
    InputError,
    ServerError,
)
from .client.local_server import local_server
from .client.results import Advice, Solution
from .fronts.archive import Front
from .plugins import with_technique
from .plugins.scipy_evolution import differential_evolution
from .problem import Constraint, Problem
from .run import Run
from .trace.faults import TraceError
from .warning import FeasiblyWarning

__all__ = [
    "Advice",
    "AuthenticationError",
    "CommandNotFoundError",
    "Comparison",
    "Constraint",
    "FeasiblyError",
    "FeasiblyWarning",
    "Front",
    "InputError",
    "Problem",
    "Run",
    "ServerError",
    "Solution",
    "TraceError",
    "compare",
    "differential_evolution",
    "local_server",
    "recommend",
    "solve",
    "with_technique",
]
