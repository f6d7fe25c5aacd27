"""Tell a slow run from a hopeless one."""

import math

LEAST_GAIN = 1e-3


class Patience:
    """Each window of iterations must halve the least error, or lower the objective by a share.

    That share grows with every window, so that no run can creep for ever.
    """

    def __init__(self, window: int) -> None:
        self.window = window
        self.iterations = 0
        self.value = self.error = self.earlier_value = self.earlier_error = math.inf

    def is_spent(self, value: float, error: float) -> bool:
        """Call once in each iteration."""
        self.value, self.error = min(self.value, value), min(self.error, error)
        windows, rest = divmod(self.iterations, self.window)
        self.iterations += 1
        if rest:
            return False
        has_gained = self.earlier_value - self.value > LEAST_GAIN * windows * abs(self.value)
        is_nearer = self.error < 0.5 * self.earlier_error
        self.earlier_value, self.earlier_error = self.value, self.error
        return windows > 0 and not (has_gained or is_nearer)
