"""A running server's routes, as a connection."""

from __future__ import annotations

import time
from collections.abc import Callable
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

import numpy as np

from ..arrays import Floats
from .connection import Job, Json, Link, Task, to_json, to_results, to_text_options
from .errors import ServerError
from .http_client import HttpClient
from .session_link import SessionLink

ROUTES = {"recommend": "/v1/recommend", "solve": "/v1/solutions", "compare": "/v1/comparisons"}
#: A delay that nobody notices, and a light load for the server.
POLL_SECONDS = 0.1


class Server:
    """However a call ends, it deletes its session or cancels its job."""

    def __init__(self, http: HttpClient) -> None:
        self._http = http

    def run(self, task: Task, body: bytes, media_type: str, options: Json, job: Job) -> Json:
        route, query = ROUTES[task], urlencode(to_text_options(options), doseq=True)
        answer = self._http.request("POST", f"{route}?{query}", body, media_type)
        # The others answer at once with a job, which is then watched.
        job.result = answer if task == "recommend" else self._watch(f"{route}/{answer['id']}", answer, job)
        return job.result

    def search(self, request: Json, evaluate: Callable[[Floats], Floats], job: Job) -> Json:
        _refuse_workbook(request)
        answer = self._http.request("POST", "/v1/sessions", to_json(request))
        path = f"/v1/sessions/{answer['id']}"
        try:
            while "points" in answer:
                job.share, job.result = answer.get("progress", 0.0), answer.get("best")
                results = to_results(evaluate(np.array(answer["points"], dtype=float)), request)
                body = to_json({"batch": answer["batch"], "results": results})
                answer = self._http.request("POST", f"{path}/tell", body)
            result: Json = answer.get("result") or answer["recommendation"]
            job.result = result
            return result
        finally:
            self._http.delete(path)

    def open(self, request: Json, journal: Path | None, note: Any) -> Link:
        if journal:
            raise ValueError("A journal needs the engine, and the feasibly command is too old to be one; update it.")
        _refuse_workbook(request)
        return SessionLink(self._http, request)

    def _watch(self, path: str, state: Json, job: Job) -> Json:
        try:
            while state["status"] in ("queued", "running"):
                job.share, job.result = state["progress"], state.get("result")
                job.on_progress()
                time.sleep(POLL_SECONDS)
                state = self._http.request("GET", path)
        except BaseException:
            state = self._http.delete(path) or state
            raise
        finally:
            job.result = state.get("result")
        if state["status"] != "done":
            raise ServerError(f"The server did not finish the work: {state.get('error', 'it was cancelled')}")
        # A comparison's job is its own result.
        return job.result or {key: value for key, value in state.items() if key not in ("id", "expiresAt")}


def _refuse_workbook(request: Json) -> None:
    if isinstance(request.get("history"), Path):
        raise ValueError("A server takes no workbook as history. Save it as CSV, or pass it as a pandas table.")
