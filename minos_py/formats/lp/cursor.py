"""A place in the text of an LP file, and the numbers, names and signs that stand there."""

import numpy as np

from minos_py.formats.lp import faults
from minos_py.formats.mps.fields import Fields
from minos_py.formats.text import LINE_LIMIT

NEW_LINE, BACKSLASH, PLUS, MINUS, POINT, COMMA, COLON, SEMICOLON = b"\n\\+-.,:;"
LESS, GREATER, EQUAL, OPEN, CLOSE, SLASH, LETTER_D, LETTER_E, LOWER_CASE = b"<>=[]/de "
# What a byte can be. A name may hold any from DIGIT on.
BLANK, BREAK, OPERATOR, DIGIT, LETTER = range(5)
INFINITY = float("inf")

KINDS = np.full(256, LETTER, np.int8)
KINDS[[*range(32), 127, *b"+-*^<>=:"]] = OPERATOR
KINDS[list(b" \t\f\v")], KINDS[list(b"\n\\")], KINDS[list(b"0123456789")] = BLANK, BREAK, DIGIT


class Cursor:
    """It rests on the first `letter` of a token, or on 0 at the end. `data` ends in a line feed.

    So a loop that stops at the end of a line needs no other check of its index.
    """

    def __init__(self, data: bytes, has_colons_in_names: bool) -> None:
        self.data = data
        self.text = data
        self.kinds = KINDS.copy()
        self.kinds[COLON] = LETTER if has_colons_in_names else OPERATOR
        self.fields = Fields(data, False)
        self.position = self.letter = 0
        self.previous_end = 0
        self.starts_line = True
        self.in_brackets = False  # of quadratic terms
        self.move_to(0)

    def move_to(self, k: int) -> None:
        """Go on to the first token from here, past blanks, line ends and comments."""
        self.previous_end, self.starts_line = k, k == 0
        while k < len(self.text) and self.kinds[self.text[k]] <= BREAK:
            if self.kinds[self.text[k]] == BREAK:
                self.starts_line = True
                while self.text[k] != NEW_LINE:
                    k += 1
            k += 1
        self.position = k
        self.letter = self.text[k] if k < len(self.text) else 0

    def take(self, letter: int) -> bool:
        if self.letter != letter:
            return False
        self.move_to(self.position + 1)
        return True

    def past_blanks(self, k: int) -> int:
        while self.kinds[self.text[k]] == BLANK:
            k += 1
        return k

    def past_digits(self, k: int) -> int:
        while self.kinds[self.text[k]] == DIGIT:
            k += 1
        return k

    def word_end(self, k: int) -> int:
        while self.kinds[self.text[k]] > BREAK:
            k += 1
        return k

    def number_end(self) -> int:
        """The end of the number that stands here, which is the position if there is none."""
        begin = self.position
        if self.letter != POINT and self.kinds[self.letter] != DIGIT:
            return begin
        k = self.past_digits(begin)
        if self.text[k] == POINT:
            k = self.past_digits(k + 1)
            if k == begin + 1:
                return begin
        return self.exponent_end(k) if self.text[k] | LOWER_CASE == LETTER_E else k

    def exponent_end(self, k: int) -> int:
        first = k + 2 if self.text[k + 1] == PLUS or self.text[k + 1] == MINUS else k + 1
        return self.past_digits(first) if self.kinds[self.text[first]] == DIGIT else k

    def name_end(self) -> int:
        """OR-Tools and Gurobi write x[1,-2], so a name takes in the brackets that it opens."""
        k = self.position
        if self.kinds[self.letter] < DIGIT or self.letter == OPEN or self.letter == CLOSE:
            return k
        depth, plain_end = 0, -1
        while self.kinds[self.text[k]] >= (OPERATOR if depth > 0 else DIGIT):
            letter = self.text[k]
            if letter == OPEN:
                depth += 1
            elif letter == CLOSE and depth > 0:
                depth -= 1
                plain_end = plain_end if depth > 0 else -1
            elif letter == CLOSE and self.in_brackets:
                break
            elif self.kinds[letter] == OPERATOR and plain_end < 0:
                plain_end = k
            k += 1
        if k - self.position > LINE_LIMIT:
            raise faults.long_name(self.position)
        return k if plain_end < 0 else plain_end

    def is_at_name(self) -> bool:
        letter = self.letter
        if self.kinds[letter] != LETTER or letter == OPEN or letter == CLOSE or letter == SLASH:
            return False
        return letter != POINT and letter != COMMA and letter != SEMICOLON

    def is_at_relation(self) -> bool:
        return self.letter == LESS or self.letter == GREATER or self.letter == EQUAL

    def label_end(self) -> int:
        """The end of the name before a colon, or -1. A word that ends in one is taken whole."""
        if self.kinds[self.letter] < DIGIT:
            return -1
        end = self.word_end(self.position)
        if self.text[end - 1] == COLON and end - self.position <= LINE_LIMIT:
            return end - 1
        end = self.name_end()
        return end if end > self.position and self.text[self.past_blanks(end)] == COLON else -1

    def sign(self) -> float:
        """The product of the signs that stand here, or 0 if there are none."""
        if self.letter != PLUS and self.letter != MINUS:
            return 0.0
        sign = 1.0
        while self.letter == PLUS or self.letter == MINUS:
            sign = -sign if self.letter == MINUS else sign
            self.move_to(self.position + 1)
        return sign

    def relation(self) -> int:
        """LESS for <, <= and =<, and likewise GREATER and EQUAL; 0 if there is none."""
        if not self.is_at_relation():
            return 0
        first, second = self.letter, self.text[self.position + 1]
        is_turned = first == EQUAL and (second == LESS or second == GREATER)
        self.move_to(self.position + (2 if is_turned or second == EQUAL else 1))
        return int(second) if is_turned else first

    def number(self) -> float:
        end = self.number_end()
        if end == self.position:
            raise faults.expected("a number", self.data, self.position, self.previous_end)
        if self.is_cut_short(end):
            raise faults.odd_number(self.data, self.position)
        self.fields.begin[0], self.fields.end[0] = self.position, end
        self.move_to(end)
        return self.fields.number(0)

    def is_cut_short(self, end: int) -> bool:
        """Whether a number goes on in a way that the format lacks, as 1,5 and 1.0D+3 do."""
        if self.text[end] | LOWER_CASE == LETTER_D and self.exponent_end(end) > end:
            return self.past_digits(self.position) < end
        return bool(self.text[end] == POINT or self.text[end] == COMMA)

    def is_at_infinity(self) -> bool:
        if not self.is_at_name():
            return False
        end = self.name_end()
        if end - self.position != 3 and end - self.position != 8:
            return False
        return self.data[self.position : end].lower() in (b"inf", b"infinity")

    def limit(self) -> float:
        """A number with any sign, or infinity."""
        sign = -1.0 if self.sign() < 0 else 1.0
        if self.is_at_infinity():
            self.move_to(self.name_end())
            return sign * INFINITY
        return sign * self.number() + 0.0
