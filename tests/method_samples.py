"""Small problems with known answers, for the tests of the methods."""

from typing import NamedTuple

import numpy as np

import minos_py
from minos_py import Options, Problem
from minos_py.functions.attach import attach_callable

METHODS = ("rg", "robinson", "grg", "slp", "sqp")
NONLINEAR_METHODS = METHODS[1:]
INF = np.inf


def model(objective, start, lower=-INF, upper=INF, rows=None, limits=(), linear=(), **settings):
    """`limits` has a pair for each value of rows(x), and `linear` coefficients and such a pair."""
    matrix = [np.zeros(len(start))] * len(limits) + [entries for entries, _, _ in linear]
    pairs = np.reshape([*limits, *(row[1:] for row in linear)], (-1, 2))
    problem = Problem.from_arrays(
        np.zeros(len(start)),
        np.reshape(matrix, (-1, len(start))),
        row_lower=pairs[:, 0],
        row_upper=pairs[:, 1],
        column_lower=lower,
        column_upper=upper,
        start=start,
        **settings,
    )
    if objective is not None:
        problem = attach_callable(problem, objective, "objective")
    return problem if rows is None else attach_callable(problem, rows, "rows", range(len(limits)))


def solve(problem, method, start=None, listener=None, **options):
    options = Options(method=method, time_limit=60, **options)
    return minos_py.solve(problem, options, start=start, listener=listener)


def majors(problem, method, **options):
    """The result, and the event of each major iteration."""
    events = []
    result = solve(problem, method, listener=events.append, **options)
    return result, [event for event in events if isinstance(event, minos_py.MajorIteration)]


def untraced(function, visited=None):
    """A function that has to be differenced."""

    def values(x):
        x = np.array([float(value) for value in x])
        if visited is not None:
            visited.append(x)
        return function(x)

    return values


def with_derivatives(function, visited=None):
    """A function with exact first derivatives, by complex steps, and no second ones."""

    def pair(x):
        if visited is not None:
            visited.append(x.copy())
        slopes = [np.imag(function(x + 1e-30j * unit)) * 1e30 for unit in np.eye(len(x))]
        return np.array(function(x)), np.stack(slopes, axis=-1)

    return pair


class Sample(NamedTuple):
    """From Hock and Schittkowski's collection (1981), with their optimal values."""

    optimum: float
    objective: object
    rows: object
    data: dict

    def problem(self, wrap=lambda function: function, **changes):
        rows = self.rows and wrap(self.rows)
        return model(wrap(self.objective), rows=rows, **{**self.data, **changes})


HS35 = Sample(
    1 / 9,
    lambda x: 9 - x @ [8, 6, 4] + x**2 @ [2, 2, 1] + 2 * x[0] * (x[1] + x[2]),
    None,
    {"start": [0.5] * 3, "lower": 0, "linear": [([1, 1, 2], -INF, 3)]},
)
HS43 = Sample(
    -44.0,
    lambda x: x**2 @ [1, 1, 2, 1] + x @ [-5, -5, -21, 7],
    lambda x: (
        np.array([[1, 1, 1, 1], [1, 2, 1, 2], [2, 1, 1, 0]]) @ x**2
        + np.array([[1, -1, 1, -1], [-1, 0, 0, -1], [2, -1, 0, -1]]) @ x
    ),
    {"start": [0.0] * 4, "limits": [(-INF, 8), (-INF, 10), (-INF, 5)]},
)
HS63 = Sample(
    961.7151721,
    lambda x: 1000 - x**2 @ [1, 2, 1] - x[0] * (x[1] + x[2]),
    lambda x: np.array([x @ x]),
    {"start": [2.0] * 3, "lower": 0, "limits": [(25, 25)], "linear": [([8, 14, 7], 56, 56)]},
)
HS71 = Sample(
    17.0140173,
    lambda x: x[0] * x[3] * (x[0] + x[1] + x[2]) + x[2],
    lambda x: np.array([x[0] * x[1] * x[2] * x[3], x @ x]),
    {"start": [1.0, 5, 5, 1], "lower": 1, "upper": 5, "limits": [(25, INF), (40, 40)]},
)
