"""Gives each recorded run's generations to the package's rule, and prints its keys as text, which keeps infinities."""

import json
import sys

import numpy as np

from feasibly.ranking.by_fronts import FrontRanker
from feasibly.ranking.by_value import ValueRanker
from feasibly.rules.rule import Generation
from feasibly.sample import Sample
from feasibly.shape import Shape
from feasibly.techniques import TECHNIQUES


class RankerWithoutTies(FrontRanker):
    """Members of a front that share a value may be sorted either way, so their crowding is NaN."""

    def _rank(self, members, tiers, columns):
        keys = super()._rank(members, tiers, columns)
        shares = (columns[:, None] == columns).any(axis=2) & (keys.major[:, None] == keys.major)
        keys.minor[(shares.sum(axis=1) > 1) & (tiers == 0)] = np.nan
        return keys


def replay(run):
    nothing = np.zeros(run["variables"])
    shape = Shape(nothing, nothing, nothing > 0, np.array(run["lower"], float), np.array(run["upper"], float))
    ranker = RankerWithoutTies() if len(run["generations"][0]["objectives"]) > 1 else ValueRanker()
    rule = TECHNIQUES[run["technique"]].rule(shape, np.random.default_rng(1), ranker)
    for told in run["generations"]:
        objectives = np.array(told["objectives"], float).T
        bodies = np.array(told["bodies"], float).reshape(len(objectives), -1)
        members = Sample.of(shape, np.zeros((len(objectives), 0)), objectives, bodies)
        generation = Generation(members, told["parents"], np.array(told["parentOf"], int), told["spent"], run["budget"])
        with np.errstate(all="ignore"):
            keys = np.concatenate(rule.keys(generation))
        yield {"keys": [json.dumps(key) for key in keys.tolist()], "pools": rule.pools or ranker.pools}


runs = [list(replay(run)) for run in json.load(sys.stdin)]
traits = {name: [each.repairs, each.rule.needs_one_objective] for name, each in TECHNIQUES.items()}
json.dump({"runs": runs, "traits": traits}, sys.stdout)
