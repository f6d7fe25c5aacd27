"""The barrier run for a general program."""

import numpy as np

from minos_py.model.status import Exit, Stop
from minos_py.nonlinear.sparse.certificates import concave_ray
from minos_py.nonlinear.sparse.convergence import Convergence
from minos_py.nonlinear.sparse.escape import leave_saddle, nudge
from minos_py.nonlinear.sparse.function_program import FunctionProgram
from minos_py.nonlinear.sparse.inertia import InertiaCorrection
from minos_py.nonlinear.sparse.newton_barrier import NewtonBarrier
from minos_py.nonlinear.sparse.program import Point, largest
from minos_py.nonlinear.sparse.progress import Progress
from minos_py.nonlinear.sparse.restoration import Restoration, restore
from minos_py.optimality.unboundedness import is_unbounded

CRAWL = 8  # steps in a row that the line search cut very short
INFLATED = 1e3
ESCAPES = 3
PROBES = 2  # returns to a stationary violation, from nearby points, before it counts as a minimum
FAILURES = 3


def solve_general(barrier: NewtonBarrier, program: FunctionProgram, progress: Progress) -> Point:
    """Any end but an optimum raises Stop, and leaves its point in `progress.latest`."""
    solution = _converge(barrier, program, progress)
    for escape in range(ESCAPES):
        program.move_to(solution.v)
        objective = program.objective
        program.move_to(barrier.v)
        if not leave_saddle(barrier, escape, is_final=True):
            break
        progress.monitor.note("Leaving a saddle point along negative curvature.")
        barrier.mu = min(barrier.mu, 1e-6)
        barrier.bounds.multiplier[:] = np.minimum(
            barrier.bounds.multiplier, 1e2 * barrier.mu / barrier.bounds.gap
        )
        try:
            further = _converge(barrier, program, progress)
        except Stop as stop:
            if stop.exit not in (Exit.CANNOT_IMPROVE, Exit.INFEASIBLE):
                raise
            break
        if not (program.move_to(further.v) and program.objective < objective):
            break
        solution = further
    return solution


def _converge(barrier: NewtonBarrier, program: FunctionProgram, progress: Progress) -> Point:
    convergence = Convergence(program, progress)
    recovery, divergence = Recovery(barrier, program, progress), Divergence(program, progress)
    while convergence.is_advancing():
        y, reduced_costs = barrier.y, barrier.reduced_costs
        if not program.gradient.any():  # as in a system of equations: any feasible point will do
            y, reduced_costs = np.zeros(program.m), program.gradient
        solution = convergence.judge(barrier.v, y, reduced_costs, barrier.bounds, barrier.length)
        if solution is not None:
            return solution
        divergence.check(Point(barrier.v, barrier.y), convergence.errors.is_feasible)
        progress.count_major()
        if not barrier.lower_mu():
            barrier.raise_mu()
        is_crawling = recovery.is_crawling() and not convergence.errors.is_feasible
        if (is_crawling or not barrier.step()) and not recovery.recover(convergence):
            break
    solution = convergence.salvage()
    if solution is None:
        raise Stop(Exit.CANNOT_IMPROVE, "the Newton steps make no more progress")
    return solution


