"""Rays along which the objective falls without limit."""

import numpy as np

from minos_py.interior.constants import INTERIOR
from minos_py.interior.function_program import FunctionProgram
from minos_py.interior.iterates import Iterates
from minos_py.interior.program import Point, Program
from minos_py.model.arrays import Mask, Reals
from minos_py.model.loops import largest_size
from minos_py.model.matrix import SparseMatrix
from minos_py.model.options import Options
from minos_py.model.problem import Problem
from minos_py.model.status import Exit, Stop
from minos_py.nlp.divergence import Divergence
from minos_py.nlp.progress import Progress


class FoundRay(Stop):
    def __init__(self, ray: Reals) -> None:
        super().__init__(Exit.UNBOUNDED, "the objective curves away along a feasible ray")
        self.ray = ray


class RaySearch:
    """A quadratic program has exact rays, which show long before its iterates are far out."""

    def __init__(self, program: FunctionProgram, iterates: Iterates, v: Reals) -> None:
        self.program, self.iterates = program, iterates
        self.divergence = Divergence(iterates.model.check, program.true_columns(v))
        self.is_quadratic = program.evaluator.is_quadratic and bool(program.is_linear_row.all())
        self.first_feasible: Point | None = None
        self.next_size = 0.0

    def test(self, point: Point, is_feasible: bool) -> None:
        """Raise Stop if the run need not go on from this iterate."""
        program, size = self.program, largest_size(point.v)
        objective = program.objective * program.objective_unit
        if is_feasible and self.divergence.search(program.true_columns(point.v), objective):
            raise Stop(Exit.UNBOUNDED)
        if size > INTERIOR.diverged:
            raise Stop(Exit.CANNOT_IMPROVE, "the iterates grow without limit")
        if self.first_feasible is None:
            self.first_feasible = point if is_feasible else None
            self.next_size = INTERIOR.first_ray_search * max(1.0, size)
        elif self.is_quadratic and size > self.next_size:
            self.next_size = INTERIOR.ray_search_growth * size
            if (ray := concave_ray(program, point.v - self.first_feasible.v)) is not None:
                self.iterates.keep(self.first_feasible)
                raise FoundRay(ray)


def flat_ray(program: Program, progress: Progress) -> Reals | None:
    """An unscaled direction without curvature that keeps feasibility and lowers the objective."""
    from minos_py.simplex.solve import solve_linear  # most runs never need it

    n, m, hessian, jacobian = program.n, program.m, program.hessian, program.jacobian
    beside = hessian.row != hessian.column
    matrix = SparseMatrix.from_entries(
        m + n,
        n,
        np.concatenate([jacobian.row, m + hessian.row, m + hessian.column[beside]]),
        np.concatenate([jacobian.column, hessian.column, hessian.row[beside]]),
        np.concatenate([jacobian.value, hessian.value, hessian.value[beside]]),
    )
    no_lower: Mask = np.concatenate([np.isinf(program.lower), np.zeros(n, bool)])
    no_upper: Mask = np.concatenate([np.isinf(program.upper), np.zeros(n, bool)])
    cone = Problem(
        cost=program.cost,
        column_lower=np.where(no_lower[:n], -1.0, 0.0),
        column_upper=np.where(no_upper[:n], 1.0, 0.0),
        row_lower=np.where(no_lower[n:], -np.inf, 0.0),
        row_upper=np.where(no_upper[n:], np.inf, 0.0),
        column_names=[""] * n,
        row_names=[""] * (m + n),
        _matrix=matrix,
    )
    limit = progress.options.iterations_limit
    options = Options(feasibility_tolerance=INTERIOR.feasible, iterations_limit=limit)
    found = solve_linear(cone, options, progress.monitor.muted(), None, progress.minors)
    progress.count_minors(found.minor_iterations - progress.minors)
    ray = np.clip(found.x, cone.column_lower, cone.column_upper)
    ray[np.abs(ray) < INTERIOR.ray_rounding] = 0.0
    change = matrix.times(ray)
    noise = INTERIOR.ray_rounding * matrix.magnitudes().times(np.abs(ray))
    is_ray = (
        found.exit is Exit.OPTIMAL
        and program.cost @ ray < -INTERIOR.ray_slope * (np.abs(program.cost) @ np.abs(ray))
        and np.all((change >= cone.row_lower - noise) & (change <= cone.row_upper + noise))
    )
    return ray * program.unit[:n] if is_ray else None


def concave_ray(program: Program, direction: Reals) -> Reals | None:
    """An unscaled feasible direction of negative curvature close to the given one.

    The program must have linear rows and a constant Hessian.
    """
    n, ray = program.n, direction / largest_size(direction)
    is_held = np.isfinite(np.where(ray > 0.0, program.upper, program.lower))
    is_held |= np.abs(ray) < INTERIOR.ray_share
    ray[is_held] = 0.0
    program.system.factorize(np.where(is_held, np.inf, 1.0), INTERIOR.regularization, False)
    for _ in range(3):
        residual = program.row_change(ray)
        ray += program.system.solve(np.zeros(len(ray)), residual, INTERIOR.finest_tolerance)[0]
    product = np.zeros(len(ray))
    program.hessian.add_symmetric(ray, product)
    is_ray = (
        np.all(np.isinf(np.where(ray > 0.0, program.upper, program.lower)) | (ray == 0.0))
        and np.all(
            np.abs(program.row_change(ray)) <= INTERIOR.ray_rounding * program.row_sizes(ray)
        )
        and ray @ product < -INTERIOR.ray_curvature * (program.gradient_terms(ray) @ np.abs(ray))
    )
    return ray[:n] * program.unit[:n] if is_ray else None
