"""Restate a problem in other units. Its optimum stays the same."""

from typing import NamedTuple

import numpy as np
from exact_programs import dense
from method_samples import model

from minos_py import Problem

KINDS = ("small", "large", "rows", "columns", "origin", "penalty")
INF = np.inf


class Units(NamedTuple):
    """old x = column * new x + origin; new rows = row * old rows; likewise the objective."""

    objective: float
    row: np.ndarray
    column: np.ndarray
    origin: np.ndarray
    penalty: float  # the cost of a shortage s, with s + p = 1 and p <= 1; zero for none


def units(kind, n, m, seed=0):
    rng = np.random.default_rng(seed)
    return Units(
        {"small": 1e-9, "large": 1e9}.get(kind, 1.0),
        10.0 ** rng.integers(-8, 9, m) if kind == "rows" else np.ones(m),
        10.0 ** rng.integers(-4, 5, n) if kind == "columns" else np.ones(n),
        np.full(n, -1024.0 if kind == "origin" else 0.0),
        1e9 if kind == "penalty" else 0.0,
    )


def restated(problem, new, quadratic=None):
    """A linear program, or with `quadratic` one whose objective has that Hessian."""
    matrix, n = dense(problem), problem.column_count
    hessian = np.zeros((n, n)) if quadratic is None else quadratic
    moved, slope = matrix @ new.origin, hessian @ new.origin
    result = Problem.from_arrays(
        new.objective * new.column * (problem.cost + slope),
        new.row[:, None] * matrix * new.column,
        quadratic=None
        if quadratic is None
        else new.objective * hessian * np.outer(*[new.column] * 2),
        constant=new.objective * (problem.constant + (problem.cost + slope / 2) @ new.origin),
        row_lower=(problem.row_lower - moved) * new.row,
        row_upper=(problem.row_upper - moved) * new.row,
        column_lower=(problem.column_lower - new.origin) / new.column,
        column_upper=(problem.column_upper - new.origin) / new.column,
        maximize=problem.maximize,
    )
    return with_penalty(result, new.penalty)


def with_penalty(problem, penalty):
    if penalty:
        row = problem.add_row("need", lower=1, upper=1)
        problem.add_column("short", {row: 1}, cost=-penalty if problem.maximize else penalty)
        problem.add_column("made", {row: 1}, upper=1)
    return problem


def restated_sample(sample, kind, wrap=lambda function: function, seed=0):
    """One of `method_samples`, and the factor of its objective."""
    data, n = sample.data, len(sample.data["start"])
    limits, linear = data.get("limits", []), data.get("linear", [])
    new = units(kind, n, len(limits) + len(linear), seed)
    curved, straight = np.split(new.row, [len(limits)])

    def old(x):
        return new.column * x[:n] + new.origin

    def moved(values):
        return (np.array(values) - new.origin) / new.column

    def row(factor, entries, *pair):
        return factor * new.column * entries, *(factor * (np.array(pair) - new.origin @ entries))

    problem = model(
        wrap(lambda x: new.objective * sample.objective(old(x))),
        moved(data["start"]),
        moved(data.get("lower", -INF)),
        moved(data.get("upper", INF)),
        sample.rows and wrap(lambda x: curved * sample.rows(old(x))),
        [factor * np.array(pair) for factor, pair in zip(curved, limits, strict=True)],
        [row(factor, *line) for factor, line in zip(straight, linear, strict=True)],
    )
    return with_penalty(problem, new.penalty), new.objective
