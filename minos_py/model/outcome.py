"""What a method hands to the driver, which checks it and makes the Result."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Any

from minos_py.model.arrays import Codes, Reals
from minos_py.model.result import Extended, Residuals
from minos_py.model.status import Exit


@dataclass(eq=False, repr=False)
class Outcome:
    """Everything is unscaled and belongs to the problem that the method was given.

    `duals` are for *minimizing* sign * objective: the reduced costs are sign * gradient - J'duals.
    After an infeasible exit they are for minimizing the infeasibility instead.
    """

    exit: Exit
    x: Reals
    duals: Reals
    states: Codes  # columns and then rows, with exactly m basics
    minor_iterations: int = 0
    major_iterations: int = 0
    detail: str = ""  # follows the exit's message
    ray: Reals | None = None  # over the columns, after an unbounded exit
    optima: list[dict[str, Any]] = field(default_factory=list)  # from Multistart, best first
    statistics: dict[str, float] = field(default_factory=dict)  # such as "degenerate_steps"
    extended: Extended | None = None  # from iterative refinement, in the user's sense
    residuals: Residuals | None = None  # exact ones, which replace those of the final check

    def with_exit(self, exit: Exit, detail: str = "") -> Outcome:
        return replace(self, exit=exit, detail=detail)
