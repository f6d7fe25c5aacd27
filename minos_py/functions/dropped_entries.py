"""Finds MPS entries that the Jacobian block has swallowed, as when a count is one too high."""

from collections.abc import Callable, Iterator

import numpy as np

from minos_py.functions.evaluator import Evaluator
from minos_py.functions.positions import entry_columns
from minos_py.functions.tape.evaluator import TapeEvaluator
from minos_py.model.arrays import Mask, Reals
from minos_py.model.matrix import SparseMatrix
from minos_py.model.problem import Problem
from minos_py.model.status import Exit, Stop

# Of a variable's size. A slope that is zero by chance at the start is seldom so at both of these.
DISTANCES = (0.01, 0.3)
PLACE = "in the Jacobian block"  # by which these warnings are told from others


def dropped_entry_warnings(
    funcon: Evaluator, problem: Problem, start: Callable[[], Reals], limit: int
) -> list[str]:
    """A trace tells what funcon depends on. Otherwise the slope must be zero at several points."""
    block = problem._jacobian_block
    if block is None or not block.value.any():
        return []
    if isinstance(funcon, TapeEvaluator):
        is_dropped = (block.value != 0) & ~_is_among(block, funcon, slice(None))
    else:
        is_dropped = _has_no_slope(block, funcon, problem, start())
    dropped, columns = np.flatnonzero(is_dropped), block.entry_columns()
    warnings = [
        f"the entry {block.value[k]:g} in row {problem.row_names[block.row[k]]}, column "
        f"{problem.column_names[columns[k]]} is dropped: it lies {PLACE}, but funcon "
        "does not depend on that variable there. Lower the Nonlinear counts, or put it in funcon."
        for k in dropped[:limit]
    ]
    if len(dropped) > limit:
        warnings.append(f"{len(dropped) - limit} more entries {PLACE} are dropped.")
    return warnings


def _has_no_slope(block: SparseMatrix, funcon: Evaluator, problem: Problem, start: Reals) -> Mask:
    is_flat: Mask = block.value != 0
    seen = 0
    for x in _points(problem, start):
        try:
            if not (funcon.evaluate(x) and funcon.differentiate()):
                continue
        except Stop as stop:
            if not seen or stop.exit is not Exit.USER_STOP:
                raise
            continue  # the solve may never come here
        seen += 1
        is_flat &= ~_is_among(block, funcon, np.asarray(funcon.jacobian) != 0)
        if funcon.is_differenced:  # a fixed column is never moved
            is_flat &= (problem.column_lower < problem.column_upper)[block.entry_columns()]
        if not is_flat.any():
            break
    return is_flat & (seen > 1)


def _points(problem: Problem, start: Reals) -> Iterator[Reals]:
    """The start, and then points that lie toward the farther bound of each variable."""
    yield start
    is_upward = problem.column_upper - start >= start - problem.column_lower
    room = np.where(is_upward, problem.column_upper, problem.column_lower) - start
    shares = np.random.default_rng(0).uniform(0.3, 0.9, len(start))
    for distance in DISTANCES:
        length = distance * (1 + np.abs(start))
        yield start + shares * room.clip(-length, length)


def _is_among(block: SparseMatrix, funcon: Evaluator, chosen: Mask | slice) -> Mask:
    """Which entries of the block are among the chosen ones of the Jacobian."""
    columns = entry_columns(np.asarray(funcon.jacobian_start)).astype(np.int64)
    known = (columns * funcon.row_count + np.asarray(funcon.jacobian_row))[chosen]
    return np.isin(block.entry_columns().astype(np.int64) * funcon.row_count + block.row, known)
