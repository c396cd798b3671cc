import numpy as np

from feasibly.shape import Shape
from feasibly.trace.array import items_of
from feasibly.trace.hooks import adapt
from feasibly.trace.tracer import Tracer


def tracer_of(function, count=4, lower=-2.0, upper=3.0, whole=False):
    """A tracer for one function, which may return any number of values."""
    shape = Shape(np.full(count, float(lower)), np.full(count, float(upper)), np.full(count, whole), *np.empty((2, 0)))
    kind = int if whole else float

    def evaluate(points):
        with np.errstate(all="ignore"):
            return np.array([np.ravel(function(point.astype(kind))) for point in points], dtype=float)

    tracer = Tracer(lambda x: list(items_of(adapt(function)(x.astype(kind))).flat), shape, evaluate, in_batches=False)
    tracer.truth = evaluate
    return tracer


def traced(function, **space):
    tracer = tracer_of(function, **space)
    tracer.trace(most_calls=1000)
    return tracer


def assert_same_everywhere(tracer, count=60):
    """At other points than those of the verification, many of them whole, where branches tie."""
    shape, random = tracer.shape, np.random.default_rng(5)
    points = shape.nearest_points(random.uniform(shape.lower, shape.upper, (count, len(shape.lower))))
    points[::3] = np.clip(np.rint(points[::3]), shape.lower, shape.upper)
    np.testing.assert_allclose(tracer.values_at(points), tracer.truth(points), rtol=1e-8, atol=1e-9)
