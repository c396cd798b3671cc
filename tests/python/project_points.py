"""Projects a point onto each set of linear constraints within the unit box."""

import json
import sys

import numpy as np

from feasibly.repair.projection import project
from feasibly.shape import Shape


def projected(rows, low, high, point):
    zeros, ones = np.zeros(len(point)), np.ones(len(point))
    shape = Shape(zeros, ones, zeros > 0, low, high)
    return project(shape, rows[None], (rows @ point)[None], point[None], zeros, ones, ones)[0].tolist()


json.dump([projected(*(np.array(part, float) for part in problem)) for problem in json.load(sys.stdin)], sys.stdout)
