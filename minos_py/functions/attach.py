"""Gives a problem the user's functions, after checking that the two fit together."""

import os
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from minos_py.functions.routines.library import is_library, load_library
from minos_py.functions.routines.python import load_module, takes_context
from minos_py.functions.routines.routine import Routine, RoutinePart, SecondDerivatives
from minos_py.model.arrays import as_ints
from minos_py.model.errors import InputError, located
from minos_py.model.matrix import SparseMatrix
from minos_py.model.options import Options
from minos_py.model.problem import Problem

_COUNTS = {"funobj": "nonlinear_objective_variables", "funcon": "nonlinear_constraints"}
_HESSIANS = {"funobj": "hessobj", "funcon": "hesscon"}


def attach_functions(
    problem: Problem, source: Any, options: Options, user_data: Sequence[str] = ()
) -> Problem:
    """A copy of the problem with the funobj, funcon and matmod of `source`.

    That is the path of a Python file or a shared library, any object with those attributes, or
    None, which is refused if the options count anything as nonlinear.
    """
    _check_counts(problem, options)
    wanted = [name for name, count in _COUNTS.items() if getattr(options, count)]
    if source is None:
        return _without_functions(problem, options, wanted)
    path = os.fspath(source) if isinstance(source, str | os.PathLike) else None
    compiled = path is not None and is_library(path)
    if path is not None:
        source = load_library(path) if compiled else load_module(path)
    found = {name: getattr(source, name, None) for name in ("funcon", "funobj", "matmod")}
    functions = {name: function for name, function in found.items() if callable(function)}
    warnings = _match(functions, wanted, options, path, compiled)

    routines = []
    if "funcon" in wanted:
        rows = np.arange(options.nonlinear_constraints, dtype=np.int32)
        width, listed = options.nonlinear_jacobian_variables, _listed_entries(problem, options)
        is_sparse = options.jacobian == "sparse" and listed is not None
        routines.append(Routine("funcon", functions["funcon"], width, rows, listed, is_sparse))
    if "funobj" in wanted:
        width = options.nonlinear_objective_variables
        routines.append(Routine("funobj", functions["funobj"], width))
    routines = [
        routine._replace(
            is_compiled=compiled,
            takes_context=takes_context(routine.function),
            second=None if compiled else _second_derivatives(source, routine.name),
        )
        for routine in routines
    ]
    parts = [part for part in problem._nonlinear if not isinstance(part, RoutinePart)]
    parts += (
        [RoutinePart(tuple(routines), tuple(user_data), options.problem_number)] if routines else []
    )
    return replace(
        problem,
        warnings=[*problem.warnings, *warnings],
        _nonlinear=tuple(parts),
        _matmod=functions.get("matmod"),
    )


def attach_callable(
    problem: Problem,
    function: Callable[[Any], Any],
    name: str,
    rows: Any = None,
    pattern: Any = None,
    **more: Any,
) -> Problem:
    """A copy of the problem with function(x), of all the columns, added to these rows.

    Without rows, it is added to the objective. It returns values, or values and derivatives, as
    funobj and funcon do. The nonzeros of `pattern`, dense or scipy.sparse, are its Jacobian's. A
    wrapper should set `__wrapped__`, so that tracing and messages find the user's own function.
    `more` sets other fields of the Routine.
    """
    routine = Routine(name, function, problem.column_count, None if rows is None else as_ints(rows))
    routine = routine._replace(**more)
    if routine.rows is not None:
        if (np.diff(routine.rows, prepend=-1, append=problem.row_count) <= 0).any():
            raise InputError(f"the rows of {name} are not increasing rows of the problem")
        if len(routine.rows) == 0:
            return problem
    if pattern is not None:
        shape = routine.value_count, routine.column_count
        pattern = pattern if hasattr(pattern, "tocoo") else np.atleast_2d(pattern)
        if pattern.shape != shape:
            cause = f"the Jacobian pattern of {name} has the shape {pattern.shape}"
            raise InputError(cause, f"Give one of shape {shape}.")
        places = np.unique(np.ravel_multi_index(pattern.nonzero(), shape))
        listed = SparseMatrix.from_entries(*shape, *np.divmod(places, shape[1]), 0.0 * places)
        routine = routine._replace(listed=listed, is_sparse=rows is not None)
    return replace(problem, _nonlinear=(*problem._nonlinear, RoutinePart((routine,))))


