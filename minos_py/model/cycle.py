"""What matmod is told of the run."""

from typing import NamedTuple


class Cycle(NamedTuple):
    """The optional third argument of matmod."""

    completed: int  # solves so far: MINOS's ncycle
    limit: int
    tolerance: float
    problem_number: int
    user_data: tuple[str, ...] = ()  # the lines that follow End in the SPECS file
