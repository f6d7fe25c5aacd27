"""The parts of a job's report that are for people: tables for the screen, and the page's data."""

from __future__ import annotations

from typing import Any

from minos_py.batch.job import Job
from minos_py.formats.names import printable
from minos_py.model.monitor import Monitor
from minos_py.model.problem import Problem
from minos_py.model.result import Result
from minos_py.model.status import Status

# Ranging takes up to a pass over the problem for each row. So much takes a second or so.
_MOST_UNASKED_RANGING = 5e8
_LONGEST_EXPLANATION = 1000  # lines of one table


def screen_tables(job: Job, problem: Problem | None, result: Result) -> str:
    if problem is None or result._basis is None:
        return ""
    from minos_py.formats.text_tables import short_solution, whole_solution

    return "\n".join((whole_solution if job.wishes.show else short_solution)(problem, result))


def page_section(job: Job, problem: Problem | None, result: Result) -> str:
    import json

    from minos_py.explain.wording import describe
    from minos_py.formats.html_report.section import section_data

    explanation = dict(result.explanation)
    ranges = explanation.pop("ranges", None) or _cheap_ranges(job, problem, result)
    section = section_data(problem, result, job.block.options, ranges)
    section["explanation"] = list(map(printable, describe(explanation, _LONGEST_EXPLANATION)))
    return json.dumps(section)


def _cheap_ranges(job: Job, problem: Problem | None, result: Result) -> dict[str, Any] | None:
    """The page's reader cannot run the solve again, so it has ranges unless they cost much."""
    if problem is None or problem._nonlinear or result.status is not Status.OPTIMAL:
        return None
    size = problem.row_count + problem.column_count + len(problem._matrix.value)
    if job.block.options._given("ranging") or problem.row_count * size > _MOST_UNASKED_RANGING:
        return None
    from minos_py.explain.ranging import find_ranges

    return find_ranges(problem, Monitor(), result).get("ranges")
