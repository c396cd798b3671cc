"""Lays one report out as text and as HTML."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from html import escape
from textwrap import fill
from typing import Union

#: A report should fit one screen. The result itself holds every row.
LINE_WIDTH = 100
MOST_ROWS = 20
CELL_STYLE = "text-align: left; padding-right: 1em"


@dataclass(frozen=True)
class Paragraph:
    text: str
    is_strong: bool = False

    def as_text(self) -> str:
        return fill(_printable(self.text), LINE_WIDTH, break_on_hyphens=False)

    def as_html(self) -> str:
        return f"<p><strong>{escape(self.text)}</strong></p>" if self.is_strong else f"<p>{escape(self.text)}</p>"


@dataclass(frozen=True)
class Table:
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]

    def as_text(self) -> str:
        rows = [[_printable(cell) for cell in row] for row in (self.headings, *self._shown_rows())]
        widths = [max(map(len, column)) for column in zip(*rows)]
        return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)

    def as_html(self) -> str:
        def line(tag: str, cells: Sequence[str]) -> str:
            inner = "".join(f'<{tag} style="{CELL_STYLE}">{escape(cell)}</{tag}>' for cell in cells)
            return f"<tr>{inner}</tr>"

        body = "".join(line("td", row) for row in self._shown_rows())
        return f"<table><thead>{line('th', self.headings)}</thead><tbody>{body}</tbody></table>"

    def _shown_rows(self) -> Sequence[Sequence[str]]:
        if len(self.rows) <= MOST_ROWS:
            return self.rows
        rest = [f"and {len(self.rows) - MOST_ROWS + 1:,} more"] + [""] * (len(self.headings) - 1)
        return [*self.rows[: MOST_ROWS - 1], rest]


Block = Union[Paragraph, Table]


class Printable:
    """Prints its blocks as text in a terminal, and as HTML in a notebook."""

    def _blocks(self) -> list[Block]:
        raise NotImplementedError

    def __repr__(self) -> str:
        return "\n\n".join(block.as_text() for block in self._blocks())

    def _repr_html_(self) -> str:
        # The classes keep MathJax from reading a name's dollar signs as a formula.
        inner = "".join(block.as_html() for block in self._blocks())
        return f'<div class="tex2jax_ignore mathjax_ignore">{inner}</div>'


def _printable(text: str) -> str:
    """A name must not be able to steer the terminal."""
    return "".join(character if character.isprintable() else " " for character in text)
