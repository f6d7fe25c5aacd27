"""The columns and then the rows of a problem as one list, and their numbers as JSON holds them."""

import math

from minos_py.model.problem import Problem


def label(problem: Problem, variable: int) -> dict[str, str]:
    if variable < problem.column_count:
        return {"kind": "column", "name": problem.column_names[variable]}
    return {"kind": "row", "name": problem.row_names[variable - problem.column_count]}


def plain(number: float) -> float | None:
    return float(number) + 0.0 if math.isfinite(number) else None
