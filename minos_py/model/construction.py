"""Problems from arrays. Sparse matrices are known by their methods, so scipy is not imported."""

from typing import Any

import numpy as np

from minos_py.model import validation
from minos_py.model.arrays import as_codes, as_ints, as_reals
from minos_py.model.basis import ELIGIBLE, Start
from minos_py.model.errors import InputError
from minos_py.model.matrix import SparseMatrix
from minos_py.model.nonlinear_part import QuadraticPart


def sparse_matrix(given: Any, column_count: int, what: str) -> SparseMatrix:
    """From a dense or a sparse matrix, whose repeated entries add up. None has no rows."""
    if hasattr(given, "tocoo"):
        entries = (given.reshape(1, -1) if len(given.shape) == 1 else given).tocoo()
        shape, rows, columns = entries.shape, entries.row, entries.col
        values = validation.real_array(entries.data, what)
    else:
        dense = validation.real_array([] if given is None else given, what)
        dense = np.zeros((0, column_count)) if dense.shape == (0,) else np.atleast_2d(dense)
        shape, (*_, rows, columns), values = dense.shape, np.nonzero(dense), dense[dense != 0]
    if len(shape) != 2 or shape[1] != column_count:
        remedy = f"Give a matrix with {column_count} columns, one for each cost."
        raise InputError(f"{what} has the shape {shape}", remedy)
    validation.coefficients(values, what)
    return summed(int(shape[0]), column_count, rows, columns, values)


def summed(row_count: int, column_count: int, rows: Any, columns: Any, values: Any) -> SparseMatrix:
    """The matrix with these entries, added up where they meet, and without zeros."""
    empty = SparseMatrix.from_entries(row_count, column_count, [], [], [])
    total = empty.plus(SparseMatrix.from_entries(row_count, column_count, rows, columns, values))
    kept = total.value != 0
    entries = total.row[kept], total.entry_columns()[kept], total.value[kept]
    return SparseMatrix.from_entries(row_count, column_count, *entries)


def summed_quadratic(row: Any, first: Any, second: Any, coefficient: Any) -> QuadraticPart:
    """One term for each row and pair of columns, in that order, with the lower column first."""
    keys = np.array([row, np.minimum(first, second), np.maximum(first, second)], np.int32)
    order = np.lexsort(keys[::-1])
    keys = keys[:, order]
    is_new = np.diff(keys, axis=1, prepend=-2).any(axis=0)
    sums = as_reals(np.bincount(np.cumsum(is_new) - 1, as_reals(coefficient)[order]))
    row, low, high = map(as_ints, keys[:, is_new][:, sums != 0])
    return QuadraticPart(row, low, high, sums[sums != 0])


def quadratic_parts(given: Any, column_count: int) -> tuple[QuadraticPart, ...]:
    """x'Qx/2. A Q that is not symmetric is refused, as it may be a triangle meant as the whole."""
    if given is None:
        return ()
    matrix = sparse_matrix(given, column_count, "quadratic")
    if matrix.row_count != column_count:
        cause = f"quadratic has {matrix.row_count} rows and {column_count} columns"
        raise InputError(cause, "Give a square matrix.")
    skew = matrix.plus(matrix._replace(value=-matrix.value).transposed())
    if abs(skew.value).max(initial=0.0) > 1e-9 * abs(matrix.value).max(initial=0.0):
        raise InputError("quadratic is not symmetric", "Give both triangles of Q in x'Qx/2.")
    low, high = np.sort([matrix.row, matrix.entry_columns()], axis=0)
    terms = summed(column_count, column_count, low, high, matrix.value / 2)
    in_objective = np.full(len(terms.row), -1, np.int32)
    part = QuadraticPart(in_objective, terms.row, terms.entry_columns(), terms.value)
    return (part,) if len(terms.row) else ()


def cold_start(given: Any, column_count: int) -> Start | None:
    if given is None:
        return None
    values = validation.vector(given, column_count, "start").copy()
    validation.coefficients(values[~np.isnan(values)], "start")
    return Start(values, as_codes(np.full(column_count, ELIGIBLE)))


def distinct_names(given: Any, count: int, prefix: str, what: str) -> list[str]:
    if given is None:
        return [f"{prefix}{number}" for number in range(count)]
    names, seen = list(validation.name_list(given, count, what)), set()
    for name in names:
        if not name.strip() or name in seen:
            raise InputError(f"{what} has a blank or repeated name, {name!r}", "Rename it.")
        seen.add(name)
    return names


def pysmps_arguments(loaded: Any, rhs: str | None, bounds: str | None) -> dict[str, Any]:
    """The arguments of `Problem.from_arrays`, with `warnings` and `sets` beside them."""
    if not isinstance(loaded, tuple | list) or len(loaded) != 12:
        remedy = "Give the 12 values that pysmps.smps_loader.load_mps returns."
        raise InputError(f"a {type(loaded).__name__} is not what pysmps loads", remedy)
    name, objective, rows, columns, column_types, row_types, cost, matrix = loaded[:8]
    rhs, right = _chosen_set(rhs, loaded[8], loaded[9], "RHS", 0.0)
    bounds, bound = _chosen_set(bounds, loaded[10], loaded[11], "BOUNDS", {"LO": 0.0, "UP": np.inf})
    types = np.array([str(letter).upper() for letter in row_types], dtype=str)
    if not set(types) <= set("LGE"):
        raise InputError("pysmps gave a row type other than L, G or E", "Use minos_py.read.")
    right = validation.vector(right, len(types), "the RHS")
    integers = list(column_types).count("integral")
    relaxed = f"{integers} integer columns are relaxed, and may take fractional values."
    return {
        "cost": cost,
        "matrix": matrix if len(rows) else None,
        "row_lower": np.where(types == "L", -np.inf, right),
        "row_upper": np.where(types == "G", np.inf, right),
        "column_lower": bound["LO"],
        "column_upper": bound["UP"],
        "name": name or "",
        "column_names": columns,
        "row_names": rows,
        "warnings": [relaxed] if integers else [],
        "sets": (objective or "", rhs, "", bounds),
    }


def _chosen_set(
    wanted: str | None, names: list[str], sets: dict[str, Any], what: str, default: Any
) -> tuple[str, Any]:
    if wanted is None:
        wanted = next((name for name in names if name not in ("INITIAL", "LAGRANGE")), None)
    if wanted is None:
        return "", default
    if wanted not in sets:
        raise InputError(f"there is no {what} set {wanted!r}", f"Choose from {list(names)}.")
    return wanted, sets[wanted]
