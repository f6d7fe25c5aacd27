"""The two ways to tell that a run has stalled: no recent progress, and too little over a window."""

INFINITY = float("inf")


class IdleCount:
    """Counts the iterations since the error last fell to `share` of what it was."""

    def __init__(self, share: float) -> None:
        self.share = share
        self.restart()

    def restart(self, error: float = INFINITY) -> None:
        self.count, self.reference = 0, error

    def is_progress(self, error: float) -> bool:
        return error < self.share * self.reference

    def record(self, error: float, has_gained: bool = False) -> None:
        """A clear gain in the objective is progress too."""
        if has_gained or self.is_progress(error):
            self.restart(error)
        else:
            self.count += 1


class Patience:
    """Each window of iterations must halve the least error, or lower the objective by a share.

    That share begins at `least_gain` and grows with every window, so no run can creep for ever.
    """

    def __init__(self, window: int, least_gain: float) -> None:
        self.window, self.least_gain = window, least_gain
        self.iterations, self.is_spent = 0, False
        self.value = self.error = self.earlier_value = self.earlier_error = INFINITY

    def record(self, value: float, error: float) -> None:
        self.value, self.error = min(self.value, value), min(self.error, error)
        windows, rest = self.iterations // self.window, self.iterations % self.window
        self.iterations, self.is_spent = self.iterations + 1, False
        if rest == 0:
            gain = self.earlier_value - self.value
            has_gained = gain > self.least_gain * windows * abs(self.value)
            is_nearer = self.error < 0.5 * self.earlier_error
            self.is_spent = windows > 0 and not (has_gained or is_nearer)
            self.earlier_value, self.earlier_error = self.value, self.error
