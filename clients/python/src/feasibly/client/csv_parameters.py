"""Puts the CSV files that a document names into its text, since a server opens no files.

The package has no YAML parser, and a second one might read a document differently from the server's. So the text
stays as it is, line for line, and only the names are replaced.
"""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterator

_QUOTED = r""""(?:[^"\\\n]|\\.)*"|'(?:[^'\n]|'')*'"""
_FILE_NAME = r""""[^"\n]*\.[ct]sv *"|'(?:[^'\n]|'')*\.[ct]sv *'|[^\s"'#{\[](?:(?!:\s| \#)[^\n,{}])*\.[ct]sv"""
_SECTION = re.compile(
    r"""(?:^(?P<indent>[ \t]*)|^[^#\n]*?[{,][ \t]*)["']?parameters["']?[ \t]*:(?:\s|\#.*)*""", re.I | re.M
)
_TOKEN = re.compile(
    rf"""(?<!\S)(?:\#|//).*
    | (?P<key>{_QUOTED}|\w+)(?P<colon>[ \t]*:\s*)(?P<name>{_FILE_NAME})(?=[ \t]*(?:[,}}\#]|$))
    | {_QUOTED} | (?P<open>\{{) | (?P<close>\}}) | \w+ | \S""",
    re.I | re.M | re.X,
)


def embed_csv_files(document: str, read_file: Callable[[str], str]) -> str:
    pieces, position = [], 0
    for entry, is_parameter in _entries_that_name_files(document):
        key, colon, name = entry.group("key", "colon", "name")
        if not is_parameter and _unquote(key).lower() not in ("file", "csv"):
            continue
        name = _unquote(name).strip()
        if "\n" in name:  # The text of a table, whose last cell happens to look like a file's name.
            continue
        text = json.dumps(read_file(name))
        replacement = f'{key}{colon}{{"csv": {text}}}' if is_parameter else f'"csv"{colon}{text}'
        pieces += [document[position:entry.start()], replacement]
        position = entry.end()
    return "".join(pieces) + document[position:]


def _entries_that_name_files(document: str) -> Iterator[tuple[re.Match[str], bool]]:
    """Each `key: name.csv` among the parameters, and whether it is a whole parameter rather than a key of one."""
    section = _SECTION.search(document)
    if not section:
        return
    is_in_braces = document.startswith("{", section.end())
    parameter_column = _column(document, section.end())
    if not is_in_braces and parameter_column <= len(section["indent"] or ""):
        return
    depth = 0
    for token in _TOKEN.finditer(document, section.end()):
        if token[0].startswith(("#", "//")):
            continue
        column = parameter_column if is_in_braces or depth > 0 else _column(document, token.start())
        depth += bool(token["open"]) - bool(token["close"])
        if column < parameter_column or (is_in_braces and depth == 0):
            return
        if token["name"]:
            yield token, depth == is_in_braces and column == parameter_column


def _column(text: str, position: int) -> int:
    return position - text.rfind("\n", 0, position) - 1


def _unquote(scalar: str) -> str:
    if scalar.startswith("'"):
        return scalar[1:-1].replace("''", "'")
    try:
        return str(json.loads(scalar)) if scalar.startswith('"') else scalar
    except ValueError:
        return scalar[1:-1]
