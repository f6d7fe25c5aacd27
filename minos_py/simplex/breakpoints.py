"""The minimum of a convex piecewise linear function, for the two long-step ratio tests."""

from minos_py.model import allocate


class Breakpoints:
    """At step `ratio[k]` the rate of gain falls by `loss[k]`. `pivot[k]` is positive."""

    def __init__(self, capacity: int) -> None:
        self.count = 0
        self.variable = allocate.blank_ints(capacity + 1)
        self.ratio = allocate.blank_reals(capacity + 1)
        self.pivot = allocate.blank_reals(capacity + 1)
        self.loss = allocate.blank_reals(capacity + 1)

    def add(self, variable: int, ratio: float, pivot: float, loss: float) -> None:
        k = self.count
        self.variable[k], self.ratio[k], self.pivot[k], self.loss[k] = variable, ratio, pivot, loss
        self.count = k + 1

    def pass_while_gaining(self, gain: float) -> int:
        """Bring to the front those that a step passes with some gain left, and count them.

        This is a weighted quickselect, so it takes linear time however many there are.
        """
        first, last = 0, self.count
        while first < last:
            middle = self.ratio[(first + last) >> 1]
            below, above, k = first, last, first
            loss_below = loss_level = 0.0
            while k < above:
                if self.ratio[k] < middle:
                    loss_below += self.loss[k]
                    self._swap(k, below)
                    below += 1
                    k += 1
                elif self.ratio[k] > middle:
                    above -= 1
                    self._swap(k, above)
                else:
                    loss_level += self.loss[k]
                    k += 1
            if loss_below >= gain and below > first:
                last = below
            elif loss_below + loss_level >= gain:
                return below
            else:
                gain -= loss_below + loss_level
                first = above
        return first

    def _swap(self, a: int, b: int) -> None:
        self.variable[a], self.variable[b] = self.variable[b], self.variable[a]
        self.ratio[a], self.ratio[b] = self.ratio[b], self.ratio[a]
        self.pivot[a], self.pivot[b] = self.pivot[b], self.pivot[a]
        self.loss[a], self.loss[b] = self.loss[b], self.loss[a]

    def choose(self, passed: int, tolerance: float) -> int:
        """Harris's choice among those not passed, or an earlier one if its pivot is far better."""
        reach = 1e308
        for k in range(passed, self.count):
            reach = min(self.ratio[k] + tolerance / self.pivot[k], reach)
        best, best_pivot = min(passed, self.count - 1), 0.0
        for k in range(passed, self.count):
            if self.ratio[k] <= reach and self.pivot[k] > best_pivot:
                best, best_pivot = k, self.pivot[k]
        # Each breakpoint overrun is a small loss, and these can add up to a cycle.
        for k in range(passed, self.count):
            if self.pivot[k] >= 0.5 * best_pivot and self.ratio[k] < self.ratio[best]:
                best = k
        wanted = 0.0
        for k in range(passed):
            wanted = max(0.1 * self.pivot[k], wanted)
        wanted = min(wanted, 1.0)
        if best_pivot >= wanted:
            return best
        best = -1
        for k in range(passed):
            if self.pivot[k] >= wanted and (best < 0 or self.ratio[k] > self.ratio[best]):
                best = k
        return best
