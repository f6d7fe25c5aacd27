"""The entries of the option table: options, keywords that have no role, and headings."""

from __future__ import annotations

import math
import numbers
import os
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, Self, TypeVar, overload

from minos_py.model.errors import InputError

Value = TypeVar("Value")

UNLIMITED = 2**31 - 1
POSITIVE = 1e-300  # the low end of a range that leaves out zero


class Option(Generic[Value]):
    """An attribute of Options that checks what it is given. A default of None means automatic.

    `also` has other spellings of the keyword, and `means` has phrases that carry their own value.
    `follows` derives the default from the other options, where it returns anything but None.
    """

    def __init__(
        self,
        keyword: str,
        kind: str,  # integer, real, switch, choice, name or file
        default: Value,
        help: str,
        low: float = -math.inf,
        high: float = math.inf,
        choices: tuple[str, ...] = (),
        also: tuple[str, ...] = (),
        means: Mapping[str, Any] | None = None,
        follows: Callable[[dict[str, Any]], Any] | None = None,
    ) -> None:
        self.keyword, self.kind, self.default, self.help = keyword, kind, default, help
        self.low, self.high, self.choices = low, high, choices
        self.also, self.means, self.follows = also, means or {}, follows
        self.attribute = ""

    def __set_name__(self, owner: type, attribute: str) -> None:
        self.attribute = attribute

    @overload
    def __get__(self, options: None, owner: type) -> Self: ...
    @overload
    def __get__(self, options: object, owner: type) -> Value: ...
    def __get__(self, options: object, owner: type) -> Any:
        if options is None:
            return self
        derived = self.follows and self.follows(vars(options))
        return self.default if derived is None else derived

    if TYPE_CHECKING:  # without it, a value that was given is read with no call at all

        def __set__(self, options: object, value: Value) -> None: ...

    def checked(self, value: Any) -> Any:
        if value is None and self.default is None:
            return None
        if self.kind in ("integer", "real") and isinstance(value, numbers.Real):
            number = float(value)
            if self.kind == "integer" and not math.isnan(number):
                number = int(max(-UNLIMITED, min(number, UNLIMITED)))
            may_be_infinite = self.low == -math.inf or self.default == math.inf
            if self.low <= number <= self.high and (may_be_infinite or math.isfinite(number)):
                return number
        elif self.kind == "choice":
            word = ("yes" if value else "no") if isinstance(value, bool) else str(value).lower()
            if word in self.choices:
                return word
        elif self.kind == "file" and isinstance(value, str | os.PathLike):
            return os.fspath(value)
        elif self.kind == "file" and type(value) is int and 0 <= value <= 99:
            return value
        elif isinstance(value, {"switch": bool, "name": str}.get(self.kind, ())):
            return value
        shown = f"{value:g}" if isinstance(value, float) else repr(value)
        is_python = self.kind == "switch" and isinstance(value, str)
        accepted = "True or False" if is_python else self.accepts()
        raise InputError(f"{self.keyword} cannot be {shown}", f"Give {accepted}.")

    def accepts(self) -> str:
        if self.kind == "choice":
            return "one of " + ", ".join(self.choices)
        if self.kind == "file":
            return "a path, or a unit from 0 to 99"
        if self.kind in ("switch", "name"):
            return "yes or no" if self.kind == "switch" else "a name"
        low = " above 0" if self.low == POSITIVE else f" from {self.low:g}"
        limits = low * (self.low > -math.inf) + f" up to {self.high:g}" * (self.high < math.inf)
        return ("an integer" if self.kind == "integer" else "a number") + limits

    def shown(self, value: Any) -> str:
        """A value as the listing and `minos options` print it."""
        if value is None:
            return "none" if self.kind == "file" else "automatic"
        if isinstance(value, bool):
            return "yes" if value else "no"
        if value in (UNLIMITED, math.inf):
            return "none"
        return f"{value:.10g}" if isinstance(value, float) else str(value)


class Unused(NamedTuple):
    """A keyword that old decks hold, and why it has no role here. Some deserve a warning."""

    keyword: str
    help: str
    also: tuple[str, ...] = ()
    warns: bool = False


class Heading(NamedTuple):
    title: str
