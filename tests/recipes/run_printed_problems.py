"""Runs printed problems: pairs of source and points on stdin, and for each its values or its fault on stdout."""

import json
import sys
import warnings

import numpy as np

warnings.simplefilter("error")


def run(source, points):
    """The objective and the bodies at each point, with None where /v1/evaluate has null."""
    module = {"np": np}
    exec(source, module)
    evaluate = module["evaluate"]
    rows = []
    for point in points:
        objective, bodies = evaluate(np.array(point, dtype=float))
        assert bodies.dtype == float and bodies.ndim == 1 and np.ndim(objective) <= 1
        rows.append([float(value) if np.isfinite(value) else None for value in [*np.ravel(objective), *bodies]])
    for stray in [np.nan, np.inf, -1e9, 0.5, 0]:
        results = evaluate(np.full(len(points[0]), stray))
        assert list(map(np.shape, results)) == [np.shape(objective), bodies.shape]
    return rows


def attempt(source, points):
    try:
        return run(source, points)
    except Exception as error:
        return repr(error)


json.dump([attempt(source, points) for source, points in json.load(sys.stdin)], sys.stdout)
