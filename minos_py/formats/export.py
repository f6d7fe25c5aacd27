"""Write a problem file of any kind."""

import contextlib
import importlib
import re
from collections.abc import Iterable

from minos_py.formats import atomic
from minos_py.formats.algebra import with_routines_traced
from minos_py.formats.writing import Inexpressible
from minos_py.model.errors import InputError, located
from minos_py.model.problem import Problem

FORMATS = ("mps", "fixed-mps", "lp", "nl")
_BY_ENDING = {".mps": "mps", ".qps": "mps", ".lp": "lp", ".nl": "nl"}
_COMPRESSORS = {".gz": "gzip", ".bz2": "bz2", ".xz": "lzma"}
_ENDINGS = re.compile(r"(.*?)(\.mps|\.qps|\.lp|\.nl)?(\.gz|\.bz2|\.xz)?", re.I | re.DOTALL)


def format_of(path: str, wanted: str | None) -> str:
    choices = f"{', '.join(FORMATS[:-1])} or {FORMATS[-1]}"
    if wanted is not None and wanted not in FORMATS:
        raise InputError(f"there is no format {wanted!r}", f"Choose {choices}.")
    if found := wanted or _BY_ENDING.get(_split(path)[1]):
        return found
    remedy = f"End it in .mps, .qps, .lp or .nl, or give the format: {choices}."
    raise InputError("the name does not tell which format to write", remedy, _label(path))


def name_files(path: str, format: str) -> list[str]:
    """The .row and .col files, where the reader looks for them."""
    if format != "nl" or atomic.is_stream(path):
        return []
    stem, ending, _ = _split(path)
    stem = stem if ending in ("", ".nl") else path[: len(stem + ending)]
    return [f"{stem}.row", f"{stem}.col"]


def problem_files(
    problem: Problem, path: str, format: str | None
) -> tuple[dict[str, str], list[str]]:
    """The text of each file by its path, and the warnings."""
    format, warnings = format_of(path, format), list[str]()
    problem._validate()
    try:
        _check(problem, format, warnings)
        problem = with_routines_traced(problem, warnings)
        files = _texts(problem, path, format, warnings)
    except InputError as error:
        if error.file is not None:
            raise
        raise InputError(error.cause, error.remedy, _label(path)) from None
    return files, [located(warning, _label(path)) for warning in warnings]


def save(files: dict[str, str]) -> None:
    """No file is replaced until all are written, as a model must not get another's names."""
    with contextlib.ExitStack() as stack:
        for path, text in files.items():
            stream = stack.enter_context(atomic.replacing(path))
            if compressor := _COMPRESSORS.get(_split(path)[2]):
                stream.buffer.write(importlib.import_module(compressor).compress(text.encode()))
            else:
                stream.write(text)
            stream.flush()


def _texts(problem: Problem, path: str, format: str, warnings: list[str]) -> dict[str, str]:
    lines: Iterable[str]
    if format == "nl":
        from minos_py.formats.nl.write import nl_texts

        lines, *names = nl_texts(problem, warnings)
        if not (paths := name_files(path, format)):
            warnings.append("the names are left out, as they go in files beside the .nl file.")
        return {path: "".join(lines), **dict(zip(paths, names, strict=False))}
    if format == "lp":
        from minos_py.formats.lp.write import lp_text

        lines = lp_text(problem, warnings)
    else:
        from minos_py.formats.mps.write import mps_text

        lines = mps_text(problem, warnings, fixed=format == "fixed-mps")
    return {path: "".join(lines)}


def _check(problem: Problem, format: str, warnings: list[str]) -> None:
    if not problem.column_count:
        raise Inexpressible("the problem has no columns", "Add one.")
    if problem._ordered_sets:
        cause = "special ordered sets are not written, and without them it is another problem"
        raise Inexpressible(cause, "Export the model from the program that made it.")
    if problem._relaxed_integers:
        warnings.append("integer columns are written as continuous ones, as they are solved here.")
    if problem._start is not None and format != "nl":
        # Other programs would read the INITIAL set of an MPS file as bounds.
        warnings.append("the starting point is left out. A .nl file would keep it.")
    if problem._matmod is not None:
        warnings.append("matmod is left out, so this is the problem before any cycle.")


def _split(path: str) -> tuple[str, str, str]:
    """The stem, the ending of the format, and that of the compression."""
    match = _ENDINGS.fullmatch(path)
    assert match is not None
    return match[1], (match[2] or "").lower(), (match[3] or "").lower()


def _label(path: str) -> str:
    return "standard output" if path == "-" else path