class Divergence:
    """Watches the iterates for proof that the problem is unbounded."""

    def __init__(self, program: FunctionProgram, progress: Progress) -> None:
        self.program, self.progress = program, progress
        self.has_rays = program.evaluator.is_quadratic and bool(program.is_linear_row.all())
        self.feasible: Point | None = None
        self.next_search = 0.0
        self.earlier = np.zeros(program.n)

    def check(self, point: Point, is_feasible: bool) -> None:
        program, progress = self.program, self.progress
        limit, size = progress.options.unbounded_objective_value, largest(point.v)
        x, earlier = (program.clipped(point.v) * program.unit)[: program.n], self.earlier
        self.earlier = x
        if is_feasible and program.objective * program.objective_unit < -limit:
            if is_unbounded(progress.final_check, x, x - earlier):
                raise Stop(Exit.UNBOUNDED, f"the objective passed {limit:g} at a feasible point")
        if size > 1e50:
            raise Stop(Exit.CANNOT_IMPROVE, "the iterates grow without limit")
        if self.feasible is None:
            self.feasible, self.next_search = point if is_feasible else None, 1e4 * max(1.0, size)
        elif self.has_rays and size > self.next_search:
            self.next_search = 30.0 * size
            progress.ray = concave_ray(program, point.v - self.feasible.v)
            if progress.ray is not None:
                progress.latest = program, self.feasible
                raise Stop(Exit.UNBOUNDED, "the objective curves away along a feasible ray")


class Recovery:
    """What follows a failed line search."""

    def __init__(
        self, barrier: NewtonBarrier, program: FunctionProgram, progress: Progress
    ) -> None:
        self.barrier, self.program, self.progress = barrier, program, progress
        self.least_violation = np.inf
        self.probes = self.failures = 0

    def is_crawling(self) -> bool:
        """Short steps, or duals and shifts that have begun to inflate each other."""
        barrier = self.barrier
        inflation = min(barrier.inertia.shift, largest(barrier.y))
        is_inflated = inflation > INFLATED * max(1.0, largest(self.program.gradient))
        return barrier.short_steps >= CRAWL or (is_inflated and barrier.length < 0.5)

    def recover(self, convergence: Convergence) -> bool:
        """False when nothing is left to try."""
        barrier, program, progress = self.barrier, self.program, self.progress
        barrier.short_steps = 0
        barrier.inertia = InertiaCorrection(program)
        if convergence.best_errors.passing <= 1.0:
            return False
        if program.is_linear_row.all() or convergence.errors.primal < 1e-10:
            return self.recentre()
        progress.monitor.note("Restoring feasibility.", detail=True)
        result = restore(barrier, program, progress)
        if result is Restoration.RESTORED:
            return True
        errors = progress.errors(barrier.v, barrier.reduced_costs)
        if result is Restoration.FAILED or errors.primal <= 10.0 * progress.options.row_tolerance:
            return self.recentre()
        violation = barrier.merit(barrier.bounds.gap).violation
        self.probes = 0 if violation < 0.99 * self.least_violation else self.probes + 1
        self.least_violation = min(self.least_violation, violation)
        if self.probes >= PROBES:
            progress.report(Point(barrier.v, barrier.y / program.objective_unit), errors, mark="I")
            raise Stop(Exit.INFEASIBLE, "the violation of the nonlinear rows is at a local minimum")
        return self.probe()

    def recentre(self) -> bool:
        """Forget the filter and the multipliers, which may be what blocks the steps."""
        barrier = self.barrier
        self.failures += 1
        barrier.filter.clear()
        barrier.mu = min(0.1, 100.0 * barrier.mu)
        barrier.bounds.multiplier[:] = barrier.mu / barrier.bounds.gap
        barrier.estimate_duals()
        return self.failures <= FAILURES

    def probe(self) -> bool:
        """Derivatives may vanish where the violation is no minimum, so try again from close by."""
        barrier, program = self.barrier, self.program
        diagonal = barrier.bounds.fixed_diagonal + 1.0
        np.add.at(diagonal, barrier.bounds.variable, barrier.bounds.gap**-2.0)
        diagonal[program.n :][~program.is_linear_row] = 0.0
        forces = np.random.default_rng(self.progress.minors).standard_normal(len(diagonal))
        barrier.system.factorize(diagonal, 1e-10, False)
        step, _ = barrier.system.solve(forces, np.zeros(program.m), 1e-10)
        step[program.n :][~program.is_linear_row] = 0.0
        nudge(barrier, step)
        barrier.filter.clear()
        barrier.estimate_duals()
        return True
