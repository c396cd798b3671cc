"""Answers each line of JSON on standard input, which asks for one run of a method on a printed model, with a line."""

import json
import sys
import time
import warnings
from importlib import import_module

from budgeted import BudgetedModel, BudgetSpent


def run(request: dict) -> dict:
    method = getattr(import_module(request["module"]), request["method"])
    formulas: dict = {}
    exec(request["source"], formulas)
    model = BudgetedModel(formulas, request["budget"], request.get("target", float("-inf")))
    failure = None
    start = time.process_time()
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            method(model, request["seed"], **request["options"])
    except BudgetSpent:
        pass
    except (ValueError, ArithmeticError) as error:
        # A method that breaks down keeps the points that it had found.
        failure = f"{type(error).__name__}: {error}"
    seconds = time.process_time() - start
    return {"points": model.trail, "evaluations": model.spent, "seconds": seconds, "failure": failure,
            "isOnTarget": model.is_on_target}


if __name__ == "__main__":
    answers, sys.stdout = sys.stdout, sys.stderr
    for line in sys.stdin:
        print(json.dumps(run(json.loads(line))), file=answers, flush=True)
