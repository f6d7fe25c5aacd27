"""The warnings of one input file, with a limit on each kind."""

from collections.abc import Callable, Sequence

from minos_py.model.arrays import Ints
from minos_py.model.errors import InputError, located


class WarningList:
    def __init__(
        self, file: str, limit: int, hint: str = " Error message limit lists more."
    ) -> None:
        self.file = file
        self.limit = limit
        self.hint = hint
        self._found: list[tuple[int, str]] = []

    def add(self, text: str, line: int | None = None) -> None:
        line = None if line is None else int(line)
        self._found.append((line or 0, located(text, self.file, line)))

    def add_each(
        self, lines: Sequence[int] | Ints, describe: Callable[[int], str], kind: str
    ) -> None:
        """`describe` words the fault at a position in `lines`; `kind` names them all."""
        for position in range(min(len(lines), self.limit)):
            self.add(describe(position), lines[position])
        if len(lines) > self.limit:
            rest = f"{len(lines) - self.limit} {'more ' if self.limit else ''}{kind}"
            self.add(f"{rest} from here on.{self.hint}", lines[self.limit])

    def error(self, cause: str, remedy: str, line: int | None = None) -> InputError:
        return InputError(cause, remedy, self.file, None if line is None else int(line))

    def texts(self) -> list[str]:
        return [text for _, text in sorted(self._found, key=lambda found: found[0])]
