"""Solve for an active set with the factors of another that differs in a few variables.

This is the Schur-complement method of Gill, Murray, Saunders and Wright (1990). Each change borders
the factorized matrix with one unknown: the step of a freed variable, or a held one's multiplier.
"""

import numpy as np

from minos_py.interior.constants import INTERIOR
from minos_py.interior.directions import Steps
from minos_py.interior.program import Program
from minos_py.model.arrays import Mask, Reals
from minos_py.model.loops import largest_size


class FactorUpdates:
    """`diagonal` holds the entry that each variable has while it is free."""

    def __init__(self, program: Program, is_held: Mask, diagonal: Reals) -> None:
        """The program's system must hold the factors for `is_held`, for as long as this is used."""
        self.program, self.was_held, self.diagonal = program, is_held, diagonal
        self.responses: dict[int, tuple[Reals, Reals]] = {}  # the steps, and their equations
        analysis = program.system.system
        self.affordable = analysis.predicted_work / analysis.predicted_entries / INTERIOR.solve_cost

    def solve(self, is_held: Mask, right_side: Reals, residual: Reals) -> Steps | None:
        """None if factorizing is cheaper, or is needed for accuracy or to correct the inertia."""
        if self.affordable < 1.0:
            return None
        changed = np.flatnonzero(is_held != self.was_held)
        new = [j for j in changed.tolist() if j not in self.responses]
        total = len(self.responses) + len(new)
        if not len(changed) or len(new) > self.affordable or total > INTERIOR.most_updates:
            return None
        self.responses.update((j, self._response(j)) for j in new)
        borders = [self.responses[j] for j in changed.tolist()]
        schur = np.column_stack([equations[changed] for _, equations in borders])
        if not _has_inertia(schur, int(np.count_nonzero(is_held[changed]))):
            return None
        steps = self._base_solve(right_side, residual)
        wanted = np.where(self.was_held, right_side, 0.0) - self._equations(steps)
        for weight, (response, _) in zip(
            np.linalg.solve(schur, wanted[changed]), borders, strict=True
        ):
            steps += weight * response
        step, dual_step = self._split(steps)
        step[is_held] = 0.0
        return (step, dual_step) if self._fits(steps, is_held, right_side, residual) else None

    def _response(self, j: int) -> tuple[Reals, Reals]:
        """The steps for a unit of the new unknown."""
        program, size = self.program, len(self.diagonal)
        steps, right_side = np.zeros(size + program.m), np.zeros(size)
        if self.was_held[j]:
            steps[j] = 1.0
        elif j >= program.n and not self.diagonal[j]:  # its row is absent from the factors
            steps[size + j - program.n] = 1.0
        else:
            right_side[j] = 1.0
        costs, change = self._product(steps)
        steps += self._base_solve(right_side - costs, change)
        return steps, self._equations(steps)

    def _equations(self, steps: Reals) -> Reals:
        """A freed variable's stationarity, or a held one's step, with the sign for symmetry."""
        return np.where(self.was_held, self._product(steps)[0], -self._split(steps)[0])

    def _product(self, steps: Reals) -> tuple[Reals, Reals]:
        """With the KKT matrix of all the variables."""
        program, (step, dual_step) = self.program, self._split(steps)
        costs = program.reduced_costs(dual_step, self.diagonal * step)
        program.hessian.add_symmetric(step, costs)
        return costs, program.row_change(step) + program.system.dual_regularization * dual_step

    def _fits(self, steps: Reals, is_held: Mask, right_side: Reals, residual: Reals) -> bool:
        program, (costs, change) = self.program, self._product(steps)
        step, dual_step = self._split(steps)
        terms = largest_size(right_side) + largest_size(program.gradient_terms(step))
        dual = largest_size((costs - right_side) * ~is_held)
        sizes = largest_size(residual) + largest_size(program.row_sizes(step))
        is_stationary = dual <= INTERIOR.solve_tolerance * (terms + largest_size(dual_step))
        return is_stationary and largest_size(change + residual) <= INTERIOR.solve_tolerance * sizes

    def _base_solve(self, right_side: Reals, residual: Reals) -> Reals:
        tolerance = INTERIOR.exact_tolerance
        return np.concatenate(self.program.system.solve(right_side, residual, tolerance, False))

    def _split(self, steps: Reals) -> Steps:
        return steps[: len(self.diagonal)], steps[len(self.diagonal) :]


def _has_inertia(schur: Reals, held: int) -> bool:
    """The reduced Hessian stays positive definite if each held variable adds a negative eigenvalue,
    and each freed one a positive. One that rounding could have signed proves nothing."""
    scale = np.sqrt(np.abs(schur).max(axis=0))
    if not (np.isfinite(scale).all() and scale.all()):
        return False
    eigenvalues = np.linalg.eigvalsh(schur / np.outer(scale, scale))
    is_clear = np.abs(eigenvalues).min() > INTERIOR.accurate_solve
    return bool(is_clear and np.count_nonzero(eigenvalues < 0.0) == held)
