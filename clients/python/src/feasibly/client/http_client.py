"""JSON over HTTP, with retries."""

from __future__ import annotations

import json
import ssl
import time
from collections.abc import Callable
from contextlib import suppress
from http.client import HTTPConnection, HTTPException, HTTPResponse, HTTPSConnection
from urllib.parse import urlsplit

from .connection import Json
from .errors import AuthenticationError, FeasiblyError, InputError, ServerError

#: How long one request is repeated for. It outlasts a restart, and the minute of a rate limit.
PATIENCE_SECONDS = 300.0
#: Connecting and deleting take a server no work, so a longer wait would only delay an error.
CONNECT_SECONDS = 10.0
CLEAN_UP_SECONDS = 10.0
#: A little more than a server allows itself for replaying a session.
ANSWER_SECONDS = 660.0
#: A server closes a connection that lies idle for five seconds, as it does during a slow batch.
IDLE_SECONDS = 2.0
#: The pauses double, so that one lost answer costs little and a server that is down is not flooded.
FIRST_PAUSE_SECONDS = 0.05
LONGEST_PAUSE_SECONDS = 5.0

BUSY_STATUSES = (429, 502, 503, 504)
INPUT_STATUSES = (400, 413, 415, 422)


class HttpClient:
    """One kept-alive connection. Whatever is sent through it must be safe to send twice."""

    def __init__(
        self, url: str, api_key: str | None, on_retry: Callable[[str], None], *, may_restart: bool = True
    ) -> None:
        parts = urlsplit(url)
        if parts.scheme not in ("http", "https") or not parts.hostname:
            raise ValueError(f"The server's URL must look like http://127.0.0.1:3000, but it is {url!r}.")
        self._http = (HTTPSConnection if parts.scheme == "https" else HTTPConnection)(
            parts.netloc.rpartition("@")[2], timeout=CONNECT_SECONDS
        )
        self._server = f"The server at {self._http.host}:{self._http.port}"
        self._prefix = parts.path.rstrip("/")
        self._headers = {"Authorization": f"Bearer {api_key.strip()}"} if api_key else {}
        self._on_retry = on_retry
        self._may_restart = may_restart
        self._has_connected = False
        self._answered_at = 0.0

    def request(self, method: str, path: str, body: bytes | None = None, media_type: str = "application/json") -> Json:
        """Sends the same bytes again while the server is busy or away, or its answer gets lost."""
        deadline = time.monotonic() + PATIENCE_SECONDS
        pause = FIRST_PAUSE_SECONDS
        while True:
            try:
                response, content = self._exchange(method, path, body, media_type, ANSWER_SECONDS)
            except (OSError, HTTPException) as error:
                failure: FeasiblyError = ServerError(f"{self._server} does not answer: {error}")
                if not self._may_recover_from(error):
                    raise failure from error
                wait = pause
            else:
                if response.status < 300:
                    return self._read_answer(content)
                failure = self._read_failure(response, content)
                if response.status not in BUSY_STATUSES:
                    raise failure
                wait = max(pause, _retry_after(response))
            if time.monotonic() + wait > deadline:
                raise failure
            self._on_retry(str(failure))
            time.sleep(wait)
            pause = min(2 * pause, LONGEST_PAUSE_SECONDS)

    def delete(self, path: str) -> Json | None:
        """Cleans up. It tries only briefly and never fails, as it must not hide what made the work end."""
        with suppress(OSError, HTTPException, ServerError):
            response, content = self._exchange("DELETE", path, None, "application/json", CLEAN_UP_SECONDS)
            if response.status == 200:
                return self._read_answer(content)
        return None

    def close(self) -> None:
        self._http.close()

    def _exchange(
        self, method: str, path: str, body: bytes | None, media_type: str, seconds: float
    ) -> tuple[HTTPResponse, bytes]:
        if time.monotonic() - self._answered_at > IDLE_SECONDS:
            self.close()
        try:
            if self._http.sock is None:
                self._http.connect()
            self._has_connected = True
            assert self._http.sock
            self._http.sock.settimeout(seconds)
            self._http.request(method, self._prefix + path, body, {**self._headers, "Content-Type": media_type})
            response = self._http.getresponse()
            content = response.read()
        except BaseException:
            self.close()  # Half an exchange would spoil the next.
            raise
        self._answered_at = time.monotonic()
        return response, content

    def _may_recover_from(self, error: Exception) -> bool:
        """A server that was never there is a wrong URL, and the user should hear of that at once."""
        if isinstance(error, ssl.SSLCertVerificationError) or not self._has_connected:
            return False
        return self._may_restart or not isinstance(error, ConnectionRefusedError)

    def _read_answer(self, content: bytes) -> Json:
        answer = _parse(content)
        if not answer:
            raise ServerError(f"{self._server} does not answer as Feasibly does; check the URL.")
        return answer

    def _read_failure(self, response: HTTPResponse, content: bytes) -> FeasiblyError:
        status, failure = response.status, _parse(content)
        detail = failure.get("detail")
        if status == 401:
            fault = "refuses the API key" if self._headers else "needs an API key"
            return AuthenticationError(f"{self._server} {fault}; pass api_key, or set FEASIBLY_API_KEY.", status)
        if detail and status in INPUT_STATUSES:
            return InputError(detail, status, failure.get("field"))
        cause = detail or response.getheader("Location") or response.reason
        return ServerError(f"{self._server} answered {status}: {cause}", status)


def _parse(content: bytes) -> Json:
    """Empty for anything but a JSON object, such as a proxy's error page."""
    try:
        parsed = json.loads(content)
    except ValueError:
        return {}
    return parsed if isinstance(parsed, dict) else {}


def _retry_after(response: HTTPResponse) -> float:
    seconds = response.getheader("Retry-After", "")
    return float(seconds) if seconds.isdecimal() else 0.0
