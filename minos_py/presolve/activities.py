"""The range of each line's sum over a box, and the bounds that its limits then imply.

For rows the box holds x. For columns it holds the duals, and the limits come from the costs.
"""

from minos_py.model import allocate
from minos_py.model.arrays import Reals
from minos_py.presolve.constants import INFINITY, ROUNDING
from minos_py.presolve.lines import Lines

LARGEST = 1.7e308


class Activities:
    def __init__(self, lines: Lines, lower: Reals, upper: Reals, low: Reals, high: Reals) -> None:
        self.lines = lines
        self.lower, self.upper = lower, upper  # the limits of the lines
        self.low, self.high = low, high  # the box
        # Each extreme is kept as the sum of its finite terms and a count of the others.
        self.least_sum = allocate.blank_reals(lines.count)
        self.most_sum = allocate.blank_reals(lines.count)
        self.least_open = allocate.blank_ints(lines.count)
        self.most_open = allocate.blank_ints(lines.count)
        self.least_error = allocate.blank_reals(lines.count)
        self.most_error = allocate.blank_reals(lines.count)
        self.floor = self.ceiling = 0.0  # the results of `imply`

    def measure(self, line: int) -> None:
        lines = self.lines
        least = most = least_size = most_size = 0.0
        least_open = most_open = 0
        entry = lines.head[line]
        while entry >= 0:
            value, variable = lines.value[entry], lines.across[entry]
            at_low, at_high = value * self.low[variable], value * self.high[variable]
            small, large = min(at_low, at_high), max(at_low, at_high)
            least_open += small == -INFINITY  # no branches, as they could not be predicted
            most_open += large == INFINITY
            small = max(small, -LARGEST) * (small > -INFINITY)
            large = min(large, LARGEST) * (large < INFINITY)
            least, least_size = least + small, least_size + abs(small)
            most, most_size = most + large, most_size + abs(large)
            entry = lines.next[entry]
        self.least_sum[line], self.most_sum[line] = least, most
        self.least_open[line], self.most_open[line] = least_open, most_open
        self.least_error[line] = ROUNDING * least_size
        self.most_error[line] = ROUNDING * most_size

    def least(self, line: int) -> float:
        least: float = self.least_sum[line]
        return -INFINITY if self.least_open[line] else least

    def most(self, line: int) -> float:
        most: float = self.most_sum[line]
        return INFINITY if self.most_open[line] else most

    def can_imply(self, line: int) -> bool:
        if self.least_open[line] <= 1 and self.upper[line] < INFINITY:
            return True
        if self.most_open[line] <= 1 and self.lower[line] > -INFINITY:
            return True
        return False

    def imply(self, line: int, variable: int, value: float) -> None:
        """Bound one variable of a measured line by the others. Rounding errs outwards."""
        at_low, at_high = value * self.low[variable], value * self.high[variable]
        small, large = min(at_low, at_high), max(at_low, at_high)
        top, bottom = INFINITY, -INFINITY
        if self.least_open[line] == (1 if small == -INFINITY else 0):
            rest = self.least_sum[line] - (0.0 if small == -INFINITY else small)
            top = self.upper[line] - rest + self.least_error[line]
        if self.most_open[line] == (1 if large == INFINITY else 0):
            rest = self.most_sum[line] - (0.0 if large == INFINITY else large)
            bottom = self.lower[line] - rest - self.most_error[line]
        self.floor = (bottom if value > 0 else top) / value
        self.ceiling = (top if value > 0 else bottom) / value
