"""Read a problem file of any kind."""

import os
import re

from minos_py.formats import text
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.problem import Problem

# g for text or b for binary, and a second line that starts with the counts.
_NL_HEADER = re.compile(rb"(\xef\xbb\xbf)?[gb][\d \t][^\r\n]*[\r\n]+[ \t]*\d+[ \t]+\d+[ \t]+\d")


def read_problem(path: str | os.PathLike[str], options: Options, monitor: Monitor) -> Problem:
    """The problem in an MPS, QPS or .nl file, with the reader's warnings but no function module."""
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
            from minos_py.formats.mps.read import build_problem, echo
            from minos_py.formats.mps.sections import read_sections

            data = text.normalized(data, file)
            if not data.isascii():
                data = text.one_spelling(data.decode()).encode()
            echo(data, first_line, options.list_limit, monitor)
            sections = read_sections(data, file, first_line, monitor)
            del data  # the text is as large as all that is built from it
            problem = build_problem(sections, file, options, is_inline=first_line > 1)
    except MemoryError:
        raise text.out_of_memory(file) from None
    if options.maximize is not None:
        problem.maximize = options.maximize
    return problem
