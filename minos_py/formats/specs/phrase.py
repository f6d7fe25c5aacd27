"""One line of SPECS, which is also what -o and the AMPL options take."""

from __future__ import annotations

import itertools
import os
import re
from typing import Any, NamedTuple

from minos_py.formats.numbers import is_number, parse_number
from minos_py.formats.specs import keywords as specs_keywords
from minos_py.formats.specs.keywords import Spelling
from minos_py.formats.specs.spelling import MOST_WORDS, look_up, parted, split_words
from minos_py.model.errors import InputError, located
from minos_py.model.option import UNLIMITED, Option, Unused
from minos_py.model.options import DEFAULTS, Options

_VALUE = re.compile(r""""[^"]*"|'[^']*'|“[^”]*”|\S+""")
_BEFORE_COMMENT = re.compile(r"""(?:(?<![^\s,:=])(?:"[^"]*"|'[^']*'|“[^”]*”)|[^*])*""")
_HASH_COMMENT = re.compile(r"""^\s*#.*|\s#(?:\s[^"'”]*)?$""")
_SPLIT_NUMBER = re.compile(r"(?<![\w.])(?:[0-9.]+(?:[,'’_][0-9]+)+|[0-9]{1,3}(?: [0-9]{3}\b)+)")
# A sign or an exponent that stands apart, as in `- 5`, `1 e-8` and `10**-8`.
_BROKEN_NUMBER = re.compile(
    r"[\s,:=]*(?:[a-z]+[\s,:=]+)+"
    r"([-\u2212] +[0-9.]+|[0-9.]+(?: +[ed][-+]?[0-9]+\b|\*\*\(?-?[0-9]+|\*10[-^*]\S+))",
    re.IGNORECASE,
)
_SECONDS = ("s", "sec", "secs", "second", "seconds")
_GLUED_SECONDS = re.compile(rf"(?<=[0-9.])(?:{'|'.join(_SECONDS)})$")
# To pass over one of these would let a run go on that the user meant to end.
_LIMITS = (
    Options.time_limit,
    Options.iterations_limit,
    Options.max_iter,
    Options.major_iterations_limit,
    Options.minor_iterations_limit,
    Options.superbasics_limit,
    Options.cycle_limit,
)
_SWITCH_WORDS = dict.fromkeys(("yes", "ye", "y", "on", "true"), True)
_SWITCH_WORDS |= dict.fromkeys(("no", "n", "off", "false"), False)
_LONGEST_PHRASE = 2000
_COLUMNS = 72  # cards carried sequence numbers after this

STARTING_FILES = ("old_basis_file", "insert_file", "load_file")


class Effect(NamedTuple):
    """What a phrase did: the attributes that it set, whether it has no role, and any warning."""

    attributes: tuple[str, ...] = ()
    unused: bool = False
    warning: str = ""


def apply_phrase(
    options: Options, text: str, file: str | None = None, line: int | None = None, folder: str = ""
) -> Effect:
    """Set what one SPECS line says, with paths taken from `folder`.

    A line that is unknown or out of range sets nothing and gives a warning. One that could be
    misread, or that fails to give its file or its limit, raises InputError.
    """
    try:
        effect = _apply(options, text, folder)
    except InputError as error:
        raise InputError(error.cause, error.remedy, file, line) from None
    return effect._replace(warning=effect.warning and located(effect.warning, file, line))


def without_comment(text: str) -> str:
    found = _BEFORE_COMMENT.match(text[: _LONGEST_PHRASE + 1].replace("\n", " "))
    return _HASH_COMMENT.sub("", found.group() if found else text)


def without_sequence_number(text: str) -> str:
    """Drop a field that stands alone in columns 73 to 80. Longer lines are read whole."""
    card, tail = text[:_COLUMNS], text[_COLUMNS:].rstrip()
    numbered = len(tail) == 8 and card.endswith("  ") and re.fullmatch(r"[\w ]*[0-9]{2}", tail)
    return card if numbered else text


def _numbers(words: list[str]) -> list[float]:
    return [parse_number(word) for word in words if is_number(word)]


