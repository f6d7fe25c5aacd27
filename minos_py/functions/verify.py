"""Checks given derivatives against differences.

A cheap screen along one direction raises a suspicion, and halving the direction finds its column.
An element is only called wrong when estimates from several steps, on both sides, agree with one
another far better than with it. So noise, kinks and strong curvature accuse nobody.
"""

from typing import Any, NamedTuple

import numpy as np

from minos_py.functions.routines.layout import Layout
from minos_py.functions.routines.samples import LAST_BITS, Neighbourhood, slope_through, uneven
from minos_py.model.arrays import Mask, Reals
from minos_py.model.options import Options
from minos_py.model.status import Exit, Stop

GROSS, SLIGHT = 1e-2, 1e-4  # relative errors that end the run, and that earn a warning
AGREEMENT = 0.1  # of a suspected error: an estimate that is this close acquits the element
SHORTEST_STEP = 1e-30  # from zero
ROUNDING = 2.0**-52


class Fault(NamedTuple):
    error: float
    row: int
    column: int
    given: float
    estimate: float


def verify_derivatives(
    near: Neighbourhood, entries: Reals, gaps: Mask, options: Options, full: bool
) -> list[int]:
    """Raise Stop for a wrong element. Unless `full`, every Verify level makes the cheap check.

    Returns the columns that looked wrong and were acquitted, as happens at a kink.
    """
    layout = near.layout
    routine, monitor = layout.routine, near.monitor
    if options.verify_level < 0 or (layout.is_dense and gaps.all()):
        return []
    check = _Check(near, layout, entries, gaps, options.function_precision)
    columns = np.flatnonzero(np.maximum(near.above, near.below) > 1e-9 * near.size)
    is_objective = routine.rows is None
    by_column = options.verify_level in ((1, 3) if is_objective else (2, 3))
    if by_column:
        first, last = options.start_constraint_check, options.stop_constraint_check
        if is_objective:
            first, last = options.start_objective_check, options.stop_objective_check
        columns = columns[(first - 1 <= columns) & (columns < last)]
    with np.errstate(all="ignore"):
        if by_column and full:
            suspects = [int(j) for j in columns if check.suspicion(np.array([j])) > 1]
        else:
            suspects = check.search(columns)
        faults = sorted((fault for j in suspects for fault in check.faults(j)), reverse=True)
    if not faults:
        if full:
            how = f"in {len(columns)} columns" if by_column else "along one direction"
            text = f"The derivatives of {routine.name} agree with differences {how}."
            monitor.note(text, detail=not by_column)
        return suspects
    for fault in faults[1:100]:
        monitor.note(f"Also, {_described(layout, fault)}.", detail=True)
    worst = faults[0]
    text = _described(layout, worst) + (f" ({len(faults) - 1} more differ)" if faults[1:] else "")
    if worst.error < GROSS:
        if full:
            monitor.warn(f"{routine.name} may be inaccurate: {text}.")
        return []
    if worst.row not in layout.row[layout.start[worst.column] : layout.start[worst.column + 1]]:
        raise layout.outside(worst.row, worst.column)
    raise Stop(Exit.WRONG_GRADIENT if is_objective else Exit.WRONG_JACOBIAN, text)


def _described(layout: Layout, fault: Fault) -> str:
    element = layout.element(fault.row, fault.column)
    return f"{element} is given as {fault.given:.7g}, but differences give {fault.estimate:.7g}"


