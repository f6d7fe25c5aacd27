"""Chooses each column's difference interval from the behaviour of the function.

This follows Gill, Murray, Saunders and Wright, "Computing forward-difference intervals for
numerical optimization" (1983): try intervals until a second difference can be trusted, and balance
truncation against rounding with it. We fit a quartic to each trial, whose higher terms also show
when the interval is too long.
"""

from typing import Any

import numpy as np

from minos_py.functions.routines.layout import Layout
from minos_py.functions.routines.samples import Neighbourhood, quartic_through
from minos_py.model.arrays import Mask, Reals, as_reals

# The multiples of its interval at which a column is tried, with and without room on both sides.
CENTRAL, ONE_SIDED = (0.5, -0.5, 1.0, -1.0), (0.5, 1.0, 1.5, 2.0)
MOST_TRIALS = 12  # each way
LARGEST_CUT = 128.0  # of an interval in one trial, and the growth where the function is quadratic
LEEWAY = 4.0  # times the aim: an error that needs no further trial
CLEAR_GAIN = 0.5  # a trial that misses the aim is taken if it cuts the error to this share
NOISE_GROWTH = 10.0  # the higher terms of a fit carry this many times the noise of a value
SHORTEST = 2.0**-40  # of |x|, which leaves a step a dozen bits
LONGEST = 0.125  # of 1 + |x|, for a function that a shorter step hardly changes
STALE = 30.0  # times its size: a move after which a column's interval is chosen again
ROUNDING = 2.0**-52
TINY = 1e-300


