"""The two-pass primal ratio test, for any direction."""

import math

from minos_py.linalg.work_vector import WorkVector
from minos_py.model import allocate
from minos_py.model.arrays import Ints, Reals

INFINITY = float("inf")


class RatioTest:
    """`clear`, then `add` each variable that moves (once), then `run`, and perhaps `move`.

    `run` sets `step`, which is infinite if nothing blocks, and `blocking`: a variable or -1.
    `blocking_rate` is positive if that variable meets its upper bound. The arrays are shared.
    """

    def __init__(self, x: Reals, lower: Reals, upper: Reals) -> None:
        self.x, self.lower, self.upper = x, lower, upper
        self.count = 0
        self.variable = allocate.blank_ints(len(x) + 1)
        self.rate = allocate.blank_reals(len(x) + 1)
        self.room = allocate.blank_reals(len(x) + 1)
        self.step = self.blocking_rate = 0.0
        self.blocking = -1

    def clear(self) -> None:
        self.count = 0

    def add(self, variable: int, rate: float) -> None:
        self.variable[self.count] = variable
        self.rate[self.count] = rate
        self.count += 1

    def add_basics(self, vector: WorkVector, basic: Ints, scale: float) -> None:
        """The basic at each position moves at `scale` times the vector's entry."""
        for k in range(vector.count):
            position = vector.index[k]
            self.add(basic[position], scale * vector.values[position])

    def run(self, tolerance: float, smallest_rate: float, least_move: float = 0.0) -> None:
        """Choose the fastest variable that blocks before any bound is violated by `tolerance`.

        Slower ones than `smallest_rate` never block. The blocking variable moves by at least
        `least_move`, even past its bound, which is EXPAND's guard against cycling.
        """
        reach = INFINITY
        for k in range(self.count):
            j, rate = self.variable[k], self.rate[k]
            room = self.upper[j] - self.x[j] if rate > 0.0 else self.x[j] - self.lower[j]
            speed = math.fabs(rate)
            self.room[k] = room
            if room + tolerance < reach * speed and speed > smallest_rate:
                reach = max(room + tolerance, 0.0) / speed
        self.step, self.blocking, self.blocking_rate = INFINITY, -1, 0.0
        if reach == INFINITY:
            return
        fastest = smallest_rate
        for k in range(self.count):
            speed = math.fabs(self.rate[k])
            if speed > fastest and self.room[k] / speed <= reach:
                fastest = speed
                self.blocking, self.blocking_rate = self.variable[k], self.rate[k]
                self.step = max(self.room[k], least_move) / speed

    def move(self, step: float) -> None:
        for k in range(self.count):
            self.x[self.variable[k]] += step * self.rate[k]
