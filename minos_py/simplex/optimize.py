"""Run the simplex methods on a workspace, from its present basis and point."""

from functools import cached_property

import numpy as np

from minos_py.model.status import Exit
from minos_py.simplex.certificates import is_ray, proven_infeasibility
from minos_py.simplex.dual import Dual
from minos_py.simplex.primal import Primal
from minos_py.simplex.tableau_row import TableauRow
from minos_py.simplex.workspace import Workspace

MOST_ROUNDS = 12
PERTURBATION = 5e-7


def find_feasible_point(workspace: Workspace) -> Exit:
    """Primal phase 1 alone. OPTIMAL means feasible; INFEASIBLE leaves the least violation."""
    return _Rounds(workspace).run("primal", feasibility_only=True)


def optimize(workspace: Workspace, method: str = "auto") -> Exit:
    """Minimize the workspace's cost. `method` is "auto", "primal" or "dual".

    Whatever the exit, the basis is factorized and the basics satisfy the rows. After OPTIMAL,
    `duals` and `reduced` are fresh. After INFEASIBLE, `duals` is a verified Farkas certificate,
    unless bounds cross. After UNBOUNDED, the point is feasible and `ray` is verified.
    """
    return _Rounds(workspace).run(method, feasibility_only=False)


class _Rounds:
    """Each method ends on a perturbed problem. A round removes that and looks at what is left."""

    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace

    @cached_property
    def row(self) -> TableauRow:
        return TableauRow(self.workspace)

    @cached_property
    def primal(self) -> Primal:
        return Primal(self.workspace, self.row)

    @cached_property
    def dual(self) -> Dual:
        return Dual(self.workspace, self.row)

    def run(self, method: str, feasibility_only: bool) -> Exit:
        workspace = self.workspace
        workspace.stopped = workspace.ray = None
        self._settle()
        if (np.asarray(workspace.lower) > np.asarray(workspace.upper)).any():
            np.asarray(workspace.duals)[:] = 0.0
            return Exit.INFEASIBLE
        exit, used_dual = Exit.OPTIMAL, False
        for round in range(MOST_ROUNDS):
            feasible = workspace.infeasibilities == 0
            if feasible and (feasibility_only or self._is_dual_feasible()):
                return Exit.OPTIMAL
            if exit is not Exit.OPTIMAL:  # the last verdict did not hold up
                workspace.tighten_pivoting()
                used_dual = not used_dual and not feasible
            elif method == "dual" and round == 0:
                used_dual = True
            else:
                used_dual = not feasible and (method != "primal" or round > 3)
            if used_dual:
                exit = self.dual.run(PERTURBATION * 0.01**round)
            else:
                exit = self.primal.run(feasibility_only, round < 2)
            self._settle()
            if workspace.stopped is not None:
                return workspace.stopped
            if exit is Exit.INFEASIBLE and proven_infeasibility(workspace) > 0.0:
                return exit
            if exit is Exit.UNBOUNDED and is_ray(workspace):
                return self._confirm_unbounded()
        return Exit.NUMERICAL

    def _settle(self) -> None:
        """Nonbasics on their true bounds, and basics from fresh factors."""
        workspace = self.workspace
        if not workspace.is_factorized or workspace.lu.updates > 0:
            workspace.factorize("confirmation" if workspace.factorizations else "start")
        workspace.place_nonbasics()
        workspace.compute_basics()
        workspace.refine_basics()
        workspace.measure()

    def _is_dual_feasible(self) -> bool:
        workspace = self.workspace
        workspace.compute_duals(workspace.cost)
        return workspace.largest_dual_infeasibility() <= workspace.dual_tolerance

    def _confirm_unbounded(self) -> Exit:
        """A ray proves nothing without a feasible point."""
        ray = self.workspace.ray
        exit = self.run("primal", feasibility_only=True)
        if exit is not Exit.OPTIMAL:
            return exit
        self.workspace.ray = ray
        return Exit.UNBOUNDED
