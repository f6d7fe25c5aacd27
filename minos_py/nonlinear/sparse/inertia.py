"""Regularize the KKT matrix until its Newton step heads for a minimum on the linearized rows."""

from minos_py.model.arrays import Reals
from minos_py.nonlinear.sparse.program import Program, largest

SOFTNESS = 1e-12
LEAST_SOFTNESS = 1e-24
SOLVE_TOLERANCE = 1e-11
TRUSTED_ERROR = 1e-5
HELD_BACK = 1e-9  # the relative residual that a softness may leave
INCONSISTENT = 1e-4
SEVERE_CUT = 0.005


class InertiaCorrection:
    """`shift` is added to the Hessian, and `softness` lets dependent rows give way."""

    def __init__(self, program: Program) -> None:
        self.program, self.system = program, program.system
        self.shift = self.last_shift = self.least_shift = 0.0
        self.softness = SOFTNESS
        self.is_inconsistent = False  # the linearized rows conflict, so the dual step means nothing

    def solve(
        self, v: Reals, diagonal: Reals, forces: Reals, mu: float, shift: float
    ) -> tuple[Reals, Reals] | None:
        """The steps of the variables and the duals, with at least this shift."""
        system, program, softness = self.system, self.program, self.softness
        shift = max(shift, self.least_shift)
        while shift < 1e30:
            excess = system.factorize_if_convex(diagonal + shift, softness)
            if excess == 0:
                steps = system.solve(forces, program.residual, SOLVE_TOLERANCE)
                if system.error <= TRUSTED_ERROR:
                    self.shift, self.last_shift = shift, shift or self.last_shift
                    self.note_residual(v, softness * steps[1])
                    return steps
            if excess <= 0 and program.m and softness < SOFTNESS:
                softness = self.softness = SOFTNESS
            elif excess <= 0 and program.m and softness == SOFTNESS:
                softness = max(1e-8 * mu**0.25, 10.0 * SOFTNESS)  # the rows may be dependent
            elif not (excess < 0 and shift and system.tighten()):
                shift = self.next_shift(shift)
        return None

    def next_shift(self, shift: float) -> float:
        if not shift:
            return max(1e-40, self.last_shift / 3.0) if self.last_shift else 1e-4
        return shift * (8.0 if self.last_shift and shift < 1e5 * self.last_shift else 100.0)

    def note_residual(self, v: Reals, left: Reals) -> None:
        self.is_inconsistent = largest(left) > max(
            INCONSISTENT, 1e-3 * largest(self.program.residual)
        )
        if not self.is_inconsistent and self.program.is_held_back(v, left, HELD_BACK):
            self.softness = max(LEAST_SOFTNESS, 0.01 * self.softness)

    def note_cut(self, share: float) -> None:
        """A step that had to be cut very short came from too flat a model, so stiffen the next."""
        if share < SEVERE_CUT:
            self.least_shift = min(1.0, max(1e-6, self.least_shift, self.shift) * 10.0)
        elif share == 1.0:
            self.least_shift = 0.01 * self.least_shift if self.least_shift > 1e-6 else 0.0
