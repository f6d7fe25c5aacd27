"""Scale factors. They are powers of two, so a variable on a scaled bound is on the true one."""

import numpy as np

from minos_py.interior.constants import INTERIOR
from minos_py.interior.function_program import FunctionProgram
from minos_py.interior.iterates import Iterates
from minos_py.interior.program import Program
from minos_py.model.arrays import Mask, Reals, as_reals
from minos_py.model.loops import largest_size
from minos_py.nlp.function_sizes import FLAT, flat_sizes, objective_slope


def power_of_two(scales: Reals | float) -> Reals:
    bounded = np.minimum(np.maximum(scales, 1.0 / INTERIOR.scale_range), INTERIOR.scale_range)
    return as_reals(np.exp2(np.rint(np.log2(bounded))))


def scale_quadratic(program: Program, iterates: Iterates) -> None:
    """Scale option 1 leaves the objective and its nonlinear columns alone."""
    options = iterates.options
    if options.scale_option:
        columns = np.ones(program.n, bool)
        columns[np.asarray(iterates.model.evaluator.objective_columns)] = options.scale_option == 2
        equilibrate(program, columns, options.scale_option == 2, options.scale_tolerance)
    iterates.watch(program)


def equilibrate(program: Program, columns: Mask | bool, objective: bool, gain: float) -> None:
    """Ruiz's method (2001) on a quadratic program's KKT matrix. Only `columns` may be scaled."""
    n = program.n
    scale = np.ones(n + program.m)
    column_scale, row_scale = scale[:n], scale[n:]
    size = np.zeros(n)
    program.hessian.raise_maxima(column_scale, column_scale, size, size)
    weight = 1.0 / _typical(size) if objective else 1.0  # so that its units do not matter
    for _ in range(INTERIOR.equilibration_passes):
        size = np.zeros(len(scale))
        program.hessian.raise_maxima(weight * column_scale, column_scale, size, size)
        program.jacobian.raise_maxima(row_scale, column_scale, size[n:], size)
        size[size == 0.0] = 1.0
        size[:n] = np.where(columns, size[:n], 1.0)
        scale /= np.sqrt(size)
        if gain * size.max(initial=0.0) <= 1.0 and size.min(initial=1.0) >= gain:
            break
    scale = power_of_two(scale)
    column_scale, row_scale = scale[:n], scale[n:]
    if objective:
        size = np.abs(program.cost) * column_scale
        program.hessian.raise_maxima(column_scale, column_scale, size, size)
        weight = float(power_of_two(1.0 / _typical(size))[0])
    program.rescale(column_scale, row_scale, weight)


def _typical(sizes: Reals) -> float:
    positive = sizes[sizes > 0.0]
    return float(np.exp(np.log(positive).mean())) if len(positive) else 1.0


def scale_by_derivatives(program: FunctionProgram, iterates: Iterates) -> None:
    """Shrink the functions that are steep at the point last differentiated, and enlarge flat ones.

    A nonlinear function may be flat only here, so to be enlarged it needs a small curvature too.
    """
    option, n = iterates.options.scale_option, program.n
    size = np.zeros(program.m)
    program.jacobian.raise_maxima(np.ones(program.m), np.ones(n), size, np.zeros(n))
    size[size == 0.0] = 1.0
    is_held = np.isfinite(np.where(program.cost > 0.0, program.lower[:n], program.upper[:n]))
    is_held[np.asarray(program.evaluator.objective_columns)] = False
    slope = objective_slope(np.abs(program.gradient[:n]), is_held) or 1.0
    is_linear = program.is_linear_row
    if option == 2 and min(slope, size[~is_linear].min(initial=1.0)) < FLAT:
        objective, rows = flat_sizes(iterates.model.check.probes, program.columns)
        slope, size = max(slope, objective), np.maximum(size, rows[program.rows])
    least = np.where(is_linear, 1.0, FLAT)
    wanted = np.where(size < least, 1.0, np.minimum(size, INTERIOR.largest_derivative))
    row_scale = np.where(is_linear & (option > 0) | (option == 2), wanted / size, 1.0)
    shrunk = min(1.0, max(INTERIOR.largest_derivative / slope, INTERIOR.least_weight))
    weight = 1.0 if option < 2 else 1.0 / slope if slope < FLAT else shrunk
    program.rescale(np.ones(n), power_of_two(row_scale), float(power_of_two(weight)[0]))
    iterates.watch(program)


def objective_growth(program: Program) -> float:
    """The factor that undoes a scale from a steep start, once it leaves the objective tiny."""
    if program.objective_unit <= INTERIOR.largest_derivative:
        return 1.0
    size = max(abs(program.objective), largest_size(program.gradient))
    if not 0.0 < size < INTERIOR.tiny_objective:
        return 1.0
    return min(program.objective_unit, float(power_of_two(INTERIOR.largest_derivative / size)[0]))
