"""Postsolve of a barrier's own point, in which a variable may be only near its bound."""

import numpy as np
import pytest

from minos_py import Problem
from minos_py.model.state import SUPERBASIC
from minos_py.presolve.constants import IN_OBJECTIVE
from minos_py.presolve.nonlinear import NonlinearPresolve
from minos_py.presolve.reduction import Reduction
from minos_py.presolve.working import WorkingProblem


@pytest.mark.parametrize(("slope", "dual"), [(3.0, 1.5), (-3.0, 0.0)])
def test_a_multiplier_goes_back_to_the_row_that_gave_its_bound(slope, dual):
    """The row gives the lower bound, and the upper one is the column's own."""
    problem = Problem.from_arrays([0.0], [[2.0]], row_lower=2, column_lower=-np.inf, column_upper=5)
    work = WorkingProblem(problem)
    NonlinearPresolve(np.int8([IN_OBJECTIVE]), np.int8([0])).reduce(work)
    x = np.array([1 + 1e-9 if slope > 0 else 5 - 1e-9])
    restore = Reduction(problem, work).restore
    assert restore(np.int8([SUPERBASIC]), x, np.zeros(0), np.array([slope])).duals == [dual]
