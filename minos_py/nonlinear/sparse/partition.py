"""Sort the variables of a point into basic, superbasic and nonbasic."""

import numpy as np

from minos_py.linalg.independent_columns import choose_basis
from minos_py.model.arrays import Codes, Ints, Reals, as_codes, as_ints
from minos_py.model.basis import Basis
from minos_py.model.matrix import SparseMatrix
from minos_py.model.state import AT_LOWER, AT_UPPER, BASIC, SUPERBASIC
from minos_py.nonlinear.sparse.active_set import POLISH, settle
from minos_py.nonlinear.sparse.dual_push import DualPush
from minos_py.nonlinear.sparse.program import Point, Program, largest
from minos_py.nonlinear.sparse.progress import Progress

SIDE_CHANGES = 10


def partition(
    program: Program, progress: Progress, point: Point, saved: Basis | None
) -> tuple[Reals, Reals, Codes]:
    """The unscaled columns, duals and states of an optimal point."""
    n = program.n
    point, basic, rough = _with_basis(program, progress, point, saved)
    if rough is not None and not progress.is_at_saved_point:
        # Huge duals cancelled on the way to a basis. Newton steps restore the lost digits.
        mended = settle(program, progress, rough, SIDE_CHANGES, POLISH)
        if mended is not None:
            point, basic, _ = _with_basis(program, progress, mended, None)
    assert point.sides is not None
    sides = point.sides.copy()
    sides[(sides == 0) & (point.v <= program.lower)] = -1
    sides[(sides == 0) & (point.v >= program.upper)] = 1
    own = np.array([AT_LOWER, SUPERBASIC, AT_UPPER], np.int8)[sides + 1]
    own[basic] = BASIC
    x, duals, states = progress.unscaled(program, point)
    states[:n], states[n + progress.rows] = own[:n], own[n:]
    return x, duals, states


def _with_basis(
    program: Program, progress: Progress, point: Point, saved: Basis | None
) -> tuple[Point, Ints, Point | None]:
    """The point and its basics; and, if basic duals would spoil it, the point with those."""
    program.move_to(point.v)
    sides = _sides(program, progress, point)
    point = _with_clean_duals(program, progress, point._replace(sides=sides))
    matrix = program.matrix()
    basic = _saved_basics(program, progress, saved, sides)
    if basic is not None:
        pushed, is_optimal = _with_basic_duals(program, progress, point, matrix, basic)
        if is_optimal:
            return pushed, basic, None
    basic = _fresh_basics(program, point.v, matrix, sides)
    if not np.any(sides[basic]):
        return point, basic, None
    exchanged = basic.copy()
    pushed, is_optimal = _with_basic_duals(program, progress, point, matrix, exchanged)
    if is_optimal:
        return pushed, exchanged, None
    sides = sides.copy()
    sides[exchanged] = 0
    return point, basic, pushed._replace(sides=sides)


def _saved_basics(
    program: Program, progress: Progress, saved: Basis | None, sides: Codes
) -> Ints | None:
    """After a restart, a few exchanges are cheaper than choosing anew."""
    if saved is None:
        return None
    is_basic = progress.own(saved.states) == BASIC
    freed_rows = np.any((sides == 0)[program.n :] & ~is_basic[program.n :])
    if np.count_nonzero(is_basic) != program.m or freed_rows:
        return None
    return as_ints(np.flatnonzero(is_basic))


def _fresh_basics(program: Program, v: Reals, matrix: SparseMatrix, sides: Codes) -> Ints:
    distance = np.minimum(v - program.lower, program.upper - v)
    weights = np.minimum(np.maximum(distance, 1e-2), 1.0)  # a basic near its bound soon leaves
    weights[program.n :] *= 1e3  # as in a simplex basis, a row that does not bind is basic
    return choose_basis(matrix, as_ints(np.flatnonzero(sides == 0)), weights)


def _with_clean_duals(program: Program, progress: Progress, point: Point) -> Point:
    """Rows that do not bind get zero duals, if the point is then still as good."""
    assert point.sides is not None
    y = np.where(point.sides[program.n :], point.y, 0.0)
    if np.array_equal(y, point.y) or progress.errors(point.v, program.reduced_costs(y)).goal > 1.0:
        return point
    return point._replace(y=y)


def _sides(program: Program, progress: Progress, point: Point) -> Codes:
    """A column is nonbasic only if it is on its bound; a row, if it is within the tolerance."""
    assert point.sides is not None
    offset = np.abs(program.on_sides(point.v, point.sides) - point.v)
    allowed = np.zeros(len(offset))
    sizes = np.maximum(1.0 / program.unit[program.n :], program.row_sizes(point.v))
    allowed[program.n :] = progress.options.feasibility_tolerance * sizes
    sides = np.where(offset <= allowed, point.sides, 0)
    return as_codes(np.where(program.lower == program.upper, -1, sides))


def _with_basic_duals(
    program: Program, progress: Progress, point: Point, matrix: SparseMatrix, basic: Ints
) -> tuple[Point, bool]:
    """Change `basic` and the duals to match each other, and say if the point is still optimal."""
    assert point.sides is not None
    costs, is_fixed = program.reduced_costs(point.y), as_codes(program.lower == program.upper)
    tolerance = 1e-12 * max(largest(program.gradient), 1e-3 * largest(point.y))
    DualPush(matrix, basic, point.sides, is_fixed, costs).run(tolerance, progress.poll)
    y = costs[program.n :]
    return point._replace(y=y), progress.errors(point.v, program.reduced_costs(y)).passing <= 1.0
