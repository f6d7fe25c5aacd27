"""Shared by the tests of nonlinear functions: a .nl writer, and derivatives to compare with."""

import struct

import numpy as np
import scipy.sparse as sp

from minos_py import Options, Problem
from minos_py.functions.attach import attach_callable
from minos_py.functions.open import open_evaluator
from minos_py.model.events import Note
from minos_py.model.monitor import Monitor

LISTS = (11, 12, 54, 70, 71)


def expression_lines(expression):
    """An expression is a number, a variable such as "v0", or (operator number, operands...)."""
    pending = [expression]
    while pending:
        item = pending.pop()
        if isinstance(item, tuple):
            yield ("o", item[0])
            if item[0] in LISTS:
                yield ("", len(item) - 1)
            pending += reversed(item[1:])
        else:
            yield ("v", int(item[1:])) if isinstance(item, str) else ("n", float(item))


def nl_file(
    columns, objectives=(), rows=(), defined=(), limits=(), bounds=(), more=(), order=None, sense=0
):
    """`limits`, `bounds` and `more` are lines: tuples of a letter and fields. `order` is < or >."""
    lines = []
    for k, (terms, expression) in enumerate(defined):
        lines += [("V", columns + k, len(terms), 0), *(("", j, float(a)) for j, a in terms)]
        lines += expression_lines(expression)
    for i, expression in enumerate(rows):
        lines += [("C", i), *expression_lines(expression)]
    for i, expression in enumerate(objectives):
        lines += [("O", i, sense), *expression_lines(expression)]
    lines += [("r",), *(limits or [("3",)] * len(rows)), ("b",), *(bounds or [("3",)] * columns)]
    lines += more
    entries = [sum(line[2] for line in more if line[0] == letter) for letter in "JG"]
    header = (
        f"{'b' if order else 'g'}3 1 1 0\t# problem sample\n"
        f" {columns} {len(rows)} {len(objectives)} 0 0\n {len(rows)} {len(objectives)}\n 0 0\n"
        f" {columns} {columns} {columns}\n 0 0 {1 + (order == '>')} 1\n 0 0 0 0 0\n"
        f" {entries[0]} {entries[1]}\n 0 0\n {len(defined)} 0 0 0 0\n"
    )
    return header.encode() + b"".join(_encoded(line, order) for line in lines)


def _encoded(line, order):
    letter, *fields = line
    if order is None:
        return (letter + " " * letter.isdigit() + " ".join(map(str, fields)) + "\n").encode()
    data = letter.encode()
    for field in fields:
        if isinstance(field, str):
            data += struct.pack(order + "i", len(field)) + field.encode()
        else:
            kind = "h" if letter == "s" else "i" if isinstance(field, int) else "d"
            data += struct.pack(order + kind, field)
    return data


class Functions:
    """A problem's whole objective and rows, linear terms included, as dense arrays."""

    def __init__(self, problem, start=None, **options):
        self.problem, self.notes = problem, []
        monitor = Monitor([lambda event: isinstance(event, Note) and self.notes.append(event.text)])
        first_point = None if start is None else lambda: np.array(start, float)
        self.evaluator = open_evaluator(problem, Options(**options), monitor, first_point)
        matrix = problem._matrix
        self.linear = np.vstack([problem.cost, self._dense(matrix.value, matrix.row, matrix.start)])

    def _dense(self, value, row, start, height=None):
        shape = (self.problem.row_count if height is None else height, self.problem.column_count)
        matrix = sp.csc_array((np.array(value), np.array(row), np.array(start)), shape)
        assert matrix.has_canonical_format
        return matrix.toarray()

    def values(self, x):
        """The objective and then the rows, or None."""
        evaluator, problem = self.evaluator, self.problem
        if not evaluator.evaluate(np.array(x, float)):
            return None
        constants = 0 if problem._row_constants is None else problem._row_constants
        rows = np.asarray(evaluator.values) + constants
        return np.r_[evaluator.objective + problem.constant, rows] + self.linear @ x

    def slopes(self, x):
        evaluator = self.evaluator
        if self.values(x) is None or not evaluator.differentiate():
            return None
        rows = self._dense(evaluator.jacobian, evaluator.jacobian_row, evaluator.jacobian_start)
        return np.vstack([evaluator.gradient, rows]) + self.linear

    def hessian(self, x, weights):
        """The sparse Hessian, after a check that the products with it agree."""
        evaluator, size, weights = self.evaluator, len(x), np.array(weights, float)
        assert self.slopes(x) is not None and evaluator.prepare_hessian(10**6)
        if not evaluator.evaluate_hessian(weights[0], weights[1:]):
            return None
        lower = self._dense(evaluator.hessian, evaluator.hessian_row, evaluator.hessian_start, size)
        assert not np.triu(lower, 1).any()
        hessian, products = lower + np.tril(lower, -1).T, np.zeros((size, size))
        for unit, product in zip(np.eye(size), products, strict=True):
            assert evaluator.hessian_times(weights[0], weights[1:], unit, product)
        assert np.abs(products - hessian).max() <= 1e-9 * (1 + np.abs(hessian).max())
        return hessian


def differences(function, x, step=1e-5):
    """Central differences, with one column for each variable."""
    changes = [function(x + d) - function(x - d) for d in step * np.eye(len(x))]
    return np.stack(changes, axis=-1) / (2 * step)


def rows_from(function, x, row_count, pattern=None, lower=-np.inf, upper=np.inf, **options):
    """The Functions of a problem whose rows are function(x), opened at x."""
    problem = Problem.from_arrays(
        np.zeros(len(x)),
        sp.csc_array((row_count, len(x))),
        column_lower=lower,
        column_upper=upper,
    )
    problem = attach_callable(problem, function, "rows", range(row_count), pattern)
    return Functions(problem, x, **options)
