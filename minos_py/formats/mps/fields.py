"""One line of an MPS file, cut into its six fields by column or at blanks."""

import numpy as np

from minos_py.formats.numbers import parse_number

BLANK, TAB, PLUS, MINUS, POINT, ZERO, NINE, LETTER_D, LETTER_E, LOWER_CASE = b" \t+-.09de "


class Fields:
    """Field k is text[begin[k]:end[k]]: a key, a name, and two pairs of a name and a number."""

    def __init__(self, data: bytes, by_characters: bool) -> None:
        self.data = data
        self.text = data
        self.by_characters = by_characters  # or else a column is a byte
        self.begin = np.zeros(8, np.int32)
        self.end = np.zeros(8, np.int32)
        self.place = np.zeros(62, np.int32)  # where each column of the line starts
        self.powers = np.array([float(f"1e{power}") for power in range(23)])

    def is_empty(self, field: int) -> bool:
        return bool(self.begin[field] == self.end[field])

    def shift(self, field: int) -> None:
        """Put an empty field before this one."""
        for k in range(7, field, -1):
            self.begin[k] = self.begin[k - 1]
            self.end[k] = self.end[k - 1]
        self.end[field] = self.begin[field]

    def split_free(self, start: int, stop: int) -> int:
        """Fill the fields with the words of the line, and count them up to 6."""
        count = 0
        k = start
        while count < 6:
            while k < stop and (self.text[k] == BLANK or self.text[k] == TAB):
                k += 1
            if k == stop:
                break
            self.begin[count] = k
            while k < stop and self.text[k] != BLANK and self.text[k] != TAB:
                k += 1
            self.end[count] = k
            count += 1
        for field in range(count, 8):
            self.begin[field] = stop
            self.end[field] = stop
        return count

    def split_fixed(self, start: int, stop: int) -> bool:
        """False if there is text between the fields. A long number may run past its field."""
        for k in range(start, stop):
            if self.text[k] == TAB:
                return False
        self.locate_columns(start, stop)
        if not (self.is_gap(0, stop) and self.is_gap(3, stop) and self.is_gap(22, stop)):
            return False
        if not (self.is_gap(12, stop) and self.is_gap(13, stop)):
            return False
        self.trim(0, self.place[1], self.place[3])
        self.trim(1, self.place[4], self.place[12])
        self.trim(2, self.place[14], self.place[22])
        if not self.is_gap(38, stop):
            self.trim(3, self.place[23], stop)
            self.trim(4, stop, stop)
            self.trim(5, stop, stop)
            return bool(self.begin[3] < self.place[36])
        self.trim(3, self.place[23], self.place[38])
        self.trim(4, self.place[39], self.place[47])
        self.trim(5, self.place[48], stop)
        return self.is_gap(47, stop) and (self.is_empty(5) or self.begin[5] < self.place[61])

    def locate_columns(self, start: int, stop: int) -> None:
        if not self.by_characters:
            for column in range(62):
                self.place[column] = start + min(column, stop - start)
            return
        k = start
        for column in range(62):
            self.place[column] = k
            if k < stop:
                k += 1
            while k < stop and self.text[k] & 0xC0 == 0x80:  # the rest of a UTF-8 character
                k += 1

    def is_gap(self, column: int, stop: int) -> bool:
        return bool(self.place[column] == stop or self.text[self.place[column]] == BLANK)

    def trim(self, field: int, begin: int, end: int) -> None:
        while begin < end and self.text[begin] == BLANK:
            begin += 1
        while begin < end and self.text[end - 1] == BLANK:
            end -= 1
        self.begin[field] = begin
        self.end[field] = end

    def key(self) -> int:
        """The one or two letters of the first field, packed in upper case, or else 0."""
        if self.end[0] - self.begin[0] > 2:
            return 0
        code = 0
        for k in range(self.begin[0], self.end[0]):
            letter = self.text[k] & ~LOWER_CASE
            if not 65 <= letter <= 90:
                return 0
            code = 256 * code + letter
        return code

    def number(self, field: int) -> float:
        """The correctly rounded value of a field that is not empty, or NaN."""
        k, end = self.begin[field], self.end[field]
        sign = -1.0 if self.text[k] == MINUS else 1.0
        if self.text[k] == MINUS or self.text[k] == PLUS:
            k += 1
        mantissa, digits, point = 0, 0, -1
        while k < end:
            character = self.text[k]
            if ZERO <= character <= NINE:
                if digits < 18:
                    mantissa = 10 * mantissa + (character - ZERO)
                digits += 1
            elif character == POINT and point < 0:
                point = digits
            else:
                break
            k += 1
        exponent = 0 if k == end else self.exponent(k, end)
        if digits == 0 or exponent == 9999:
            return self.unusual_number(field)
        if point >= 0:
            exponent -= digits - point
        if digits > 18 or mantissa > 9007199254740992 or not -22 <= exponent <= 22:
            if k < end and self.text[k] | LOWER_CASE == LETTER_D:
                return self.unusual_number(field)
            return float(self.data[self.begin[field] : end])
        # Both operands are exact, so one operation rounds correctly.
        if exponent < 0:
            return float(sign * mantissa / self.powers[-exponent])
        return float(sign * mantissa * self.powers[exponent])

    def exponent(self, begin: int, end: int) -> int:
        """The value of a short tail such as `e-06`, or 9999."""
        if self.text[begin] | LOWER_CASE != LETTER_E and self.text[begin] | LOWER_CASE != LETTER_D:
            return 9999
        begin += 1
        sign = -1 if begin < end and self.text[begin] == MINUS else 1
        if begin < end and (self.text[begin] == MINUS or self.text[begin] == PLUS):
            begin += 1
        if not 0 < end - begin <= 3:
            return 9999
        value = 0
        for k in range(begin, end):
            if not ZERO <= self.text[k] <= NINE:
                return 9999
            value = 10 * value + self.text[k] - ZERO
        return sign * value

    def unusual_number(self, field: int) -> float:
        return parse_number(self.data[self.begin[field] : self.end[field]].decode("latin-1"))
