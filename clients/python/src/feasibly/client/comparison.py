"""What `compare` returns."""

from __future__ import annotations

import math
from dataclasses import dataclass

from .connection import Json
from .layout import Block, Printable
from .reports import report_comparison
from .results import Notice, Verdict, read_verdict, read_warnings


@dataclass(frozen=True)
class Standing:
    """How one technique fared."""

    technique: str
    rank: int
    #: How often its runs beat those of the others.
    score: float
    feasible_runs: int
    #: The median run's objective, or with several its share of the hypervolume. NaN if that run is infeasible.
    median: float


@dataclass(frozen=True, repr=False, eq=False)
class Comparison(Printable):
    """`runs` runs of `optimizer` with each technique, at `budget` evaluations each."""

    #: Best first.
    results: tuple[Standing, ...]
    summary: str
    optimizer: str
    budget: int
    runs: int
    verdict: Verdict
    warnings: tuple[Notice, ...]
    #: The server's whole answer.
    raw: Json
    #: The calls of your function. The runs are made on its trace.
    evaluations: int = 0
    traced: bool = False

    @property
    def technique(self) -> str:
        return self.results[0].technique

    def _blocks(self) -> list[Block]:
        return report_comparison(self)


def read_comparison(answer: Json) -> Comparison:
    return Comparison(
        results=tuple(map(_read_standing, answer["results"])),
        summary=answer.get("summary", ""),
        optimizer=answer["optimizer"],
        budget=answer["budget"],
        runs=answer["runs"],
        verdict=read_verdict(answer),
        warnings=read_warnings(answer),
        raw=answer,
    )


def _read_standing(result: Json) -> Standing:
    best = result["bestEver"]
    median = best.get("medianHypervolume", best["medianObjective"])
    return Standing(result["technique"], result["rank"], result["score"], best["feasibleRuns"],
                    math.nan if median is None else median)
