"""The crossover: sort the variables of an optimal point into basic, superbasic and nonbasic."""

import numpy as np

from minos_py.interior.constants import INTERIOR
from minos_py.interior.dual_push import DualPush
from minos_py.interior.iterates import Iterates
from minos_py.interior.polish import polish
from minos_py.interior.program import Point, Program
from minos_py.linalg.independent_columns import choose_basis
from minos_py.model.arrays import Codes, Ints, Mask, Reals, as_codes, as_ints
from minos_py.model.basis import Basis
from minos_py.model.loops import largest_size
from minos_py.model.matrix import SparseMatrix
from minos_py.model.state import AT_LOWER, AT_UPPER, BASIC, SUPERBASIC


def crossover(
    program: Program, iterates: Iterates, point: Point, saved: Basis | None
) -> tuple[Reals, Reals, Codes]:
    """The unscaled columns, duals and states of an optimal point."""
    n, is_saved = program.n, point.is_saved
    point, basic, rough = _with_basis(program, iterates, point, saved)
    if rough is not None and not is_saved:
        # Huge duals cancelled on the way to a basis. Newton steps restore the lost digits.
        mended = polish(program, iterates, rough, INTERIOR.crossover_changes, INTERIOR.polish_goal)
        if mended is not None:
            point, basic, _ = _with_basis(program, iterates, mended, None)
    assert point.active_set is not None
    active_set = point.active_set.copy()
    active_set[(active_set == 0) & (point.v <= program.lower)] = -1
    active_set[(active_set == 0) & (point.v >= program.upper)] = 1
    own = np.array([AT_LOWER, SUPERBASIC, AT_UPPER], np.int8)[active_set + 1]
    own[basic] = BASIC
    x, duals, states = iterates.unscaled(point)
    states[:n], states[n + iterates.rows] = own[:n], own[n:]
    return x, duals, states


def _with_basis(
    program: Program, iterates: Iterates, point: Point, saved: Basis | None
) -> tuple[Point, Ints, Point | None]:
    """The point and its basics; and, if basic duals would spoil it, the point with those."""
    program.move_to(point.v)
    active_set = _active_set(program, iterates, point)
    point = _with_clean_duals(program, iterates, point._replace(active_set=active_set))
    matrix = program.matrix()
    basic = _saved_basics(program, iterates, saved, active_set)
    if basic is not None:
        pushed = _with_basic_duals(program, iterates, point, matrix, basic)
        if pushed is not None and _is_optimal(program, iterates, pushed):
            return pushed, basic, None
    basic = _fresh_basics(program, point.v, matrix, active_set)
    if not np.any(active_set[basic]):
        return point, basic, None
    exchanged = basic.copy()
    pushed = _with_basic_duals(program, iterates, point, matrix, exchanged)
    if pushed is None:
        return point, basic, None
    if _is_optimal(program, iterates, pushed):
        return pushed, exchanged, None
    active_set = active_set.copy()
    active_set[exchanged] = 0
    return point, basic, pushed._replace(active_set=active_set)


def _saved_basics(
    program: Program, iterates: Iterates, saved: Basis | None, active_set: Codes
) -> Ints | None:
    """After a restart, a few exchanges are cheaper than choosing anew."""
    if saved is None:
        return None
    is_basic = iterates.own(saved.states) == BASIC
    freed_rows = np.any((active_set == 0)[program.n :] & ~is_basic[program.n :])
    if np.count_nonzero(is_basic) != program.m or freed_rows:
        return None
    return as_ints(np.flatnonzero(is_basic))


def _fresh_basics(program: Program, v: Reals, matrix: SparseMatrix, active_set: Codes) -> Ints:
    distance = np.minimum(v - program.lower, program.upper - v)
    weights = np.minimum(np.maximum(distance, INTERIOR.least_weight_in_basis), 1.0)
    weights[program.n :] *= INTERIOR.row_preference
    is_candidate = active_set == 0
    has_surplus = np.count_nonzero(is_candidate) > INTERIOR.surplus * program.m
    if has_surplus and program.m > INTERIOR.small_basis:
        is_candidate[: program.n] = _sampled(matrix, (weights * is_candidate)[: program.n])
    candidates = as_ints(np.flatnonzero(is_candidate))
    return choose_basis(matrix, candidates, weights[candidates], poll=program.poll)


def _sampled(matrix: SparseMatrix, weights: Reals) -> Mask:
    """For each row, a few of its columns, drawn by the weighted sizes of their entries.

    A choice among all the free columns would cost their number times a front's square. If the
    sample leaves a row without a pivot, the dual push finds it one.
    """
    columns = matrix.entry_columns()
    sizes = np.abs(matrix.value) * weights[columns]
    totals = np.bincount(matrix.row, sizes, matrix.row_count)
    draws = np.random.default_rng(0).random(len(sizes))
    is_drawn = INTERIOR.sample * sizes > draws * totals[matrix.row]
    return np.bincount(columns, is_drawn, len(weights)) > 0


def _with_clean_duals(program: Program, iterates: Iterates, point: Point) -> Point:
    """Rows that do not bind get zero duals, if the point is then still as good."""
    assert point.active_set is not None
    y = np.where(point.active_set[program.n :], point.y, 0.0)
    if (
        np.array_equal(y, point.y)
        or iterates.errors(point.v, program.reduced_costs(y)).strict > 1.0
    ):
        return point
    return point._replace(y=y)


def _active_set(program: Program, iterates: Iterates, point: Point) -> Codes:
    """A column is nonbasic only if it is on its bound; a row, if it is within the tolerance."""
    assert point.active_set is not None
    offset = np.abs(program.on_bounds(point.v, point.active_set) - point.v)
    allowed = np.zeros(len(offset))
    sizes = np.maximum(1.0 / program.unit[program.n :], program.row_sizes(point.v))
    allowed[program.n :] = iterates.options.feasibility_tolerance * sizes
    active_set = np.where(offset <= allowed, point.active_set, 0)
    return as_codes(np.where(program.lower == program.upper, -1, active_set))


def _with_basic_duals(
    program: Program, iterates: Iterates, point: Point, matrix: SparseMatrix, basic: Ints
) -> Point | None:
    """Change `basic` and the duals to match each other. None if that is too much work.

    Along a chain of degenerate rows, as in a control problem, the work grows with its square.
    """
    assert point.active_set is not None
    costs, is_fixed = program.reduced_costs(point.y), as_codes(program.lower == program.upper)
    tolerance = INTERIOR.push_tolerance * max(
        largest_size(program.gradient), 1e-3 * largest_size(point.y)
    )
    push = DualPush(matrix, basic, point.active_set, is_fixed, costs)
    size = len(costs) + len(matrix.value) + program.system.system.factor_nonzeros
    limit, progress = INTERIOR.least_push_work + INTERIOR.push_work * size, iterates.progress
    pushes = push.run(tolerance, progress.monitor.check, work_limit=limit)
    progress.counts["crossover_iterations"] += pushes
    return point._replace(y=costs[program.n :]) if push.is_finished else None


def _is_optimal(program: Program, iterates: Iterates, point: Point) -> bool:
    return iterates.errors(point.v, program.reduced_costs(point.y)).acceptable <= 1.0
