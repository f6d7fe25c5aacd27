"""The outputs of a whole run: the names in its folder, and checks that none costs a file."""

from __future__ import annotations

import os
import re

from minos_py.batch.job import Job
from minos_py.batch.plan import Request
from minos_py.formats import atomic
from minos_py.formats.specs.phrase import STARTING_FILES
from minos_py.model.errors import located
from minos_py.run.files import (
    SAVED_FILES,
    Files,
    Protected,
    Use,
    identity,
    keyword,
)

_EXTENSIONS = {
    "new_basis_file": ".bas",
    "punch_file": ".pun",
    "dump_file": ".dmp",
    "solution_file": ".soln",
    "print_file": ".lst",
}


def prepare_outputs(request: Request, jobs: list[Job]) -> None:
    """Add the files of --output-dir, and check every output against every input."""
    if request.output_dir is not None:
        _add_output_folder(request.output_dir, jobs)
    if len(request.problems) > 1:
        _refuse_one_file_for_all(request)
        if request.output_dir is None:
            _warn_of_replaced_files(jobs)
    protected = protected_files(request, jobs)
    shared = {identity(path) for job in jobs for path in job.files.shared()}
    for job in jobs:
        try:
            job.files.check(protected)
            for use in job.files.saves:
                if identity(use.path) in shared:
                    cause = f"it is both a listing and a {keyword(use.kind)}"
                    raise atomic.OutputError(cause, "Give each its own path.", use.path)
        except atomic.OutputError as error:
            job.block.error = job.block.error or error
            job.files = Files(job.files.problem, job.files.functions, job.files.start)


def protected_files(request: Request, jobs: list[Job]) -> Protected:
    return Protected([*request.sources(), *(path for job in jobs for path in job.files.sources())])


def last_users(jobs: list[Job]) -> dict[str, int]:
    """For each file that jobs add to, the job after which it is closed."""
    return {identity(path): job.index for job in jobs for path in job.files.shared()}


def _add_output_folder(folder: str, jobs: list[Job]) -> None:
    """Names come from the input's path, never its content, and differ even in a single case."""
    try:
        os.makedirs(folder, exist_ok=True)
    except (OSError, ValueError) as error:
        cause = f"this folder cannot be made ({getattr(error, 'strerror', error)})"
        raise atomic.OutputError(cause, "Choose another --output-dir.", folder) from None
    counts: dict[str, int] = {}
    for job in jobs:
        stem = base = re.sub(r"^[-.]|[^\w.+-]", "_", job.name)[:60] or "problem"
        while stem.casefold() in counts:
            counts[base.casefold()] += 1
            stem = f"{base}-{counts[base.casefold()]}"
        counts[stem.casefold()] = 1
        named = {Use(use.kind, identity(use.path)) for use in job.files.saves}
        named.add(Use("print_file", identity(job.files.listing or "-")))
        for kind, extension in _EXTENSIONS.items():
            path = os.path.join(folder, stem + extension)
            if Use(kind, identity(path)) not in named:
                job.files.saves.append(Use(kind, path))


def _refuse_one_file_for_all(request: Request) -> None:
    """A file that is also the start is a chain: each problem hands its basis to the next."""
    settings = request.settings
    starts = {identity(settings[kind]) for kind in STARTING_FILES if kind in settings}
    for kind in SAVED_FILES:
        path = settings.get(kind)
        if path and identity(path) not in starts and not atomic.is_stream(path):
            cause = (
                f"each of the {len(request.problems)} problems would replace this {keyword(kind)}"
            )
            raise atomic.OutputError(cause, "Use --output-dir.", path)


def _warn_of_replaced_files(jobs: list[Job]) -> None:
    """As in MINOS each save replaces the last, but across problems that is seldom meant."""
    starts = {identity(job.files.start.path) for job in jobs if job.files.start}
    first_problem: dict[str, str | None] = {}
    for job in jobs:
        for use in job.files.saves:
            path = identity(use.path)
            if first_problem.setdefault(path, job.files.problem) != job.files.problem:
                warning = "each problem replaces this file. --output-dir would keep them all."
                job.block.warnings += [] if path in starts else [located(warning, use.path)]
