"""What the results say when they are printed."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from .front_report import front_table
from .layout import MOST_ROWS, Block, Paragraph, Table

if TYPE_CHECKING:
    from .comparison import Comparison
    from .results import Advice, Notice, Solution, Verdict

#: Enough to show how close the choice was. `ranking` holds them all.
MOST_RANKED = 5
#: With its name, a vector then fits on a line of the report.
MOST_VALUE_CHARACTERS = 80


def report_advice(advice: Advice) -> list[Block]:
    run = advice.optimizer + ("" if advice.budget is None else f" with {advice.budget:,} evaluations")
    facts = [f"This advice is for {run}" + (f", on {len(advice.criteria)} objectives." if advice.criteria else ".")]
    if advice.optimizer == "nsga2" and advice.algorithm not in (None, "NSGA2"):
        facts.append(f"{advice.algorithm} is advised as nsga2, the nearest optimiser that was measured.")
    facts.append(_basis(advice))
    if advice.feasible_chance is not None:
        facts.append(f"The chance that your run ends feasible is {advice.feasible_chance:.0%}.")
    scores = [(technique, f"{score:.2f}") for technique, score in advice.ranking.items()]
    return [
        *_refutation(advice.verdict),
        Paragraph(f"Use {advice.technique} (confidence {advice.confidence:.0%})", is_strong=True),
        Paragraph(advice.summary),
        Paragraph(" ".join(facts)),
        Table(("technique", "score"), scores[:MOST_RANKED]),
        *_doubt(advice.verdict),
        *_warnings(advice.warnings),
    ]


def report_solution(solution: Solution) -> list[Block]:
    return [
        *_refutation(solution.verdict),
        Paragraph(solution.headline, is_strong=True),
        *([front_table(solution.front, solution.criteria, solution.objectives)] if solution.front else ()),
        *(_tables(solution) if solution.x is not None else ()),
        Paragraph(f"{solution.method} {_cost(solution)}".strip()),
        *_doubt(solution.verdict),
        *_warnings(solution.warnings),
    ]


def report_comparison(comparison: Comparison) -> list[Block]:
    median = "median hypervolume" if "criteria" in comparison.raw else "median objective"
    rows = [
        (one.technique, f"{one.score:.2f}", f"{one.feasible_runs} of {comparison.runs}",
         "" if math.isnan(one.median) else f"{one.median:.8g}")
        for one in comparison.results
    ]
    return [
        *_refutation(comparison.verdict),
        Paragraph(comparison.summary),
        Table(("technique", "score", "feasible", median), rows),
        *_warnings(comparison.warnings),
    ]


def describe_outcome(solution: Solution) -> str:
    if solution.x is None:
        return "There is no point to show."
    values, errors = solution.objectives, solution.standard_errors
    spreads = [None] * len(values) if errors is None else errors.tolist()
    reached = f"objective {_with_error(solution.objective, spreads[0], 10)}"
    if solution.criteria:
        named = zip(solution.criteria, map(_with_error, values, spreads))
        reached = ", ".join(f"{criterion.name} = {value}" for criterion, value in named)
    elif solution.raw["maximize"]:
        reached += " (maximising)"
    if solution.front:
        several = f"{len(solution.front):,} feasible points. A balanced one has"
        return f"The front has {several if len(solution.front) > 1 else 'one point, with'} {reached}."
    if not solution.feasible and solution.noisy and solution.violation == 0:
        return f"The best point is too near a constraint to count as feasible, with {reached}."
    if not solution.feasible:
        return f"The best point is infeasible, with violation {solution.violation:.3g} and {reached}."
    return f"The best point is {'optimal' if solution.raw['method']['provedOptimal'] else 'feasible'}, with {reached}."


def _basis(advice: Advice) -> str:
    runs, spent = advice.raw.get("trials", {}).get("runs"), f"{advice.evaluations:,}"
    if advice.traced:
        basis = f"It was measured in {runs} trial runs on" if runs else "It is predicted from a survey of"
        return f"{basis} your function's trace, which took {spent} calls of the function."
    if runs:
        return f"A survey and {runs} trial runs spent {spent} evaluations on measuring it."
    if advice.evaluations == 0:
        return "It is predicted from what you supplied."
    return f"It is predicted from a survey that spent {spent} evaluations of your problem besides."


def _tables(solution: Solution) -> Iterator[Table]:
    x = solution.x
    named = x.items() if isinstance(x, dict) else ((f"x[{at}]", value) for at, value in enumerate(x))
    heading = "value at the balanced point" if solution.front else "value"
    yield Table(("variable", heading), [(str(name), _show(value)) for name, value in named])
    shown = list(solution.constraints)
    if len(shown) > MOST_ROWS:
        shown.sort(key=lambda constraint: constraint.slack)
    rows = [(c.name, _with_error(c.value, c.standard_error), f"{c.slack:.3g}", "missed" if c.slack < 0 else "")
            for c in shown]
    if rows:
        yield Table(("constraint", "value", "slack", ""), rows)


def _cost(solution: Solution) -> str:
    if solution.traced:
        count = solution.raw["evaluations"]
        searched = f", and its formulas were evaluated {count:,} times" if count else ""
        return f"Your function was traced and checked in {solution.evaluations:,} calls{searched}."
    spent = solution.raw["method"].get("spent")
    if not (spent or solution.raw["method"].get("strategy")):
        return ""
    survey = f", of which a survey spent {spent['survey']:,}" if spent and spent["survey"] else ""
    return f"It took {solution.evaluations:,} of {solution.budget:,} evaluations{survey}."


def _refutation(verdict: Verdict) -> list[Block]:
    """A proof that there is no solution comes before everything else, which it makes pointless."""
    return [Paragraph(verdict.text, is_strong=True)] if verdict.status == "infeasible" else []


def _doubt(verdict: Verdict) -> list[Block]:
    return [Paragraph(verdict.text)] if verdict.status == "unknown" else []


def _warnings(warnings: tuple[Notice, ...]) -> list[Block]:
    return [Paragraph(f"Warning: {warning.message}") for warning in warnings]


def _with_error(value: float, error: float | None, digits: int = 6) -> str:
    return f"{value:.6g} +/- {error:.2g}" if error and math.isfinite(error) else f"{value:.{digits}g}"


def _show(value: Any) -> str:
    text = f"{value:.10g}" if isinstance(value, float) else " ".join(str(value).split())
    return text if len(text) <= MOST_VALUE_CHARACTERS else text[: MOST_VALUE_CHARACTERS - 3] + "..."
