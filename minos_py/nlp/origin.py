"""The point that a solve starts from. No optimum may be worse, if it is feasible."""

import numpy as np

from minos_py.model.arrays import Reals
from minos_py.model.loops import dot
from minos_py.model.outcome import Outcome
from minos_py.model.status import Exit
from minos_py.nlp.placement import rows_hold, slack_states
from minos_py.nlp.scaled_model import ScaledModel

ON_ROWS = 1e-10  # relative: the functions are called only at points on the linear rows
CLEARLY_WORSE = 100.0  # times the tolerance; the start may gain a little by its violations


class Origin:
    """Made before the first engine runs, which then has its first evaluation for nothing."""

    def __init__(self, model: ScaledModel, x: Reals) -> None:
        self.model, self.x, self.objective = model, x, np.inf
        problem, evaluator = model.problem, model.evaluator
        self.activities = problem._matrix.times(x)
        is_on_rows = rows_hold(problem, self.activities, ON_ROWS, model.is_nonlinear_row)
        if is_on_rows and evaluator.evaluate(x):
            self.activities += evaluator.values
            linear = dot(problem.cost, x) + problem.constant
            self.objective = model.sign * (evaluator.objective + linear)

    def feasible_objective(self) -> float:
        """Of the minimization. It is infinite if the start is clearly not feasible."""
        tolerance = self.model.check.tolerances.nonlinear
        is_feasible = rows_hold(self.model.problem, self.activities, tolerance, None)
        return self.objective if is_feasible else np.inf

    def beats(self, optimum: Outcome) -> bool:
        model = self.model
        if self.objective == np.inf:
            return False
        check = model.assess(optimum.x, optimum.duals)
        margin = CLEARLY_WORSE * check.tolerances.dual * check.stationarity.objective_size
        if not model.sign * check.objective > self.objective + margin:
            return False
        if self.feasible_objective() == np.inf or not (start := model.assess(self.x)).is_feasible():
            self.objective = np.inf
            return False
        # An infinite slope keeps every method a hair's breadth away from a start that is optimal.
        is_slight = model.sign * check.objective <= self.objective + check.tolerances.dual
        return not (is_slight and np.isnan(start.gradient).any())

    def outcome(self) -> Outcome:
        states, duals = slack_states(self.model.problem, self.x), np.zeros(self.model.row_count)
        detail = "the local optimum that was found is worse than the start"
        return Outcome(Exit.CANNOT_IMPROVE, self.x, duals, states, detail=detail)
