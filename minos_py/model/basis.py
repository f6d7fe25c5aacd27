"""Starting points: a saved basis, and the hints that a problem file carries."""

from typing import NamedTuple

from minos_py.model.arrays import Codes, Reals

ELIGIBLE = -1  # in Start.states: no wish, so the crash decides


class Basis(NamedTuple):
    """Unscaled states and values of the n columns and then the m row activities.

    A basis that is read may have too many or too few basics, or be singular: solvers repair it.
    A value is NaN where it is unknown. `duals` has the sign that `Result` gives them.
    """

    states: Codes
    values: Reals
    duals: Reals | None = None


class Start(NamedTuple):
    """A cold start: MPS's INITIAL and LAGRANGE sets, or the guesses in a .nl file.

    `values` has one entry for each column, NaN where none is given. In `states`, BASIC asks the
    crash to prefer a column, and a nonbasic state keeps it out. `duals` has one for each row.
    """

    values: Reals
    states: Codes
    duals: Reals | None = None
