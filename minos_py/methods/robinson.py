"""Robinson's projected Lagrangian: no penalty, no safeguard, each subproblem solved in full.

From Robinson, "A quadratically convergent algorithm for general nonlinear programming problems"
(1972).
"""

import math

import numpy as np

from minos_py.methods.constants import METHODS
from minos_py.methods.method import Method
from minos_py.minos.finish import Finish
from minos_py.model.outcome import Outcome
from minos_py.model.status import Exit
from minos_py.nlp.stall import Patience

LOCAL = "Robinson's method converges only from a start near a solution"


class Robinson(Method):
    name = "robinson"

    def run(self) -> Outcome:
        subproblem = self.subproblem
        patience = Patience(METHODS.robinson_window, METHODS.least_gain)
        subproblem.minor.curvature.reset()
        while True:
            self.progress.begin_major()
            finish = self._solve_subproblem()
            if finish is Finish.UNBOUNDED and (outcome := self._unbounded()) is not None:
                return outcome
            self.multipliers = subproblem.multipliers()
            error = subproblem.dual_error(self.multipliers)
            departure = self.rows.departure()
            mark = "I" if self.rows.elastic_sum() > self.aims.feasibility else ""
            self.log(self.model.violation(), error, mark="T" if finish is Finish.LIMIT else mark)
            if self.test_optimality(error, departure, finish is Finish.STALLED):
                return self.outcome(Exit.OPTIMAL)
            value = self.model.objective if departure <= self.aims.feasibility else math.inf
            patience.record(value, max(error, departure))
            if patience.is_spent:
                outcome = self.final_test(Exit.UNFINISHED)
                is_local = outcome.exit is Exit.UNFINISHED and len(self.model.nonlinear_rows)
                return outcome.with_exit(outcome.exit, LOCAL) if is_local else outcome

    def _solve_subproblem(self) -> Finish:
        subproblem, options = self.subproblem, self.options
        subproblem.linearize()
        subproblem.factorize()
        largest = float(np.abs(self.multipliers).max(initial=0.0))
        weight = METHODS.elastic_weight * (1.0 + min(largest, METHODS.elastic_weight))
        subproblem.set_terms(self.multipliers * options.lagrangian, 0.0, weight)
        reach = options.major_damping_parameter or math.inf
        subproblem.objective.end_early(reach, math.inf, math.inf, 0.0)
        self.earlier_objective = self.model.objective
        more = METHODS.robinson_minors_per_variable * self.workspace.variable_count
        limit = options.minor_iterations_limit or METHODS.full_minors + more
        return subproblem.minor.minimize(self.aims.optimality, limit)

    def _unbounded(self) -> Outcome | None:
        """None if the step was only a long one."""
        self.log(self.model.violation(), math.inf, mark="U")
        has_fallen = self.model.objective < self.earlier_objective
        if not (has_fallen and self.check().is_feasible()):
            return self.outcome(Exit.CANNOT_IMPROVE, f"a subproblem is unbounded; {LOCAL}")
        is_ray = self.search_for_ray(self.subproblem.direction())
        return self.outcome(Exit.UNBOUNDED) if is_ray else None


run = Robinson.engine
