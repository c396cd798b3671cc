"""Gives each recorded run's generations to the package's rule, and prints its keys as text, which keeps infinities."""

import json
import sys

import numpy as np

from feasibly.rules.rule import Generation
from feasibly.sample import Sample
from feasibly.shape import Shape
from feasibly.techniques import TECHNIQUES


def replay(run):
    nothing = np.zeros(run["variables"])
    shape = Shape(nothing, nothing, nothing > 0, np.array(run["lower"], float), np.array(run["upper"], float))
    rule = TECHNIQUES[run["technique"]].rule(shape, np.random.default_rng(1))
    for told in run["generations"]:
        objective = np.array(told["objective"], float)
        bodies = np.array(told["bodies"], float).reshape(len(objective), -1)
        members = Sample.of(shape, np.zeros((len(objective), 0)), objective, bodies)
        generation = Generation(members, told["parents"], np.array(told["parentOf"], int), told["spent"], run["budget"])
        with np.errstate(all="ignore"):
            keys = np.concatenate(rule.keys(generation))
        yield {"keys": [json.dumps(key) for key in keys.tolist()], "pools": rule.pools}


runs = [list(replay(run)) for run in json.load(sys.stdin)]
json.dump({"runs": runs, "repairs": {name: each.repairs for name, each in TECHNIQUES.items()}}, sys.stdout)
