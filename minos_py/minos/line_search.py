"""A safeguarded search along a direction, within the bounds, past undefined points.

It seeks the strong Wolfe conditions, as in Nocedal and Wright, algorithms 3.5 and 3.6.
"""

import math

from minos_py.minos.constants import MINOS
from minos_py.minos.objective import Objective
from minos_py.model import allocate
from minos_py.model.arrays import Reals
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options

UNDEFINED = float("nan")
SMALLEST_MOVE = 2e-16  # relative to a variable


class LineSearch:
    """Seeks a step with sufficient decrease and a slope that has shrunk by `tolerance`.

    Afterwards the objective is evaluated and differentiated at `trial`, even if the step is 0.
    """

    def __init__(
        self, objective: Objective, lower: Reals, upper: Reals, options: Options, monitor: Monitor
    ) -> None:
        self.objective, self.lower, self.upper = objective, lower, upper
        tolerance = options.linesearch_tolerance
        self.tolerance = MINOS.curvature_condition if tolerance is None else tolerance
        self.precision = options.function_precision
        self.monitor = monitor
        self.is_logged = False
        self.trial: Reals = allocate.reals(len(objective.gradient))
        self.trials = 0
        self.plunges = 0  # successive steps that each halved the objective
        self.met_undefined = False

    def log_trials(self, is_logged: bool) -> None:
        self.is_logged = is_logged

    def demand(self, tolerance: float) -> None:
        self.tolerance = tolerance

    def noise(self) -> float:
        return self.precision * self.objective.magnitude

    def review(self, step: float, slope: float, before: float) -> None:
        """Adapt to how the last search went, from the value `before` it."""
        is_tiny = 0.0 < -slope < MINOS.noisiest * self.objective.magnitude
        if is_tiny and self.trials > MINOS.troubled_trials and self.precision < MINOS.noisiest:
            self.precision = min(MINOS.noise_growth * self.precision, MINOS.noisiest)
        is_plunge = step >= 1.0 and 0.0 < self.objective.value < 0.5 * before
        self.plunges = self.plunges + 1 if is_plunge else 0

    def allow_more_noise(self) -> bool:
        """Cancellation inside the functions is invisible here, so rely more on the slopes."""
        if self.precision >= MINOS.noisiest:
            return False
        self.precision = min(MINOS.noise_jump * self.precision, MINOS.noisiest)
        self.monitor.note("Recovery: allow for more rounding error", detail=True)
        return True

    def search(self, x: Reals, direction: Reals, longest: float) -> float:
        objective = self.objective
        origin, origin_slope, noise = objective.value, self.slope(direction), self.noise()
        shortest = self._shortest(x, direction)
        low, low_value, low_slope = 0.0, origin, origin_slope
        high, high_value = -1.0, 0.0  # no bracket yet
        step, self.trials, self.met_undefined = min(1.0, longest), 0, False
        while self.trials < MINOS.most_trials:
            value = self._try(x, direction, step)
            is_late = self.trials > MINOS.patient_trials
            is_lower = value <= origin + MINOS.sufficient_decrease * step * origin_slope
            is_level = value <= origin + noise and -step * origin_slope <= MINOS.level * noise
            if (is_lower and value < low_value) or (is_level and low == 0.0):
                if objective.is_differenced and not is_level:  # a gradient would be dear
                    slope = 2.0 * (value - low_value) / (step - low) - low_slope
                else:
                    slope = self.slope(direction) if self._differentiate() else UNDEFINED
                is_flat = abs(slope) <= -self.tolerance * origin_slope
                is_plunging = self.plunges > MINOS.plunges and self.trials < MINOS.troubled_trials
                if is_plunging and slope < MINOS.plunge_slope * origin_slope:
                    is_flat = False  # Newton's steps down an exponential are all far too short
                is_final = (slope < 0.0 and step >= longest) or (is_lower and is_late)
                is_final = is_final or (is_lower and self.met_undefined and self.trials > 2)
                if (is_flat or is_final or step <= shortest) and math.isfinite(slope):
                    if not objective.is_differenced or is_level or self._differentiate():
                        return step
                    slope = UNDEFINED
                if not math.isfinite(slope):
                    high, high_value = step, UNDEFINED
                elif slope * (1.0 if high < 0.0 else high - low) >= 0.0 and is_lower:
                    high, high_value = low, low_value
                    low, low_value, low_slope = step, value, slope
                elif slope < 0.0 or is_lower:
                    low, low_value, low_slope = step, value, slope
                else:  # level in value, but the slope shows that the minimum is behind
                    high, high_value = step, low_value + 0.5 * (low_slope + slope) * (step - low)
            else:
                high, high_value = step, value
            if high < 0.0:
                step = min(longest, MINOS.extrapolation * step)
            elif abs(high - low) <= max(shortest, MINOS.narrow_bracket * low) or (low and is_late):
                break
            else:
                step = interpolate(low, low_value, low_slope, high, high_value)
        return self.take(x, direction, low)

    def search_curved(self, x: Reals, direction: Reals, longest: float, curvature: float) -> float:
        """Leave a saddle point along a direction of negative curvature."""
        origin, noise = self.objective.value, self.noise()
        step, self.trials = min(1.0, longest), 0
        while self.trials < MINOS.curved_trials:
            predicted = -curvature * step * step
            if not predicted > MINOS.curved_noise * noise:
                break
            if self._try(x, direction, step) <= origin - MINOS.curved_decrease * predicted:
                return self.take(x, direction, step)
            step *= MINOS.curved_backtrack
        return self.take(x, direction, 0.0)

    def take(self, x: Reals, direction: Reals, step: float) -> float:
        """Return this step, or 0 if the objective is undefined there."""
        if not (math.isfinite(self._try(x, direction, step)) and self._differentiate()):
            if step > 0.0:
                return self.take(x, direction, 0.0)
        return step

    def _try(self, x: Reals, direction: Reals, step: float) -> float:
        for j in range(len(x)):
            value = x[j] + step * direction[j]
            rounding = 4.0 * SMALLEST_MOVE * abs(step * direction[j])
            if abs(value - self.lower[j]) <= rounding:
                value = self.lower[j]
            elif abs(value - self.upper[j]) <= rounding:
                value = self.upper[j]
            self.trial[j] = value
        self.trials += 1
        is_defined = self.objective.evaluate(self.trial) and math.isfinite(self.objective.value)
        self.met_undefined = self.met_undefined or not is_defined
        if self.is_logged:
            found = f"{self.objective.value:.12e}" if is_defined else "undefined"
            self.monitor.note(f"Trial step {step:.6e}: {found}", detail=True)
        return self.objective.value if is_defined else UNDEFINED

    def _differentiate(self) -> bool:
        is_defined = self.objective.differentiate()
        self.met_undefined = self.met_undefined or not is_defined
        return is_defined

    def slope(self, direction: Reals) -> float:
        slope = 0.0
        for j in range(len(direction)):
            slope += self.objective.gradient[j] * direction[j]
        return slope

    def _shortest(self, x: Reals, direction: Reals) -> float:
        """Shorter steps would change no variable."""
        largest = 1e-300
        for j in range(len(x)):
            largest = max(largest, abs(direction[j]) / (MINOS.least_size + abs(x[j])))
        return SMALLEST_MOVE / largest


def interpolate(low: float, value: float, slope: float, high: float, high_value: float) -> float:
    """The minimum of a parabola, kept well inside the bracket."""
    width = high - low
    if not math.isfinite(high_value):
        return low + MINOS.undefined_share * width
    rise = high_value - value - slope * width
    share = -0.5 * slope * width / rise if rise > 0.0 else 0.5
    return low + min(max(share, MINOS.least_share), MINOS.most_share) * width
