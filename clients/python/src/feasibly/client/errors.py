"""What can go wrong between the package and its engine or a server."""

from __future__ import annotations


class FeasiblyError(Exception):
    """The base of the errors below. `status` is the HTTP status, and `field` the part of the request at fault."""

    def __init__(self, message: str, status: int | None = None, field: str | None = None) -> None:
        super().__init__(message)
        self.status = status
        self.field = field


class InputError(FeasiblyError, ValueError):
    """The engine or the server refused the problem or an option, as faulty or as past one of its limits."""


class AuthenticationError(FeasiblyError):
    """The server needs an API key, or another one."""


class ServerError(FeasiblyError):
    """The engine or the server could not be started or reached, stayed busy, or failed."""


class CommandNotFoundError(ServerError):
    """No URL was given, and Node is missing or too old; or the `feasibly` command is needed and not installed."""
