"""Which entry of the option table the words of a SPECS line select, by MINOS's rules."""

from __future__ import annotations

import functools
from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

from minos_py.model.option import Heading, Option, Unused
from minos_py.model.options import TABLE

# An abbreviation reaches the first word here that it begins. Our own words come after these.
_SEARCH_ORDER = """
    check completion crash debug defaults expand factorization feasibility hessian iparm iterations
    iters itns lagrangian linesearch log lu major minor multiple optimality partial penalty pivot
    print radius rows row rparm scale solution start subspace summary superbasics timing unbounded
    verify weight aij backup bounds central coefficients columns cycle derivative difference dump
    elements error function insert jacobian list load lower maximize minimize mps new nonlinear
    objective old phantom problem punch ranges report rhs save stop upper workspace
""".split()
_NEAR = 0.75  # the likeness of two words of four letters that differ in one


class Spelling(NamedTuple):
    """The words that a line must begin with. Any others are decoration."""

    words: tuple[str, ...]
    entry: Option[Any] | Unused
    value: Any = None  # carried by the words themselves, as in `Scale no`


class Match(NamedTuple):
    """`Nonlinear variables` selects two options. `loose` marks a match by MINOS 5.0's rule."""

    spellings: list[Spelling]
    loose: bool


def match(words: list[str]) -> Match | None:
    """Look up the lower-case words of a line."""
    alike = [each for each in _spellings() if each.words[0][0] == words[0][0]]
    for loose in (False, True):
        found = [each for each in alike if _begins(words, each.words, loose)]
        # A known first word is never taken for another: `Minor` must not become Minimize.
        if loose and any(each.words[0].startswith(words[0]) for each in alike):
            found = [each for each in found if each.words[0].startswith(words[0])]
        if found:
            best = min(found, key=lambda spelling: _rank(spelling, words))
            same = [each for each in found if each.words == best.words]
            twins = [each for each in same if _kind(each) == _kind(best)]
            return Match(twins, loose)
    return None


def chosen(option: Option[Any], words: list[str]) -> str | None:
    """The choice that one of these words, or a run of them, spells or abbreviates."""
    words = " ".join(words).replace("_", " ").split()
    for position in range(len(words)):
        rest = words[position:]
        for choice in option.choices:
            if any(
                _begins(rest, tuple(form.split())) for form in (choice, choice.replace("-", " "))
            ):
                return choice
    return None


def is_first_word(word: str) -> bool:
    return any(each.words[0] == word for each in _spellings())


def nearest(words: list[str]) -> str | None:
    """The keyword that is most like these words, if any is near."""
    keywords = [entry.keyword for entry in TABLE if not isinstance(entry, Heading)]
    near = [each for each in (*keywords, "Minimize", "Nonlinear variables") if is_near(words, each)]

    def likeness(keyword: str) -> float:
        return max(shared(words, keyword), 0.8 * shared(words[1:], keyword))  # as `Dual simplex`

    def shared(given: list[str], keyword: str) -> float:
        pairs = zip(given, keyword.lower().split(), (3, 1, 0.5), strict=False)
        by_words = sum(weight * (_similarity(word, part) - 0.3) for word, part, weight in pairs)
        as_one_word = _similarity("".join(given[:1]), keyword.lower().replace(" ", ""))
        return max(by_words, 3 * (as_one_word - 0.3))

    return max(near, key=likeness, default=None)


def is_near(words: list[str], keyword: str) -> bool:
    """Whether one of the first two words is a slip for the keyword's first, or for all of it."""
    first, joined = keyword.lower().split()[0], keyword.lower().replace(" ", "")
    return any(
        _similarity(word, first) >= _NEAR
        or sorted(word) == sorted(first)
        or (word[0] == first[0] and _similarity(word, joined) >= _NEAR)
        for word in words[:2]
    )


def _similarity(word: str, other: str) -> float:
    from difflib import SequenceMatcher

    return SequenceMatcher(None, word[:40], other).ratio()


def _kind(spelling: Spelling) -> str:
    return spelling.entry.kind if isinstance(spelling.entry, Option) else "unused"


def _begins(words: list[str], wanted: tuple[str, ...], loose: bool = False) -> bool:
    """MINOS 5.0 compared only three letters of the first word and four of the second."""
    return len(words) >= len(wanted) and all(
        whole.startswith(word[: min(3 + position, 4)] if loose else word)
        for position, (word, whole) in enumerate(zip(words, wanted, strict=False))
    )


def _rank(spelling: Spelling, words: list[str]) -> tuple[Any, ...]:
    """MINOS's order of first words, then the most words used, then its order of second ones."""
    first, entry = spelling.words[0], spelling.entry
    order = _SEARCH_ORDER.index(first) if first in _SEARCH_ORDER else len(_SEARCH_ORDER)
    used = float(len(spelling.words))
    if isinstance(entry, Option) and entry.kind == "choice" and spelling.value is None:
        used += 0.5 if chosen(entry, words[len(spelling.words) :]) else -0.5
    # `Function file` and `Tim limit` name our own keywords better than they name MINOS's.
    in_full = _begins(words, tuple(entry.keyword.lower().split()[:2])) and " " in entry.keyword
    return (not in_full and used < 2, order, -used, spelling.words)


@functools.cache
def _spellings() -> tuple[Spelling, ...]:
    entries = [entry for entry in TABLE if not isinstance(entry, Heading)]
    first_words = Counter(entry.keyword.lower().split()[0] for entry in entries)
    return tuple(each for entry in entries for each in _spellings_of(entry, first_words))


def _spellings_of(entry: Option[Any] | Unused, first_words: Counter[str]) -> Iterator[Spelling]:
    words = tuple(entry.keyword.lower().split())
    # The second word is needed where keywords share the first, and `Row` abbreviates Rows.
    yield Spelling(words[: 2 if first_words[words[0]] > 1 or words[0] == "row" else 1], entry)
    for phrase in entry.also:
        yield Spelling(tuple(phrase.lower().split()), entry)
    if isinstance(entry, Option):
        for phrase, value in entry.means.items():
            yield Spelling(tuple(phrase.lower().split()), entry, value)
