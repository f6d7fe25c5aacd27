"""The one place that opens input: compression, encodings, line ends and size limits."""

import io
import os
import sys
from typing import BinaryIO, cast

from minos_py.formats.numbers import with_plain_signs
from minos_py.model.encoding import as_utf8, with_plain_blanks
from minos_py.model.errors import InputError

SIZE_LIMIT = 2**31 - 1  # bytes in one file, after decompression
LINE_LIMIT = 65_536  # bytes in one line
# Real models compress at most about 100 to 1, so a bomb shows long before the size limit.
EXPANSION_LIMIT = 500
_EXPANSION_ALLOWANCE = 2**26
_CHUNK = 2**20

_ARCHIVES = {b"PK\x03\x04": "ZIP", b"\x28\xb5\x2f\xfd": "Zstandard", b"7z\xbc\xaf": "7-Zip"}


def label(path: str | os.PathLike[str]) -> str:
    """What messages call this input."""
    return "standard input" if path == "-" else os.fspath(path)


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    """The content of a file, or of standard input for `-`, decompressed but not decoded."""
    file = label(path)
    try:
        if path == "-":
            if sys.stdin is None:
                raise InputError("it is closed", "Name a file instead of `-`.", file)
            return _decompressed(_read_limited(sys.stdin.buffer, file), file)
        with open(path, "rb") as stream:
            size = os.fstat(stream.fileno()).st_size
            if size > SIZE_LIMIT:
                raise _too_large(file)
            return _decompressed(_read_limited(stream, file, first=size), file)
    except InputError:
        raise
    except FileNotFoundError:
        raise InputError("there is no such file", "Check the path.", file) from None
    except IsADirectoryError:
        raise InputError("this is a folder", "Name a file in it.", file) from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"cannot be read ({reason})", "Check the path.", file) from None
    except MemoryError:
        raise out_of_memory(file) from None


def read_lines(path: str | os.PathLike[str], data: bytes | None = None) -> list[str]:
    """The lines without their ends. Unlike `splitlines`, this counts them as an editor does.

    `data` is what `read_bytes` gave, if the file has been read already.
    """
    try:
        data = read_bytes(path) if data is None else data
        return normalized(data, label(path)).decode().split("\n")[:-1]
    except MemoryError:
        raise out_of_memory(label(path)) from None


def normalized(data: bytes, file: str) -> bytes:
    """Any text as valid UTF-8 with no byte-order mark, each line ending in one line feed."""
    data = normalized_at_any_width(data, file)
    check_line_lengths(data, file)
    return data


def normalized_at_any_width(data: bytes, file: str) -> bytes:
    """The same, but with no limit on a line, which in an LP file may hold a whole row."""
    data = as_utf8(data, file)
    if not data.isascii():
        data = with_plain_signs(data.decode()).encode()
    if b"\r" in data:
        data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if b"\x1a" in data or b"\0" in data:
        data = data.rstrip(b"\x1a\0 \t\n")  # DOS's end mark, and padding to a whole block
        if (position := data.find(b"\0")) >= 0:
            line = data.count(b"\n", 0, position) + 1
            remedy = "Check that it is the right file, and not damaged."
            raise InputError("this is not text: it holds a NUL byte", remedy, file, line)
    if data and not data.endswith(b"\n"):
        data += b"\n"
    return data


def one_spelling(text: str) -> str:
    """For comparing names: an accent may be part of its letter or a character of its own."""
    if text.isascii():
        return text
    import unicodedata

    return unicodedata.normalize("NFC", with_plain_blanks(text))


def out_of_memory(file: str) -> InputError:
    return InputError("there is not enough memory to read it", "Use a larger machine.", file)


def _too_large(file: str) -> InputError:
    return InputError("it is larger than the limit of 2 GiB", "Check that it is a model.", file)


def _read_limited(
    stream: BinaryIO, file: str, first: int = 0, packed: BinaryIO | None = None
) -> bytes:
    content = io.BytesIO(stream.read(first))  # it grows in place, and shares its bytes
    size = content.seek(0, io.SEEK_END)
    while chunk := stream.read(_CHUNK):
        size += content.write(chunk)
        if size > SIZE_LIMIT:
            raise _too_large(file)
        if packed and size > _EXPANSION_ALLOWANCE + EXPANSION_LIMIT * packed.tell():
            cause = f"it expands to more than {EXPANSION_LIMIT} times its size"
            raise InputError(cause, "If it really is a model, decompress it first.", file)
    return content.getvalue()


def _decompressed(data: bytes, file: str) -> bytes:
    """The content decides, not the name, so that pipes and renamed files work."""
    packed = io.BytesIO(data)
    stream: io.BufferedIOBase
    faults: tuple[type[Exception], ...] = (OSError, EOFError)
    if data.startswith(b"\x1f\x8b"):
        import gzip
        import zlib

        stream, faults = gzip.GzipFile(fileobj=packed), (*faults, zlib.error)
    elif data.startswith(b"BZh") and data[4:10] in (b"1AY&SY", b"\x17rE8P\x90"):
        import bz2

        stream = bz2.BZ2File(packed)
    elif data.startswith(b"\xfd7zXZ\0"):
        import lzma

        stream, faults = lzma.LZMAFile(packed), (*faults, lzma.LZMAError)
    elif data[:4] in _ARCHIVES:
        remedy = "Unpack it first; gzip, bzip2 and xz are read directly."
        raise InputError(f"this is a {_ARCHIVES[data[:4]]} archive", remedy, file)
    else:
        return data
    try:
        with stream:
            return _read_limited(cast(BinaryIO, stream), file, packed=packed)
    except faults as error:
        cause = f"the compressed data is damaged or cut short ({error})"
        raise InputError(cause, "Copy or compress the file again.", file) from None


def check_line_lengths(data: bytes, file: str) -> None:
    position = 0
    while len(data) - position > LINE_LIMIT:
        last_end = data.rfind(b"\n", position, position + LINE_LIMIT + 1)
        if last_end < 0:
            cause = f"the line is longer than the limit of {LINE_LIMIT:,} bytes"
            line = data.count(b"\n", 0, position) + 1
            raise InputError(cause, "Check that the file has its line ends.", file, line)
        position = last_end + 1
