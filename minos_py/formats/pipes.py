"""Output that another program takes in. A write to it can wait for ever, or fail at any time."""

from __future__ import annotations

import contextlib
import errno
import io
import math
import threading
import time
from collections.abc import Iterator
from typing import Any, TextIO

_thread = threading.local()  # `waits_since` is set while this thread opens or writes a pipe


class Pipe(io.FileIO):
    """After a failure it discards what it is given, so that the solve and its files go on."""

    def __init__(self, file: str | int) -> None:
        self.failure: OSError | None = None
        self.is_reported = False
        with _waiting():  # for a reader, if it is a FIFO
            super().__init__(file, "w" if isinstance(file, int) else "a", isinstance(file, str))

    def write(self, data: Any, /) -> int:
        if self.failure is None:
            try:
                with _waiting():
                    return super().write(data)
            except OSError as error:
                self.failure = error
        return memoryview(data).nbytes


def open_pipe(path: str) -> TextIO:
    return io.TextIOWrapper(io.BufferedWriter(Pipe(path)), "utf-8", "backslashreplace", newline="")


def guarded(stream: Any) -> Any:
    """A standard stream that writes through a Pipe. Windows's console is left as it is."""
    if not isinstance(stream, io.TextIOWrapper):
        return stream
    stream.reconfigure(errors="backslashreplace")
    if type(getattr(stream.buffer, "raw", stream.buffer)) is not io.FileIO:
        return stream
    buffer = io.BufferedWriter(Pipe(stream.fileno()))
    by_lines = stream.line_buffering or stream.write_through
    return io.TextIOWrapper(buffer, stream.encoding, stream.errors, line_buffering=by_lines)


def take_failure(stream: TextIO | None) -> OSError | None:
    """Flush the stream, and return its failure unless that has been taken before."""
    if stream is not None:
        stream.flush()
    pipe = getattr(getattr(stream, "buffer", None), "raw", None)
    if not isinstance(pipe, Pipe) or pipe.is_reported:
        return None
    pipe.is_reported = pipe.failure is not None
    return pipe.failure


def break_off_wait(patience: float) -> None:
    """For a signal handler: fail the pipe that has been waited on for this many seconds."""
    if time.monotonic() - getattr(_thread, "waits_since", math.inf) > patience:
        _thread.waits_since = math.inf
        raise OSError(errno.ECANCELED, "the run was interrupted while nothing read it")


@contextlib.contextmanager
def _waiting() -> Iterator[None]:
    _thread.waits_since = time.monotonic()
    try:
        yield
    finally:
        _thread.waits_since = math.inf