def _second_derivatives(source: Any, routine: str) -> SecondDerivatives | None:
    function = getattr(source, _HESSIANS[routine], None)
    return SecondDerivatives(_HESSIANS[routine], function) if callable(function) else None


def _keyword(attribute: str) -> str:
    return str(getattr(Options, attribute).keyword)


def _check_counts(problem: Problem, options: Options) -> None:
    for attribute, most, what in (
        ("nonlinear_constraints", problem.row_count, "rows"),
        ("nonlinear_objective_variables", problem.column_count, "columns"),
        ("nonlinear_jacobian_variables", problem.column_count, "columns"),
    ):
        if (count := getattr(options, attribute)) > most:
            cause = f"{_keyword(attribute)} is {count}, but the problem has {most} {what}"
            raise InputError(cause, "Correct the count.")
    rows = options.nonlinear_constraints
    if rows and not options.nonlinear_jacobian_variables:
        cause = f"Nonlinear constraints is {rows}, but Nonlinear Jacobian variables is 0"
        raise InputError(cause, "Give the number of leading columns that funcon takes.")
    if options.nonlinear_jacobian_variables > options.nonlinear_objective_variables and not rows:
        cause = "Nonlinear Jacobian variables are counted, but no Nonlinear constraints"
        raise InputError(cause, "Give the number of leading rows that funcon computes.")
    if problem._objective_row is not None and problem._objective_row < rows:
        name = problem.row_names[problem._objective_row]
        cause = f"the objective row {name} is among the first {rows} rows, which are nonlinear"
        raise InputError(cause, "Move it below them in the ROWS section.")


def _without_functions(problem: Problem, options: Options, wanted: list[str]) -> Problem:
    if not wanted or any(isinstance(part, RoutinePart) for part in problem._nonlinear):
        return problem
    if problem._nonlinear and problem._jacobian_block is None:
        warning = "The Nonlinear counts are not used: the problem brings its own nonlinear terms."
        return replace(problem, warnings=[*problem.warnings, warning])
    count = _COUNTS[wanted[0]]
    cause = f"{_keyword(count)} is {getattr(options, count)}, but no functions are given"
    raise InputError(cause, f"Name the file with {wanted[0]} in --functions or `Functions file`.")


def _match(
    functions: dict[str, Any], wanted: list[str], options: Options, path: str | None, compiled: bool
) -> list[str]:
    """Refuse a count without its function, and functions with no count at all.

    One file may serve several problems, as in MINOS, so a function may go unused.
    """
    if not functions:
        raise InputError("there is no funobj or funcon", "Define at least one of them.", path)
    warnings = []
    for name, count in _COUNTS.items():
        keyword = _keyword(count)
        if name in wanted and name not in functions:
            cause = f"{keyword} is {getattr(options, count)}, but there is no {name}"
            raise InputError(cause, "Define it, or set that count to 0.", path)
        if name in wanted or name not in functions:
            continue
        if not (wanted or options._given(count)):
            remedy = f"Give `{keyword} N` in the SPECS file or with -o, or 0 to leave {name} out."
            raise InputError(f"there is a {name}, but no count of {keyword}", remedy, path)
        # A Fortran program had to link both routines, so one is often a dummy.
        if not (wanted and (compiled or options._given(count))):
            warnings.append(located(f"{name} is not used, as {keyword} is 0.", path))
    return warnings


def _listed_entries(problem: Problem, options: Options) -> SparseMatrix | None:
    """The Jacobian block of the MPS file, which the reader has set aside under the same counts."""
    height, width = options.nonlinear_constraints, options.nonlinear_jacobian_variables
    matrix, block = problem._matrix, problem._jacobian_block
    misfit = block is not None and (block.start[width] < len(block.row) or any(block.row >= height))
    if misfit or (matrix.row[: matrix.start[width]] < height).any():
        raise InputError(
            "the problem was not read with these Nonlinear counts",
            "Read it with them. Linear terms in the Jacobian block belong in funcon.",
        )
    return None if block is None else SparseMatrix(height, block.start[: width + 1], *block[2:])
