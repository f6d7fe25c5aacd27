"""Read a basis file of any kind."""

import os

from minos_py.formats import text
from minos_py.formats.basis.basis_file import parse_basis
from minos_py.formats.basis.dump import parse_load
from minos_py.formats.basis.named_basis import PAIR_KEYS
from minos_py.formats.basis.punch import parse_insert
from minos_py.formats.basis.reading import DUMP, OLD_BASIS, PUNCH, declared_kind
from minos_py.model.basis import Basis
from minos_py.model.monitor import Monitor
from minos_py.model.problem import Problem

_PARSERS = {OLD_BASIS: parse_basis, PUNCH: parse_insert, DUMP: parse_load}


def read_basis(
    path: str | os.PathLike[str],
    problem: Problem,
    monitor: Monitor,
    kind: str | None = None,
    data: bytes | None = None,
) -> Basis:
    """The content tells the kind, unless that is given. `data` is the file, if it has been read."""
    lines = text.read_lines(path, data)
    kind = kind or declared_kind(lines)
    if kind is None:
        keys = {line.lstrip()[:2].upper() for line in lines}
        kind = DUMP if "BS" in keys and keys.isdisjoint(PAIR_KEYS) else PUNCH
    return _PARSERS[kind](lines, text.label(path), problem, monitor)
