"""Reads a JSON list of programs on standard input, runs each and prints what it did."""

import contextlib
import io
import json
import re
import sys
import warnings

import numpy as np

SEARCH = "# ---- The search ----"
SPY = """
SEEN, UNWATCHED = [], measure
def measure(genes):
    SEEN.append(np.array(genes))
    return UNWATCHED(genes)
"""


def run(code):
    scope, printed = {}, io.StringIO()
    try:
        with contextlib.redirect_stdout(printed):
            exec(code.replace(SEARCH, SPY), scope)
    except Exception as error:
        return {"error": f"{type(error).__name__}: {error}"}
    lines = dict(re.findall(r"^(\w+): (.*)$", printed.getvalue(), re.MULTILINE))  # pymoo may print a notice too
    return {
        **lines,
        "x": json.loads(lines["x"]),
        "front": json.loads(lines.get("front", "null")),
        "evaluations": len(scope["SEEN"]),
        "settledAt": np.median(scope["SEEN"][-100:], axis=0).tolist(),
    }


warnings.simplefilter("error", RuntimeWarning)
warnings.filterwarnings("ignore", "A class named")  # DEAP's creator, on the second program in one process
warnings.filterwarnings("ignore", "pymoo: compiled modules")
print(json.dumps([run(code) for code in json.load(sys.stdin)]))
