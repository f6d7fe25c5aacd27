"""The letters and numbers of a .nl file, text or binary."""

import math
import sys
from collections.abc import Callable

import numpy as np

from minos_py.model.arrays import Reals
from minos_py.model.errors import InputError

NEWLINE, BLANK, HASH, MINUS, POINT, ZERO, NINE = b"\n #-.09"
DAMAGED = "The file is damaged or cut short; write it again."
POLL_BYTES = 2**20


class Scanner:
    """Reads `data` from `position` on. With no byte order, it is text."""

    def __init__(
        self,
        data: bytes,
        path: str,
        position: int,
        byte_order: str | None,
        poll: Callable[[], None],
    ) -> None:
        self.source = self.data = data
        self.path, self.position, self.size = path, position, len(data)
        self.line = data.count(b"\n", 0, position) + 1
        self.poll, self.next_poll = poll, 0  # it may raise, to end the reading
        self.binary = byte_order is not None
        self.big_endian = byte_order == "big"
        self.swapped = byte_order != sys.byteorder
        number = np.zeros(1)
        self.number: Reals = number
        self.number_bytes = number.view(np.uint8)

    def error(self, cause: str, remedy: str = DAMAGED) -> InputError:
        if self.binary:
            return InputError(f"{cause}, near byte {self.position}", remedy, self.path)
        return InputError(cause, remedy, self.path, self.line)

    def at_end(self) -> bool:
        """Text may have blank lines and comments between segments."""
        while not self.binary and self.position < self.size:
            if self.data[self.position] == HASH:
                self.end_line()
            elif self.data[self.position] > BLANK:
                break
            else:
                self.line += self.data[self.position] == NEWLINE
                self.position += 1
        return self.position >= self.size

    def end_line(self) -> None:
        if self.binary:
            return
        self._skip_blanks()
        if self.position < self.size and self.data[self.position] > BLANK:
            if self.data[self.position] != HASH:
                raise self.error(f"unexpected {self._word()!r} at the end of the line")
        while self.position < self.size and self.data[self.position] != NEWLINE:
            self.position += 1
        self.position += 1
        self.line += 1

    def letter(self) -> int:
        if not self.binary:
            self._skip_blanks()
        return self.data[self._take(1)]

    def integer(self) -> int:
        if self.binary:
            return self._binary_integer(4)
        value = self.real()
        if not (abs(value) < 2147483647 and value == math.floor(value)):
            raise self.error(f"{value:g} stands where an integer belongs")
        return int(value)

    def short_integer(self) -> int:
        return self._binary_integer(2) if self.binary else self.integer()

    def index(self, count: int, what: str) -> int:
        value = self.integer()
        if value < 0 or value >= count:
            raise self.error(f"there is no {what} {value}; the header declares {count}")
        return value

    def count(self) -> int:
        """A number of items to come, each of which takes at least one byte."""
        value = self.integer()
        if value < 0 or value > self.size - self.position:
            raise self.error(f"the rest of the file cannot hold {value} items")
        return value

    def real(self) -> float:
        """Infinite values pass, and NaN does not."""
        if self.binary:
            first = self._take(8)
            for i in range(8):
                self.number_bytes[7 - i if self.swapped else i] = self.data[first + i]
            value = self.number[0]
        else:
            value = self._text_real()
        if math.isnan(value):
            raise self.error("a number is NaN", "Look for undefined data in the model.")
        return float(value)

    def name(self) -> str:
        if not self.binary:
            return self._word()
        length = self.count()
        first = self._take(length)
        return self.source[first : first + length].decode(errors="replace")

    def _take(self, length: int) -> int:
        if self.position >= self.next_poll:
            self.next_poll = self.position + POLL_BYTES
            self.poll()
        if self.position + length > self.size:
            raise self.error("the file ends too soon")
        self.position += length
        return self.position - length

    def _skip_blanks(self) -> None:
        while self.position < self.size and self.data[self.position] <= BLANK:
            if self.data[self.position] == NEWLINE:
                break
            self.position += 1

    def _word(self) -> str:
        self._skip_blanks()
        first = self.position
        while self.position < self.size and self.position < first + 400:
            if self.data[self.position] <= BLANK or self.data[self.position] == HASH:
                break
            self.position += 1
        return self.source[first : self.position].decode(errors="replace")

    def _binary_integer(self, length: int) -> int:
        first, value = self._take(length), 0
        for i in range(length):
            value = value * 256 + self.data[first + (i if self.big_endian else length - 1 - i)]
        half = 32768 if length == 2 else 2147483648
        return value - 2 * half if value >= half else value

    def _text_real(self) -> float:
        """Up to 15 plain digits make an exact quotient; Python converts the other forms."""
        self._skip_blanks()
        p, digits, value, divisor, after_point = self.position, 0, 0.0, 1.0, False
        if p < self.size and self.data[p] == MINUS:
            p, divisor = p + 1, -1.0
        while p < self.size and digits <= 15:
            letter = self.data[p]
            if ZERO <= letter <= NINE:
                value, digits = value * 10 + (letter - ZERO), digits + 1
                if after_point:
                    divisor *= 10
            elif letter == POINT and not after_point:
                after_point = True
            elif digits > 0 and (letter <= BLANK or letter == HASH):
                self.position = p
                return value / divisor
            else:
                break
            p += 1
        return self._any_real()

    def _any_real(self) -> float:
        word = self._word()
        try:
            return float(word.replace("_", "?"))
        except ValueError:
            if self.position >= self.size:
                raise self.error("the file ends too soon") from None
            cause = f"{word[:40]!r} is not a number" if word else "a number is missing"
            raise self.error(cause) from None
