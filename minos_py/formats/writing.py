"""What the writers of problem files share: exact numbers, legal names, and their warnings."""

import re
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from minos_py.formats.names import WIDEST_FIELD, distinct, shown
from minos_py.formats.numbers import with_plain_signs
from minos_py.formats.text import one_spelling
from minos_py.model.arrays import Reals
from minos_py.model.errors import InputError
from minos_py.model.problem import Problem


class Inexpressible(InputError):
    """The format has no way to say something that is in the problem."""


class Names(NamedTuple):
    columns: list[str]
    rows: list[str]
    objective: str


def exact(value: float) -> str:
    """The fewest digits that read back as the same double."""
    return repr(float(value) + 0.0).removesuffix(".0")


def spelled(values: Reals, spell: Callable[[float], str] = exact) -> list[str]:
    """Models repeat few values, so each is spelled only once."""
    different, places = np.unique(values, return_inverse=True)
    texts = np.array([spell(value) for value in different.tolist()], dtype=object)
    return list(texts[places].tolist())


def as_read_back(name: str) -> str:
    """A name that every reader of text leaves as it is, with plain blanks only inside it."""
    if not (name.isascii() and name.isprintable()):
        name = "".join(c if c.isprintable() else "_" for c in one_spelling(with_plain_signs(name)))
    return name.strip() or "_"


def one_line(name: str) -> str:
    return re.sub(" +", " ", as_read_back(name))[:WIDEST_FIELD] if name.strip() else ""


def legal_names(
    problem: Problem,
    mend: Callable[[str], str],
    what: str,
    warnings: list[str],
    longest: int = WIDEST_FIELD,
) -> Names:
    """`mend` makes a name fit the format that is called `what`. The objective counts as a row."""
    changes: list[tuple[str, str]] = []

    def legal(names: list[str], counted: int) -> list[str]:
        mended = [mend(as_read_back(name))[:longest].rstrip() for name in names]
        mended = distinct(mended, names, longest)
        changes.extend(
            pair for pair in zip(names[:counted], mended, strict=False) if len({*pair}) > 1
        )
        return mended

    columns, m = legal(problem.column_names, problem.column_count), problem.row_count
    if problem._objective_row is not None:
        rows = legal(problem.row_names, m)
        objective = rows[problem._objective_row]
    else:
        name = problem._sets.objective
        *rows, objective = legal([*problem.row_names, name or "obj"], m + bool(name))
    if changes:
        count = "1 name is" if len(changes) == 1 else f"{len(changes)} names are"
        examples = ", ".join(f"`{shown(old)}` to `{shown(new)}`" for old, new in changes[:3])
        more = ", and so on" if len(changes) > 3 else ""
        warnings.append(f"{count} changed to suit {what}: {examples}{more}.")
    return Names(columns, rows, objective)


def constraint_rows(problem: Problem) -> list[int]:
    """All but the empty row that stands for an MPS file's objective."""
    return [i for i in range(problem.row_count) if i != problem._objective_row]
