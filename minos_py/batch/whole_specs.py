"""A whole SPECS file from Python, with the plan and the files of `minos solve --specs`."""

from __future__ import annotations

import os
import warnings
from typing import Any

from minos_py.batch.execute import ending, unsolved
from minos_py.batch.job import Job, Wishes
from minos_py.batch.outputs import last_users, prepare_outputs
from minos_py.batch.plan import Request, plan
from minos_py.model.errors import InputError
from minos_py.model.options import Options
from minos_py.model.result import Result
from minos_py.run.files import identity
from minos_py.run.run import Run
from minos_py.run.streams import Streams


def solve_specs(
    path: str | os.PathLike[str], problem: str | os.PathLike[str] | None = None, **settings: Any
) -> list[Result]:
    """Solve each Begin/End block in turn, and write the files that the blocks name.

    `problem` is the file for the blocks that name none, and `settings` are options for them all.
    A block with bad input gives a UserWarning and the status `rejected`, and the others still run.
    """
    problems = [] if problem is None else [os.fspath(problem)]
    request = Request(problems, os.fspath(path), settings=vars(Options(**settings)))
    jobs = plan(request, Wishes())
    prepare_outputs(request, jobs)
    last_user = last_users(jobs)
    results = []
    with Streams() as streams:
        for job in jobs:
            results.append(_solve(job, streams))
            for shared in job.files.shared():
                if last_user[identity(shared)] == job.index:
                    streams.close(shared)
    for failure in streams.failures:
        raise failure
    return results


def _solve(job: Job, streams: Streams) -> Result:
    block = job.block
    run = Run(block.options, job.files, streams.receive, block.echo)
    for warning in block.warnings:
        run.monitor.warn(warning)
    try:
        if block.error is not None:
            raise block.error
        problem = run.read(block.inline or job.files.problem or "", block.user_data)
        result = run.solve(problem, run.read_start(problem))
    except InputError as error:
        warnings.warn(str(error), stacklevel=3)
        result = unsolved(job, *ending(error))
    run.finish(result)
    streams.failures += run.saver.failures
    return result
