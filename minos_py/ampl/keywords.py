"""Options as AMPL gives them: SPECS phrases with `_` for blanks, units, and the driver's own."""

import re
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from minos_py.formats.numbers import is_number
from minos_py.formats.specs.phrase import apply_phrase
from minos_py.model.errors import InputError
from minos_py.model.option import UNLIMITED
from minos_py.model.option_names import FOREIGN_NAMES
from minos_py.model.options import OPTIONS, Options


class DriverKeyword(NamedTuple):
    default: int
    most: int
    help: str


DRIVER_KEYWORDS = {
    "outlev": DriverKeyword(
        1, 4, "0 silent, 1 echo the options, 2 the summary, 3 the listing, 4 with the solution"
    ),
    "objno": DriverKeyword(1, UNLIMITED, "The objective, from 1; 0 seeks only a feasible point"),
    "timing": DriverKeyword(0, 3, "Show times on 1 standard output, 2 standard error, 3 both"),
    "wantsol": DriverKeyword(
        0, 15, "Without -AMPL, a sum of 1 write .sol, 2 show values, 4 show duals, 8 no message"
    ),
    "version": DriverKeyword(0, 1, "Show the version"),
    "objrep": DriverKeyword(2, 3, "No role here. The objective is solved as it is written"),
    "ftimes": DriverKeyword(0, UNLIMITED, "No role here. Evaluations are counted, not timed"),
    "maxfwd": DriverKeyword(5, UNLIMITED, "No role here. Derivatives need no tuning"),
    "meminc": DriverKeyword(0, UNLIMITED, "No role here. Storage is sized from the problem"),
}
_PRINT_UNIT = 7
_WORD = re.compile(r"""(?:"[^"]*"|'[^']*'|\S)+""")
_QUOTED = re.compile(r"""(["'])(.*)\1""")
_SWITCH_VALUES = ("yes", "no", "on", "off", "true", "false")
_HELP = "`minos -=` lists the options."


@dataclass
class Settings:
    options: Options = field(default_factory=Options)
    driver: dict[str, int] = field(
        default_factory=lambda: {key: entry.default for key, entry in DRIVER_KEYWORDS.items()}
    )
    units: dict[int, str] = field(default_factory=dict)
    given: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    is_called: bool = False  # by a modelling system, which will read the .sol file
    echoes: bool = True
    objective_by_problem_number: bool = False


def read_keywords(variable: str, arguments: list[str]) -> Settings:
    """`variable` is the text of minos_options, which the arguments overrule."""
    # Pyomo sends its options both ways, and only the arguments show where a key with blanks begins.
    is_repeat = variable.replace('"', "") == " ".join(arguments).replace('"', "")
    settings = Settings()
    for words in ([] if is_repeat else _WORD.findall(variable), arguments):
        for key, value in _assignments(deque(words)):
            _apply(settings, key, value)
            settings.given.append(key if value is None else f"{key}={value}")
    options, level = settings.options, settings.driver["outlev"]
    if settings.objective_by_problem_number and options.functions_file is None:
        options.objective = str(options.problem_number + 1)  # as in MINOS 5.51
    if not options._given("print_file") and (_PRINT_UNIT in settings.units or level > 2):
        options.print_file = _PRINT_UNIT if _PRINT_UNIT in settings.units else "-"
    if not options._given("solution"):
        options.solution = "yes" if level == 4 else "no"
    return settings


def keyword_lines() -> Iterator[str]:
    meanings = {key: entry.help for key, entry in DRIVER_KEYWORDS.items()}
    meanings |= {"_".join(option.keyword.lower().split()): option.help for option in OPTIONS}
    meanings["minimize"] = "The opposite of maximize"
    meanings["problem_number"] = "The objective, from 0; with functions_file, passed to them"
    for name, attributes in FOREIGN_NAMES.items():
        meanings.setdefault(name, f"The same as {' and '.join(attributes)}")
    width = max(map(len, meanings))
    yield from (f"{key:<{width}}  {meaning}" for key, meaning in sorted(meanings.items()))
    yield f"{'N=PATH':<{width}}  The file behind unit N; {_PRINT_UNIT}=PATH turns the listing on"


def _assignments(words: deque[str]) -> Iterator[tuple[str, str | None]]:
    """The `=` may have blanks round it, or be left out."""
    while words:
        key, equals, value = words.popleft().partition("=")
        if not equals and words and words[0].startswith("="):
            _, equals, value = words.popleft().partition("=")
        if not equals and not _takes(key, words[0] if words else "="):
            yield key, None
            continue
        if not value and words and "=" not in words[0]:
            value = words.popleft()
        quoted = _QUOTED.fullmatch(value)
        yield key.strip(), quoted[2] if quoted else value


def _takes(key: str, word: str) -> bool:
    """Whether the word after a key with no `=` is its value."""
    if "=" in word:
        return False
    if is_number(word) or word.lower() in _SWITCH_VALUES:
        return True
    try:
        alone = apply_phrase(Options(), key)
    except InputError:
        return True
    return key.lower() != "version" and bool(alone.warning)


def _apply(settings: Settings, key: str, value: str | None) -> None:
    given = key if value is None else f"{key}={value}"
    if not key or value == "":
        raise InputError(f"the option `{given}` is incomplete", "Give KEY=VALUE.")
    if key.isdecimal():
        if len(key) > 2 or int(key) in (0, 5, 6) or value is None:
            raise InputError(f"`{given}` binds no unit", "Give N=PATH, for 1 to 99 but 5 and 6.")
        settings.units[int(key)] = value
    elif (name := key.lower()) in DRIVER_KEYWORDS:
        most = DRIVER_KEYWORDS[name].most
        digits = "1" if value is None and name == "version" else value or ""
        if not (digits.isdecimal() and len(digits) < 11 and int(digits) <= most):
            limit = "" if most == UNLIMITED else f" up to {most}"
            raise InputError(f"`{given}` is out of range", f"Give an integer from 0{limit}.")
        settings.driver[name] = int(digits)
        if name == "objno":
            settings.options.objective = str(int(digits))
            settings.objective_by_problem_number = False
    else:
        _apply_phrase(settings, key, value or "", given)


def _apply_phrase(settings: Settings, words: str, value: str, given: str) -> None:
    """A caller may hide all output, so what SPECS would only warn of is refused."""
    is_path = words.lower().endswith("file") and re.search(r"[\s*]", value)
    effect = apply_phrase(settings.options, f'{words} "{value}"' if is_path else f"{words} {value}")
    settings.objective_by_problem_number |= "problem_number" in effect.attributes
    if effect.unused:
        settings.warnings += [effect.warning] if effect.warning else []
    elif "maximize" in effect.attributes and re.search("[_ ]", words):  # as `maximize_x=1`
        raise InputError(f"bad option `{given}`", _HELP)
    elif effect.warning:
        reason = re.sub(r" in `.*`, which is ignored|^`.*` is ignored: ", "", effect.warning)
        raise InputError(f"bad option `{given}`: {reason.rstrip('.')}", _HELP)
