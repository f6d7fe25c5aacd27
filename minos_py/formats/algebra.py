"""A problem's nonlinear parts as formulas that a file can hold: tapes, or quadratic terms."""

import dataclasses

import numpy as np

from minos_py.formats.names import shown
from minos_py.formats.writing import Inexpressible
from minos_py.functions.routines.routine import RoutinePart
from minos_py.functions.tape.polynomial import NONE, polynomials
from minos_py.functions.tape.tape import TapePart
from minos_py.model.arrays import INFINITE_BOUND, as_reals
from minos_py.model.construction import summed, summed_quadratic
from minos_py.model.nonlinear_part import NonlinearPart, QuadraticPart
from minos_py.model.problem import Problem


def with_routines_traced(problem: Problem, warnings: list[str]) -> Problem:
    parts: list[NonlinearPart] = []
    for part in problem._nonlinear:
        if isinstance(part, RoutinePart):
            from minos_py.functions.routines.opening import routine_tapes

            parts += map(TapePart, routine_tapes(part, problem, warnings))
        else:
            parts.append(part)
    return dataclasses.replace(problem, _nonlinear=tuple(parts))


def as_quadratic(problem: Problem, what: str) -> tuple[Problem, QuadraticPart]:
    """The linear part, with whatever was linear on a tape, and all the quadratic terms."""
    terms = [np.zeros((4, 0))]
    for part in problem._nonlinear:
        if isinstance(part, QuadraticPart):
            terms.append(np.array([part.row, part.first, part.second, part.coefficient]))
        else:
            assert isinstance(part, TapePart)
            terms.append(_multiplied_out(part, problem, what))
    *places, value = np.concatenate(terms, axis=1)
    row, first, second = np.array(places, np.int32)
    is_product = first != NONE
    quadratic = summed_quadratic(*(array[is_product] for array in (row, first, second, value)))
    if not is_product.all():
        problem = _plus_linear(problem, row[~is_product], second[~is_product], value[~is_product])
    sizes = (problem.cost, problem._matrix.value, 2 * quadratic.coefficient, [problem.constant])
    if not (abs(np.concatenate(sizes)) < INFINITE_BOUND).all():
        cause = f"in {what}, a coefficient of 1e20 or more counts as infinite"
        raise Inexpressible(cause, "Scale the problem, or write it as .nl.")
    return problem, quadratic


def _multiplied_out(part: TapePart, problem: Problem, what: str) -> np.ndarray:
    terms = []
    for row, polynomial in polynomials(part.tape):
        if polynomial is None:
            name = "the objective" if row < 0 else f"row {shown(problem.row_names[row])}"
            cause = f"{name} is neither linear nor quadratic, which {what} cannot express"
            raise Inexpressible(cause, "Write the problem as .nl.")
        terms += [(row, *columns, value) for columns, value in polynomial.items()]
    return np.array(terms).reshape(-1, 4).T


def _plus_linear(
    problem: Problem, row: np.ndarray, column: np.ndarray, value: np.ndarray
) -> Problem:
    """The column NONE holds the constants, which move to the limits of the rows."""
    m, n = problem.row_count, problem.column_count
    is_constant = column == NONE
    constants = np.bincount(row[is_constant] + 1, value[is_constant], m + 1)
    in_cost, in_matrix = ~is_constant & (row < 0), ~is_constant & (row >= 0)
    added = row[in_matrix], column[in_matrix], value[in_matrix]
    entries = [np.r_[pair] for pair in zip(problem.entries(), added, strict=True)]
    return dataclasses.replace(
        problem,
        cost=as_reals(problem.cost + np.bincount(column[in_cost], value[in_cost], n)),
        constant=problem.constant + float(constants[0]),
        row_lower=problem.row_lower - constants[1:],
        row_upper=problem.row_upper - constants[1:],
        _matrix=summed(m, n, *entries),
    )
