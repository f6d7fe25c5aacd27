"""The problems that lead from the user's to the one that the simplex method is given."""

from dataclasses import replace

import numpy as np

from minos_py.model.arrays import Codes, Reals
from minos_py.model.basis import Basis
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.problem import Problem
from minos_py.presolve.dualization import Dualization
from minos_py.presolve.passes import reduce_linear
from minos_py.presolve.reduction import Reduction
from minos_py.presolve.working import WorkingProblem

FEWEST_ROWS = 300  # below this, making the dual costs more than it can save
WORTH_TRYING = 1.4  # rows for each row that the dual would start with
WORTH_SOLVING = 1.5  # rows for each row that presolve leaves in the dual


class Chain:
    """Presolve and, if that leaves a tall problem, its dual and presolve again."""

    def __init__(self, original: Problem, options: Options, monitor: Monitor) -> None:
        self.steps: list[Reduction | Dualization] = []
        self.problem = reduced = original
        self.is_dual = False
        first = _reduced(original, monitor)
        if first.is_usable():
            self.steps, self.problem = [first], first.problem
            monitor.note(first.describe())
        # A chosen method, a starting point and a weight on the objective all mean the primal.
        is_free = options.simplex == "auto" and not options.weight_on_linear_objective
        is_free = is_free and original._start is None and not first.has_no_optimum
        if is_free and self.problem.row_count >= FEWEST_ROWS and not monitor.poll():
            if self.steps:
                lower, upper = np.asarray(first.lower), np.asarray(first.upper)
                reduced = replace(first.problem, column_lower=lower, column_upper=upper)
            if _is_tall(reduced):
                self._try_dual(reduced, monitor)

    def _try_dual(self, reduced: Problem, monitor: Monitor) -> None:
        dualization = Dualization(reduced)
        steps: list[Reduction | Dualization] = [dualization]
        if (second := _reduced(dualization.problem, monitor)).is_usable():
            steps.append(second)
        dual = steps[-1].problem
        if WORTH_SOLVING * dual.row_count <= reduced.row_count:
            self.steps, self.problem, self.is_dual = self.steps + steps, dual, True
            monitor.note(
                f"Solving the dual problem, which has {dual.row_count} rows. The infeasibilities"
                " in the log are the dual's."
            )

    def restore(self, states: Codes, x: Reals, duals: Reals) -> Basis:
        """The original's basis for one of `problem`. `duals` are as in an Outcome."""
        for step in reversed(self.steps):
            basis = step.restore(states, x, duals)
            assert basis.duals is not None
            states, duals = basis.states, step.sign * basis.duals
            x = basis.values[: len(states) - len(duals)]
        return basis

    def original_variable(self, variable: int) -> int:
        for step in reversed(self.steps):
            variable = int(step.variables[variable]) if variable >= 0 else variable
        return variable


def _is_tall(problem: Problem) -> bool:
    """A singleton column with at most one bound becomes a mere bound in the dual."""
    is_boxed = np.isfinite(problem.column_lower) & np.isfinite(problem.column_upper)
    start = problem._matrix.start
    dual_rows = np.count_nonzero(is_boxed | (start[1:] - start[:-1] > 1))
    return problem.row_count >= WORTH_TRYING * int(dual_rows)


def _reduced(problem: Problem, monitor: Monitor) -> Reduction:
    work = WorkingProblem(problem)
    reduce_linear(work, monitor)
    return Reduction(problem, work)
