"""Puts a Model's functions into a Problem: linear terms in the matrix, the rest on one tape."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from minos_py.functions.attach import attach_callable
from minos_py.functions.routines.opening import MOST_DENSE_ENTRIES
from minos_py.functions.tape.graph import Graph
from minos_py.functions.tape.simplify import split_tape
from minos_py.functions.tape.tape import TapePart
from minos_py.model.arrays import Ints, as_ints, as_reals
from minos_py.model.construction import summed
from minos_py.model.problem import Problem
from minos_py.modelling.function import Function


def with_functions(problem: Problem, placed: Sequence[tuple[Function, Ints | None]]) -> Problem:
    """`problem` has the names and limits. Each function has its rows, or None as the objective."""
    m, n = problem.row_count, problem.column_count
    graph, roots = Graph(n), np.full(m + 1, -1, np.int32)
    for function, rows in placed:
        if function.traced is not None:
            roots[[m] if rows is None else rows] = _copy(*function.traced, function.columns, graph)
    tape, linear = split_tape(graph, roots)
    is_cost = linear.function == m
    entries = linear.function[~is_cost], linear.column[~is_cost], linear.coefficient[~is_cost]
    constants = linear.constants[:m]
    problem = replace(
        problem,
        cost=as_reals(np.bincount(linear.column[is_cost], linear.coefficient[is_cost], n)),
        constant=float(linear.constants[m]),
        row_lower=problem.row_lower - constants,
        row_upper=problem.row_upper - constants,
        warnings=[_change_warning(function) for function, _ in placed if function.has_changed()],
        _matrix=summed(m, n, *entries),
        _row_constants=constants.copy() if constants.any() else None,
        _nonlinear=(TapePart(tape),) if tape.objective >= 0 or len(tape.rows) else (),
    )
    for function, rows in placed:
        if function.traced is None:
            problem = _with_routine(problem, function, rows)
    return problem


def _copy(source: Graph, nodes: Ints, columns: Ints, target: Graph) -> Ints:
    """Add a function's graph to the model's, and return where its `nodes` went."""
    old = slice(source.column_count, source.count)
    first = target.reserve(source.count - source.column_count)
    new = slice(first, target.count)
    # The last element is there for the operand -1, which means none.
    renamed = as_ints(np.concatenate((columns, np.arange(first, target.count), [-1])))
    np.asarray(target.code)[new] = np.asarray(source.code)[old]
    np.asarray(target.constant)[new] = np.asarray(source.constant)[old]
    np.asarray(target.left)[new] = renamed[np.asarray(source.left)[old]]
    np.asarray(target.right)[new] = renamed[np.asarray(source.right)[old]]
    return renamed[nodes]


def _change_warning(function: Function) -> str:
    """A trace holds the function as it was. Without one, nothing does, and it is refused."""
    cause = "no longer gives the values that it gave when it was added"
    if function.traced is None:
        remedy = "Build the model again, and bind a loop's variable as in `lambda x, i=i: ...`."
        raise function.fault(cause, remedy)
    return f"{function.name} {cause}, and is used as it was then."


def _with_routine(problem: Problem, function: Function, rows: Ints | None) -> Problem:
    def routine(x: Any) -> Any:
        return np.ravel(function(x[function.columns]))

    routine.__wrapped__ = function.code  # type: ignore[attr-defined]
    pattern = None
    if rows is not None and len(rows) * len(function.columns) <= MOST_DENSE_ENTRIES:
        is_taken = np.isin(np.arange(problem.column_count), function.columns)
        pattern = np.broadcast_to(is_taken, (len(rows), problem.column_count))
    return attach_callable(problem, routine, function.name, rows, pattern)
