"""Advice and solutions for a problem in a file, which the server evaluates itself."""

from __future__ import annotations

import base64
import codecs
import re
import time
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import urlencode

import numpy as np

from .connection import Connection, Json, to_json
from .csv_parameters import embed_csv_files
from .errors import ServerError
from .progress import Progress, describe_best
from .results import Advice, Solution, read_advice, read_solution

DOCUMENT_SUFFIXES = (".yaml", ".yml", ".json")
TABLE_SUFFIXES = (".csv", ".tsv", ".jsonl", ".ndjson", ".xlsx", ".xlsm")
#: The server tells a table's form from its content, so this type serves for all of them.
TABLE_TYPE = "text/csv"
POLL_SECONDS = 0.1


@dataclass(frozen=True)
class Upload:
    body: bytes = field(repr=False)
    media_type: str

    @property
    def is_table(self) -> bool:
        return self.media_type == TABLE_TYPE

    def post(self, connection: Connection, route: str, options: Json) -> Json:
        query = urlencode({name: _query_values(value) for name, value in options.items()}, doseq=True)
        return connection.request("POST", f"{route}?{query}", self.body, self.media_type)


def read_upload(path: Path) -> Upload:
    """The file, with the names beside an AMPL file or the tables beside a document."""
    content, suffix = path.read_bytes(), path.suffix.lower()
    if suffix in TABLE_SUFFIXES:
        return Upload(content, TABLE_TYPE)
    if suffix == ".nl":
        beside = {kind: path.with_suffix(f".{kind}") for kind in ("col", "row")}
        names = {kind: _decode(file.read_bytes()) for kind, file in beside.items() if file.exists()}
        return Upload(to_json({"nl": base64.b64encode(content).decode(), **names}), "application/json")
    if suffix not in DOCUMENT_SUFFIXES:
        known = ", ".join((*DOCUMENT_SUFFIXES, ".nl", *TABLE_SUFFIXES))
        raise ValueError(f"The name {path.name} does not say what the file holds. It must end in one of {known}.")
    text = _decode(content)
    if re.search(r"\.[ct]sv\b", text, re.I):
        content = embed_csv_files(text, lambda name: _decode((path.parent / name).read_bytes())).encode()
    return Upload(content, "application/yaml")


def advise_on_file(upload: Upload, options: Json, connection: Connection, progress: Progress) -> Advice:
    progress.say("waiting for the advice")
    return read_advice(upload.post(connection, "/v1/recommend", options))


class FileSearch:
    """A job on the server, which is watched until it ends and cancelled if the watching does."""

    def __init__(self, upload: Upload, options: Json) -> None:
        self._upload = upload
        self._options = options
        self._job: Json = {}

    def run(self, connection: Connection, progress: Progress) -> None:
        self._job = self._upload.post(connection, "/v1/solutions", self._options)
        path = f"/v1/solutions/{self._job['id']}"
        try:
            while self._job["status"] in ("queued", "running"):
                best = self.best()
                progress.update(self._job["progress"], describe_best(best.objectives, best.violation) if best else "")
                time.sleep(POLL_SECONDS)
                self._job = connection.request("GET", path)
        except BaseException:
            self._job = connection.delete(path) or self._job
            raise
        if self._job["status"] != "done":
            raise ServerError(f"The server did not finish solving: {self._job.get('error', 'it was cancelled')}")

    def best(self) -> Solution | None:
        return read_solution(self._job["result"]) if "result" in self._job else None


def _query_values(value: object) -> list[str]:
    items = value if isinstance(value, (list, tuple, range, np.ndarray)) else [value]
    return [str(item).lower() if isinstance(item, (bool, np.bool_)) else str(item) for item in items]


def _decode(content: bytes) -> str:
    """A file's text, however an editor saved it."""
    is_utf16 = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = content.decode("utf-16" if is_utf16 else "utf-8-sig")
    except UnicodeDecodeError:
        text = content.decode("cp1252", errors="replace")
    return re.sub(r"\r\r?\n|\r", "\n", text)
