"""What the page says of one problem, as plain data that a worker can send and a journal keep."""

from __future__ import annotations

from typing import Any

from minos_py.formats import readable
from minos_py.formats.names import printable
from minos_py.formats.readable import Table
from minos_py.model.options import Options
from minos_py.model.problem import Problem
from minos_py.model.result import Result
from minos_py.model.status import Status

_DEAREST_ROWS = 15

# For a linear and for a nonlinear problem.
_GUARANTEES = {
    Status.OPTIMAL: (
        "This point meets every limit, and no point that meets them has a better objective. Both"
        " were checked on the original problem, to within the tolerances. Other points may be as"
        " good.",
        "This point meets every limit and the first-order conditions for an optimum. Both were"
        " checked on the original problem, to within the tolerances. If the problem is convex, no"
        " point is better. If not, this is a local result, and another start may lead to a better"
        " one.",
    ),
    Status.INFEASIBLE: (
        "No point meets all the limits at once. The values below are not a solution.",
        "No point that meets all the limits was found. If nonlinear rows take part in the conflict,"
        " this is a local result, and another start may find one. The values below are not a"
        " solution.",
    ),
    Status.UNBOUNDED: (
        "The limits can be met, and the objective improves without end, so there is no optimum. The"
        " values below are not a solution.",
        "The limits can be met, and the objective kept improving as far as it was followed. The"
        " values below are not a solution.",
    ),
}
_NO_VERDICT = "The solve ended without a verdict. It does not tell whether there is an optimum."
_NOT_SOLVED = "The problem was not solved, because of a fault in its input."


def section_data(
    problem: Problem | None, result: Result, options: Options, ranges: dict[str, Any] | None
) -> dict[str, Any]:
    """`ranges` is that part of an explanation."""
    section: dict[str, Any] = {
        "message": printable(result.message),
        "guarantee": _guarantee(problem, result),
        "warnings": [printable(text) for text in result.warnings],
        "facts": [] if problem is None else _facts(problem, result, options),
    }
    if problem is None or result._basis is None:
        return section
    columns, rows = readable.column_table(problem, result), readable.row_table(problem, result)
    if ranges is not None:
        columns, rows = map(_beside, (columns, rows), readable.range_tables(ranges))
    section |= {"columns": columns._asdict(), "rows": rows._asdict()}
    section |= {"has_ranges": ranges is not None, "is_linear": not problem._nonlinear}
    if result.status is Status.OPTIMAL and rows.fields[0]:
        section["binding"] = _binding(result, rows)
    return section


def _guarantee(problem: Problem | None, result: Result) -> str:
    if problem is None or result.status not in _GUARANTEES:
        return _NOT_SOLVED if result.status is Status.REJECTED else _NO_VERDICT
    text = _GUARANTEES[result.status][bool(problem._nonlinear)]
    if problem._relaxed_integers:
        text += " The model asks for whole numbers, and that was ignored: this is its relaxation."
    return text


def _facts(problem: Problem, result: Result, options: Options) -> list[tuple[str, str]]:
    kind = "nonlinear" if problem._nonlinear else "linear"
    major, minor = result.iterations
    facts = [
        ("Problem", f"{'Maximize' if problem.maximize else 'Minimize'}, {kind}"),
        ("Size", f"{problem.row_count:,} rows, {problem.column_count:,} columns"),
        ("Method", result.method),
        ("Iterations", f"{minor:,} minor, {major:,} major" if major else f"{minor:,}"),
        ("Seconds", f"{result.seconds.solve:.3f}"),
    ]
    if result.status is Status.OPTIMAL:
        tolerance = options.feasibility_tolerance
        if any(len(part.rows()) for part in problem._nonlinear):
            tolerance = max(tolerance, options.row_tolerance)
        for label, error, allowed in (
            ("Feasibility error", result.residuals.primal, tolerance),
            ("Optimality error", result.residuals.dual, options.optimality_tolerance),
        ):
            facts.append((label, f"{error + 0.0:.2g} (tolerance {allowed:g})"))
    return facts


def _beside(table: Table, ranges: Table) -> Table:
    headings, fields = table.headings + ranges.headings[1:], table.fields + ranges.fields[1:]
    return Table(headings, fields, table.text_count)


def _binding(result: Result, rows: Table) -> dict[str, Any]:
    binding = readable.binding_rows(result)
    cells = dict(zip(rows.headings, rows.fields, strict=True))
    duals = result.rows.dual
    lines = [
        {heading: field[row] for heading, field in cells.items()}
        | {"share": float(abs(duals[row] / duals[binding[0]]))}
        for row in binding[:_DEAREST_ROWS].tolist()
    ]
    return {"count": len(binding), "lines": lines}
