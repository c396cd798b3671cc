"""Advice on which constraint-handling technique to use, and the techniques themselves for pymoo, SciPy and cmaes."""

from typing import TYPE_CHECKING, Any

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
from .client.search import Search
from .constraints import Constraint
from .fronts.archive import Front
from .plugins import with_technique
from .plugins.scipy_evolution import differential_evolution
from .problem import Problem
from .run import Run
from .simulator import Simulator
from .trace.faults import TraceError
from .warning import FeasiblyWarning

if TYPE_CHECKING:
    from .client.optuna_sampler import OptunaSampler as OptunaSampler  # noqa: F401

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
    "Search",
    "ServerError",
    "Simulator",
    "Solution",
    "TraceError",
    "compare",
    "differential_evolution",
    "local_server",
    "recommend",
    "solve",
    "with_technique",
]


def __getattr__(name: str) -> Any:
    """`OptunaSampler` needs Optuna, which is optional and slow to import."""
    if name != "OptunaSampler":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from .client import optuna_sampler

    return optuna_sampler.OptunaSampler