def _apply(options: Options, line: str, folder: str) -> Effect:
    text = without_comment(line)
    words = split_words(text)[:MOST_WORDS]
    if not words:
        return Effect()
    if len(text) > _LONGEST_PHRASE and not text[-20:].isspace():
        cause = f"the option is longer than the limit of {_LONGEST_PHRASE:,} characters"
        raise InputError(cause, "Put each option on a line of its own.")
    quoted = f"`{' '.join(text.split())[:80]}`"
    found, text = look_up(text)
    words = split_words(text)[:MOST_WORDS]
    if found is None:
        return _unknown(quoted, words)
    entry = found.spellings[0].entry
    if entry is DEFAULTS and not found.loose:
        vars(options).clear()
        return Effect()
    if isinstance(entry, Unused):
        taken = f" is taken for {entry.keyword}, and" if found.loose else ""
        warning = f"{quoted}{taken} is ignored. {entry.help}."
        return Effect(unused=True, warning=warning if entry.warns or found.loose else "")
    if entry is Options.time_limit:
        words = [_GLUED_SECONDS.sub("", word) for word in words]
    if entry.kind in ("integer", "real"):
        _refuse_doubtful_number(entry, parted(line), words)
    settings: dict[str, Any] = {}
    for spelling in found.spellings:
        settings |= _settings(spelling, text, words, folder)
    try:
        if None in settings.values():
            raise InputError(f"{entry.keyword} has no value", f"Give {entry.accepts()}.")
        checked = Options(**settings)
    except InputError as error:
        if found.loose:
            return _unknown(quoted, words)
        # Old decks write 0 for a limit's default.
        is_limit = entry in _LIMITS and settings[entry.attribute] != 0
        if is_limit or entry.kind == "file" or entry in (Options.lower_bound, Options.upper_bound):
            raise
        return Effect(warning=f"{quoted} is ignored: {error}")
    vars(options).update(vars(checked))
    warning = f"{quoted} is taken for {_spelled(found.spellings[0])}, by its first letters."
    return Effect(tuple(settings), warning=warning if found.loose else "")


def _unknown(quoted: str, words: list[str]) -> Effect:
    nearest = specs_keywords.nearest(words)
    hint = f" The nearest is {nearest}." if nearest else ""
    return Effect(warning=f"unknown keyword in {quoted}, which is ignored.{hint}")


def _spelled(spelling: Spelling) -> str:
    carries_value = spelling.value is not None
    return " ".join(spelling.words).capitalize() if carries_value else spelling.entry.keyword


def _settings(spelling: Spelling, text: str, words: list[str], folder: str) -> dict[str, Any]:
    """A value is None where the line has none, and a stray word where it has a wrong one."""
    option = spelling.entry
    assert isinstance(option, Option)
    rest = words[len(spelling.words) :]
    if option.kind == "file":
        return {option.attribute: _file(option, text, folder)}
    if option.kind == "name":
        names = _VALUE.findall(_after_first_word(text))
        return {option.attribute: _unquoted(names[0].rstrip(",")) if names else None}
    if option.kind == "choice":
        value = spelling.value or specs_keywords.chosen(option, rest)
        return {option.attribute: value or " ".join(rest)[:40] or None}
    value = next(iter(_numbers(rest)), None)
    if option in _LIMITS and value is None and rest:
        if rest[-1] == "none":
            return {option.attribute: option.default or UNLIMITED}
        return {option.attribute: None if f" {rest[-1]}" in option.keyword else rest[-1]}
    if spelling.words[0] == "scale" and spelling.words[1:] != ("option",):
        return _scale_settings(spelling, rest, value)
    if option is Options.maximize and (len(rest) > 1 or not all(map(_is_answer, rest))):
        # `Maximize profit with no tax` is a direction, but `Max iterations 1` is not.
        is_direction = value is None or words[0] == spelling.words[0]
        return {option.attribute: spelling.value is None if is_direction else value}
    if option.kind == "switch":
        return {option.attribute: _switch(spelling, rest, value)}
    return {option.attribute: spelling.value if value is None else value}


