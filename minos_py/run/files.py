"""The files of one solve: unit numbers become paths, and outputs are checked before any work."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from minos_py.formats import atomic
from minos_py.formats.specs.phrase import STARTING_FILES
from minos_py.model.options import Options

SPECS_UNIT, INPUT_UNIT, SCREEN_UNIT, PRINT_UNIT = 4, 5, 6, 9
BASIS_FILES = ("new_basis_file", "backup_basis_file", "punch_file", "dump_file")
SAVED_FILES = (*BASIS_FILES, "solution_file", "report_file")  # in the order of writing
ANY_BASIS = "starting basis"  # a kind of file that no option has

_HEADER_SIZE = 4096
_SOURCE_NAME = re.compile(r"\.(mps|qps|lp|nl|spc|specs|py|so)(\.gz|\.bz2|\.xz)?$", re.IGNORECASE)
_NL_SUFFIX = re.compile(r"\.nl(\.gz|\.bz2|\.xz)?$", re.IGNORECASE)


class Use(NamedTuple):
    """A file, and the attribute of Options that says what it holds."""

    kind: str
    path: str
    piped: bytes | None = None  # the content of a starting basis that can be read only once


@dataclass
class Files:
    """`listing`, `summary` and `appended` only grow, so several solves can share them."""

    problem: str | None = None
    functions: str | None = None
    start: Use | None = None
    saves: list[Use] = field(default_factory=list)
    appended: list[Use] = field(default_factory=list)  # saves to a listing, a pipe or the screen
    listing: str | None = None
    summary: str | None = None
    forgotten: list[str] = field(default_factory=list)  # warnings of files beside the problem
    checkpoint: Use | None = None  # of an earlier try, which is a better start if it fits

    def sources(self) -> list[str]:
        """The inputs that nothing may overwrite."""
        return [path for path in (self.problem, self.functions, *self.name_files()) if path]

    def name_files(self) -> list[str]:
        """The .row and .col files that may stand beside a .nl file."""
        stem, found = _NL_SUFFIX.subn("", self.problem or "")
        return [f"{stem}.row", f"{stem}.col"] if found else []

    def reads(self) -> list[str]:
        start = self.start
        return self.sources() + ([start.path] if start and start.piped is None else [])

    def shared(self) -> list[str]:
        paths = (self.listing, self.summary, *(use.path for use in self.appended))
        return list(dict.fromkeys(path for path in paths if path))

    def check(self, protected: Protected) -> None:
        """Raise now whatever would lose a file, or the answer, after the solve."""
        texts = ("print_file", self.listing), ("summary_file", self.summary)
        outputs = [*self.saves, *(Use(kind, path) for kind, path in texts if path)]
        kinds: dict[str, str] = {}
        for kind, path, _ in outputs:
            protected.check(path)
            if atomic.is_stream(path):
                continue
            other = kinds.setdefault(identity(path), kind)
            if self.start and kind not in BASIS_FILES and atomic.same_file(path, self.start.path):
                other = self.start.kind
            if other != kind:
                cause = f"it is both the {keyword(other)} and the {keyword(kind)}"
                raise atomic.OutputError(cause, "Give each its own path.", path)


class Protected:
    """Problem, SPECS and function files, by whatever path they are reached."""

    def __init__(self, paths: Iterable[str]) -> None:
        self._known = {mark for path in paths if path != "-" for mark in _marks(path)}

    def check(self, path: str) -> None:
        """Other models are spared too, as when `--json *.mps` lacks its file."""
        if atomic.is_stream(path) and not os.path.isfile(path):
            return atomic.check_writable(path)
        if not self._known.isdisjoint(_marks(path)):
            cause = "an output would overwrite this input"
            raise atomic.OutputError(cause, "Choose another path.", path)
        if _SOURCE_NAME.search(path) and os.path.exists(path) and not _holds_basis(path):
            cause = "an output would overwrite what looks like a problem, SPECS or function file"
            raise atomic.OutputError(cause, "Choose another path, or delete it first.", path)
        atomic.check_writable(path)


def identity(path: str) -> str:
    """The same for every spelling of a path, whether or not the file exists yet."""
    return path if path == "-" or "\0" in path else os.path.normcase(os.path.realpath(path))


def keyword(kind: str) -> str:
    return kind if kind == ANY_BASIS else str(getattr(Options, kind).keyword)


def resolve_files(options: Options, units: Mapping[int, str] | None = None) -> Files:
    if not units and not any(name.endswith("_file") for name in vars(options)):
        return Files()
    bound = {INPUT_UNIT: "-", SCREEN_UNIT: "-", **(units or {})}

    def path_of(value: str | int | None) -> str | None:
        if isinstance(value, int):
            return bound.get(value, f"fort.{value}") if value else None
        return value

    files = Files(path_of(options.mps_file), path_of(options.functions_file))
    starts = [
        Use(kind, path) for kind in STARTING_FILES if (path := path_of(getattr(options, kind)))
    ]
    files.start = starts[0] if starts else None
    files.listing = path_of(options.print_file)
    if options.print_file is None:
        files.listing = bound.get(PRINT_UNIT)
    files.summary = path_of(options.summary_file)
    if _same(files.summary, files.listing):
        files.summary = None
    for kind in SAVED_FILES:
        value = getattr(options, kind)
        path = path_of(value)
        if kind == "backup_basis_file" and _same(path, path_of(options.new_basis_file)):
            continue
        # Decks count on the listing being unit 9 unless they say otherwise.
        on_default_unit = value == PRINT_UNIT and not isinstance(options.print_file, int)
        if files.listing and (_same(path, files.listing) or on_default_unit):
            files.appended.append(Use(kind, files.listing))
        elif path is not None:
            (files.appended if atomic.is_stream(path) else files.saves).append(Use(kind, path))
    return files


def _same(first: str | None, second: str | None) -> bool:
    return first is not None and second is not None and identity(first) == identity(second)


def _holds_basis(path: str) -> bool:
    """A PUNCH or DUMP file looks like MPS, and is often named so."""
    from minos_py.formats.basis.kinds import declared_kind

    try:
        with open(path, encoding="latin-1") as file:
            return declared_kind(file.read(_HEADER_SIZE).splitlines()) is not None
    except OSError:
        return False


def _marks(path: str) -> list[object]:
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return [identity(path)]
    return [identity(path), (status.st_dev, status.st_ino)]
