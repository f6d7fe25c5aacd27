"""The errors that a user can cause."""


class InputError(ValueError):
    """Bad input. The message gives the file and line where there are any, a cause and a remedy."""

    def __init__(
        self, cause: str, remedy: str = "", file: str | None = None, line: int | None = None
    ) -> None:
        super().__init__(cause, remedy, file, line)
        self.cause, self.remedy, self.file, self.line = cause, remedy, file, line

    def __str__(self) -> str:
        return located(f"{self.cause}. {self.remedy}".strip(), self.file, self.line)


def located(text: str, file: str | None = None, line: int | None = None) -> str:
    """Put the place in front of an error or a warning."""
    if file is None:
        return text if line is None else f"line {line}: {text}"
    return f"{file}: {text}" if line is None else f"{file}, line {line}: {text}"
