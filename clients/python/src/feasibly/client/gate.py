"""Keeps a black box's points to its known constraints: through the engine where it can be told them, and else here."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ..arrays import Floats
from ..known import KnownConstraints, KnownPart
from ..trace.faults import TraceError
from ..trace.tape import Extent, Tape
from ..trace.tracer import Tracer
from .black_box import BlackBox
from .connection import Json

#: The calls of a cheap constraint that tracing it may take.
MOST_TRACING_CALLS = 100


class Gate:
    """A point that breaks a constraint which the engine does not know is moved, and the search does not hear of that.

    A journal must hold the points that were evaluated, so with one the point is rejected instead, unless the constraint
    is an equality, which no point would meet by chance.
    """

    def __init__(self, box: BlackBox, may_trace: bool, start: Floats | None = None, has_journal: bool = False) -> None:
        self._known = known = box.known
        #: What the engine is told.
        self.request: Json = {}
        self._anchor: Floats | None = None
        self._moves, self._has_journal = not has_journal, has_journal
        self._moved: set[bytes] = set()
        if known is None:
            return
        graph, is_told = _to_graph(box, known, may_trace)
        if is_told.any():
            self.request["knownGraph"] = graph
        if is_told.all():
            return
        self._moves |= bool(known.shape.is_equality[~is_told].any())
        self._anchor = start if start is not None and known.hold_at(start) else known.anchor
        if self._anchor is None:
            names = ", ".join(box.constraint_names[row] for row in box.known_rows[:5])
            raise ValueError(f"No point was found that meets the cheap constraints ({names}). Give one as x0.")
        if not self._moves:
            self.request["start"] = box.write_points(self._anchor)

    def admit(self, point: Floats) -> Floats | None:
        """Where to evaluate in place of the point that the search asks for. None if nowhere."""
        if self._known is None or self._known.hold_at(point):
            return point
        self._moved.add(point.tobytes())
        return self._known.move_inside(point, self._anchor) if self._moves else None

    def evaluated_for(self, point: Floats) -> Floats:
        """Where the values come from that the search holds for this point."""
        may_have_moved = self._moves and (self._has_journal or point.tobytes() in self._moved)
        admitted = self.admit(point) if may_have_moved else None
        return point if admitted is None else admitted


def _to_graph(box: BlackBox, known: KnownConstraints, may_trace: bool) -> tuple[Json, Any]:
    """Also says which of the known rows are in it."""
    shape, first = known.shape, 0
    nodes: list[Json] = []
    constraints: list[Json] = []
    is_told = np.zeros(len(shape.constraint_lower), dtype=bool)
    for part in known.parts:
        rows, first = range(first, first + len(part.rows)), first + len(part.rows)
        if not (taped := _to_tape(box, known, part, may_trace)):
            continue
        own, roots = taped[0].export(taped[1], box.origin)
        for row, root in zip(rows, roots):
            sides = {"lower": shape.constraint_lower[row], "upper": shape.constraint_upper[row]}
            constraints.append({"name": box.constraint_names[box.known_rows[row]], "node": len(nodes) + root,
                                **{side: value for side, value in sides.items() if math.isfinite(value)}})
        nodes += [{**node, "operands": [len(nodes) + at for at in node.get("operands", ())]} for node in own]
        is_told[rows] = True
    return {"nodes": nodes, "constraints": constraints}, is_told


def _to_tape(box: BlackBox, known: KnownConstraints, part: KnownPart, may_trace: bool) -> tuple[Tape, list[int]] | None:
    if part.matrix is not None:
        tape = Tape([Extent()] * len(box.shape.lower))
        return tape, [tape.sum(np.flatnonzero(row).tolist(), row[row != 0].tolist()) for row in part.matrix]
    if not (may_trace and box.formula_of_constraint):
        return None
    tracer = Tracer(box.formula_of_constraint(part.number), box.shape,
                    lambda points: np.array([part.values_at(point) for point in points]), in_batches=False)
    try:
        tracer.trace(MOST_TRACING_CALLS, known.bounds)
    except TraceError:
        return None
    return tracer.tape, [tracer.roots[row] for row in part.rows]
