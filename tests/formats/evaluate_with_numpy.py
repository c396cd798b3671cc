"""Evaluates the test suite's own expressions with NumPy: a JSON request on stdin, the answers on stdout."""

import json
import math
import sys
import warnings

import numpy as np

warnings.simplefilter("ignore")


def evaluate(expression, names):
    """The value's shape and items, or None where Python raises or leaves the real numbers."""
    try:
        value = np.asarray(eval(expression, {"np": np, "math": math, **names}))
    except (ArithmeticError, IndexError, TypeError, ValueError, np.linalg.LinAlgError):
        return None
    if np.iscomplexobj(value):
        return None
    items = [repr(float(item)).replace("inf", "Infinity") for item in value.ravel()]
    return {"shape": value.shape, "items": items}


request = json.load(sys.stdin)
scopes = [
    {name: np.array(value)[()] for name, value in {**request["parameters"], **point}.items()}
    for point in request["points"]
]
json.dump([[evaluate(expression, scope) for scope in scopes] for expression in request["expressions"]], sys.stdout)