class _Check:
    def __init__(
        self, near: Neighbourhood, layout: Layout, entries: Reals, gaps: Mask, precision: float
    ) -> None:
        self.near, self.layout, self.entries, self.gaps = near, layout, entries, gaps
        self.length = precision ** (1 / 3) * near.size
        # Uneven shares keep two errors from cancelling.
        shares = 0.5 + 0.5 * uneven(len(near.size))
        self.direction = near.one_sided(0.1 * self.length) * shares
        terms = np.abs(entries * near.x[layout.column])
        self.magnitude = np.abs(near.values) + np.bincount(layout.row, terms, layout.shape[0])
        self.noise = precision * self.magnitude

    def suspicion(self, columns: Any) -> float:
        """Above 1 if moving these columns changes a value otherwise than predicted."""
        layout, height = self.layout, self.layout.shape[0]
        far, steps = self.near.change(columns, self.direction[columns])
        half, _ = self.near.change(columns, steps / 2)
        places = np.arange(layout.start[columns[0]], layout.start[columns[-1] + 1])
        own = np.searchsorted(columns, layout.column[places])
        terms = self.entries[places] * steps[own] * (columns[own] == layout.column[places])
        rows = layout.row[places]
        slack = np.bincount(rows, np.abs(terms) * np.where(self.gaps[places], 1e-3, 1e-6), height)
        allowed = slack + self.noise + 0.1 * np.abs(far - 2 * half) + 1e-300
        excess = np.abs(4 * half - far - np.bincount(rows, terms, height)) / allowed
        return float(np.max(excess, where=np.isfinite(excess), initial=0.0))

    def search(self, columns: Any) -> list[int]:
        if len(columns) == 0 or self.suspicion(columns) <= 1:
            return []
        while len(columns) > 1:
            columns = max(np.array_split(columns, 2), key=self.suspicion)
        return [int(columns[0])]

    def faults(self, j: int) -> list[Fault]:
        near, column = self.near, np.array([j])
        given = self._column(np.where(self.gaps, np.nan, self.entries), j)
        estimates, longest = [], 0.0
        for share in (1.0, 0.1, 0.01):
            for sign in (1.0, -1.0):
                step = near.one_sided(self.length, sign)[column] * share
                samples = near.change(column, step), near.change(column, step / 2)
                estimates.append(slope_through(samples))
                longest = max(longest, abs(step[0]))
        estimate, spread = np.median(estimates, axis=0), np.ptp(estimates, axis=0)
        error, size = np.abs(given - estimate), np.maximum(np.abs(given), np.abs(estimate))
        # A value in single precision may not move at all.
        noise = np.where(np.any(estimates, axis=0), self.noise, 1e-7 * np.abs(near.values))
        relative = error / np.maximum(size, 1e-2 * np.clip(self.magnitude, 1e-4, 1.0))
        wrong = (error > 10 * spread + 10 * noise / longest) & (relative > SLIGHT)
        if wrong.any():
            wrong &= ~self._agrees_closer(j, given, AGREEMENT * error)
        if wrong.any():
            wrong &= ~self._is_kink(j, estimate, AGREEMENT * error)
        rows = np.flatnonzero(wrong).tolist()
        return [Fault(relative[i], i, j, given[i], estimate[i]) for i in rows]

    def _agrees_closer(self, j: int, given: Reals, allowed: Reals) -> Mask:
        """Whether shorter steps bear a slope out, as near a pole or where a variable is tiny."""
        near, column, agrees = self.near, np.array([j]), np.zeros(len(given), bool)
        step = near.one_sided(self.length)[column]
        while abs(step[0]) > max(LAST_BITS * abs(near.x[j]), SHORTEST_STEP):
            step = step / 10
            estimate = slope_through([near.change(column, step), near.change(column, step / 2)])
            is_clear = ROUNDING * self.magnitude < allowed * abs(step[0])
            agrees |= is_clear & (np.abs(given - estimate) <= allowed)
            if not (is_clear & ~agrees & (allowed > 0)).any():
                break
        return agrees

    def _is_kink(self, j: int, estimate: Reals, allowed: Reals) -> Mask:
        """At a kink on a bound, only one side can be differenced, and the routine agrees there."""
        near, column = self.near, np.array([j])
        moved = near.moved(near.one_sided(self.length)[column] / 1000, column)
        given = self.layout.entries(near.answer_at(column, moved, derivatives=True).derivatives)
        return np.abs(self._column(given, j) - estimate) <= allowed

    def _column(self, entries: Reals, j: int) -> Reals:
        places, column = slice(*self.layout.start[j : j + 2]), np.zeros(self.layout.shape[0])
        column[self.layout.row[places]] = entries[places]
        return column
