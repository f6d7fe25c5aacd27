"""A starting basis, from a file or from an earlier Result."""

from __future__ import annotations

import copy

import numpy as np

from minos_py.model.basis import Basis
from minos_py.model.errors import InputError
from minos_py.model.monitor import Monitor
from minos_py.model.problem import Problem
from minos_py.model.result import Result
from minos_py.model.state import AT_LOWER, BASIC
from minos_py.run.files import Use


def read_starting_file(start: Use, problem: Problem, monitor: Monitor) -> Basis:
    from minos_py.formats.basis.kinds import DUMP, OLD_BASIS, PUNCH
    from minos_py.formats.basis.read import read_basis

    kind = {"old_basis_file": OLD_BASIS, "insert_file": PUNCH, "load_file": DUMP}.get(start.kind)
    return read_basis(start.path, problem, monitor, kind, start.piped)


def basis_from_result(result: Result, problem: Problem) -> Basis:
    """Rows and columns are matched by name. New rows start basic, and new columns nonbasic."""
    old = result._basis
    if old is None:
        cause = f"the Result to start from has no point ({result.message})"
        raise InputError(cause, "Solve without a start.")
    if result.columns.name == problem.column_names and result.rows.name == problem.row_names:
        return Basis(old.states.copy(), old.values.copy(), copy.copy(old.duals))
    columns = _positions(result.columns.name, problem.column_names)
    rows = _positions(result.rows.name, problem.row_names)
    if len(columns) and (columns < 0).all():
        cause = "the Result to start from shares no column name with this problem"
        raise InputError(cause, "Solve without a start.")
    # Position -1 reaches the value appended for whatever is new.
    source = np.concatenate([columns, np.where(rows < 0, -1, rows + len(result.columns.name))])
    states = np.append(old.states, np.int8(AT_LOWER))[source]
    states[problem.column_count :][rows < 0] = BASIC
    duals = None if old.duals is None else np.append(old.duals, 0.0)[rows]
    return Basis(states, np.append(old.values, np.nan)[source], duals)


def _positions(old: list[str], new: list[str]) -> np.ndarray:
    if old == new:
        return np.arange(len(new))
    place = {name: position for position, name in enumerate(old)}
    return np.array([place.get(name, -1) for name in new], dtype=np.intp)
