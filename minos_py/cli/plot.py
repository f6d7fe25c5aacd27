"""`minos solve --plot`."""

from __future__ import annotations

from collections.abc import Sequence

from minos_py.batch.job import Job, Report
from minos_py.cli.plain import complain, result_row
from minos_py.model.errors import InputError
from minos_py.model.status import Status
from minos_py.plots.course import Course, course_figure
from minos_py.plots.picture_file import check_picture, save_picture

MOST_PROBLEMS = 6


def check_plot(path: str, problem_count: int) -> None:
    check_picture(path)
    if problem_count > MOST_PROBLEMS:
        cause = f"--plot draws at most {MOST_PROBLEMS} problems, and there are {problem_count}"
        raise InputError(cause, "Solve fewer at a time, or use `minos compare --plot`.")


def draw(path: str, jobs: Sequence[Job], reports: Sequence[Report]) -> int:
    """Return an exit code. If no problem was read, an earlier picture stays."""
    pairs = zip(jobs, reports, strict=True)
    courses = [_course(*pair) for pair in pairs if pair[1].exit.status is not Status.REJECTED]
    try:
        if courses:
            save_picture(course_figure(courses), path)
    except InputError as error:
        complain("error", str(error))
        return Status.ERROR.exit_code
    return 0


def _course(job: Job, report: Report) -> Course:
    name, status, objective, *_ = result_row(job, report)
    title = f"{name[:30]}: {status}" + ("" if objective == "-" else f", {objective}")
    return title, report.history
