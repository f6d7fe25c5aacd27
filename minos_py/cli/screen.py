"""Choose what the screen shows: live progress, plain lines, or only warnings and errors."""

from __future__ import annotations

import contextlib
import os
import sys
from collections.abc import Iterator
from typing import TextIO

from minos_py.batch.job import Job
from minos_py.batch.plan import Request
from minos_py.cli.plain import PlainDisplay, QuietDisplay
from minos_py.run.files import Files

_STANDARD_ERROR = "/dev/stderr"
_SUMMARY_OPTIONS = ("summary_frequency", "summary_level")


@contextlib.contextmanager
def open_display(request: Request, jobs: list[Job], quiet: bool) -> Iterator[QuietDisplay]:
    """Also tells the jobs what to send. Data on standard output has it to itself."""
    asks_for_log = any(job.block.options._given(name) for job in jobs for name in _SUMMARY_OPTIONS)
    data = request.json, request.csv, request.report
    for job in jobs:
        if job.files.summary == "-":  # it is the screen's summary, and gives way like it
            job.files.summary, asks_for_log = None, True
            job.block.options = job.block.options.replace(summary_file=None)
        if any(path and is_standard_output(path) for path in data):
            _give_way(job.files)
    paths = {*data, *(path for job in jobs for path in job.files.shared())}
    taken = any(is_standard_output(path) for path in paths if path)
    display = QuietDisplay()
    if not quiet and not taken and _is_terminal(sys.stdout) and not asks_for_log:
        from minos_py.cli.terminal import TerminalDisplay

        display = TerminalDisplay()
    elif not quiet and not taken:
        display = PlainDisplay()
    for job in jobs:
        has_screen = display.is_live or (
            display.shows_summary and job.block.options.summary_file is None
        )
        job.wishes = job.wishes._replace(
            glance=has_screen and len(jobs) == 1,
            screen=display.shows_summary,
            progress=display.is_live,
            output_is_data=taken,
        )
    with contextlib.closing(display):
        yield display


def _give_way(files: Files) -> None:
    """A deck's `Print file 6` must not spoil the JSON, CSV or HTML that a program is reading."""

    def moved(path: str) -> str:
        return _STANDARD_ERROR if is_standard_output(path) else path

    files.listing = files.listing and moved(files.listing)
    files.appended = [use._replace(path=moved(use.path)) for use in files.appended]


def _is_terminal(stream: TextIO | None) -> bool:
    return stream is not None and stream.isatty() and os.environ.get("TERM") != "dumb"


def is_standard_output(path: str) -> bool:
    with contextlib.suppress(OSError, ValueError):
        return path == "-" or os.path.samestat(os.stat(path), os.fstat(1))
    return False