class Intervals:
    """Over its `length`, a column's third- and fourth-order terms are `aim` times the second.

    `terms` has the four coefficients of each entry, for a step of that length, and `noise` the
    error of its values. A column `is_doubtful` if no usual length would do, as at a kink or on a
    plateau.
    """

    def __init__(self, layout: Layout, precision: float) -> None:
        self.layout, self.precision, self.aim = layout, precision, precision**0.25
        width = layout.shape[1]
        self.length, self.chosen_at = np.full(width, np.nan), np.full(width, np.nan)
        self.forward = self.central = np.full(width, precision**0.5)
        self.terms, self.noise = np.zeros((4, len(layout.row))), np.zeros(len(layout.row))
        self.point, self.is_fresh = np.zeros(0), np.zeros(len(layout.row), bool)  # fitted there
        self.misfit, self.is_doubtful = np.zeros(width), np.zeros(width, bool)

    def forget(self) -> None:
        self.chosen_at[:] = np.nan

    def stale(self, near: Neighbourhood) -> Mask:
        moved = np.abs(near.x[: len(self.length)] - self.chosen_at)
        return ~np.asarray(moved <= STALE * self.length / self.aim, bool)

    def choose(self, near: Neighbourhood, groups: list[Any], columns: Mask) -> Reals:
        """Returns the slope of each entry in these columns, or NaN where it is undefined."""
        x, usual = near.x[: len(self.length)], self.aim * near.size
        self.is_fresh &= np.array_equal(near.x, self.point)
        self.point = near.x
        self.chosen_at[columns] = x[columns]
        is_used = np.zeros(len(x), bool)
        for group in groups:
            is_used[self.layout.column[group]] = True
        columns = columns & is_used
        room = np.maximum(np.minimum(near.above, near.below), near.one_sided(near.size) / 2)
        room = np.maximum(room, -near.one_sided(near.size, -1.0) / 2)
        shortest, longest = SHORTEST * np.abs(x), np.minimum(LONGEST * near.size, room)
        first = np.where(np.isnan(self.length), usual, self.length)
        first = _power_of_two(np.minimum(np.maximum(first, shortest), longest))
        self.length[columns], self.misfit[columns] = first[columns], np.nan
        with np.errstate(all="ignore"):
            rough, faint = self._try(near, groups, first, columns)
            self._shorten(near, groups, columns, rough, faint, shortest)
            columns = columns & (self.length == first)
            self._lengthen(near, groups, columns, rough, faint, longest)
            self._derive(near, is_used)
            slopes = self.terms[0] / self.length[self.layout.column]
        return np.where(np.isfinite(slopes), slopes, np.nan)

    def complete(self, near: Neighbourhood) -> None:
        """Fit every entry at this point, those whose slopes the routine gives included."""
        layout, columns = self.layout, np.zeros(len(self.length), bool)
        columns[layout.column[~(self.is_fresh & np.array_equal(near.x, self.point))]] = True
        columns &= ~near.is_fixed()
        if columns.any():
            groups = [np.arange(*layout.start[j : j + 2]) for j in np.flatnonzero(columns)]
            self.choose(near, groups, columns)

    def curvatures(self) -> Reals:
        """Of each entry. A slope that hardly curves is taken to change over its column's size."""
        length = self.length[self.layout.column]
        first, second = np.abs(self.terms[:2])
        return as_reals(np.maximum(2 * second, self.aim * first) / length**2)

    def errors(self) -> Reals:
        """Of each slope: the noise, and the fifth-order term that the others suggest.

        A poor fit is no excuse for a slope, so the higher terms count only up to the aim.
        """
        first, second, *higher = np.abs(self.terms)
        truncation = np.minimum(np.max(higher, axis=0), self.aim * (second + self.aim * first))
        return as_reals((self.noise + self.aim**2 * truncation) / self.length[self.layout.column])

    def _shorten(
        self,
        near: Neighbourhood,
        groups: list[Any],
        columns: Mask,
        rough: Reals,
        faint: Reals,
        shortest: Reals,
    ) -> None:
        """While the higher terms are too large. If they are noise, shortening makes them worse."""
        length = self.length.copy()
        for _ in range(MOST_TRIALS):
            is_worse = (rough > LEEWAY * self.misfit) | (faint >= rough)
            columns = columns & (self.misfit > LEEWAY * self.aim) & ~is_worse
            columns &= length > 2 * shortest
            if not columns.any():
                return
            cut = np.minimum(2 * rough / self.aim, LARGEST_CUT)
            length = np.where(columns, _power_of_two(np.maximum(length / cut, shortest)), length)
            rough, faint = self._try(near, groups, length, columns)

    def _lengthen(
        self,
        near: Neighbourhood,
        groups: list[Any],
        columns: Mask,
        rough: Reals,
        faint: Reals,
        longest: Reals,
    ) -> None:
        """Up to the usual length while the fit is needlessly good, and further if it is poor."""
        length = self.length.copy()
        for _ in range(MOST_TRIALS):
            is_poor = self.misfit > LEEWAY * self.aim
            limit = np.where(is_poor, longest, np.minimum(longest, self.aim * near.size))
            growth = np.where(is_poor, LARGEST_CUT, np.minimum(self.aim / rough / 2, LARGEST_CUT))
            growth = np.where(is_poor & (rough > faint), LEEWAY**2, growth)
            longer = _power_of_two(np.minimum(growth * length, limit))
            columns = columns & (longer >= LEEWAY * length) & np.isfinite(rough)
            if not columns.any():
                return
            length = np.where(columns, longer, length)
            rough, faint = self._try(near, groups, length, columns)
            columns &= (self.length == length) | (faint >= rough)

    def _try(
        self, near: Neighbourhood, groups: list[Any], length: Reals, columns: Mask
    ) -> tuple[Reals, Reals]:
        """Fit these columns over this length, and keep the fits that improve on the best so far.

        Returns the relative errors of truncation, in a column's worst entry, and of rounding, in
        its best. The first is infinite where the routine is undefined.
        """
        layout, width = self.layout, len(length)
        rough, faint = np.zeros(width), np.ones(width)
        groups = [part for group in groups if len(part := group[columns[layout.column[group]]])]
        if not groups:
            return rough, faint
        places = np.concatenate(groups)
        column = layout.column[places]
        samples = [near.sample(groups, steps) for steps in stencil(near, length)]
        terms = quartic_through([(change, step / length[column]) for change, step in samples])
        noise = self._noise(near, places, terms, length[column])
        signal = np.abs(terms[1]) + self.aim * np.abs(terms[0])
        excess = np.abs(terms[2:]).max(axis=0) / (signal + NOISE_GROWTH * noise / self.aim + TINY)
        np.maximum.at(rough, column, np.where(np.isnan(excess), np.inf, np.minimum(excess, 1.0)))
        np.fmin.at(faint, column, noise / signal)
        misfit = np.maximum(rough, faint)
        is_better = (misfit <= LEEWAY * self.aim) | (misfit < CLEAR_GAIN * self.misfit)
        is_better = columns & (is_better | np.isnan(self.misfit))
        self.length[is_better], self.misfit[is_better] = length[is_better], misfit[is_better]
        kept, self.is_fresh[places] = is_better[column], True
        self.terms[:, places[kept]], self.noise[places[kept]] = terms[:, kept], noise[kept]
        return rough, faint

    def _noise(self, near: Neighbourhood, places: Any, terms: Any, length: Reals) -> Reals:
        """A value's error is that of its size, and of the last bits of the variables in it."""
        row, x = self.layout.row[places], near.x[self.layout.column[places]]
        last_bits = ROUNDING * np.abs(terms).sum(axis=0) * (1 + np.abs(x) / length)
        return as_reals(self.precision * np.abs(near.values[row]) + last_bits)

    def _derive(self, near: Neighbourhood, is_used: Mask) -> None:
        """Set the forward and central intervals, as shares of the lengths."""
        column, size = self.layout.column, np.nan_to_num(self.length / self.aim, nan=1.0)
        is_faint = size > LEEWAY * near.size
        # Where only a long step would do, the higher terms are noise that the precision left out.
        noise = np.maximum(self.noise, is_faint[column] * np.abs(self.terms[3]) / NOISE_GROWTH)
        share = np.full(len(size), np.inf)  # of the length: 2 sqrt(noise / second derivative)
        np.fmin.at(share, column, np.sqrt(2 * noise / np.abs(self.terms[1])))
        share = np.minimum(share, np.where(is_faint, self.aim**0.5, self.aim))
        # A small value may be a difference of large ones, so its noise is not taken on trust.
        x = np.abs(near.x[: len(size)])
        least = self.precision**0.5 * np.minimum(x, size) / LARGEST_CUT
        self.forward = np.max([share * self.aim * size, least, SHORTEST * x], axis=0)
        self.central = np.where(is_faint, self.aim, self.precision ** (1 / 3)) * size
        self.is_doubtful = is_used & (is_faint | (self.misfit > LEEWAY * self.aim))


def stencil(near: Neighbourhood, length: Reals) -> list[Reals]:
    """Four steps for each column: to both sides if there is room, and otherwise to one."""
    is_central = np.minimum(near.above, near.below) >= length
    stride = near.one_sided(2 * length) / 2
    pairs = zip(CENTRAL, ONE_SIDED, strict=True)
    return [np.where(is_central, both * length, one * stride) for both, one in pairs]


def _power_of_two(lengths: Reals) -> Reals:
    """Rounded down, so that a step and its half are added to x without error."""
    return as_reals(np.ldexp(0.5, np.frexp(lengths)[1]))
