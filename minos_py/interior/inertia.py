"""Regularize the KKT matrix until its Newton step heads for a minimum on the linearized rows.

This is algorithm IC of Wächter and Biegler (2006), with a dual regularization that is never zero.
"""

from minos_py.interior.constants import INTERIOR
from minos_py.interior.program import Program
from minos_py.model.arrays import Reals
from minos_py.model.loops import largest_size


class InertiaCorrection:
    """`shift` is added to the Hessian, and `dual_regularization` lets dependent rows give way."""

    def __init__(self, program: Program) -> None:
        self.program, self.system = program, program.system
        self.shift = self.last_shift = self.least_shift = 0.0
        self.dual_regularization = INTERIOR.dual_regularization
        self.is_inconsistent = False  # the linearized rows conflict, so the dual step means nothing

    def solve(
        self,
        v: Reals,
        diagonal: Reals,
        right_side: Reals,
        mu: float,
        shift: float,
        tolerance: float,
    ) -> tuple[Reals, Reals] | None:
        """The steps of the variables and the duals, with at least this shift."""
        system, program, delta = self.system, self.program, self.dual_regularization
        shift, usual = max(shift, self.least_shift), INTERIOR.dual_regularization
        while shift < INTERIOR.largest_shift:
            excess = system.factorize_if_convex(diagonal + shift if shift else diagonal, delta)
            if excess == 0:
                steps = system.solve(right_side, program.residual, tolerance)
                if system.error <= INTERIOR.usable_solve:
                    self.shift, self.last_shift = shift, shift or self.last_shift
                    self.note_residual(v, delta * largest_size(steps[1]))
                    return steps
            if excess <= 0 and program.m and delta < usual:
                delta = self.dual_regularization = usual
            elif excess <= 0 and program.m and delta == usual:  # the rows may be dependent
                delta = INTERIOR.dependent_regularization * mu**INTERIOR.dependent_power
                delta = max(delta, 10.0 * usual)
            elif not (excess < 0 and shift and system.tighten()):
                shift = self.next_shift(shift)
        return None

    def next_shift(self, shift: float) -> float:
        last = self.last_shift
        if not shift and last:
            return max(INTERIOR.least_shift, last / INTERIOR.shift_decay)
        is_near = shift < INTERIOR.far_shift * last
        grown = shift * (INTERIOR.shift_growth if is_near else INTERIOR.first_shift_growth)
        return grown or INTERIOR.first_shift

    def note_residual(self, v: Reals, left: float) -> None:
        """`left` is the largest residual that the dual regularization lets the step leave."""
        share = INTERIOR.inconsistent_share * largest_size(self.program.residual)
        self.is_inconsistent = left > max(INTERIOR.inconsistent, share)
        if not self.is_inconsistent and self.program.is_held_back(v, left, INTERIOR.held_back):
            least = INTERIOR.least_dual_regularization
            self.dual_regularization = max(least, 0.01 * self.dual_regularization)

    def note_cut(self, share: float) -> None:
        """A step that had to be cut very short came from too flat a model, so stiffen the next."""
        least = INTERIOR.least_stiffening
        if share < INTERIOR.severe_cut:
            self.least_shift = min(1.0, max(least, self.least_shift, self.shift) * 10.0)
        elif share == 1.0:
            self.least_shift = 0.01 * self.least_shift if self.least_shift > least else 0.0
