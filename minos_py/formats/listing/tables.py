"""The tables of the listing: parameters, the problem's statistics and the closing statistics."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import numpy as np

from minos_py.model.arrays import Reals
from minos_py.model.options import OPTIONS, Options
from minos_py.model.problem import Problem
from minos_py.model.result import Result
from minos_py.model.state import AT_LOWER, AT_UPPER, BASIC, SUPERBASIC

Cell = tuple[str, str]  # label, value


def titled(title: str, lines: Iterable[str]) -> list[str]:
    return ["", f" {title}", " " + "-" * len(title), *lines]


def parameters(options: Options) -> list[str]:
    cells = [
        f" {each.keyword:.<33} {each.shown(getattr(options, each.attribute)):>12}"
        for each in OPTIONS
        if each.kind != "file"
    ]
    half = (len(cells) + 1) // 2
    return ["   ".join(cells[row::half]) for row in range(half)]


def names_selected(problem: Problem) -> list[str]:
    sets, direction = problem._sets, "(Max)" if problem.maximize else "(Min)"
    return [
        f" Objective      {sets.objective:<8} {direction}",
        f" RHS            {sets.rhs}",
        f" RANGES         {sets.ranges}",
        f" BOUNDS         {sets.bounds}",
    ]


def element_count(problem: Problem) -> int:
    """As in MINOS, the objective row and the Jacobian's entries in the MPS file count."""
    block = problem._jacobian_block
    in_objective = 0 if problem._objective_row is None else np.count_nonzero(problem.cost)
    return len(problem._matrix.value) + int(in_objective) + (len(block.value) if block else 0)


def nonlinear_counts(problem: Problem) -> tuple[int, int]:
    """The number of nonlinear rows, and of nonlinear columns."""
    rows = {row for part in problem._nonlinear for row in part.rows().tolist()}
    return len(rows), len({j for part in problem._nonlinear for j in part.columns().tolist()})


def sizes(problem: Problem) -> list[str]:
    counts = problem.row_count, problem.column_count, element_count(problem)
    rows = zip(("Name", "Rows", "Columns", "Elements"), (problem.name, *counts), strict=True)
    return [f" {label:<9}{value:>12}" for label, value in rows]


def bound_kinds(lower: Reals, upper: Reals, is_row: bool) -> tuple[int, int, int, int]:
    """How many are normal, free, fixed and bounded in some other way."""
    has_lower, has_upper = np.isfinite(lower), np.isfinite(upper)
    one_sided = has_lower != has_upper
    normal = one_sided if is_row else one_sided & ((lower == 0) | (upper == 0))
    counts = [int(each.sum()) for each in (normal, ~has_lower & ~has_upper, lower == upper)]
    return counts[0], counts[1], counts[2], len(lower) - sum(counts)


def magnitudes(*arrays: Reals) -> tuple[int, float, float]:
    """The count, the smallest and the largest size of the finite nonzeros."""
    values = np.abs(np.concatenate(arrays))
    values = values[(values > 0) & np.isfinite(values)]
    return (len(values), float(values.min()), float(values.max())) if len(values) else (0, 0, 0)


def matrix_statistics(problem: Problem) -> Iterator[str]:
    m, n, elements = problem.row_count, problem.column_count, element_count(problem)
    yield " " * 8 + "".join(f"{h:>12}" for h in ("Total", "Normal", "Free", "Fixed", "Bounded"))
    for label, counts in (
        ("Rows", (m, *bound_kinds(problem.row_lower, problem.row_upper, True))),
        ("Columns", (n, *bound_kinds(problem.column_lower, problem.column_upper, False))),
    ):
        yield f" {label:<7}" + "".join(f"{count:12}" for count in counts)
    density = 100 * elements / max(1, m * n)
    yield from ("", f" No. of matrix elements{elements:21}     Density{density:12.3f}")
    _, smallest, biggest = magnitudes(problem._matrix.value)
    yield from (f" Biggest{biggest:36.4E}", f" Smallest{smallest:35.4E}", "")
    count, smallest, biggest = magnitudes(problem.cost)
    yield f" No. of objective coefficients{count:14}"
    yield from (f" Biggest{biggest:36.4E}", f" Smallest{smallest:35.4E}", "")
    rows, columns = nonlinear_counts(problem)
    yield f" Nonlinear constraints{rows:8}     Linear constraints{m - rows:8}"
    yield f" Nonlinear variables{columns:10}     Linear variables{n - columns:10}"


