"""One entry of the option table: its keyword, type, range, default and help."""

from __future__ import annotations

import math
import numbers
import os
from typing import Any, Generic, Self, TypeVar, overload

from minos_py.model.errors import InputError

Value = TypeVar("Value")


class Option(Generic[Value]):
    """An attribute of Options that checks what it is given. A default of None means automatic."""

    def __init__(
        self,
        keyword: str,
        kind: str,  # integer, real, switch, choice, name or file
        default: Value,
        help: str,
        low: float = -math.inf,
        high: float = math.inf,
        choices: tuple[str, ...] = (),
    ) -> None:
        self.keyword, self.kind, self.default, self.help = keyword, kind, default, help
        self.low, self.high, self.choices = low, high, choices
        self.attribute = ""

    def __set_name__(self, owner: type, attribute: str) -> None:
        self.attribute = attribute

    @overload
    def __get__(self, options: None, owner: type) -> Self: ...
    @overload
    def __get__(self, options: object, owner: type) -> Value: ...
    def __get__(self, options: object, owner: type) -> Any:
        return self if options is None else vars(options).get(self.attribute, self.default)

    def __set__(self, options: object, value: Value) -> None:
        vars(options)[self.attribute] = self._checked(value)

    def _checked(self, value: Any) -> Any:
        if value is None and self.default is None:
            return None
        if self.kind in ("integer", "real") and isinstance(value, numbers.Real):
            if self.low <= float(value) <= self.high:
                return int(min(float(value), 2**31 - 1)) if self.kind == "integer" else float(value)
        elif self.kind == "choice" and str(value).lower() in self.choices:
            return str(value).lower()
        elif self.kind == "file" and isinstance(value, str | int | os.PathLike):
            return value if isinstance(value, int) else os.fspath(value)
        elif isinstance(value, {"switch": bool, "name": str}.get(self.kind, ())):
            return value
        raise InputError(f"{self.keyword} cannot be {value!r}", f"Give {self.accepts()}.")

    def accepts(self) -> str:
        if self.kind == "choice":
            return "one of " + ", ".join(self.choices)
        if self.kind not in ("integer", "real"):
            return {"switch": "yes or no", "name": "a name", "file": "a path or unit"}[self.kind]
        low = f" from {self.low:g}" if self.low > -math.inf else ""
        high = f" up to {self.high:g}" if self.high < math.inf else ""
        return ("an integer" if self.kind == "integer" else "a number") + low + high
