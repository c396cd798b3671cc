"""Whole variables and orders in an array, which pymoo leaves to its user."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..permutation import places_of
from ..pymoo_variables import declared_integral, order_bounds_of


class Rounding:
    """Wraps an initialisation or a mating, and rounds what it makes.

    Each individual keeps its unrounded `genes`, and breeds with those. pymoo's mutation takes small steps, so it would
    hardly ever change a variable that starts from a whole number each time.
    """

    maker: Any
    _integrality: ArrayLike | None

    def __init__(self, maker: Any, integrality: ArrayLike | None) -> None:
        vars(self).update(maker=maker, _integrality=integrality)

    def __getattr__(self, name: str) -> Any:
        # A copy is asked for attributes before it has its maker.
        if name.startswith("_") or name == "maker":
            raise AttributeError(name)
        return getattr(self.maker, name)

    def __setattr__(self, name: str, value: Any) -> None:
        """So that `algorithm.mating.mutation = ...` still takes effect."""
        setattr(self.maker, name, value)

    def do(self, problem: Any, parents_or_count: Any, *args: Any, **kwargs: Any) -> Any:
        if np.ndim(parents_or_count) > 0 and any(each.has("genes") for each in parents_or_count):
            parents_or_count = self._unrounded(problem, parents_or_count)
        made = self.maker.do(problem, parents_or_count, *args, **kwargs)
        self._settle(problem, made)
        return made

    def _settle(self, problem: Any, made: Any) -> None:
        is_real_array = len(made) > 0 and not isinstance(made[0].X, dict) and made[0].X.dtype.kind == "f"
        if is_real_array and declared_integral(problem, self._integrality).any():
            made.set("genes", made.get("X"))
            made.set("X", self._rounded(problem, made.get("X")))

    def _unrounded(self, problem: Any, parents: Any) -> Any:
        copies = parents.copy()
        points, genes = parents.get("X"), np.array([each.data.get("genes", each.X) for each in parents])
        # Where repair has changed a variable, its gene follows.
        for at, row in enumerate(np.where(self._rounded(problem, genes) == points, genes, points)):
            copies[at] = parents[at].copy(deep=False)
            copies[at].X = row
        return copies

    def _rounded(self, problem: Any, genes: Any) -> Any:
        whole = np.rint(genes)
        if problem.has_bounds():
            whole = np.clip(whole, np.ceil(problem.xl), np.floor(problem.xu))
        return np.where(declared_integral(problem, self._integrality), whole + 0.0, genes)  # never -0.0


class Ordering(Rounding):
    """Sorts what is not an order into one. Operators for numbers go on breeding with the keys that were sorted."""

    _keeps_keys: bool

    def __init__(self, maker: Any, keeps_keys: bool) -> None:
        super().__init__(maker, None)
        vars(self).update(_keeps_keys=keeps_keys)

    def _settle(self, problem: Any, made: Any) -> None:
        if len(made) == 0:
            return
        if isinstance(made[0].X, dict):
            raise ValueError("pymoo's operators cannot keep mixed variables in an order. Make the variables an array.")
        keys = made.get("X")
        if self._keeps_keys:
            made.set("genes", keys)
        made.set("X", self._rounded(problem, keys))

    def _rounded(self, problem: Any, genes: Any) -> Any:
        places = places_of(genes)
        # The user's operators know better than the bounds whether an order counts from 0 or from 1.
        if genes.dtype.kind in "iu" and any((genes == places + first).all() for first in (0, 1)):
            return genes
        return (order_bounds_of(problem)[0] + places).astype(int)


def unwrapped(maker: Any) -> Any:
    """An algorithm may be given one technique after another."""
    return maker.maker if isinstance(maker, Rounding) else maker
