"""Estimates derivatives by differences, within the bounds, many columns at a time."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from minos_py.functions.grouping import group_columns
from minos_py.functions.routines.intervals import Intervals
from minos_py.functions.routines.layout import Layout
from minos_py.functions.routines.samples import Neighbourhood, slope_through
from minos_py.model.arrays import Mask, Reals, as_ints, as_reals
from minos_py.model.options import Options

FINEST_ORDER = 4


class Differences:
    """The `order` of accuracy is 1 (forward), 2 (central) or 4, and is also the calls per group.

    An interval that the user gives is relative to 1 + |x|, as in MINOS. The others are chosen.
    """

    def __init__(self, layout: Layout, options: Options) -> None:
        self.layout = layout
        self.forward_given = layout.routine.intervals
        if self.forward_given is None:
            self.forward_given = options.difference_interval
        self.central_given = options.central_difference_interval
        self.intervals = Intervals(layout, options.function_precision)
        self.order = 1
        self.gaps = np.zeros(0, bool)
        self.groups: list[Any] = []  # the places of the gaps that one call can fill

    def refine(self) -> bool:
        if self.order == FINEST_ORDER:
            return False
        self.order *= 2
        self.intervals.forget()
        return True

    def fill(self, near: Neighbourhood, entries: Reals, gaps: Mask) -> None:
        """A gap stays NaN if the routine is undefined on both sides. A fixed column gets 0."""
        column = self.layout.column
        fixed = near.is_fixed()[column]
        entries[gaps & fixed], gaps = 0.0, gaps & ~fixed
        if not np.array_equal(gaps, self.gaps):
            self.gaps, self.groups = gaps, _groups(self.layout, gaps)
        groups = self.groups
        if (self.forward_given if self.order == 1 else self.central_given) is None:
            stale = self.intervals.stale(near) | (self.order == FINEST_ORDER)
            if stale.any():  # the calls that choose an interval give the slopes too
                chosen = gaps & stale[column]
                entries[chosen] = self.intervals.choose(near, groups, stale)[chosen]
                groups = _unfilled(groups, entries)
        while groups:
            for steps in self._attempts(near):
                slopes = slope_through([near.sample(groups, step) for step in steps])
                entries[np.concatenate(groups)] = np.where(np.isfinite(slopes), slopes, np.nan)
                if not (groups := _unfilled(groups, entries)):
                    return
            if any(column[group[0]] == column[group[-1]] for group in groups):
                return
            # The columns of a group may need different sides.
            groups = [half for group in groups for half in _halves(group, column[group])]

    def errors(self, near: Neighbourhood) -> Reals:
        """Of each entry, at best: a lower order is refined before it can lead to a verdict."""
        if self.central_given is None:
            return self.intervals.errors()
        step = (self.central_given * near.size)[self.layout.column]
        noise = self.intervals.precision * np.abs(near.values)[self.layout.row]
        return as_reals(self.gaps * noise / step)

    def _attempts(self, near: Neighbourhood) -> Iterator[list[Reals]]:
        """The steps of each column. Later attempts serve where the routine is undefined."""
        short, order = self.intervals.forward, self.order
        if self.forward_given is not None:
            short = self.forward_given * near.size
        if order > 1:
            room, length = np.minimum(near.above, near.below), self.intervals.central
            if self.central_given is not None:
                length = self.central_given * near.size
            stride = near.one_sided(order * length) / order
            shares = enumerate((1, -1, 0.5, -0.5)[:order], 1)
            yield [np.where(room >= length, share * length, k * stride) for k, share in shares]
            for sign in (1.0, -1.0):
                far = near.one_sided(2 * short, sign)
                yield [far / 2, far]
        for share in (1.0, 1e-3):
            yield [near.one_sided(share * short)]
            yield [near.one_sided(share * short, -1.0)]


def _unfilled(groups: list[Any], entries: Reals) -> list[Any]:
    missing = np.isnan(entries)
    if not missing.any():
        return []
    return [group[missing[group]] for group in groups if missing[group].any()]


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
