"""The filter, which decides whether a trial point is progress."""

from typing import NamedTuple

MARGIN = 1e-5
SUFFICIENT_DECREASE = 1e-8
SLOPE_POWER, VIOLATION_POWER = 2.3, 1.1
BLOCKED_STEPS = 5
RESETS = 5
MOST_GROWTH = 1e4


class Merit(NamedTuple):
    violation: float
    value: float  # the objective with its barrier terms


class Filter:
    """A point must gain in violation or in value on the present point and on each stored one.

    Near feasibility, a step that promises enough gain in value must deliver it instead.
    """

    def __init__(self, violation: float) -> None:
        self.most_violation = MOST_GROWTH * max(1.0, violation)
        self.small_violation = 1e-4 * max(1.0, violation)
        self.entries: list[Merit] = []
        self.here = self.noise = Merit(0.0, 0.0)
        self.slope = 0.0
        self.must_store = self.was_blocked = False
        self.blocked_steps = self.resets = 0

    def clear(self) -> None:
        self.entries.clear()

    def is_nearly_feasible(self, merit: Merit) -> bool:
        return merit.violation <= max(1e-9, 10.0 * self.noise.violation)

    def begin(self, here: Merit, slope: float, noise: Merit) -> None:
        self.here, self.slope, self.noise = here, max(slope, -1e100), noise
        self.was_blocked = False

    def switching_step(self) -> float:
        """From this step on, the promised gain in value outweighs the violation."""
        violation = max(0.0, self.here.violation - self.noise.violation)
        if not (self.slope < -1e-100 and violation <= self.small_violation):
            return float("inf")
        return float(min(violation, 1e100) ** VIOLATION_POWER / (-self.slope) ** SLOPE_POWER)

    def shortest_step(self) -> float:
        shortest = min(MARGIN, self.switching_step())
        if self.slope < 0.0:
            shortest = min(shortest, SUFFICIENT_DECREASE * self.here.violation / -self.slope)
        return max(0.05 * shortest, 1e-30)

    def accepts(self, trial: Merit, length: float) -> bool:
        if not trial.violation <= self.most_violation:
            return False
        self.must_store = length <= self.switching_step()
        if self.must_store:
            rise = trial.value - self.here.value
            gains = rise <= 1e5 * max(10.0, abs(self.here.value)) and self.gains(trial, self.here)
        else:
            promised = SUFFICIENT_DECREASE * length * self.slope
            gains = trial.value - self.here.value <= promised + self.noise.value
        if not gains:
            self.was_blocked = False
        elif not self.admits(trial):
            self.was_blocked = True
            return False
        return gains

    def gains(self, trial: Merit, on: Merit) -> bool:
        return (
            trial.violation <= (1.0 - MARGIN) * on.violation - self.noise.violation
            or trial.value <= on.value - SUFFICIENT_DECREASE * on.violation + self.noise.value
        )

    def admits(self, trial: Merit) -> bool:
        return all(self.gains(trial, entry) for entry in self.entries)

    def store(self, merit: Merit) -> None:
        self.entries = [
            entry
            for entry in self.entries
            if entry.violation < merit.violation or entry.value < merit.value
        ]
        self.entries.append(merit)

    def commit(self) -> None:
        """The last trial was taken. Old entries that keep cutting steps short are dropped."""
        if self.must_store:
            self.store(self.here)
        self.blocked_steps = self.blocked_steps + 1 if self.was_blocked else 0
        if self.blocked_steps >= BLOCKED_STEPS and self.resets < RESETS:
            self.blocked_steps, self.resets = 0, self.resets + 1
            self.most_violation = max(0.1 * self.most_violation, 10.0 * self.here.violation)
            self.clear()
