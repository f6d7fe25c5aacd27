"""What goes to a worker and what comes back."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

from minos_py.formats.specs.read import Block
from minos_py.model.events import MajorIteration, MinorIteration, Note
from minos_py.model.status import Exit
from minos_py.run.files import Files
from minos_py.run.streams import Text


class Wishes(NamedTuple):
    """What the run as a whole wants of every job."""

    strict: bool = False
    json: bool = False
    csv: bool = False
    screen: bool = False  # the summary, as text
    progress: bool = False  # iterations, as events
    output_is_data: bool = False  # so what the user's functions print goes to standard error
    history: bool = False  # for a plot or a page
    opened: bool = False  # the files that the functions read, for the journal
    csv_ranges: bool = False  # some job asks for ranging, so every line of the CSV has room for it
    show: bool = False  # the whole solution, as tables
    glance: bool = False  # or else its most important lines
    page: bool = False  # a section of the HTML report


@dataclass
class Job:
    """One problem with one block of options. Its data is `files.problem`, or else inline."""

    index: int
    name: str  # of its file, without the extensions
    block: Block
    files: Files
    wishes: Wishes


class Report(NamedTuple):
    """A Result cut down to plain data, so that it is cheap to send, to hold and to store."""

    name: str
    exit_name: str
    message: str
    objective: float
    major: int
    minor: int
    evaluations: int
    seconds: float
    primal_residual: float
    explanation: list[str]
    tables: str  # the solution, for the screen
    saved: list[str]
    failures: list[str]  # of files that could not be written
    json: str
    csv: str
    history: Sequence[Sequence[float]] = ()  # the points of a History
    setup: Sequence[str] = ()  # what the log said before the first iteration
    opened: Sequence[Sequence[Any]] = ()  # the path and digest of each file that the functions read
    page: str = ""

    @property
    def exit(self) -> Exit:
        return Exit[self.exit_name]


Message: TypeAlias = Text | Note | MinorIteration | MajorIteration
Send: TypeAlias = Callable[[Message], None]