def closing_statistics(problem: Problem, result: Result, full: bool) -> Iterator[str]:
    yield f" Problem name                 {result.name}"
    cells = [*_counts(problem, result), *_extremes(problem, result)]
    if full:
        shown = ("degenerate_steps", "penalty")
        others = {key: value for key, value in result.statistics.items() if key not in shown}
        cells += [(key.replace("_", " ").capitalize(), f"{others[key]:.8g}") for key in others]
    texts = [f"{label} {value:>{max(1, 36 - len(label))}}" for label, value in cells]
    for first in range(0, len(texts), 2):
        yield " " + "   ".join(texts[first : first + 2])


def _counts(problem: Problem, result: Result) -> Iterator[Cell]:
    assert result._basis is not None
    yield "No. of iterations", str(result.iterations.minor)
    yield "Objective value", f"{result.objective:.10E}"
    if result._infeasibilities:
        yield "No. of infeasibilities", str(result._infeasibilities)
        yield "Sum of infeas", f"{result._infeasibility_sum:.10E}"
    if problem._nonlinear:
        states = result._basis.states
        linear = float(problem.cost @ result.columns.value) + problem.constant
        columns = np.unique(np.concatenate([part.columns() for part in problem._nonlinear]))
        yield "No. of major iterations", str(result.iterations.major)
        yield "Linear objective", f"{linear:.10E}"
        yield "Penalty parameter", f"{result.statistics.get('penalty', 0.0):.6f}"
        yield "Nonlinear objective", f"{result.objective - linear:.10E}"
        yield "No. of calls to funobj", str(result.evaluations.objective)
        yield "No. of calls to funcon", str(result.evaluations.constraints)
        yield "No. of superbasics", str(np.count_nonzero(states == SUPERBASIC))
        yield "No. of basic nonlinears", str(np.count_nonzero(states[columns] == BASIC))
    if "degenerate_steps" in result.statistics:
        steps = int(result.statistics["degenerate_steps"])
        yield "No. of degenerate steps", str(steps)
        yield "Percentage", f"{100 * steps / max(1, result.iterations.minor):.2f}"


def _extremes(problem: Problem, result: Result) -> Iterator[Cell]:
    """Variables are numbered from 1, the columns first."""
    assert result._basis is not None
    states, values = result._basis.states, result._basis.values
    lower, upper = problem._bounds()
    gradient = np.concatenate([result.columns.reduced_cost, result.rows.dual])
    if problem.maximize and result.inform != 1:
        gradient = -gradient
    wrong = np.select(
        [states == AT_LOWER, states == AT_UPPER], [-gradient, gradient], abs(gradient)
    )
    with np.errstate(invalid="ignore"):
        violations = np.maximum(lower - values, values - upper)
    wrong = np.where(lower == upper, 0.0, wrong)
    if result._errors is not None:  # in the user's units, mere rounding error can look large
        violations, wrong = result._errors
    yield "Max x", _largest(np.abs(result.columns.value))
    yield "Max pi", _largest(np.abs(result.rows.dual))
    yield "Max Primal infeas", _largest(violations)
    yield "Max Dual infeas", _largest(wrong)


def _largest(values: Reals) -> str:
    values = np.concatenate([[0.0], np.nan_to_num(values, nan=0.0)])
    position = int(np.argmax(values))
    return f"{position} {values[position]:7.1E}"
