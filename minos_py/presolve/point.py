"""The basic solution that postsolve carries from the reduced problem back to the original."""

from minos_py.model import allocate
from minos_py.model.state import AT_LOWER, AT_UPPER, BASIC


class Point:
    """Arrays run over the columns and then the rows. A column's dual is its reduced cost."""

    def __init__(self, column_count: int, row_count: int) -> None:
        self.first_row = column_count
        self.value = allocate.reals(column_count + row_count)
        self.dual = allocate.reals(column_count + row_count)
        self.state = allocate.codes(column_count + row_count, BASIC)

    def side(self, variable: int, is_fixed: bool) -> int:
        """The state, where a fixed nonbasic variable rests on the bound that its dual needs."""
        state: int = self.state[variable]
        if is_fixed and state != BASIC:
            return AT_LOWER if self.dual[variable] >= 0 else AT_UPPER
        return state


def mirrored(side: int, ratio: float) -> int:
    """The bound that a multiple of a variable reaches when the variable is at `side`."""
    return side if ratio > 0 else AT_LOWER + AT_UPPER - side
