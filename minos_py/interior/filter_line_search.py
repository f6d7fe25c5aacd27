"""The barrier run for a general program: algorithm A of Wächter and Biegler (2006).

We depart from it in the rules for mu, in correcting the direction, in leaving saddle points, and in
ending by active-set steps.
"""

import numpy as np

from minos_py.interior.barrier import Barrier
from minos_py.interior.constants import INTERIOR
from minos_py.interior.convergence import Convergence
from minos_py.interior.function_program import FunctionProgram
from minos_py.interior.iterates import Iterates
from minos_py.interior.negative_curvature import leave_saddle, nudge
from minos_py.interior.program import Point
from minos_py.interior.rays import RaySearch
from minos_py.interior.restoration import Restoration, restore
from minos_py.interior.scaling import objective_growth
from minos_py.model.status import Exit, Stop
from minos_py.nlp.stall import Patience


def filter_line_search(barrier: Barrier, program: FunctionProgram, iterates: Iterates) -> Point:
    """Any end but an optimum raises Stop, and leaves its point in `iterates`."""
    solution = _converge(barrier, program, iterates)
    for escape in range(INTERIOR.escapes):
        program.move_to(solution.v)
        objective = program.objective
        program.move_to(barrier.v)
        if not leave_saddle(barrier, escape, is_final=True):
            break
        iterates.progress.monitor.note("Leaving a saddle point along negative curvature.")
        barrier.resume_from_saddle()
        try:
            further = _converge(barrier, program, iterates)
        except Stop as stop:
            if stop.exit not in (Exit.CANNOT_IMPROVE, Exit.INFEASIBLE):
                raise
            break
        if not (program.move_to(further.v) and program.objective < objective):
            break
        solution = further
    return solution


def _converge(barrier: Barrier, program: FunctionProgram, iterates: Iterates) -> Point:
    convergence, rays = Convergence(program, iterates), RaySearch(program, iterates, barrier.v)
    recovery = Recovery(barrier, program, iterates)
    patience = Patience(INTERIOR.window, INTERIOR.least_gain)
    while not patience.is_spent:
        if (factor := objective_growth(program)) > 1.0:
            barrier.enlarge_objective(factor)
            convergence = Convergence(program, iterates)
            patience = Patience(INTERIOR.window, INTERIOR.least_gain)
        y, reduced_costs = barrier.y, barrier.reduced_costs
        if not program.gradient.any():  # as in a system of equations: any feasible point will do
            y, reduced_costs = np.zeros(program.m), program.gradient
        solution = convergence.test(barrier.v, y, reduced_costs, barrier.bounds, barrier.length)
        if solution is not None:
            return solution
        is_feasible = convergence.errors.is_feasible
        rays.test(Point(barrier.v, barrier.y), is_feasible)
        patience.record(program.objective, convergence.errors.acceptable)
        iterates.review_units()
        iterates.begin_major()
        barrier.update_mu()
        is_crawling = barrier.is_crawling() and not is_feasible
        if (is_crawling or not barrier.step()) and not recovery.recover(convergence):
            break
    solution = convergence.salvage()
    if solution is None:
        raise Stop(Exit.CANNOT_IMPROVE, "the Newton steps make no more progress")
    return solution


class Recovery:
    """What follows a failed line search."""

    def __init__(self, barrier: Barrier, program: FunctionProgram, iterates: Iterates) -> None:
        self.barrier, self.program, self.iterates = barrier, program, iterates
        self.least_violation = np.inf
        self.probes = self.recentrings = 0

    def recover(self, convergence: Convergence) -> bool:
        """False when nothing is left to try."""
        barrier, program, iterates = self.barrier, self.program, self.iterates
        barrier.forget_steps()
        if convergence.best_errors.acceptable <= 1.0:
            return False
        if program.is_linear_row.all() or convergence.errors.primal < INTERIOR.feasible:
            return self._recentre()
        iterates.progress.monitor.note("Restoring feasibility.", detail=True)
        result = restore(barrier, program, iterates)
        if result is Restoration.RESTORED:
            return True
        errors = iterates.errors(barrier.v, barrier.reduced_costs)
        is_near = errors.primal <= INTERIOR.near_feasible * iterates.options.row_tolerance
        if result is Restoration.FAILED or is_near:
            return self._recentre()
        violation = barrier.filter_pair(barrier.bounds.slack).violation
        is_less = violation < INTERIOR.probe_gain * self.least_violation
        self.probes = 0 if is_less else self.probes + 1
        self.least_violation = min(self.least_violation, violation)
        if self.probes >= INTERIOR.probes:
            iterates.report(Point(barrier.v, barrier.y / program.objective_unit), errors, mark="I")
            raise Stop(Exit.INFEASIBLE, "the violation of the nonlinear rows is at a local minimum")
        self._move_at_random()
        return True

    def _recentre(self) -> bool:
        self.recentrings += 1
        self.barrier.recentre()
        return self.recentrings <= INTERIOR.recentrings

    def _move_at_random(self) -> None:
        """Derivatives may vanish where the violation is no minimum, so try again from close by."""
        barrier, program = self.barrier, self.program
        diagonal = barrier.bounds.fixed_diagonal + 1.0
        np.add.at(diagonal, barrier.bounds.variable, barrier.bounds.slack**-2.0)
        diagonal[program.n :][~program.is_linear_row] = 0.0
        random = np.random.default_rng(self.iterates.progress.minors)
        step = program.least_change(diagonal, random.standard_normal(len(diagonal)))
        step[program.n :][~program.is_linear_row] = 0.0
        nudge(barrier, step)
        barrier.filter.clear()
        barrier.estimate_duals()
