"""Read a problem file of any kind."""

import os
import re

from minos_py.formats import text
from minos_py.formats.names import printable
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.problem import Problem

# g for text or b for binary, and a second line that starts with the counts.
_NL_HEADER = re.compile(rb"(\xef\xbb\xbf)?[gb][\d \t][^\r\n]*[\r\n]+[ \t]*\d+[ \t]+\d+[ \t]+\d")
_LP_START = re.compile(rb"\s*+(?:\\|(?:m(?:in|ax)(?:imi[sz]e|imum)?|subject\s+to)\b)", re.I)
_MPS_SECTION = re.compile(rb"^[ \t]*+COLUMNS[ \t]*+(?:$|[$*#]|(?<=[ \t]{8}))", re.MULTILINE | re.I)


def read_problem(path: str | os.PathLike[str], options: Options, monitor: Monitor) -> Problem:
    """The problem in an MPS, QPS, LP or .nl file, with the reader's warnings but no functions."""
    return parse_problem(text.read_bytes(path), text.label(path), options, monitor)


def parse_problem(
    data: bytes, file: str, options: Options, monitor: Monitor, first_line: int = 1
) -> Problem:
    """The same from decompressed bytes, which begin at `first_line` of `file`."""
    try:
        if _NL_HEADER.match(data[:1000]) or re.search(r"\.nl(\.gz|\.bz2|\.xz)?$", file, re.I):
            from minos_py.formats.nl.read import read_nl

            problem = read_nl(data, file, options, monitor)
        else:
            data = text.normalized_at_any_width(data, file)
            if not data.isascii():
                data = text.one_spelling(data.decode()).encode()
            _echo(data, first_line, options.list_limit, monitor)
            if _is_lp(data, file):
                from minos_py.formats.lp.read import read_lp

                problem = read_lp(data, file, options, monitor, first_line)
            else:
                from minos_py.formats.mps.read import build_problem
                from minos_py.formats.mps.sections import read_sections

                text.check_line_lengths(data, file)
                sections = read_sections(data, file, first_line, monitor)
                del data  # the text is as large as all that is built from it
                problem = build_problem(sections, file, options, is_inline=first_line > 1)
    except MemoryError:
        raise text.out_of_memory(file) from None
    if options.maximize is not None:
        problem.maximize = options.maximize
    return problem


def _is_lp(data: bytes, file: str) -> bool:
    """An MPS file may have any name, and a title that starts as an LP file does."""
    signs = [_LP_START.match(data), re.search(r"(?i)\.lp(\.gz|\.bz2|\.xz)?$", file)]
    return all(signs) or (any(signs) and not _MPS_SECTION.search(data))


def _echo(data: bytes, first_line: int, limit: int, monitor: Monitor) -> None:
    """Send the first lines to the listing."""
    start = 0
    for line in range(first_line, first_line + limit):
        stop = data.find(b"\n", start)
        if stop < 0:
            return
        content = data[start:stop].decode().expandtabs().rstrip()
        monitor.note(f"{line:7d}    {printable(content)}", detail=True)
        if content.upper() == "ENDATA":
            return
        start = stop + 1
