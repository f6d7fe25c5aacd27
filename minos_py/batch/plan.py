"""From problems, SPECS blocks and flags to a list of jobs."""

from __future__ import annotations

import dataclasses
import os
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from minos_py.batch.job import Job, Wishes
from minos_py.formats import text
from minos_py.formats.specs import read as specs
from minos_py.formats.specs.phrase import STARTING_FILES
from minos_py.formats.specs.read import Block
from minos_py.model.errors import InputError, located
from minos_py.model.options import Inline
from minos_py.run.companions import forgotten_companions
from minos_py.run.files import (
    INPUT_UNIT,
    SPECS_UNIT,
    Files,
    identity,
    resolve_files,
)


class NoProblem(InputError):
    """A block has options, but no data to go with them."""


@dataclass
class Request:
    """The command line. `settings` beat `phrases`, which beat the SPECS file."""

    problems: Sequence[str] = ()
    specs: str | None = None
    phrases: Sequence[str] = ()
    settings: Mapping[str, Any] = field(default_factory=dict)
    units: Mapping[int, str] = field(default_factory=dict)
    output_dir: str | None = None
    json: str | None = None
    csv: str | None = None
    plot: str | None = None
    report: str | None = None

    def sources(self) -> list[str]:
        named = [*self.problems, self.specs, self.settings.get("functions_file")]
        return [path for path in named if path]


def plan(request: Request, wishes: Wishes) -> list[Job]:
    """A fault in one job is left in its block's `error`, so that the others still run."""
    blocks = specs.read_specs(request.specs) if request.specs is not None else [Block()]
    for block in blocks:
        _overrule(block, request)
    if "functions_file" in request.settings:
        _spare_linear_blocks(blocks)
    standard_input = _StandardInput()
    jobs = []
    for index, (problem, block) in enumerate(_pairs(request.problems, blocks)):
        block = dataclasses.replace(block, warnings=list(block.warnings))
        try:
            files = resolve_files(block.options, request.units)
            _find_problem(block, files, problem, request, standard_input)
            files.forgotten = forgotten_companions(files.problem, block.options, request.specs)
            if files.start and _is_piped(files.start.path):
                files.start = files.start._replace(
                    piped=standard_input.whole(files.start.path).data
                )
        except InputError as error:
            block.error, files = block.error or error, Files()
        if block.stray and not files.functions:
            block.warnings.append(block.stray)
        jobs.append(Job(index, file_stem(files.problem or block.file), block, files, wishes))
    if request.problems and all(isinstance(block.options.mps_file, str) for block in blocks):
        _warn_of_unused_problems(request.problems, jobs)
    return jobs


def _overrule(block: Block, request: Request) -> None:
    lines = [line for phrase in request.phrases for line in phrase.split("\n")]
    changed = [name for line in lines for name in block.apply(line, "-o", None)]
    for attribute, value in request.settings.items():
        setattr(block.options, attribute, value)
    for later in (changed, request.settings):
        starts = [kind for kind in STARTING_FILES if kind in later and getattr(block.options, kind)]
        for kind in STARTING_FILES if starts else ():
            if kind not in later and kind not in request.settings:
                setattr(block.options, kind, None)


def _spare_linear_blocks(blocks: list[Block]) -> None:
    """Beside nonlinear blocks, one with no count is linear by design and not by oversight."""
    counts = ("nonlinear_objective_variables", "nonlinear_constraints")
    linear = [block for block in blocks if not any(getattr(block.options, n) for n in counts)]
    for block in linear if len(linear) < len(blocks) else ():
        block.options = block.options.replace(**dict.fromkeys(counts, 0))


def _pairs(problems: Sequence[str], blocks: list[Block]) -> Iterator[tuple[str | None, Block]]:
    """Each problem goes through the blocks in turn. One that names its own data runs once."""
    for position, problem in enumerate(problems or [None]):
        for block in blocks:
            if not isinstance(block.options.mps_file, str):
                yield problem, block
            elif position == 0:
                yield None, block


class _StandardInput:
    """It can be read only once, and only by this process. The same goes for /dev/fd/N."""

    def __init__(self) -> None:
        self._data: dict[str, bytes] = {}
        self._position = 0

    def whole(self, path: str) -> Inline:
        if path not in self._data:
            self._data[path] = text.read_bytes(path)
        return Inline(self._data[path], text.label(path))

    def next_data_set(self) -> Inline:
        data, file, _ = self.whole("-")
        data, start = text.normalized(data, file), self._position
        end = re.compile(rb"(?im)^ENDATA.*\n").search(data, start)
        self._position = end.end() if end else len(data)
        return Inline(data[start : self._position], file, data.count(b"\n", 0, start) + 1)


def _is_piped(path: str) -> bool:
    return path == "-" or path.startswith(("/dev/stdin", "/dev/fd/", "/proc/self/"))


def _find_problem(
    block: Block, files: Files, problem: str | None, request: Request, piped: _StandardInput
) -> None:
    """Leave the data in `files.problem` or in `block.inline`."""
    unit = block.options.mps_file
    if problem is not None:
        files.problem = problem
    elif unit in (SPECS_UNIT, INPUT_UNIT) and unit not in request.units:
        files.problem = None
        if unit == INPUT_UNIT and request.specs != "-":
            block.inline = piped.next_data_set()
    if files.problem is None and block.inline is None:
        remedy = "Name it on the command line or with `MPS file PATH`, or put its data after End."
        raise NoProblem("there is no problem to solve", remedy, block.file, block.line)
    if files.problem is None:
        return
    if block.inline is not None:
        warning = f"the MPS data here is passed over, as the problem is {files.problem}."
        block.warnings.append(located(warning, block.file, block.inline.first_line))
        block.inline = None
    if _is_piped(files.problem):
        block.inline, files.problem = piped.whole(files.problem), None
    elif problem is None and files.problem == f"fort.{unit}" and not os.path.exists(files.problem):
        remedy = f"Name the problem on the command line, or bind it with --unit {unit}=PATH."
        raise NoProblem(f"MPS file {unit} is fort.{unit}, which is missing", remedy, block.file)


def _warn_of_unused_problems(problems: Sequence[str], jobs: list[Job]) -> None:
    used = {identity(job.files.problem) for job in jobs if job.files.problem}
    if unused := [problem for problem in problems if identity(problem) not in used]:
        warning = f"every block names its own MPS file, so {', '.join(unused)} is not solved."
        jobs[0].block.warnings.append(located(warning, jobs[0].block.file))


def file_stem(path: str | None) -> str:
    name = re.sub(r"(?i)\.(gz|bz2|xz)$", "", os.path.basename(path or "stdin"))
    return os.path.splitext(name)[0]
