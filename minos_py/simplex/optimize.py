"""Run the simplex methods on a workspace, from its present basis and point."""

from functools import cached_property

import numpy as np

from minos_py.model.arrays import Reals
from minos_py.model.status import Exit
from minos_py.optimality.certificates import farkas_certificate, improving_ray
from minos_py.simplex.dual import Dual
from minos_py.simplex.primal import Primal
from minos_py.simplex.refinement import Refinement
from minos_py.simplex.tableau_row import TableauRow
from minos_py.simplex.workspace import Workspace

MOST_ROUNDS = 12  # without a verdict, after which the precise method takes over
PERTURBATION = 5e-6  # of the dual's costs, to break ties; it is ten times less in each round


def find_feasible_point(workspace: Workspace, iterations: int, tolerance: float) -> Exit:
    """Primal phase 1 alone. OPTIMAL means feasible; INFEASIBLE leaves the least violation.

    `iterations` have been spent already. The workspace keeps the `tolerance`, if it is finer.
    """
    workspace.iterations = iterations
    workspace.primal_tolerance = min(workspace.primal_tolerance, tolerance)
    return Rounds(workspace).run("primal", feasibility_only=True)


def optimize(workspace: Workspace, method: str = "auto") -> Exit:
    """Minimize the workspace's cost. `method` is "auto", "primal" or "dual".

    Whatever the exit, the basis is factorized and the basics satisfy the rows. After OPTIMAL,
    `duals` and `reduced` are fresh. After INFEASIBLE, `duals` is a verified Farkas certificate,
    unless bounds cross. After UNBOUNDED, the point is feasible and `ray` is verified.
    """
    return Rounds(workspace).run(method, feasibility_only=False)


def break_off(workspace: Workspace, exit: Exit) -> Exit:
    """Leave the workspace as `optimize` does at a limit, when that was met by other work."""
    workspace.stopped = exit
    Rounds(workspace)._settle(0)
    return exit


class Rounds:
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
        tolerances = workspace.primal_tolerance, workspace.dual_tolerance
        try:
            return self._run(method, feasibility_only)
        finally:
            workspace.primal_tolerance, workspace.dual_tolerance = tolerances

    def _run(self, method: str, feasibility_only: bool) -> Exit:
        workspace = self.workspace
        self._settle(0)
        if workspace.has_crossed_bounds():
            np.asarray(workspace.duals)[:] = 0.0
            return Exit.INFEASIBLE
        failed, use_dual = False, False
        for round in range(MOST_ROUNDS):
            feasible = workspace.infeasibilities == 0
            if feasible and (feasibility_only or self._is_dual_feasible(round)):
                return Exit.OPTIMAL
            workspace.trusts_updates &= round < 2
            if failed:
                workspace.tighten_pivoting()
                use_dual = not use_dual and not feasible
            elif round == 0 and method != "auto":
                use_dual = method == "dual"
            else:
                use_dual = not feasible and (method != "primal" or round > 3)
            if use_dual:
                exit = self.dual.run(PERTURBATION * 0.1**round)
            else:
                exit = self.primal.run(feasibility_only, round < 3)
                if exit is Exit.INFEASIBLE:  # should this proof fail, the next must be finer
                    self.primal.first_tolerance = max(0.01 * self.primal.first_tolerance, 1e-15)
                    workspace.trusts_updates = False
            self._settle(round)
            if workspace.stopped is not None:
                return workspace.stopped
            noise = 1e-11 if round < 8 else 1e-8  # an ill-conditioned basis can do no better
            if exit is Exit.INFEASIBLE and _has_farkas_certificate(workspace, noise):
                return exit
            if exit is Exit.UNBOUNDED and _has_ray(workspace, noise):
                return self._confirm_unbounded()
            failed = exit is not Exit.OPTIMAL
        return Exit.NUMERICAL

    def _settle(self, round: int) -> None:
        """Nonbasics on their true bounds, and basics from fresh factors."""
        workspace = self.workspace
        reason = "confirmation" if workspace.factorizations else "start"
        if not workspace.is_factorized or (
            workspace.needs_factors(reason) and not workspace.stopped
        ):
            workspace.factorize(reason)
        workspace.place_nonbasics()
        workspace.compute_basics()
        if not workspace.trusts_updates:
            workspace.refine_basics()
        workspace.measure()
        if workspace.infeasibilities > 0 and round > 0:
            floor = _rounding_error(workspace.x, round)
            workspace.primal_tolerance = max(workspace.primal_tolerance, floor)
            workspace.measure()

    def _is_dual_feasible(self, round: int) -> bool:
        workspace = self.workspace
        workspace.compute_duals(workspace.cost)
        largest = workspace.largest_dual_infeasibility()
        if largest > workspace.dual_tolerance and round > 1:
            floor = _rounding_error(workspace.duals, round)
            workspace.dual_tolerance = max(workspace.dual_tolerance, floor)
        return largest <= workspace.dual_tolerance

    def _confirm_unbounded(self) -> Exit:
        """A ray proves nothing without a feasible point."""
        ray = self.workspace.ray
        exit = self.run("primal", feasibility_only=True)
        if exit is not Exit.OPTIMAL:
            return exit
        self.workspace.ray = ray
        return Exit.UNBOUNDED


def _has_farkas_certificate(workspace: Workspace, noise: float) -> bool:
    duals, lower, upper = map(np.asarray, (workspace.duals, workspace.lower, workspace.upper))
    phase_one_cost = np.append(workspace.matrix.transposed_times(duals), -duals).round()
    Refinement(workspace).price(phase_one_cost, duals)
    proof = farkas_certificate(workspace.matrix, lower, upper, duals, np.array(workspace.x), noise)
    if proof is not None:
        duals[:] = proof
    return proof is not None


def _has_ray(workspace: Workspace, noise: float) -> bool:
    assert workspace.ray is not None
    Refinement(workspace).complete(workspace.ray)
    lower, upper, cost = map(np.asarray, (workspace.lower, workspace.upper, workspace.cost))
    workspace.ray = improving_ray(workspace.matrix, lower, upper, cost, workspace.ray, noise)
    return workspace.ray is not None


def _rounding_error(values: Reals, round: int) -> float:
    """No tolerance below this can be met. The longer the rounds go on, the more of it is likely."""
    return 1e-16 * 2.0**round * float(np.abs(values).max(initial=0.0))
