"""A server for as long as it is needed, from the installed `feasibly` command."""

from __future__ import annotations

import os
import re
import time
from collections.abc import Iterator
from contextlib import contextmanager

from .child import START_SECONDS, Child
from .errors import ServerError
from .programs import HOW_TO_GET_COMMAND, find_command

#: Small beside the start of a server, which is all that is waited for.
POLL_SECONDS = 0.02


@contextmanager
def local_server() -> Iterator[str]:
    """Runs a server on a free loopback port, with a temporary database, and gives its URL.

    The server stops when its standard input closes, so it does not outlive a Python that is killed.
    """
    command = [*find_command(), "serve", "--temporary", "--host", "127.0.0.1", "--port", "0"]
    environment = {**os.environ, "FEASIBLY_LOG_LEVEL": "info", "FEASIBLY_API_KEY": ""}
    server = Child(command, environment, pipes_output=False)
    try:
        deadline = time.monotonic() + START_SECONDS
        while True:
            has_ended, output = not server.is_running, server.printed()
            if listening := re.search(r'listening on (http://[^"]+)"', output):
                break
            if has_ended or time.monotonic() > deadline:
                raise ServerError(_explain_failed_start(server.last_words()))
            time.sleep(POLL_SECONDS)
        yield listening[1]
    finally:
        server.stop()


def _explain_failed_start(output: str) -> str:
    if "unknown option '--temporary'" in output:
        return f"The feasibly command is older than this package, and must be updated. {HOW_TO_GET_COMMAND}"
    return f"The feasibly command did not start a server: {output or 'it printed nothing'}"
