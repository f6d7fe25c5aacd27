"""Run the interior-point method on the problem in a simplex workspace."""

import math
from typing import NamedTuple

import numpy as np

from minos_py.interior.linear.constants import LINEAR
from minos_py.interior.linear.form import Form
from minos_py.interior.linear.newton_system import NewtonSystem
from minos_py.interior.linear.path import CentralPath
from minos_py.model.arrays import Reals
from minos_py.model.status import Exit, Stop
from minos_py.simplex.workspace import Workspace


class InteriorPoint(NamedTuple):
    """`stiffness` is multiplier over slack: huge for a variable on a bound, and else tiny."""

    v: Reals
    reduced_costs: Reals
    stiffness: Reals


class Barrier:
    """Its steps count as iterations of the workspace, whose basis and point stay as they are."""

    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace
        self.steps = 0

    def run(self, form: Form) -> InteriorPoint | None:
        """None if the iterates do not converge, as on an infeasible or unbounded problem."""
        workspace = self.workspace
        system = NewtonSystem(workspace.matrix, form.is_kept, workspace.monitor.check)
        cost, lower, upper = map(np.asarray, (workspace.cost, workspace.lower, workspace.upper))
        path = CentralPath(system, cost, lower, upper, _correctors(form))
        best, least_error, idle = None, math.inf, 0
        most_mu, least_residual = LINEAR.divergence * path.mu, math.inf
        while self.steps < LINEAR.most_steps and 0.0 < path.mu < most_mu:
            error, residual = max(path.errors), path.mu + path.violation
            is_better = error < LINEAR.progress * least_error
            is_better |= best is None and residual < LINEAR.progress * least_residual
            idle = 0 if is_better else idle + 1
            if error < min(least_error, LINEAR.usable_error):
                best = InteriorPoint(path.v, path.reduced_costs, path.bounds.diagonal())
            least_error, least_residual = min(least_error, error), min(least_residual, residual)
            patience = LINEAR.patience if best is None else LINEAR.final_patience
            if error < LINEAR.tolerance or idle >= patience:
                break
            self._step(path)
        return best

    def _step(self, path: CentralPath) -> None:
        workspace = self.workspace
        if workspace.iterations >= workspace.iterations_limit:
            raise Stop(Exit.ITERATION_LIMIT)
        workspace.monitor.check()
        path.step()
        self.steps += 1
        workspace.iterations += 1
        primal, dual, gap = path.errors
        workspace.monitor.note(
            f"Interior-point step {self.steps:3}: relative errors {primal:.1E} primal,"
            f" {dual:.1E} dual, {gap:.1E} gap.",
            detail=True,
        )


def _correctors(form: Form) -> int:
    """The dearer a factorization is beside the solves, the more correctors pay (Gondzio 1996)."""
    ratio = form.factor_cost / (form.step_cost - form.factor_cost)
    return min(LINEAR.most_correctors, 1 + int(3.0 * ratio))
