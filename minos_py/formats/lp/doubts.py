"""Names in an LP file that are probably something else. The format lets nearly anything be one."""

import re

import numpy as np

from minos_py.formats.lp import faults, origin
from minos_py.formats.lp.sections import Sections
from minos_py.formats.mps.name_table import repeats
from minos_py.formats.names import shown

# A division, a typeset operator, a value that is no number, or the end of an lp_solve statement.
_FORMULA = re.compile(
    r"^(?:.*(?:/[\d.]+|;)|.*[\u2212\xd7\xb7\xb2\u200b].*|inf|infinity|nan)$", re.M | re.I
)
_OPEN_PARENTHESIS = re.compile(r"^\([^)\n]*$", re.MULTILINE)
_LEADING_NUMBER = re.compile(r"^(?:\d+\.?\d*|\.\d+)(?:[eE]\d+)?")


def check_column_names(sections: Sections, names: list[str]) -> None:
    listed, positions = "\n".join(names), sections.terms.column_positions
    if found := _OPEN_PARENTHESIS.search(listed):
        cause = f"parentheses do not group terms in an LP file, so {shown(found[0])} is not read"
        raise faults.Fault(cause, "Multiply them out.", positions[names.index(found[0])])
    if found := _FORMULA.search(listed):
        text = f"{shown(found[0])} is read as the name of one variable, though it looks like none."
        sections.warn(text, positions[names.index(found[0])])
    if sections.terms.sure_mentions:
        _check_leading_digits(sections, names)
    if ":" in listed and sections.writer == origin.PULP:
        column = next(k for k, name in enumerate(names) if ":" in name)
        text = f"PuLP wrote this file, so the colon in {shown(names[column])} is part of a name."
        sections.warn(text, positions[column])
    first = sections.used_columns
    sections.warn_each(
        np.array(positions[first:]),
        lambda k: f"{shown(names[first + k])} is in no row and not in the objective.",
        "columns are in no row and not in the objective",
    )


def check_merged_names(sections: Sections, names: list[str]) -> None:
    """GLPK changes the letters that it cannot write, even if two columns then share a name."""
    if sections.writer != origin.GLPK:
        return
    row, column, second, _ = sections.terms.arrays()
    row, column = row[second < 0], column[second < 0]
    if (again := repeats(row + 1, column, len(names))).any():
        k = int(again.argmax())
        cause = f"GLPK seems to have called two columns {shown(names[column[k]])}"
        remedy = "Have it write MPS. If this is one column, remove the file's first comment."
        position = sections.statements.rows[4 * row[k]] if row[k] >= 0 else 0
        raise faults.Fault(cause, remedy, int(position))


def _check_leading_digits(sections: Sections, names: list[str]) -> None:
    """PuLP and HiGHS write such names as they are. But someone may have added `3x` by hand."""
    terms, known = sections.terms, set(names)
    for position in terms.constant_positions:
        word = faults.word_at(sections.data, position)
        if word in known and sections.data[position - 1] not in b"+-":
            raise faults.name_or_number(word, position)
    doubtful = [column for column, count in terms.sure_mentions.items() if count == 0]
    for column in doubtful:
        if _LEADING_NUMBER.sub("", names[column]) in known:
            raise faults.name_or_number(shown(names[column]), terms.column_positions[column])
    for column in doubtful[:1]:
        sections.warn(
            f"{sections.writer} wrote this file, so words such as {shown(names[column])} are "
            "names. Without the comment at the top, the first digits would be a coefficient.",
            terms.column_positions[column],
        )
