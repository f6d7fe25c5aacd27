"""Ctrl-C and SIGTERM. The solver is asked to stop; what cannot be asked is abandoned."""

from __future__ import annotations

import contextlib
import math
import os
import signal
import time
from collections.abc import Iterator
from types import FrameType
from typing import TYPE_CHECKING, Any, Self

from minos_py.model.status import Exit, Stop

if TYPE_CHECKING:
    from minos_py.model.monitor import Monitor

_PATIENCE = 0.4  # seconds that a user's function may go on after it should have stopped
_HAS_TIMER = hasattr(signal, "setitimer")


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
        self._functions: str | None = None
        self._earlier: dict[int, Any] = {}

    def __enter__(self) -> Self:
        numbers = [signal.SIGINT, signal.SIGTERM]
        if hasattr(signal, "SIGHUP") and signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:
            numbers.append(signal.SIGHUP)  # a lost terminal, but not under nohup
        for number in numbers:
            self._earlier[number] = signal.signal(number, self._interrupt)
        return self

    def __exit__(self, *_: object) -> None:
        for number, handler in self._earlier.items():
            signal.signal(number, handler)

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
    def watching(self, monitor: Monitor, functions: str | None) -> Iterator[None]:
        """For work that polls the monitor, except while it is in the user's `functions` file."""
        timed = _HAS_TIMER and functions is not None
        earlier = signal.signal(signal.SIGALRM, self._leave_functions) if timed else None
        try:
            self._monitor, self._functions = monitor, functions if timed else None
            monitor.interrupted |= self.requested
            self._set_timer(0 if self.requested else monitor.deadline - time.monotonic())
            yield
        finally:
            self._monitor = self._functions = None
            if timed:
                signal.setitimer(signal.ITIMER_REAL, 0)
                signal.signal(signal.SIGALRM, earlier)

    def _interrupt(self, number: int, frame: FrameType | None) -> None:
        # One key press can arrive twice, through the process group and through a wrapper.
        now = time.monotonic()
        self.repeated = number == signal.SIGINT and now > self._requested_at + 1
        self.requested, self._requested_at = True, min(now, self._requested_at)
        if self._monitor is not None:
            self._monitor.interrupted = True
            self._set_timer(0)
        if self._abandons or (self.repeated and self._monitor is not None):
            self._abandons = False
            raise Abandoned

    def _set_timer(self, seconds: float) -> None:
        if self._functions is not None and seconds < 1e8:
            signal.setitimer(signal.ITIMER_REAL, max(seconds, 0) + _PATIENCE, _PATIENCE / 4)

    def _leave_functions(self, number: int, frame: FrameType | None) -> None:
        if self._monitor is None or self._functions is None:
            return
        functions = os.path.realpath(self._functions)
        while frame is not None and os.path.realpath(frame.f_code.co_filename) != functions:
            frame = frame.f_back
        if frame is not None:
            exit = self._monitor.poll() or Exit.TIME_LIMIT
            raise Stop(exit, f"{frame.f_code.co_name} in {self._functions} did not return")
