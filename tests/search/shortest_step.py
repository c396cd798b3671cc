"""The shortest step onto linear constraints within a box, by SciPy. Reads problems as JSON, and prints the points."""

import json
import sys

import numpy as np
from scipy.optimize import nnls


def shortest_step(rows, lower, upper, point):
    """Least distance programming through NNLS, as in Lawson and Hanson (1974), chapter 23."""
    identity = np.eye(len(point))
    normals = np.vstack([rows, -rows, identity, -identity])
    limits = np.concatenate([lower, -upper, np.zeros(len(point)), -np.ones(len(point))]) - normals @ point
    matrix = np.vstack([normals.T, limits])[:, np.isfinite(limits)]
    target = np.append(np.zeros(len(point)), 1)
    residual = matrix @ nnls(matrix, target, maxiter=10000)[0] - target
    return point - residual[:-1] / residual[-1]


problems = json.load(sys.stdin)
print(json.dumps([shortest_step(*map(np.array, problem)).tolist() for problem in problems]))
