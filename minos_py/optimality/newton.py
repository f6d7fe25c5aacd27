"""Single Newton steps that serve as evidence, apart from any method's own."""

import numpy as np

from minos_py.linalg.symmetric import SymmetricSystem
from minos_py.model.arrays import Mask, Reals, as_ints
from minos_py.model.matrix import SparseMatrix

REGULARIZATION = 1e-14  # of a diagonal entry: what rounding may have taken from it
THRESHOLD = 0.01  # for pivots, as the matrix is ill conditioned
SOLVE_TOLERANCE = 1e-10


def newton_decrement(
    hessian: SparseMatrix, jacobian: SparseMatrix, reduced: Reals, is_held: Mask, stiffness: Reals
) -> float:
    """What one Newton step on the active set would gain.

    In a narrow valley, the last bits of x change the gradient by more than the slope along the
    valley. No test of the gradient alone can then tell the two apart, and this does.

    The vectors cover the columns and then the rows. `stiffness` is a reduced gradient's scale over
    its variable's size, and a small share of it stands in where there is no curvature.
    """
    n, columns = jacobian.column_count, hessian.entry_columns()
    own = np.bincount(columns, np.abs(hessian.value) * (hessian.row == columns), len(reduced))
    diagonal = np.where(is_held, np.inf, REGULARIZATION * (own + stiffness))
    diagonal[n:] = np.where(is_held[n:], -REGULARIZATION / stiffness[n:], -np.inf)
    slopes = np.where(is_held, 0.0, reduced)
    slopes[n:] = 0.0
    return 0.5 * abs(float(slopes @ kkt_solution(hessian, jacobian, diagonal, slopes)))


def kkt_solution(
    hessian: SparseMatrix | None, jacobian: SparseMatrix, diagonal: Reals, side: Reals
) -> Reals:
    """Solve with [H J'; J 0] plus a diagonal, whose infinite entries leave their variables out.

    `hessian` is a lower triangle.
    """
    parts = [(jacobian.column_count + jacobian.row, jacobian.entry_columns(), jacobian.value)]
    parts += [] if hessian is None else [(hessian.row, hessian.entry_columns(), hessian.value)]
    rows, columns, values = map(np.concatenate, zip(*parts, strict=True))
    system = SymmetricSystem(len(side), as_ints(rows), as_ints(columns), lambda: None)
    system.factorize(values, diagonal, THRESHOLD)
    solution = side.copy()
    system.solve(solution, SOLVE_TOLERANCE)
    return solution
