"""Read a basis file of any kind."""

import os

from minos_py.formats import text
from minos_py.formats.basis.basis_file import parse_basis
from minos_py.formats.basis.dump import parse_load
from minos_py.formats.basis.highs import parse_highs
from minos_py.formats.basis.kinds import DUMP, HIGHS, OLD_BASIS, PUNCH, declared_kind, kind_by_keys
from minos_py.formats.basis.punch import parse_insert
from minos_py.model.basis import Basis
from minos_py.model.monitor import Monitor
from minos_py.model.problem import Problem

_PARSERS = {OLD_BASIS: parse_basis, PUNCH: parse_insert, DUMP: parse_load, HIGHS: parse_highs}


def read_basis(
    path: str | os.PathLike[str],
    problem: Problem,
    monitor: Monitor,
    kind: str | None = None,
    data: bytes | None = None,
) -> Basis:
    """The content tells the kind, unless that is given. `data` is the file, if it has been read."""
    lines = text.read_lines(path, data)
    declared = declared_kind(lines)
    if kind is None or (kind, declared) == (OLD_BASIS, HIGHS):
        kind = declared or kind_by_keys(lines, None) or PUNCH
    return _PARSERS[kind](lines, text.label(path), problem, monitor)
