"""The one place that writes files: a reader sees the old content or the new, never a part."""

import contextlib
import errno
import os
import stat
import sys
from collections.abc import Iterable, Iterator
from typing import TextIO

from minos_py.formats import pipes
from minos_py.model.errors import InputError

_REMEDIES = {
    errno.ENOSPC: "Free some space or choose another disk.",
    errno.EFBIG: "Raise the limit on file size or choose another disk.",
    errno.ENOENT: "Create its folder first.",
    errno.EISDIR: "Name a file in that folder.",
    errno.EACCES: "Check the permissions of the file and of its folder.",
    errno.EPIPE: "The program that was reading it has ended.",
    errno.ECANCELED: "Start the program that reads it.",
}


class OutputError(InputError):
    """A file could not be written. Whatever it held before is intact."""


def write_text(path: str | os.PathLike[str], text: str | Iterable[str]) -> None:
    """Replace a file with the text, or with its pieces. `-` is standard output."""
    with replacing(path) as stream:
        stream.writelines([text] if isinstance(text, str) else text)


@contextlib.contextmanager
def replacing(path: str | os.PathLike[str]) -> Iterator[TextIO]:
    """A UTF-8 stream that becomes the file if the block ends without an exception.

    A symbolic link stays, and its target is replaced. Devices and pipes are written directly.
    """
    with _reported(path):
        if path == "-" and sys.stdout is None:
            raise OSError(errno.EBADF, "it is closed")
        if standard := _standard_stream(path):
            yield standard
            _check_sent(standard)
        elif _is_special(path):
            with pipes.open_pipe(os.fspath(path)) as stream:
                yield stream
                _check_sent(stream)
        else:
            target = os.path.realpath(path)
            with _temporary_beside(target) as stream:
                yield stream
                stream.flush()
                os.fsync(stream.fileno())
                stream.close()
                os.replace(stream.name, target)


def check_writable(path: str | os.PathLike[str]) -> None:
    """Raise now what writing would raise after the solve. The file itself is left alone."""
    with _reported(path):
        if path == "-" or _standard_stream(path):
            return
        if _is_special(path):
            _check_permission(path)
            return
        with _temporary_beside(os.path.realpath(path)) as stream:
            stream.write("\n")  # a full disk still has room for an empty file


def is_stream(path: str | os.PathLike[str]) -> bool:
    """Whether writes add to what went before, as on standard output, a device or a pipe."""
    with _reported(path):
        return path == "-" or _standard_stream(path) is not None or _is_special(path)


def same_file(first: str | os.PathLike[str], second: str | os.PathLike[str]) -> bool:
    """Whether two paths, which need not exist yet, reach one file. `-` is no file."""
    if "-" in (first, second):
        return False
    try:
        return os.path.samefile(first, second)
    except OSError:
        resolved = [os.path.normcase(os.path.realpath(path)) for path in (first, second)]
        return resolved[0] == resolved[1]


@contextlib.contextmanager
def _reported(path: str | os.PathLike[str]) -> Iterator[None]:
    file = "standard output" if path == "-" else os.fspath(path)
    if not file or "\0" in file:
        raise OutputError(f"{file!r} is not a file name", "Choose another path.")
    try:
        yield
    except OSError as error:
        remedy = _REMEDIES.get(error.errno or 0, "Choose another path.")
        raise OutputError(f"cannot be written ({error.strerror or error})", remedy, file) from None


def _check_sent(stream: TextIO) -> None:
    if failure := pipes.take_failure(stream):
        raise failure


def _open(path: str | os.PathLike[str], mode: str) -> TextIO:
    stream: TextIO = open(path, mode, encoding="utf-8", errors="backslashreplace", newline="")  # type: ignore[assignment]
    return stream


def _standard_stream(path: str | os.PathLike[str]) -> TextIO | None:
    """Replacing the file behind a redirected /dev/stdout would cut off the rest of the output."""
    if path == "-":
        return sys.stdout
    for descriptor, stream in ((1, sys.stdout), (2, sys.stderr)):
        with contextlib.suppress(OSError):
            if os.path.samestat(os.stat(path), os.fstat(descriptor)):
                return stream
    return None


def _is_special(path: str | os.PathLike[str]) -> bool:
    if os.path.isdir(path) or os.fspath(path).endswith(os.sep):
        raise OSError(errno.EISDIR, "it is a folder")
    try:
        mode = os.stat(path).st_mode
    except FileNotFoundError:
        return False
    return not stat.S_ISREG(mode) or os.path.abspath(path).startswith(("/dev/fd/", "/proc/"))


def _check_permission(path: str | os.PathLike[str]) -> None:
    if not os.access(path, os.W_OK):
        raise OSError(errno.EACCES, "it is read-only")


@contextlib.contextmanager
def _temporary_beside(target: str) -> Iterator[TextIO]:
    folder, name = os.path.split(target)
    exists = os.path.exists(target)
    if exists:
        _check_permission(target)
    temporary = os.path.join(folder, f".{name[:40]}.{os.urandom(6).hex()}.tmp")
    try:
        with _open(temporary, "x") as stream:
            if exists:
                with contextlib.suppress(OSError):  # some file systems have no modes
                    os.chmod(temporary, stat.S_IMODE(os.stat(target).st_mode))
            yield stream
    finally:
        with contextlib.suppress(OSError):
            os.unlink(temporary)
