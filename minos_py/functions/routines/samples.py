"""Calls of a routine near a point, within the bounds, many columns at a time."""

import time
from collections.abc import Sequence
from typing import Any

import numpy as np

from minos_py.functions.routines.layout import Layout
from minos_py.functions.routines.routine import Answer, Caller
from minos_py.model.arrays import Mask, Reals, as_reals
from minos_py.model.monitor import Monitor
from minos_py.model.status import Stop

LAST_BITS = 1e-14  # of a variable: bounds that are this close leave no room for a step
PATIENCE = 0.25  # seconds; a quick pass always ends, so that a stopped run can still be checked


class Neighbourhood:
    """The points near `x` at which a routine may be called."""

    def __init__(
        self, caller: Caller, layout: Layout, monitor: Monitor, x: Reals, values: Reals
    ) -> None:
        self.caller, self.layout, self.monitor = caller, layout, monitor
        self.x, self.values = x, values
        width, problem = layout.shape[1], layout.problem
        self.lower, self.upper = problem.column_lower[:width], problem.column_upper[:width]
        self.above = np.maximum(self.upper - x[:width], 0.0)
        self.below = np.maximum(x[:width] - self.lower, 0.0)
        self.size = 1 + np.abs(x[:width])
        self.began = time.monotonic()

    def renewed(self) -> "Neighbourhood":
        """For another pass, with its own `PATIENCE`."""
        return Neighbourhood(self.caller, self.layout, self.monitor, self.x, self.values)

    def is_fixed(self) -> Mask:
        return np.maximum(self.above, self.below) <= LAST_BITS * np.abs(self.x[: len(self.size)])

    def one_sided(self, length: Reals, sign: float = 1.0) -> Reals:
        """Steps of this length and sign if they fit, and otherwise to the side with more room."""
        ahead, behind = (self.above, self.below) if sign > 0 else (self.below, self.above)
        forward = (ahead >= length) | (ahead >= behind)
        return sign * np.where(forward, np.minimum(length, ahead), -np.minimum(length, behind))

    def moved(self, steps: Reals, columns: Any = slice(None)) -> Reals:
        """Where these steps take these columns, as rounding and the bounds allow."""
        x: Reals = self.x[: len(self.size)][columns]
        return np.where(steps == 0, x, np.clip(x + steps, self.lower[columns], self.upper[columns]))

    def answer_at(self, columns: Any, moved: Reals, derivatives: bool = False) -> Answer:
        if time.monotonic() > self.began + PATIENCE and (exit := self.monitor.poll()):
            raise Stop(exit)
        point = self.x.copy()
        point[columns] = moved
        return self.caller(point, derivatives)

    def change(self, columns: Any, steps: Reals) -> tuple[Reals, Reals]:
        """The change in the values, and the steps that these columns really took."""
        moved = self.moved(steps, columns)
        return self.answer_at(columns, moved).values - self.values, moved - self.x[columns]

    def sample(self, groups: list[Any], steps: Reals) -> tuple[Reals, Reals]:
        """The same for each entry in these groups of the layout's places, with a call for each."""
        places = np.concatenate(groups)
        rows, columns = self.layout.row[places], self.layout.column[places]
        moved, values = self.moved(steps)[columns], np.empty(len(places))
        ends = np.cumsum([len(group) for group in groups]).tolist()
        for part in map(slice, [0, *ends], ends):
            values[part] = self.answer_at(columns[part], moved[part]).values[rows[part]]
        return values - self.values[rows], moved - self.x[columns]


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


def quartic_through(samples: Sequence[tuple[Any, Any]]) -> Any:
    """The coefficients of t to t^4 in the polynomial through the origin and four (change, t)."""
    nodes = [node for _, node in samples]
    terms = [change / node for change, node in samples]
    for level in (1, 2, 3):  # Newton's divided differences
        for k in range(3, level - 1, -1):
            terms[k] = (terms[k] - terms[k - 1]) / (nodes[k] - nodes[k - level])
    for level in (2, 1, 0):  # multiplied out
        for k in range(level, 3):
            terms[k] = terms[k] - nodes[level] * terms[k + 1]
    return np.array(terms)
