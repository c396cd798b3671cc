"""Reads a JSON list of jobs on standard input, runs each job's program and prints what it did."""

import contextlib
import io
import json
import sys
import warnings

import numpy as np

END_OF_PROBLEM = "# ---- End of your problem ----"
SPY = """
seen, unwatched = [], objective
def objective(x):
    seen.append(x)
    return unwatched(x)
"""


def run(job):
    """`problem` is pasted over the example, as a user would. `probes` are put to `sort_keys` afterwards."""
    scope, printed = {}, io.StringIO()
    with contextlib.redirect_stdout(printed):
        exec(job["code"].replace(END_OF_PROBLEM, job.get("problem", "") + SPY), scope)
    report = dict(line.split(": ") for line in printed.getvalue().splitlines())
    keys = []
    for probe in job.get("probes", []):
        scope["evaluations"] = probe["progress"] * scope["BUDGET"]
        keys.append(scope["sort_keys"](probe["values"]))
    return {
        **{name: json.loads(value) for name, value in report.items()},
        "evaluations": len(scope["seen"]),
        "settledAt": np.median(scope["seen"][-100:], axis=0).tolist(),
        "keys": keys,
    }


warnings.filterwarnings("ignore", "A class named")  # DEAP's creator, on the second program in one process
print(json.dumps([run(job) for job in json.load(sys.stdin)]))
