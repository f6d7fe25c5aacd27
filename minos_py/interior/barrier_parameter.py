"""Two rules for the barrier parameter mu, between which a run switches.

The switch is that of Nocedal, Wächter and Waltz, "Adaptive barrier update strategies for nonlinear
interior methods" (2009), with Mehrotra's probing for the free rule. The floors on mu are ours.
"""

from minos_py.interior.constants import INTERIOR
from minos_py.interior.filter import FilterPair


class FreeRule:
    """A new mu for each step, for as long as the objective or the violation keeps improving."""

    def __init__(self, average: float) -> None:
        self.most = INTERIOR.most_mu * average
        self.points: list[FilterPair] = []  # with the objective itself, and none dominated

    def test_progress(self, point: FilterPair) -> bool:
        """Whether the point improves on every earlier one. If so, it joins them."""
        margin = INTERIOR.violation_margin * min(1.0, point.violation)
        for earlier in self.points:
            if min(point.value - earlier.value, point.violation - earlier.violation) >= -margin:
                return False
        self.points = [*point.undominated(self.points), point]
        return True

    def choose(self, average: float, centring: float, floor: float) -> float:
        share = max(centring, INTERIOR.mu_limit)
        return max(INTERIOR.least_mu, min(self.most, average, max(share * average, floor)))


class MonotoneRule:
    """Fiacco and McCormick's: mu falls once its barrier problem is solved well enough."""

    def __init__(self, bound_count: int) -> None:
        self.bound_count, self.raises = bound_count, 0
        self.values: list[float] = []  # of the barrier objective for this mu, at feasible points
        self.objectives: list[float] = []  # for this mu

    def forget(self) -> None:
        self.values.clear()
        self.objectives.clear()

    def lowered(self, mu: float) -> float:
        lower = min(INTERIOR.mu_factor * mu, mu**INTERIOR.mu_power)
        return float(max(INTERIOR.least_mu, INTERIOR.mu_limit * mu, lower))

    def is_drifting(self, mu: float) -> bool:
        """Whether the barrier objective has changed by less than mu for each bound in many nearly
        feasible steps. The barrier problem may then have no minimum, or none worth the search."""
        values, steps = self.values, INTERIOR.drift_steps
        return len(values) > steps and abs(values[-1 - steps] - values[-1]) <= mu * self.bound_count

    def raise_if_tiny(self, mu: float, objective: float) -> float:
        """A mu that is tiny beside the gains still being made only pins the steps to the bounds."""
        values, count, steps = self.objectives, self.bound_count, INTERIOR.drift_steps
        values.append(objective)
        if len(values) <= 2 * steps or not count or self.raises >= INTERIOR.raises:
            return mu
        first, middle, last = values[-1 - 2 * steps :: steps]
        gain = min(middle - last, first - middle)
        if not (gain > INTERIOR.large_gain * mu * count and mu < INTERIOR.raisable_mu):
            return mu
        self.raises += 1
        return min(INTERIOR.first_mu, INTERIOR.raised_share * gain / count)
