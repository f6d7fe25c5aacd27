"""Checks a given Hessian along one direction, against the change in the slopes or the values.

It is called wrong only if ever shorter steps show the same error, on each side.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from minos_py.functions.routines.samples import Neighbourhood, uneven
from minos_py.functions.routines.second import Hessian
from minos_py.model.arrays import Reals

WRONG = 1e-2  # of the terms of a product
SHARES = (1e-1, 1e-2, 1e-3, 1e-5)  # of the first step, which may leap over a narrow peak
CLEARLY = 10.0  # times what the error of an estimate could explain
LEAST_SIZE = 1e-3  # of a variable at zero, and of the others when only values are compared


def is_wrong(hessian: Hessian, near: Neighbourhood, entries: Reals, precision: float) -> bool:
    """`entries` are the given first derivatives at this point, with NaN for the gaps."""
    weights, x = 0.5 + uneven(near.layout.shape[0]), near.x[: len(near.size)]
    by_slopes = bool(np.isfinite(entries).all())
    sizes = np.where(x == 0.0, LEAST_SIZE, np.abs(x)) if by_slopes else np.abs(x) + LEAST_SIZE
    lengths = precision ** (1 / 3 if by_slopes else 1 / 5) * sizes * (1.0 + uneven(len(x), 1)) / 2
    with np.errstate(all="ignore"):
        check = _Check(hessian, near, entries, weights, precision)
        compare, power = (check.slopes, 1) if by_slopes else (check.values, 2)
        return all(_persists(compare, near.one_sided(lengths, sign), power) for sign in (1.0, -1.0))


def _persists(compare: Callable[[Reals], tuple[Any, Any]], step: Reals, power: int) -> bool:
    """Whether an error shrinks only as this power of the step, until rounding hides it."""
    first, allowed = compare(step)
    is_off = np.abs(first) > allowed
    for share in SHARES:
        if not is_off.any():
            return False
        error, allowed = compare(share * step)
        expected = first * share**power
        is_same = CLEARLY * np.abs(error - expected) < np.abs(expected)
        has_faded = (error != 0.0) & (CLEARLY * np.abs(error) < np.abs(expected))
        is_hidden = (np.abs(expected) <= allowed) & ~has_faded
        is_off &= is_same if share == SHARES[0] else is_same | is_hidden
    return bool(is_off.any())


class _Check:
    """Each comparison returns the errors of the prediction, and what they are allowed."""

    def __init__(
        self, hessian: Hessian, near: Neighbourhood, entries: Reals, weights: Reals, noise: float
    ) -> None:
        self.hessian, self.near, self.entries, self.weights = hessian, near, entries, weights
        self.given, self.noise = hessian.at(near, entries, weights), CLEARLY * noise

    def slopes(self, step: Reals) -> tuple[Any, Any]:
        near, layout = self.near, self.near.layout
        x, moved = near.x[: len(step)], near.moved(step)
        there = layout.entries(near.answer_at(slice(len(x)), moved, derivatives=True).derivatives)
        weights, sizes = self.weights[layout.row], np.abs(self.given)
        change = np.bincount(layout.column, (there - self.entries) * weights, len(x))
        terms = np.bincount(layout.column, np.abs(self.entries) * weights, len(x))
        allowed = self.noise * (terms + self._times(sizes, np.abs(x)))
        allowed += WRONG * self._times(sizes, np.abs(step))
        return change - self._times(self.given, moved - x), allowed

    def values(self, step: Reals) -> tuple[Any, Any]:
        near, columns = self.near, np.arange(len(step))
        far, half = near.change(columns, step)[0], near.change(columns, step / 2)[0]
        sizes, reach = np.abs(self.given), np.abs(near.x[: len(step)])
        terms = self.weights @ (np.abs(near.values) + np.abs(far))
        allowed = self.noise * (terms + reach @ self._times(sizes, reach))
        allowed += WRONG * np.abs(step) @ self._times(sizes, np.abs(step))
        return 4 * self.weights @ (far - 2 * half) - step @ self._times(self.given, step), allowed

    def _times(self, values: Reals, vector: Reals) -> Any:
        row, column = self.hessian.row, self.hessian.column
        below = np.bincount(row, values * vector[column], len(vector))
        return below + np.bincount(column, values * vector[row] * (row != column), len(vector))
