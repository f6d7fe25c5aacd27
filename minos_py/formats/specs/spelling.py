"""The words of an option, as SPECS, Python, AMPL and IPOPT spell them."""

import re

from minos_py.formats.numbers import with_plain_signs
from minos_py.formats.specs import keywords
from minos_py.formats.specs.keywords import Match, Spelling
from minos_py.model.option_names import FOREIGN_NAMES, TUNING_NAMES
from minos_py.model.options import IPOPT_TUNING, Options

MOST_WORDS = 10  # as in MINOS
_WORD = re.compile(r"[^\s,:=]+")
_JOINED_KEY = re.compile(r"\s*-{0,2}([a-z]+(?:[-_][a-z]+)+)(?![^\s,:=])", re.IGNORECASE)


def split_words(text: str) -> list[str]:
    return _WORD.findall(with_plain_signs(text).lower())


def parted(text: str) -> str:
    """Python and AMPL write `time_limit`, and flags `time-limit`."""
    key = _JOINED_KEY.match(text)
    if key is None or keywords.is_first_word(key[1].lower()):
        return text
    return re.sub("[-_]", " ", key[1]) + text[key.end() :]


def look_up(text: str) -> tuple[Match | None, str]:
    """What the line selects, and the line with blanks between the words of its keyword."""
    plain = parted(text)
    words = split_words(plain)[:MOST_WORDS]
    matches = filter(None, (_foreign(words), keywords.match(words)))
    found = max(
        matches, key=lambda each: (not each.loose, len(each.spellings[0].words)), default=None
    )
    if found and _is_doubtful(found, words, is_joined=plain != text):
        return None, plain
    return found, plain


def _foreign(words: list[str]) -> Match | None:
    for count in (3, 2, 1):
        key = tuple(words[:count])
        if "_".join(key) in TUNING_NAMES:
            return Match([Spelling(key, IPOPT_TUNING)], False)
        if attributes := FOREIGN_NAMES.get("_".join(key)):
            return Match([Spelling(key, getattr(Options, each)) for each in attributes], False)
    return None


def _is_doubtful(found: Match, words: list[str], is_joined: bool) -> bool:
    """MINOS's rules would take `Timelimt` for Timing level, and `obj_tol` for Objective."""
    first, *others = found.spellings[0].words
    if found.loose:
        return not keywords.is_near(words[:1], first) and keywords.nearest(words[:1]) is not None
    is_abbreviated = is_joined and not others and words[0] != first
    return is_abbreviated and f" {words[1]}" not in found.spellings[0].entry.keyword.lower()
