"""What matmod is told of the run."""

from typing import NamedTuple


class Cycle(NamedTuple):
    """The optional third argument of matmod.

    `completed` counts the solves so far, and `user_data` holds the lines after End in the SPECS
    file. The other fields are the options Cycle limit, Cycle tolerance and Problem number.
    """

    completed: int  # MINOS's ncycle
    limit: int
    tolerance: float
    problem_number: int
    user_data: tuple[str, ...] = ()
