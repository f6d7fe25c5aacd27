"""Estimates derivatives by differences, within the bounds, many columns at a time."""

import time
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from minos_py.functions.grouping import group_columns
from minos_py.functions.routines.layout import Layout
from minos_py.functions.routines.routine import Caller
from minos_py.model.arrays import Mask, Reals, as_ints, as_reals
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.status import Stop

PATIENCE = 0.25  # seconds; a quick pass always ends, so that a stopped run can still be checked


class Neighbourhood:
    """The points near `x` at which a routine may be called."""

    def __init__(
        self, caller: Caller, layout: Layout, monitor: Monitor, x: Reals, values: Reals
    ) -> None:
        self.caller, self.monitor, self.x, self.values = caller, monitor, x, values
        width, problem = layout.shape[1], layout.problem
        self.lower, self.upper = problem.column_lower[:width], problem.column_upper[:width]
        self.above = np.maximum(self.upper - x[:width], 0.0)
        self.below = np.maximum(x[:width] - self.lower, 0.0)
        self.size = 1 + np.abs(x[:width])
        self.began = time.monotonic()

    def one_sided(self, length: Reals, sign: float = 1.0) -> Reals:
        """Steps of this length and sign if they fit, and otherwise to the side with more room."""
        ahead, behind = (self.above, self.below) if sign > 0 else (self.below, self.above)
        forward = (ahead >= length) | (ahead >= behind)
        return sign * np.where(forward, np.minimum(length, ahead), -np.minimum(length, behind))

    def moved(self, steps: Reals, columns: Any = slice(None)) -> Reals:
        """Where these steps take these columns, as rounding and the bounds allow."""
        x: Reals = self.x[: len(self.size)][columns]
        return np.where(steps == 0, x, np.clip(x + steps, self.lower[columns], self.upper[columns]))

    def values_at(self, columns: Any, moved: Reals) -> Reals:
        if time.monotonic() > self.began + PATIENCE and (exit := self.monitor.poll()):
            raise Stop(exit)
        point = self.x.copy()
        point[columns] = moved
        return self.caller(point).values

    def change(self, columns: Any, steps: Reals) -> tuple[Reals, Reals]:
        """The change in the values, and the steps that these columns really took."""
        moved = self.moved(steps, columns)
        return self.values_at(columns, moved) - self.values, moved - self.x[columns]


def uneven(count: int, seed: int = 0) -> Reals:
    """Fixed numbers between 0 and 1 with no simple relation among them."""
    return as_reals(np.square(np.arange(1.0, count + 1) + 0.37 * seed) * 0.6180339887 % 1)


def slope_through(samples: Sequence[tuple[Any, Any]]) -> Any:
    """The slope at 0 of the polynomial through the origin and each (change, step)."""
    total = 0.0
    with np.errstate(all="ignore"):
        for i, (change, step) in enumerate(samples):
            term = change / step
            for _, other in (*samples[:i], *samples[i + 1 :]):
                term = term * other / (other - step)
            total = total + term
    return total


class Differences:
    """The `order` of accuracy is 1 (forward), 2 (central) or 4, and is also the calls per group."""

    def __init__(self, layout: Layout, options: Options) -> None:
        self.layout = layout
        self.forward_interval = options.difference_interval or options.function_precision**0.5
        self.central_given = options.central_difference_interval is not None
        self.central_interval = (
            options.central_difference_interval or options.function_precision ** (1 / 3)
        )
        self.order = 1
        self.gaps = np.zeros(0, bool)
        self.groups: list[Any] = []  # the places of the gaps that one call can fill

    def refine(self) -> bool:
        if self.order == 4:
            return False
        self.order *= 2
        return True

    def fill(self, near: Neighbourhood, entries: Reals, gaps: Mask) -> None:
        """A gap stays NaN if the routine is undefined on both sides. A fixed column gets 0."""
        column = self.layout.column
        fixed = (np.maximum(near.above, near.below) <= 1e-14 * near.size)[column]
        entries[gaps & fixed], gaps = 0.0, gaps & ~fixed
        if not np.array_equal(gaps, self.gaps):
            self.gaps, self.groups = gaps, _groups(self.layout, gaps)
        groups = self.groups
        while groups:
            for steps in self._attempts(near):
                self._estimate(near, groups, steps, entries)
                missing = np.isnan(entries)
                if not missing.any():
                    return
                groups = [group[missing[group]] for group in groups if missing[group].any()]
            if any(column[group[0]] == column[group[-1]] for group in groups):
                return
            # The columns of a group may need different sides.
            groups = [half for group in groups for half in _halves(group, column[group])]

    def _attempts(self, near: Neighbourhood) -> Iterator[list[Reals]]:
        """The steps of each column. Later attempts serve where the routine is undefined."""
        short, order = self.forward_interval * near.size, self.order
        if order > 1:
            room = np.minimum(near.above, near.below)
            length = self.central_interval * near.size
            if not self.central_given:  # bounds often guard a singularity, such as a logarithm's
                length = np.minimum(length, np.maximum(1e-3 * room, short))
            stride = near.one_sided(order * length) / order
            shares = enumerate((1, -1, 0.5, -0.5)[:order], 1)
            yield [np.where(room >= length, share * length, k * stride) for k, share in shares]
            for sign in (1.0, -1.0):
                far = near.one_sided(2 * short, sign)
                yield [far / 2, far]
        for share in (1.0, 1e-3):
            yield [near.one_sided(share * short)]
            yield [near.one_sided(share * short, -1.0)]

    def _estimate(
        self, near: Neighbourhood, groups: list[Any], steps: list[Reals], entries: Reals
    ) -> None:
        places = np.concatenate(groups)
        rows, columns, samples = self.layout.row[places], self.layout.column[places], []
        ends = np.cumsum([len(group) for group in groups]).tolist()
        for step in steps:
            moved, values = near.moved(step)[columns], np.empty(len(places))
            for part in map(slice, [0, *ends], ends):
                values[part] = near.values_at(columns[part], moved[part])[rows[part]]
            samples.append((values - near.values[rows], moved - near.x[columns]))
        slopes = slope_through(samples)
        entries[places] = np.where(np.isfinite(slopes), slopes, np.nan)


def _halves(group: Any, columns: Any) -> list[Any]:
    first = columns <= (int(columns[0]) + int(columns[-1])) // 2
    return [group[first], group[~first]]


def _groups(layout: Layout, gaps: Mask) -> list[Any]:
    """The places of the gaps, in groups whose columns can move together."""
    places = np.flatnonzero(gaps)
    columns = np.flatnonzero(np.bincount(layout.column[places]))
    group = np.arange(layout.shape[1], dtype=np.int32)
    if not layout.is_dense:
        group = group_columns(layout.start, layout.row, layout.shape[0], as_ints(columns))
    keys = group[layout.column[places]]
    order = np.argsort(keys, kind="stable")
    parts = np.split(places[order], np.flatnonzero(np.diff(keys[order])) + 1)
    return parts if len(places) else []
