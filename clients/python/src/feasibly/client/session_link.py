"""A server's session that takes the steps of the engine's studies."""

from __future__ import annotations

from typing import Any

from .connection import Json, to_json
from .http_client import HttpClient


class SessionLink:
    """A session's width and its number of objectives are fixed, so if either grows, a new one is told all that was."""

    def __init__(self, http: HttpClient, request: Json) -> None:
        self._http = http
        self._path: str | None = None
        self._points: list[Any] = []
        self._results: list[Json | None] = []
        self._handed_out: list[Any] = []
        self._begin(request)

    def step(self, step: Json) -> Json:
        # A session knows no rejected points but failed ones.
        rejected = step.get("rejected", [])
        self._tell([*step.get("points", []), *rejected], [*step.get("results", []), *[None] * len(rejected)])
        count, width = step.get("ask", 0), len(self._handed_out) + step.get("ask", 0)
        if len(self._fresh_points()) < count and width > self._request.get("batchSize", 1) and "points" in self._state:
            self._begin({**self._request, "batchSize": width})
        points = self._fresh_points()[:count]
        self._handed_out += points
        state = self._state
        if step.get("close") and self._path:
            self._http.delete(self._path)
        return {"points": points, "progress": state.get("progress", 1.0), "complete": "result" in state,
                "best": state.get("result") or state["best"]}

    def _begin(self, request: Json) -> None:
        state = self._http.request("POST", "/v1/sessions", to_json(request))
        if self._path:
            self._http.delete(self._path)
        self._request, self._state, self._path = request, state, f"/v1/sessions/{state['id']}"
        self._send(self._points, self._results)

    def _tell(self, points: list[Any], results: list[Json | None]) -> None:
        count = max((len(result.get("objectives", ())) for result in results if result), default=0)
        if count > 1 and "objectives" not in self._request:
            self._begin({**self._request, "objectives": count})
        self._send(points, results)
        self._points += points
        self._results += results
        for point in points:
            if point in self._handed_out:
                self._handed_out.remove(point)

    def _send(self, points: list[Any], results: list[Json | None]) -> None:
        if points and "result" not in self._state:
            body = to_json({"points": points, "results": results})
            self._state = self._http.request("POST", f"{self._path}/tell", body)

    def _fresh_points(self) -> list[Any]:
        fresh = list(self._state.get("points", ()))
        for point in self._handed_out:
            if point in fresh:
                fresh.remove(point)
        return fresh
