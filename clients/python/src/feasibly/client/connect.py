"""Gives each call a connection, and keeps engines for later calls."""

from __future__ import annotations

import atexit
import os
import warnings
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager, suppress

from ..crashes import add_note
from ..warning import FeasiblyWarning
from .connection import Connection
from .engine import CommandLacksEngine, Engine
from .errors import CommandNotFoundError
from .http_client import HttpClient
from .local_server import local_server
from .programs import find_engine
from .server import Server

#: Calls that overlap, in threads or within an objective, have an engine each, and an idle one holds about 100 MB.
MOST_IDLE_ENGINES = 4

Settings = dict[str, str]

#: Each with the settings that it was started under. A deque needs no lock, which a fork could leave held.
_idle: deque[tuple[Engine, Settings]] = deque()


@contextmanager
def connect(
    url: str | None, api_key: str | None, say: Callable[[str], None], has_journal: bool = False
) -> Iterator[Connection]:
    """To the server that `url` or FEASIBLY_URL names, or else to an engine. `say` is told of any wait.

    A server cannot write to a file on this machine, so a search with a journal always goes to an engine.
    """
    if url and has_journal:
        warnings.warn("A server cannot write your journal, so this call uses the engine on this machine, and not url.",
                      FeasiblyWarning)
    url = None if has_journal else url or os.environ.get("FEASIBLY_URL")
    with ExitStack() as stack:
        if url:
            http = HttpClient(url, api_key or os.environ.get("FEASIBLY_API_KEY"), say)
            connection: Connection = Server(stack.enter_context(closing(http)))
        else:
            try:
                connection = stack.enter_context(_borrow_engine(say))
            except CommandNotFoundError as error:
                if has_journal:
                    add_note(error, "A server will not do for this call, since only the engine can keep a journal.")
                raise
            except CommandLacksEngine:
                http = HttpClient(stack.enter_context(local_server()), None, say, may_restart=False)
                connection = Server(stack.enter_context(closing(http)))
        yield connection


@contextmanager
def _borrow_engine(say: Callable[[str], None]) -> Iterator[Engine]:
    settings = {name: os.environ[name] for name in os.environ if name.startswith("FEASIBLY_")}
    engine = _take_idle(settings)
    if not engine:
        say("starting the engine")
        engine = Engine(find_engine())
    try:
        yield engine
    finally:
        if engine.is_ready and len(_idle) < MOST_IDLE_ENGINES:
            _idle.append((engine, settings))
        else:
            engine.close()


def _take_idle(settings: Settings | None) -> Engine | None:
    """The one that was last used, if it is still fit. Those that are not are closed."""
    with suppress(IndexError):
        while True:
            engine, started_under = _idle.pop()
            if engine.is_ready and started_under == settings:
                return engine
            engine.close()
    return None


@atexit.register
def close_idle_engines() -> None:
    _take_idle(None)
