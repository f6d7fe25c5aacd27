"""The filter line search's test of a trial point: Wächter and Biegler (2006), section 2.3."""

from typing import NamedTuple

from minos_py.interior.constants import INTERIOR

HUGE = 1e100  # its powers do not overflow


class FilterPair(NamedTuple):
    violation: float
    value: float  # the objective with its barrier terms

    def undominated(self, pairs: list["FilterPair"]) -> list["FilterPair"]:
        """Those that are better than this one in something."""
        return [
            pair for pair in pairs if pair.violation < self.violation or pair.value < self.value
        ]


class Filter:
    """A point must gain in violation or in value on the present point and on each stored one.

    Near feasibility, a step that predicts enough decrease must bring it instead (Armijo).
    """

    def __init__(self, violation: float) -> None:
        self.most_violation = INTERIOR.most_violation * max(1.0, violation)
        self.small_violation = INTERIOR.small_violation * max(1.0, violation)
        self.entries: list[FilterPair] = []
        self.here = self.noise = FilterPair(0.0, 0.0)
        self.slope = self.seen_noise = 0.0
        self.row_size = 1.0  # the mean, so that huge rows ask no more gain than the value can give
        self.must_store = self.was_blocked = False
        self.blocked_steps = self.resets = 0

    def clear(self) -> None:
        self.entries.clear()

    def is_nearly_feasible(self, pair: FilterPair) -> bool:
        return pair.violation <= max(INTERIOR.blur, 10.0 * self.noise.violation)

    def begin(self, here: FilterPair, slope: float, noise: FilterPair, row_size: float) -> None:
        self.here, self.slope, self.row_size = here, max(slope, -HUGE), row_size
        self.noise = FilterPair(noise.violation, max(noise.value, self.seen_noise))
        self.was_blocked = False

    def note_noise(self, taken: FilterPair, length: float) -> None:
        """A cut step that gains far more than its slope allows shows the rounding of the value.

        Terms that cancel can make that much larger than the value itself suggests.
        """
        gain, size = self.here.value - taken.value, max(1.0, abs(self.here.value))
        is_noise = -INTERIOR.noise_factor * length * self.slope < gain < INTERIOR.most_noise * size
        if is_noise and self.is_nearly_feasible(self.here):
            self.seen_noise = INTERIOR.noise_factor * gain

    def switching_step(self) -> float:
        """From this step on, the predicted decrease outweighs the violation."""
        violation = max(0.0, self.here.violation - self.noise.violation)
        if not (self.slope < -1.0 / HUGE and violation <= self.small_violation):
            return float("inf")
        weighted = min(violation, HUGE) ** INTERIOR.violation_power
        return float(weighted / (-self.slope) ** INTERIOR.slope_power)

    def shortest_step(self) -> float:
        shortest = min(INTERIOR.violation_margin, self.switching_step())
        if self.slope < 0.0:
            margin = INTERIOR.sufficient_decrease * self.here.violation
            shortest = min(shortest, margin / -self.slope)
        return max(INTERIOR.step_margin * shortest, 1e-30)

    def test(self, trial: FilterPair, length: float) -> bool:
        """Return whether the trial is acceptable, and note what `commit` must do if it is taken."""
        if not trial.violation <= self.most_violation:
            return False
        self.must_store = length <= self.switching_step()
        if self.must_store:
            rise = trial.value - self.here.value
            is_modest = rise <= INTERIOR.most_rise * max(10.0, abs(self.here.value))
            gains = is_modest and self.gains(trial, self.here)
        else:
            predicted = INTERIOR.sufficient_decrease * length * self.slope
            gains = trial.value - self.here.value <= predicted + self.noise.value
        if not gains:
            self.was_blocked = False
        elif not self.admits(trial):
            self.was_blocked = True
            return False
        return gains

    def gains(self, trial: FilterPair, on: FilterPair) -> bool:
        if (
            trial.violation
            <= (1.0 - INTERIOR.violation_margin) * on.violation - self.noise.violation
        ):
            return True
        margin = INTERIOR.sufficient_decrease * on.violation / self.row_size
        return trial.value <= on.value - margin + self.noise.value

    def admits(self, trial: FilterPair) -> bool:
        return all(self.gains(trial, entry) for entry in self.entries)

    def store(self, pair: FilterPair) -> None:
        self.entries = [*pair.undominated(self.entries), pair]

    def commit(self) -> None:
        """The last trial was taken. Old entries that keep cutting steps short are dropped."""
        if self.must_store:
            self.store(self.here)
        self.blocked_steps = self.blocked_steps + 1 if self.was_blocked else 0
        if self.blocked_steps >= INTERIOR.blocked_steps and self.resets < INTERIOR.filter_resets:
            self.blocked_steps, self.resets = 0, self.resets + 1
            share = INTERIOR.reset_share
            self.most_violation = max(share * self.most_violation, self.here.violation / share)
            self.clear()
