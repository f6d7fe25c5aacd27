"""Tell steps that bring something from those that do not."""

WINDOW = 1000  # iterations that must show some progress between them
DEGENERATE_RUN = 20


class StallWatch:
    """`failures` counts the remedies tried since the last clear gain."""

    def __init__(self, most_degenerate: int) -> None:
        self.most_degenerate = most_degenerate
        self.restart(0.0, 0.0)

    def restart(self, value: float, error: float) -> None:
        self.idle = self.failures = self.degenerate_run = self.steps = 0
        self.best_error, self.window_value = error, value

    def is_gain(self, gain: float, noise: float, error: float) -> bool:
        """Near an optimum the objective cannot show progress, but the error still can."""
        if not (gain > noise or error < 0.5 * self.best_error):
            return False
        self.idle = self.degenerate_run = 0
        self.failures -= self.failures > 0 and gain > 1e4 * noise
        self.best_error = error
        return True

    def allows_degenerate_step(self) -> bool:
        self.degenerate_run += 1
        return self.degenerate_run < self.most_degenerate

    def allows_idle_step(self, most: int) -> bool:
        self.idle += 1
        return self.idle < most

    def may_be_cycling(self) -> bool:
        return self.degenerate_run > DEGENERATE_RUN

    def count_failure(self) -> int:
        self.idle = 0
        self.failures += 1
        return self.failures

    def is_crawling(self, value: float) -> bool:
        self.steps += 1
        if self.steps % WINDOW != 0:
            return False
        gain, self.window_value = self.window_value - value, value
        return self.degenerate_run == 0 and gain < 1e-9 * abs(value)
