"""Small MPS models, and ways to read them and to compare problems."""

from pathlib import Path

import numpy as np

import minos_py

FROZEN = Path(__file__).parent / "formats" / "frozen"
TINY = (FROZEN / "tiny.mps").read_text()  # the optimum is 21, at X=5, Y=3, Z=0, W=2


def read_text(folder, text, **options):
    path = folder / "model.mps"
    path.write_bytes(text if isinstance(text, bytes) else text.encode())
    return minos_py.read(path, minos_py.Options(**options))


def two_columns(*sections, rows=" L r\n", columns=" x c 1 r 1\n y c 1 r 2\n"):
    """Free format. With the default rows and columns, the sections start on line 8."""
    tail = "".join(line + "\n" for line in sections)
    return f"NAME t\nROWS\n N c\n{rows}COLUMNS\n{columns}{tail}ENDATA\n"


def dense(problem):
    matrix = np.zeros((problem.row_count, problem.column_count))
    rows, columns, values = problem.entries()
    matrix[rows, columns] = values
    return matrix


def numbers(problem):
    arrays = (
        *(problem.cost, dense(problem), problem.row_lower, problem.row_upper),
        *(problem.column_lower, problem.column_upper),
    )
    return [problem.maximize, problem.constant, *(array.tolist() for array in arrays)]


def products(problem):
    """The coefficient of each quadratic term by its row's position and its columns'."""
    return {
        (int(row), *sorted((int(first), int(second)))): float(value)
        for part in problem._nonlinear
        for row, first, second, value in zip(*vars(part).values(), strict=True)
    }


def content(problem):
    return [problem.name, problem.row_names, problem.column_names, *numbers(problem)]


def tiny_result(folder):
    """The problem and its solution, with the iteration count that the frozen files have."""
    problem = read_text(folder, TINY)
    result = minos_py.solve(problem)
    result.iterations = result.iterations._replace(minor=3)
    return problem, result
