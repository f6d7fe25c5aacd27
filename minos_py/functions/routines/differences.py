"""Estimates derivatives by differences, within the bounds, many columns at a time."""

import time
from collections.abc import Iterator
from typing import Any

import numpy as np

from minos_py.functions.routines.layout import Layout
from minos_py.functions.routines.routine import Caller
from minos_py.model.arrays import Mask, Reals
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

    def change(self, columns: Any, steps: Reals) -> tuple[Reals, Reals]:
        """The change in the values, and the steps that rounding has let these columns take."""
        if time.monotonic() > self.began + PATIENCE and (exit := self.monitor.poll()):
            raise Stop(exit)
        point = self.x.copy()
        moved = np.clip(point[columns] + steps, self.lower[columns], self.upper[columns])
        point[columns] = np.where(steps == 0, point[columns], moved)
        return self.caller(point).values - self.values, point[columns] - self.x[columns]


def three_point_slope(change: Any, step: Any, other_change: Any, other_step: Any) -> Any:
    """The slope at 0 of the parabola through three points."""
    return (change * other_step / step - other_change * step / other_step) / (other_step - step)


class Differences:
    def __init__(self, layout: Layout, options: Options) -> None:
        self.layout = layout
        self.forward_interval = options.difference_interval or options.function_precision**0.5
        self.central_given = options.central_difference_interval is not None
        self.central_interval = (
            options.central_difference_interval or options.function_precision ** (1 / 3)
        )
        self.central = False
        self.gaps = np.zeros(0, bool)
        self.groups: list[tuple[Any, Any]] = []  # columns, and the gaps in them

    def fill(self, near: Neighbourhood, entries: Reals, gaps: Mask) -> None:
        """A gap stays NaN if the routine is undefined on both sides. A fixed column gets 0."""
        layout = self.layout
        if not np.array_equal(gaps, self.gaps):
            self.gaps, self.groups = gaps, _groups(layout, gaps)
        movable = np.maximum(near.above, near.below) > 1e-14 * near.size
        entries[gaps & ~movable[layout.column]] = 0.0
        attempts = list(self._attempts(near))
        for columns, places in self.groups:
            columns, places = columns[movable[columns]], places[movable[layout.column[places]]]
            if len(columns):
                self._fill_group(near, attempts, entries, columns, places)

    def _attempts(self, near: Neighbourhood) -> Iterator[tuple[Reals, ...]]:
        """One or two steps for each column; the later ones serve if the routine is undefined."""
        short = self.forward_interval * near.size
        if self.central:
            room = np.minimum(near.above, near.below)
            length = self.central_interval * near.size
            if not self.central_given:  # bounds often guard a singularity, such as a logarithm's
                length = np.minimum(length, np.maximum(1e-3 * room, short))
            far = near.one_sided(2 * length)
            yield np.where(room >= length, length, far / 2), np.where(room >= length, -length, far)
            for sign in (1.0, -1.0):
                far = near.one_sided(2 * short, sign)
                yield far / 2, far
        for share in (1.0, 1e-3):
            yield (near.one_sided(share * short),)
            yield (near.one_sided(share * short, -1.0),)

    def _fill_group(
        self, near: Neighbourhood, attempts: list[Any], entries: Reals, columns: Any, places: Any
    ) -> None:
        rows, own = self.layout.row[places], np.searchsorted(columns, self.layout.column[places])
        for steps in attempts:
            samples = []
            for step in steps:
                change, taken = near.change(columns, step[columns])
                samples += [change[rows], taken[own]]
            with np.errstate(all="ignore"):
                slopes = three_point_slope(*samples) if len(steps) == 2 else np.divide(*samples)
            if np.isfinite(slopes).all():
                entries[places] = slopes
                return
        if len(columns) > 1:  # its columns may need different sides
            middle = len(columns) // 2
            self._fill_group(near, attempts, entries, columns[:middle], places[own < middle])
            self._fill_group(near, attempts, entries, columns[middle:], places[own >= middle])


def _groups(layout: Layout, gaps: Mask) -> list[tuple[Any, Any]]:
    """Columns that share no row can move together. Each takes the first group that is free."""
    places = np.flatnonzero(gaps)
    columns = np.unique(layout.column[places])
    group = np.arange(layout.shape[1])
    if not layout.is_dense:
        start, row = layout.start.tolist(), layout.row.tolist()
        groups_in_row = [0] * layout.shape[0]  # as bits
        for j in columns.tolist():
            taken = 0
            for i in row[start[j] : start[j + 1]]:
                taken |= groups_in_row[i]
            free = ~taken & (taken + 1)
            group[j] = free.bit_length() - 1
            for i in row[start[j] : start[j + 1]]:
                groups_in_row[i] |= free
    keys = group[layout.column[places]]
    order = np.argsort(keys, kind="stable")
    parts = np.split(places[order], np.flatnonzero(np.diff(keys[order])) + 1)
    return [(np.unique(layout.column[part]), part) for part in parts]
