"""Small nonlinear problems, made through an MPS file and a function module as a user would."""

import tempfile
from pathlib import Path
from types import SimpleNamespace

import numpy as np

import minos_py

INF = np.inf
WAYS = ("traced", "quasi-newton", "differenced")


def opaque(function):
    return lambda x: function(np.array([float(value) for value in x]))


def model(objective, start, rows=None, limits=(), linear=(), lower=-INF, upper=INF, way="traced"):
    """`limits` has a pair for each nonlinear row; `linear` has (low, coefficients, high)."""
    n, limits = len(start), [*limits, *((low, high) for low, _, high in linear)]
    count = len(limits) - len(linear)
    lines = ["NAME SAMPLE", "ROWS", *(f" E R{i}" for i in range(len(limits))), " N COST", "COLUMNS"]
    for j in range(n):
        lines.append(f" X{j} COST 0")
        lines += [f" X{j} R{count + i} {row[1][j]}" for i, row in enumerate(linear)]
    lines += ["BOUNDS", *(f" FR B X{j}" for j in range(n))]
    lines += [f" FX INITIAL X{j} {float(value)!r}" for j, value in enumerate(start)]
    wrap = opaque if way == "differenced" else lambda function: function
    functions = SimpleNamespace(funobj=wrap(objective), **({"funcon": wrap(rows)} if rows else {}))
    options = minos_py.Options(
        nonlinear_objective_variables=n,
        nonlinear_constraints=count,
        nonlinear_jacobian_variables=n if rows else 0,
    )
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "sample.mps")
        path.write_text("\n".join([*lines, "ENDATA", ""]))
        problem = minos_py.read(path, options, functions=functions)
    problem.column_lower[:], problem.column_upper[:] = lower, upper
    for i, (low, high) in enumerate(limits):
        problem.row_lower[i], problem.row_upper[i] = low, high
    return problem


def solve(problem, way="traced", start=None, listener=None, **settings):
    hessian = "quasi-newton" if way == "quasi-newton" else "exact"
    options = minos_py.Options(**{"hessian": hessian, "time_limit": 120, **settings})
    return minos_py.solve(problem, options, start=start, listener=listener)


def banana(x):
    return np.sum(100 * (x[1:] - x[:-1] ** 2) ** 2 + (1 - x[:-1]) ** 2)


def hock_71(way="traced", start=(1, 5, 5, 1)):
    """Hock and Schittkowski's problem 71, whose minimum is 17.0140173."""
    return model(
        lambda x: x[0] * x[3] * (x[0] + x[1] + x[2]) + x[2],
        start,
        lambda x: np.array([x[0] * x[1] * x[2] * x[3], np.sum(x * x)]),
        [(25, INF), (40, 40)],
        lower=1,
        upper=5,
        way=way,
    )


WRIGHT_4_MINIMA = (0.02931083, 27.87190522, 44.02207169, 52.90257968, 64.87399, 607.03552)


def wright_4(start, way="traced"):
    def objective(x):
        squares = (x[0] - 1) ** 2 + (x[0] - x[1]) ** 2
        return squares + (x[1] - x[2]) ** 3 + (x[2] - x[3]) ** 4 + (x[3] - x[4]) ** 4

    def rows(x):
        return np.array([x[0] + x[1] ** 2 + x[2] ** 3, x[1] - x[2] ** 2 + x[3], x[0] * x[4]])

    sides = (2 + 3 * 2**0.5, 2 * 2**0.5 - 2, 2)
    return model(objective, start, rows, [(side, side) for side in sides], way=way)
