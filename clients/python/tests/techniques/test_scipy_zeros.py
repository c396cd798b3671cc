"""The drop-in under a limit on how many values are other than zero."""

import numpy as np
import pytest

import feasibly

pytest.importorskip("scipy")
TARGET = np.array([0.4, -1.9, 0.7, 2.3, -0.2, 1.1, -0.6, 0.1, -1.5, 0.9])


def misfit(x):
    return float(np.sum((x - TARGET) ** 2))


@pytest.mark.parametrize("limits, best", [
    ([feasibly.Constraint(lambda x: np.count_nonzero(~np.isclose(x, 0)), 0, 3)], 3.08),
    # One of the first five, which is 2.3, and two of the rest, which are -1.5 and 1.1.
    ([feasibly.Constraint(lambda x: [np.sum(x[:5] != 0), np.sum(x[5:] != 0)], ub=[1, 2])], 5.48),
    # 2.3, -1.9 and 1.1 each give up a sixth, to add up to 1.
    ([feasibly.Constraint(lambda x: 3 - np.count_nonzero(x), lb=0), feasibly.Constraint(np.sum, 1, 1)], 4.12 + 1 / 12),
])
def test_it_lands_on_zeros(limits, best):
    result = feasibly.differential_evolution(misfit, [(-8, 8)] * 10, constraints=limits, budget=10_000, seed=1)
    assert result.success and result.fun == pytest.approx(best, abs=1e-3) and result.nfev <= 10_000
