"""Run the interior-point method on the problem in a simplex workspace, and decide when it ends."""

import math

import numpy as np

from minos_py.interior.linear.constants import LINEAR
from minos_py.interior.linear.form import Form
from minos_py.interior.linear.newton_system import NewtonSystem
from minos_py.interior.linear.path import CentralPath, InteriorPoint
from minos_py.interior.linear.pattern import Pattern
from minos_py.model.status import Exit, Stop
from minos_py.simplex.workspace import Workspace


class Barrier:
    """Its steps count as iterations of the workspace, whose basis and point stay as they are."""

    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace
        self.steps = self.idle_steps = 0
        self.least_error = self.least_distance = math.inf
        self.best: InteriorPoint | None = None

    def run(self, form: Form) -> InteriorPoint | None:
        """None if the iterates do not converge, as on an infeasible or unbounded problem."""
        workspace = self.workspace
        pattern = form.pattern or Pattern(workspace.matrix, form.is_kept)
        iterative = form.iterative_solver(workspace.matrix, workspace.monitor.check)
        system = NewtonSystem(workspace.matrix, pattern, workspace.monitor.check, iterative)
        cost, lower, upper = map(np.asarray, (workspace.cost, workspace.lower, workspace.upper))
        path = CentralPath(system, cost, lower, upper, form.correctors())
        most_mu = LINEAR.divergence * path.mu
        while self.steps < LINEAR.most_steps and 0.0 < path.mu < most_mu:
            self._record(path)
            if self._is_finished(path):
                break
            self._step(path)
        return self.best

    def _record(self, path: CentralPath) -> None:
        """Far from the end, a relative error may rise just because the objective falls."""
        error, distance = max(path.errors), path.mu + path.violation
        is_better = error < LINEAR.progress * self.least_error
        is_better |= self.best is None and distance < LINEAR.progress * self.least_distance
        self.idle_steps = 0 if is_better else self.idle_steps + 1
        if error < min(self.least_error, LINEAR.usable_error):
            self.best = path.point()
        self.least_error = min(self.least_error, error)
        self.least_distance = min(self.least_distance, distance)

    def _is_finished(self, path: CentralPath) -> bool:
        """A variable whose side is still in doubt costs iterations after the crossover."""
        if self.least_error > LINEAR.tolerance:
            is_near = self.least_error < LINEAR.near_error
            return self.idle_steps >= (LINEAR.near_patience if is_near else LINEAR.patience)
        ratio = path.bounds.slack / path.bounds.multiplier
        in_doubt = np.count_nonzero(
            (ratio < LINEAR.clear_ratio) & (ratio * LINEAR.clear_ratio > 1.0)
        )
        return self.idle_steps > 0 or bool(in_doubt <= LINEAR.few_in_doubt)

    def _step(self, path: CentralPath) -> None:
        workspace = self.workspace
        if workspace.iterations >= workspace.iterations_limit:
            raise Stop(Exit.ITERATION_LIMIT)
        workspace.monitor.check()
        path.step()
        self.steps += 1
        workspace.iterations += 1
        primal, dual, gap = path.errors
        means = "" if path.system.iterative is None else " It needed no factorization."
        workspace.monitor.note(
            f"Interior-point step {self.steps:3}: relative errors {primal:.1E} primal,"
            f" {dual:.1E} dual, {gap:.1E} gap.{means}",
            detail=True,
        )
