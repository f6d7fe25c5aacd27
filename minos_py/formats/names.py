"""Users' names in messages and output files, where they must stay plain text."""

import re

WIDEST_FIELD = 255
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    """Spell out, as `\\x1b`, what would move a terminal's cursor, end a line or reverse it."""
    return _CONTROL.sub(lambda match: ascii(match.group())[1:-1], text)


def printable_names(names: list[str]) -> list[str]:
    return names if "".join(names).isprintable() else [printable(name) for name in names]


def shown(text: str) -> str:
    """A name or a line, cut to suit a message. What cannot be seen in it may be the fault."""
    text = text if len(text) <= 100 else text[:97] + "..."
    return "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in text)


def field_width(names: list[str]) -> int:
    """8 as in MINOS, or the longest printable name. A freak widens only its own line."""
    return max(8, min(max(map(len, names), default=0), WIDEST_FIELD))


def distinct(names: list[str], originals: list[str], longest: int = WIDEST_FIELD) -> list[str]:
    """Number the names that repeat. One that is still its original has the first claim."""
    taken = set(names)
    if len(taken) == len(names):
        return names
    found, claimed = list(names), set()
    counts: dict[str, int] = {}
    for k in sorted(range(len(names)), key=lambda k: names[k] != originals[k]):
        if names[k] in claimed:
            stem = names[k][: longest // 2]  # names that are cut alike share one count
            while found[k] in taken:
                counts[stem] = counts.get(stem, 1) + 1
                ending = f"_{counts[stem]}"
                found[k] = names[k][: max(longest - len(ending), 0)] + ending
            taken.add(found[k])
        claimed.add(found[k])
    return found
