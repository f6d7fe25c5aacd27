"""Robinson's projected Lagrangian: no penalty, no safeguard, each subproblem solved in full."""

import math

import numpy as np

from minos_py.methods.method import Method
from minos_py.methods.patience import Patience
from minos_py.model.outcome import Outcome
from minos_py.model.status import Exit, Stop
from minos_py.nonlinear.finish import Finish

# The elastics only stand in for a phase 1, so they cost more than any multiplier should.
ELASTIC_WEIGHT = 1e4
WINDOW = 25
LOCAL = "Robinson's method converges only from a start near a solution"


class Robinson(Method):
    may_restart = False

    def run(self) -> Outcome:
        subproblem, patience = self.subproblem, Patience(WINDOW)
        subproblem.minor.curvature.reset()
        while True:
            self.progress.begin_major()
            finish = self._solve_subproblem()
            if finish is Finish.UNBOUNDED and (outcome := self._unbounded()) is not None:
                return outcome
            self.multipliers = subproblem.multipliers()
            error = subproblem.optimality(self.multipliers)
            departure = self.rows.departure()
            mark = "I" if self.rows.elastic_sum() > self.feasibility_aim else ""
            self.log(self.model.violation(), error, mark="T" if finish is Finish.LIMIT else mark)
            if self.is_optimal(error, departure, finish is Finish.STALLED):
                return self.outcome(Exit.OPTIMAL)
            value = self.model.objective if departure <= self.feasibility_aim else math.inf
            if patience.is_spent(value, max(error, departure)):
                outcome = self.last_word(Exit.STALLED)
                if outcome.exit is Exit.STALLED and len(self.model.nonlinear_rows):
                    outcome.detail = LOCAL
                return outcome

    def _solve_subproblem(self) -> Finish:
        subproblem, options = self.subproblem, self.options
        subproblem.linearize()
        largest = float(np.abs(self.multipliers).max(initial=0.0))
        weight = ELASTIC_WEIGHT * (1.0 + min(largest, ELASTIC_WEIGHT))
        subproblem.set_terms(self.multipliers * options.lagrangian, 0.0, weight)
        subproblem.minor.longest_move = max(options.unbounded_step_size, self.model.size())
        subproblem.minor.curvature.radius = max(subproblem.minor.curvature.radius, 0.1)
        subproblem.objective.reach = options.major_damping_parameter or math.inf
        self.earlier_objective = self.model.objective
        limit = options.minor_iterations_limit or 500 + 10 * self.workspace.variable_count
        finish = subproblem.minor.minimize(self.optimality_aim, limit)
        if finish is Finish.FULL:
            raise Stop(Exit.SUPERBASICS_LIMIT, str(options.superbasics_limit))
        return finish

    def _unbounded(self) -> Outcome | None:
        """None if the step was only a long one."""
        self.log(self.model.violation(), math.inf, mark="U")
        has_fallen = self.model.objective < self.earlier_objective
        if not (has_fallen and self.check().is_feasible()):
            return self.outcome(Exit.CANNOT_IMPROVE, f"a subproblem is unbounded; {LOCAL}")
        move = np.array(self.subproblem.minor.path.direction[: self.model.column_count])
        return self.outcome(Exit.UNBOUNDED) if self.is_ray(move) else None
