"""Advice, solutions and comparisons for a problem that is sent whole, and evaluated where it arrives."""

from __future__ import annotations

import base64
import codecs
import re
from dataclasses import dataclass, field
from pathlib import Path

from .connection import Connection, Job, Json, Task, to_json
from .csv_parameters import embed_csv_files
from .progress import Progress, describe_best
from .results import Advice, Solution, read_advice, read_solution

DOCUMENT_SUFFIXES = (".yaml", ".yml", ".json")
TABLE_SUFFIXES = (".csv", ".tsv", ".jsonl", ".ndjson", ".xlsx", ".xlsm")
#: A table's form is told from its content, so this type serves for all of them.
TABLE_TYPE = "text/csv"


@dataclass(frozen=True)
class Upload:
    body: bytes = field(repr=False)
    media_type: str

    @property
    def is_table(self) -> bool:
        return self.media_type == TABLE_TYPE

    def send(self, connection: Connection, task: Task, options: Json, job: Job) -> Json:
        return connection.run(task, self.body, self.media_type, options, job)


def read_upload(path: Path) -> Upload:
    """The file, with the names beside an AMPL file or the tables beside a document."""
    content, suffix = path.read_bytes(), path.suffix.lower()
    if suffix in TABLE_SUFFIXES:
        return Upload(content, TABLE_TYPE)
    if suffix == ".nl":
        beside = {kind: path.with_suffix(f".{kind}") for kind in ("col", "row")}
        names = {kind: decode_text(file.read_bytes()) for kind, file in beside.items() if file.exists()}
        return Upload(to_json({"nl": base64.b64encode(content).decode(), **names}), "application/json")
    if suffix not in DOCUMENT_SUFFIXES:
        known = ", ".join((*DOCUMENT_SUFFIXES, ".nl", *TABLE_SUFFIXES))
        raise ValueError(f"The name {path.name} does not say what the file holds. It must end in one of {known}.")
    text = decode_text(content)
    if re.search(r"\.[ct]sv\b", text, re.I):
        content = embed_csv_files(text, lambda name: decode_text((path.parent / name).read_bytes())).encode()
    return Upload(content, "application/yaml")


def advise_on_file(upload: Upload, options: Json, connection: Connection, progress: Progress) -> Advice:
    progress.say("waiting for the advice")
    return read_advice(upload.send(connection, "recommend", options, Job()))


def compare_on_file(upload: Upload, options: Json, connection: Connection, progress: Progress) -> Json:
    """The finished comparison, as the API gives it but without the id of a job."""
    job = Job(lambda: progress.update(job.share))
    return upload.send(connection, "compare", options, job)


class FileSearch:
    """Its best point can be asked for however it ends."""

    def __init__(self, upload: Upload, options: Json) -> None:
        self._upload = upload
        self._options = options
        self._job = Job()

    def run(self, connection: Connection, progress: Progress) -> None:
        def describe() -> str:
            best = self.best()
            return describe_best(best.objectives, best.violation, best.x) if best else ""

        self._job = Job(lambda: progress.update(self._job.share, describe))
        self._upload.send(connection, "solve", self._options, self._job)

    def best(self) -> Solution | None:
        return read_solution(self._job.result) if self._job.result else None


def decode_text(content: bytes) -> str:
    """A file's text, however an editor saved it."""
    is_utf16 = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = content.decode("utf-16" if is_utf16 else "utf-8-sig")
    except UnicodeDecodeError:
        text = content.decode("cp1252", errors="replace")
    return re.sub(r"\r\r?\n|\r", "\n", text)
