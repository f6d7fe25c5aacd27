"""Files that grow through a run: listings, JSON and CSV. Each replaces its file when it closes."""

from __future__ import annotations

from contextlib import ExitStack
from typing import NamedTuple, Self, TextIO

from minos_py.formats import atomic
from minos_py.run.files import identity

_HELD = 2**18  # characters kept in memory, so that a short run that is killed leaves nothing behind


class Text(NamedTuple):
    """Text to add to a file. With no path, it is the summary on the screen."""

    path: str | None
    text: str


class Stream:
    """After a failure it takes no more, and the earlier file stays as it was."""

    def __init__(self, path: str) -> None:
        self.path = path
        self.failure: atomic.OutputError | None = None
        self._limit = 0 if atomic.is_stream(path) else _HELD
        self._pieces: list[str] = []
        self._size = 0
        self._open = ExitStack()
        self._file: TextIO | None = None

    def write(self, text: str) -> None:
        self._pieces.append(text)
        self._size += len(text)
        if self._size > self._limit:
            self._flush(keep_open=True)

    def close(self) -> None:
        self._flush(keep_open=False)

    def discard(self) -> None:
        self._open.__exit__(GeneratorExit, GeneratorExit(), None)

    def _flush(self, keep_open: bool) -> None:
        pieces, self._pieces, self._size = self._pieces, [], 0
        if self.failure is not None:
            return
        try:
            with self._open as stack:
                self._file = self._file or stack.enter_context(atomic.replacing(self.path))
                self._file.writelines(pieces)
                self._file.flush()
                if keep_open:
                    self._open = stack.pop_all()
        except atomic.OutputError as error:
            self.failure = error


class Streams:
    """One Stream for each file, however its path is spelled."""

    def __init__(self) -> None:
        self.failures: list[atomic.OutputError] = []
        self._identities: dict[str, str] = {}
        self._streams: dict[str, Stream] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        for path in [stream.path for stream in self._streams.values()]:
            self.close(path, keep=kind is None)

    def receive(self, message: Text) -> None:
        if message.path is not None:
            self.write(message.path, message.text)

    def write(self, path: str, text: str) -> None:
        key = self._key(path)
        if key not in self._streams:
            self._streams[key] = Stream(path)
        self._streams[key].write(text)

    def close(self, path: str, keep: bool = True) -> None:
        stream = self._streams.pop(self._key(path), None)
        if stream is None:
            return
        if not keep:
            return stream.discard()
        stream.close()
        if stream.failure is not None:
            self.failures.append(stream.failure)

    def _key(self, path: str) -> str:
        if path not in self._identities:
            self._identities[path] = identity(path)
        return self._identities[path]
