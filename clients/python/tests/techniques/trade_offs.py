"""A problem with several objectives whose front is known, and ways to judge a front."""

import numpy as np


def on_sphere(x):
    """Each variable is an objective, so the front is the part of the unit sphere where all are negative."""
    return (x**2).sum(axis=-1) - 1


def area_share(front):
    """Of the quarter of the unit disc, which the true front of two objectives dominates up to the origin."""
    rows = front[(front < 0).all(axis=1)]
    first, second = rows[np.argsort(rows[:, 0])].T
    return np.diff([*first, 0]) @ -second / (np.pi / 4)


def beaten(rows, others):
    """Which of the rows are dominated by one of the others."""
    return ((others[:, None] <= rows).all(axis=2) & (others[:, None] < rows).any(axis=2)).any(axis=0)
