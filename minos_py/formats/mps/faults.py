"""Plain words for the lines of an MPS file that cannot be read."""

import re
from collections.abc import Collection

from minos_py.formats.basis.kinds import HOW_TO_GIVE, declared_kind, kind_by_keys
from minos_py.formats.mps.records import BOUNDS, COLUMNS, QUADRATIC, RANGES, RHS, ROWS
from minos_py.formats.names import shown
from minos_py.formats.notices import GIVE_A_PROBLEM
from minos_py.formats.numbers import has_comma, is_number, not_a_number
from minos_py.model.errors import InputError

UNSUPPORTED = {
    **dict.fromkeys(["SOS", "SETS", "SOSORG", "SOSEND", "REFROW"], "special ordered sets"),
    "CSECTION": "conic constraints",
    "INDICATORS": "indicator constraints",
    "GENCONS": "general constraints",
    "PWLOBJ": "piecewise-linear objectives",
    "PWLNAM": "piecewise-linear constraints",
    "PWLCON": "piecewise-linear constraints",
    **dict.fromkeys(["USERCUTS", "MODELCUTS"], "cuts for integer programs"),
    "SCENARIOS": "scenarios",
    "BRANCH": "branching priorities",
}
_PAIRS = "then one or two pairs of a {} and a number"
_SHAPES = {
    ROWS: "A line in ROWS has a type (N, L, G or E) and a name.",
    COLUMNS: f"A line in COLUMNS has a column, {_PAIRS.format('row')}.",
    RHS: f"A line in RHS has a set name, {_PAIRS.format('row')}.",
    RANGES: f"A line in RANGES has a set name, {_PAIRS.format('row')}.",
    BOUNDS: "A line in BOUNDS has a type such as UP, a set name, a column and a number.",
    QUADRATIC: "A line in this section has two columns and a number.",
}
_NEXT_LINE = re.compile(rb".*\n(?:[ \t]*\n|[*#].*\n)*+(\S*)")
_OTHER_FORMATS = (
    (
        rb"^\s*+(subject to|s\.t\.|such that|m(ax|in)\w*:)",
        "an LP file",
        "Start it with Minimize or Maximize.",
    ),
    (rb"^\s*+begin\b", "a SPECS file", "Give it with --specs."),
    (rb'^"?ROWS"?[,;]', "a spreadsheet", "Save it with blanks or tabs between the fields."),
)


class LayoutFault(InputError):
    """A line that another layout may yet read."""


def explain(text: str, section: int, fixed: bool, file: str, line: int) -> LayoutFault:
    words = text.split()
    if fixed:
        values = [text[23:38].strip(), text[48:].strip()]
    elif section == BOUNDS:
        values = words[-1:] if len(words) in (3, 4) else []
    else:
        has_owner = section in (COLUMNS, QUADRATIC) or len(words) % 2 == 1
        values = words[1 + has_owner :: 2] if len(words) % 2 == has_owner else []
    for value in [*filter(has_comma, words[1:]), *values] if section != ROWS else []:
        if value and not is_number(value):
            return LayoutFault(*not_a_number(value), file, line)
    remedy = f"{_SHAPES[section]} Names with blanks need the fixed columns in every line."
    return LayoutFault(f"cannot read `{shown(' '.join(words))}`", remedy, file, line)


def marker_in(words: list[str]) -> str | None:
    """What a MARKER line starts or ends."""
    plain = [word.strip("'\"").upper() for word in words[:6]]
    if "MARKER" in plain[:-1]:
        last = len(plain) - 2 - plain[-2::-1].index("MARKER")
        if plain[last + 1].isalpha():
            return plain[last + 1]
    return None


def is_ranked_objective(words: list[str]) -> bool:
    """Gurobi follows each of several N rows with a priority, a weight and two tolerances."""
    return len(words) == 6 and words[0].upper() == "N" and all(map(is_number, words[2:]))


def several_objectives(file: str, line: int) -> InputError:
    cause = "several objectives, with Gurobi's priorities and weights, are not supported"
    remedy = "Blend them into one N row, or remove the four numbers and choose with `Objective`."
    return InputError(cause, remedy, file, line)


def is_empty_section(data: bytes, position: int, keywords: Collection[str]) -> bool:
    following = _NEXT_LINE.match(data, position)
    return following is not None and following.group(1).decode().upper() in keywords


def unsupported(keyword: str, file: str, line: int) -> InputError:
    what = UNSUPPORTED.get(keyword, "markers of this kind")
    remedy = "Remove them to solve the rest, or use a solver that has them."
    return InputError(f"{shown(keyword)}: {what} are not supported", remedy, file, line)


def unknown_section(word: str, keywords: Collection[str], file: str, line: int) -> InputError:
    import difflib

    nearest = difflib.get_close_matches(word[:20].upper(), sorted(keywords), 1)
    remedy = f"Did you mean {nearest[0]}?" if nearest else "Start a comment with * in column 1."
    return InputError(f"{shown(word)} is not a section of an MPS file", remedy, file, line)


def not_mps(data: bytes, file: str) -> InputError:
    if not data or data.isspace():
        return InputError("the file is empty", GIVE_A_PROBLEM, file)
    lines = data[:8192].decode(errors="ignore").split("\n")
    if basis := declared_kind(lines) or kind_by_keys(lines, None):
        cause = f"there is no ROWS section: this looks like a basis, in a {basis} file"
        return InputError(cause, HOW_TO_GIVE[basis], file)
    for pattern, kind, remedy in _OTHER_FORMATS:
        if re.search(pattern, data[:8192], re.MULTILINE | re.IGNORECASE):
            return InputError(f"there is no ROWS section: this looks like {kind}", remedy, file)
    return InputError("there is no ROWS section", GIVE_A_PROBLEM, file)
