"""The solver's one line to the outside: events out; the clock and interruptions in."""

import math
import time
from collections.abc import Sequence

from minos_py.model.events import Event, Listener, Note
from minos_py.model.status import Exit, Stop


class Monitor:
    """Compiled loops call `poll` every few milliseconds of work, which also runs signal handlers.

    They send a MinorIteration for the first iteration and each multiple of `log_frequency`, and a
    Checkpoint at each multiple of `save_frequency`. A frequency of 0 means never.
    """

    def __init__(
        self, listeners: Sequence[Listener] = (), log_frequency: int = 0, save_frequency: int = 0
    ) -> None:
        self.listeners = list(listeners)
        self.note_listeners: list[Listener] = []  # these alone are no reason to describe iterations
        self.log_frequency = log_frequency
        self.save_frequency = save_frequency
        self.deadline = math.inf
        self.interrupted = False  # a signal handler or another thread may set this
        self.warnings: list[str] = []

    def start_clock(self, seconds: float) -> None:
        """An earlier deadline, such as one that began with reading the problem, stands."""
        self.deadline = min(self.deadline, time.monotonic() + seconds)

    def poll(self) -> Exit | None:
        if self.interrupted:
            return Exit.INTERRUPTED
        return Exit.TIME_LIMIT if time.monotonic() >= self.deadline else None

    def check(self) -> None:
        """Poll, for work that is ended by an exception."""
        if exit := self.poll():
            raise Stop(exit)

    def emit(self, event: Event) -> None:
        for listener in self.listeners:
            listener(event)
        for listener in self.note_listeners if isinstance(event, Note) else ():
            listener(event)

    def note(self, text: str, detail: bool = False) -> None:
        self.emit(Note(text, detail=detail))

    def warn(self, text: str) -> None:
        self.warnings.append(text)
        self.emit(Note(text, warning=True))

    def muted(self) -> "Monitor":
        """An auxiliary solve obeys the clock and interruptions, but stays out of the log."""
        return _Muted(self)


class _Muted(Monitor):
    def __init__(self, outer: Monitor) -> None:
        super().__init__()
        self.outer = outer

    def poll(self) -> Exit | None:
        return self.outer.poll()