def _refuse_doubtful_number(option: Option[Any], line: str, words: list[str]) -> None:
    """The first number on a line is its value, which must not be a fragment of what was meant."""
    if split := _SPLIT_NUMBER.search(without_comment(line)):
        raise InputError(
            f"the number `{split.group()[:40]}` for {option.keyword} is ambiguous: a comma or a "
            "blank ends a number in SPECS",
            "Leave out thousands separators, and use a decimal point, not a decimal comma.",
        )
    if broken := _BROKEN_NUMBER.match(line[:_LONGEST_PHRASE]):
        raise InputError(
            f"the number `{broken[1][:40]}` for {option.keyword} is ambiguous: a blank or a `*` "
            "ends a number in SPECS",
            "Write it as one word, such as -5 or 1e-8.",
        )
    from_digits = list(itertools.dropwhile(lambda word: not word[0].isdigit(), words))
    if option in _LIMITS and _numbers(from_digits) and not is_number(from_digits[0]):  # `5m 30`
        cause = f"{option.keyword} cannot be {from_digits[0][:40]!r}"
        raise InputError(cause, f"Give {option.accepts()}.")
    after = list(itertools.dropwhile(lambda word: not is_number(word), words))[1:]
    if option is Options.time_limit and after and after[0].strip("()") not in _SECONDS:
        raise InputError("Time limit is one number, of seconds", "Give 90 for a minute and a half.")


def _is_answer(word: str) -> bool:
    return word in _SWITCH_WORDS or is_number(word)


def _switch(spelling: Spelling, rest: list[str], value: float | None) -> Any:
    if value not in (None, 0, 1):
        return value
    said = next((_SWITCH_WORDS[word] for word in rest if word in _SWITCH_WORDS), value != 0)
    return said == (spelling.value is None)


def _scale_settings(spelling: Spelling, rest: list[str], value: float | None) -> dict[str, Any]:
    """One line may hold several, as in `Scale, Print, Tolerance 0.99`."""
    if spelling.words == ("scale",) and len(rest) == 1:
        if value in (0, 1, 2):  # none of them is a tolerance
            return {"scale_option": value}
        if _SWITCH_WORDS.get(rest[0]) is False:
            return {"scale_option": 0}
    settings: dict[str, Any] = {}
    if spelling.value is not None:
        settings["scale_option"] = spelling.value
    if "print" in (*spelling.words, *rest):
        settings["scale_print"] = _switch(spelling._replace(value=None), rest, None)
    if "print" in spelling.words and value in (0, 1):
        settings["scale_print"] = bool(value)
    elif value is not None or "tolerance" in spelling.words:
        settings["scale_tolerance"] = value
    return settings


def _file(option: Option[Any], text: str, folder: str) -> str | int | None:
    """A path may hold `:`, `,` and `=`, so the text is split again, at blanks alone."""
    text = _after_first_word(text)
    for word in option.keyword.lower().split()[1:]:
        words = split_words(text)
        if words and word.startswith(words[0]) and (len(words) > 1 or word == words[0]):
            text = _after_first_word(text)
    values = _VALUE.findall(text)
    if not values:
        return None
    words = split_words(text)
    units = _numbers(words)
    is_decorated = len(units) == 1 and all(is_number(word) or word.isalpha() for word in words)
    if is_decorated or (values[0].isascii() and values[0].isdecimal() and len(values[0]) < 3):
        return int(units[0]) if abs(units[0]) < 1e9 else -1
    if len(values) > 1:
        cause = f"{option.keyword} is followed by several words"
        raise InputError(cause, "Put a path that has blanks in quotes.")
    path = _unquoted(values[0])
    if not path or "\0" in path:
        return None
    return path if path == "-" else _on_this_system(path, folder)


def _on_this_system(path: str, folder: str) -> str:
    """A backslash parts folders, as on Windows, unless a file has it or a drive leads."""
    as_written = os.path.join(folder, os.path.expanduser(path))
    if "\\" not in path or path[1:2] == ":" or os.path.lexists(as_written):
        return as_written
    return os.path.join(folder, os.path.expanduser(path.replace("\\", os.sep)))


def _after_first_word(text: str) -> str:
    return re.sub(r"^[\s,:=]*[^\s,:=]+[\s,:=]*", "", text, count=1)


def _unquoted(value: str) -> str:
    return value[1:-1] if len(value) > 1 and value[0] + value[-1] in ('""', "''", "“”") else value
