"""Ctrl-C and SIGTERM. The solver is asked to stop; what cannot be asked is abandoned."""

from __future__ import annotations

import contextlib
import math
import os
import signal
import sys
import time
from collections.abc import Callable, Iterator
from types import FrameType
from typing import TYPE_CHECKING, Any, Self

from minos_py.formats import pipes
from minos_py.model.status import Exit, Stop

if TYPE_CHECKING:
    from minos_py.model.monitor import Monitor

_PATIENCE = 0.4  # seconds that work which cannot be asked to stop may go on
_PIPE_PATIENCE = 1.0  # and that an output may wait for its reader after an interruption
_HAS_TIMER = hasattr(signal, "setitimer")

Handler = Callable[[int, FrameType | None], None]


class Abandoned(BaseException):
    """Raised by the signal handler, past any `except Exception` on the way."""


class Interrupts:
    """Handles the signals while it is entered. Only the main thread can use it."""

    def __init__(self) -> None:
        self.requested = False
        self.repeated = False  # a second Ctrl-C: stop at once, even if the point is lost
        self._requested_at = math.inf
        self._abandons = False
        self._monitor: Monitor | None = None
        self._on_alarm: Handler | None = None
        self._earlier: dict[int, Any] = {}

    def __enter__(self) -> Self:
        numbers = [signal.SIGINT, signal.SIGTERM]
        if hasattr(signal, "SIGHUP") and signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:
            numbers.append(signal.SIGHUP)  # a lost terminal, but not under nohup
        for number in numbers:
            self._earlier[number] = signal.signal(number, self._interrupt)
        return self

    def __exit__(self, *_: object) -> None:
        if self.requested:  # while a wait can still be broken off
            with contextlib.suppress(OSError, AttributeError):
                sys.stdout.flush()
        for number, handler in list(self._earlier.items()):
            if not (_HAS_TIMER and number == signal.SIGALRM):
                signal.signal(number, handler)
        if _HAS_TIMER and signal.SIGALRM in self._earlier:  # last, as a signal starts the timer
            signal.setitimer(signal.ITIMER_REAL, 0)
            signal.signal(signal.SIGALRM, self._earlier[signal.SIGALRM])

    @contextlib.contextmanager
    def abandoning(self) -> Iterator[None]:
        """For work that leaves nothing worth saving, such as reading."""
        try:
            self._abandons = True
            if self.requested:
                raise Abandoned
            yield
        finally:
            self._abandons = False

    @contextlib.contextmanager
    def abandoning_if_slow(self) -> Iterator[None]:
        """For work that is worth finishing, but that may be waiting on a pipe."""
        with self._timer(_abandon, 0 if self.requested else math.inf):
            yield

    @contextlib.contextmanager
    def watching(self, monitor: Monitor, functions: str | None) -> Iterator[None]:
        """For work that polls the monitor, except while it is in the user's `functions` file."""

        def leave_functions(number: int, frame: FrameType | None) -> None:
            path = functions and os.path.realpath(functions)
            while frame is not None and os.path.realpath(frame.f_code.co_filename) != path:
                frame = frame.f_back
            if frame is not None:
                detail = f"{frame.f_code.co_name} in {functions} did not return"
                raise Stop(monitor.poll() or Exit.TIME_LIMIT, detail)

        try:
            self._monitor = monitor
            monitor.interrupted |= self.requested
            due = 0 if self.requested else monitor.deadline - time.monotonic()
            with self._timer(leave_functions, due) if functions else contextlib.nullcontext():
                yield
        finally:
            self._monitor = None

    @contextlib.contextmanager
    def _timer(self, handler: Handler, due: float) -> Iterator[None]:
        """Keep calling the handler from a little after `due` seconds, or after an interruption."""
        try:
            self._on_alarm = handler
            self._start_timer(due)
            yield
        finally:
            self._on_alarm = None
            if _HAS_TIMER and signal.SIGALRM in self._earlier and not self.requested:
                signal.setitimer(signal.ITIMER_REAL, 0)

    def _start_timer(self, due: float) -> None:
        if _HAS_TIMER and due < 1e8:
            self._earlier.setdefault(signal.SIGALRM, signal.signal(signal.SIGALRM, self._alarm))
            signal.setitimer(signal.ITIMER_REAL, max(due, 0) + _PATIENCE, _PATIENCE / 4)

    def _alarm(self, number: int, frame: FrameType | None) -> None:
        if self.requested:
            pipes.break_off_wait(_PIPE_PATIENCE)
        if self._on_alarm is not None:
            self._on_alarm(number, frame)

    def _interrupt(self, number: int, frame: FrameType | None) -> None:
        now = time.monotonic()
        if not self.requested:
            self.requested, self._requested_at = True, now
            self._start_timer(0)
        # One key press can arrive twice, through the process group and through a wrapper.
        self.repeated |= number == signal.SIGINT and now > self._requested_at + 1
        if self._monitor is not None:
            self._monitor.interrupted = True
        if self._abandons or (self.repeated and self._monitor is not None):
            self._abandons = False
            raise Abandoned


def _abandon(number: int, frame: FrameType | None) -> None:
    raise Abandoned
