"""`minos solve --report`."""

from __future__ import annotations

from collections.abc import Sequence

from minos_py.batch.job import Job, Report
from minos_py.cli.plain import complain, result_row
from minos_py.formats import atomic
from minos_py.formats.html_report.page import Entry, format_page
from minos_py.model.errors import InputError
from minos_py.model.status import Status


def write_page(path: str, jobs: Sequence[Job], reports: Sequence[Report]) -> int:
    """Return an exit code. If no problem was read, an earlier page stays."""
    if all(report.exit.status is Status.REJECTED for report in reports):
        return 0
    entries = [
        Entry._make((*result_row(job, report), report.page, report.history))
        for job, report in zip(jobs, reports, strict=True)
    ]
    try:
        atomic.write_text(path, format_page(entries))
    except InputError as error:
        complain("error", str(error))
        return Status.ERROR.exit_code
    return 0
