"""How the bytes of any input become text, for the readers and for function modules."""

import codecs

from minos_py.model.errors import InputError

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows as a NUL beside nearly every character.
    even, odd = data[0:200:2], data[1:200:2]
    for high, low, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if 2 * high.count(0) > len(high) and 10 * low.count(0) < len(low):
            return encoding
    return None


def as_utf8(data: bytes, file: str) -> bytes:
    if encoding := _wide_encoding(data):
        try:
            text = (data.removesuffix(b"\x1a") if len(data) % 2 else data).decode(encoding)
        except UnicodeDecodeError:
            cause = f"it begins as {encoding.upper()} text but does not go on so"
            raise InputError(cause, "Save it again as UTF-8.", file) from None
    elif data.isascii():
        return data
    else:
        data = data.replace(codecs.BOM_UTF8, b"")  # files that were joined have several
        try:
            text = data.decode()
        except UnicodeDecodeError:
            text = _from_code_page(data)
    return with_plain_blanks(text).encode()


def with_plain_blanks(text: str) -> str:
    """Text pasted from a web page or a word processor has blanks that only look like blanks."""
    return text.replace("\ufeff", "").replace("\xa0", " ").replace("\u202f", " ")


def _from_code_page(data: bytes) -> str:
    """Only names can be affected, and both code pages keep distinct names distinct."""
    escaped = data.decode(errors="surrogateescape")
    strays = len(escaped) - len(data.decode(errors="ignore"))
    if len(data) - len(escaped) > strays:  # UTF-8, with a few bytes from another editor
        return escaped.translate({0xDC00 + byte: byte for byte in range(128, 256)})
    try:
        return data.decode("cp1252")
    except UnicodeDecodeError:
        return data.decode("latin-1")
