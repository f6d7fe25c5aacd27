"""An irreducible infeasible subset of the linear rows and the bounds.

Multipliers that prove infeasibility name an infeasible subset. An auxiliary LP finds a proof with
few of them (Gleeson and Ryan), and a deletion filter (Chinneck) then tests what is still in doubt.
Every subset that is reported has been solved by itself and found infeasible.

A limit is numbered 2v for the lower bound of variable v, and 2v + 1 for its upper bound.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from minos_py.explain.variables import bounds, label, plain
from minos_py.linear import solve_linear_program
from minos_py.model.arrays import Codes, Ints, Reals, as_ints
from minos_py.model.basis import Basis
from minos_py.model.matrix import SparseMatrix
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.outcome import Outcome
from minos_py.model.problem import Problem
from minos_py.model.state import AT_LOWER, BASIC
from minos_py.model.status import Exit, Status, Stop

NOISE = 1e-11  # a multiplier this small, beside the largest, is taken as zero
SIGNIFICANT = 1e-5  # and one this large is surely not zero
TOLERANCE = 1e-8  # a subset that is called feasible must be so for a stricter solver too


class Proof(NamedTuple):
    """Limits that were found infeasible, their multipliers, and the basis of that solve."""

    limits: Ints
    multipliers: Reals  # positive for a limit that takes part
    states: Codes


def find_subset(
    problem: Problem, options: Options, monitor: Monitor, outcome: Outcome
) -> dict[str, Any]:
    search = _Search(problem, options, monitor)
    try:
        note = search.run(None if problem._nonlinear else outcome.states)
    except Stop as stop:
        note = f"The search for an irreducible subset ended early: {stop.exit.message}."
    found: dict[str, Any] = {"note": note} if note else {}
    if search.best is not None:
        rows_first = sorted(search.best.tolist(), key=lambda k: k < 2 * problem.column_count)
        members = [
            {
                **label(problem, limit // 2),
                "side": "upper" if limit % 2 else "lower",
                "limit": plain(search.values[limit]),
            }
            for limit in rows_first
        ]
        found["infeasible_subset"] = {"irreducible": not note, "members": members}
    return found


class _Unheard(Monitor):
    """The auxiliary solves obey the clock and interruptions, but stay out of the log."""

    def __init__(self, outer: Monitor) -> None:
        super().__init__()
        self.outer = outer

    def poll(self) -> Exit | None:
        return self.outer.poll()


class _Search:
    def __init__(self, problem: Problem, options: Options, monitor: Monitor) -> None:
        self.problem, self.monitor = problem, _Unheard(monitor)
        tolerance = min(options.feasibility_tolerance, TOLERANCE)
        self.options = Options(simplex="dual", feasibility_tolerance=tolerance)
        lower, upper = bounds(problem)
        for part in problem._nonlinear:
            rows = problem.column_count + part.rows()
            lower[rows], upper[rows] = -np.inf, np.inf
        self.values = np.column_stack((lower, upper)).ravel()
        self.signs = np.tile([1.0, -1.0], len(lower))
        self.entry_columns = problem._matrix.entry_columns()
        self.best: Ints | None = None  # the last subset found infeasible

    def run(self, states: Codes | None) -> str:
        """Leave a subset in `best`. Unless it is irreducible, say why."""
        impossible = np.flatnonzero(self.signs * self.values == np.inf)
        crossed = np.flatnonzero(self.values[::2] > self.values[1::2])
        if len(impossible) or len(crossed):
            self.best = as_ints(
                impossible[:1] if len(impossible) else 2 * crossed[0] + np.arange(2)
            )
            return ""
        everything = as_ints(np.flatnonzero(np.isfinite(self.values)))
        proof = self._prove(everything, states)
        if proof is None:
            return (
                "The linear rows and the bounds can all hold, so no subset of them is infeasible."
            )
        self.best = None  # the whole problem explains nothing
        proof = self._narrowed(proof)
        sparsest = self._sparsest(everything, proof)
        if 0 < len(sparsest) < len(proof.limits):
            proof = self._prove(sparsest, None) or proof
        self._filter(proof)
        return ""

    def _filter(self, proof: Proof) -> None:
        """Drop each limit in turn. A limit that a set needs, all its infeasible subsets need."""
        needed = np.zeros(len(self.values), bool)
        while True:
            self.best = proof.limits
            needed[self._surely_needed(proof)] = True
            doubtful = np.flatnonzero(~needed[proof.limits])
            if not len(doubtful):
                return
            weakest = doubtful[np.argmin(proof.multipliers[doubtful])]
            smaller = self._prove(np.delete(proof.limits, weakest), proof.states)
            if smaller is None:
                needed[proof.limits[weakest]] = True
            else:
                proof = self._narrowed(smaller)

    def _surely_needed(self, proof: Proof) -> Ints:
        """If just one limit is on a basic variable, each other with a multiplier can mend it."""
        variables = proof.limits // 2
        is_one_sided = (np.diff(variables) > 0).all()
        if not is_one_sided or np.count_nonzero(proof.states[variables] == BASIC) != 1:
            return proof.limits[:0]
        return as_ints(proof.limits[proof.multipliers > SIGNIFICANT])

    def _narrowed(self, proof: Proof) -> Proof:
        """Keep only the limits that have multipliers, while those alone are infeasible."""
        while True:
            kept = proof.limits[proof.multipliers > NOISE]
            smaller = self._prove(kept, proof.states) if len(kept) < len(proof.limits) else None
            if smaller is None:
                return proof
            proof = smaller

    def _prove(self, limits: Ints, states: Codes | None) -> Proof | None:
        """Solve with these limits alone, leaving out the rows and columns that they don't reach."""
        matrix, n = self.problem._matrix, self.problem.column_count
        values = -np.inf * self.signs
        values[limits] = self.values[limits]
        is_kept = np.zeros(len(values) // 2, bool)
        is_kept[limits // 2] = True
        entries = np.flatnonzero(is_kept[n + matrix.row])
        is_kept[self.entry_columns[entries]] = True
        kept, place = np.flatnonzero(is_kept), np.cumsum(is_kept) - 1
        width = int(np.count_nonzero(is_kept[:n]))
        rows, columns = place[n + matrix.row[entries]] - width, place[self.entry_columns[entries]]
        part = SparseMatrix.from_entries(
            len(kept) - width, width, rows, columns, matrix.value[entries]
        )
        basis = None if states is None else Basis(states[kept], np.full(len(kept), np.nan))
        outcome = self._solve(part, np.zeros(width), values[2 * kept], values[2 * kept + 1], basis)
        if outcome.exit is Exit.OPTIMAL:
            return None
        if outcome.exit is not Exit.INFEASIBLE:
            raise Stop(outcome.exit)
        duals = np.concatenate((-part.transposed_times(outcome.duals), outcome.duals))
        multipliers = self.signs[limits] * duals[place[limits // 2]]
        states = np.full(len(is_kept), AT_LOWER, np.int8)
        states[kept] = outcome.states
        self.best = limits
        return Proof(limits, multipliers / (multipliers.max(initial=0.0) or 1.0), states)

    def _sparsest(self, limits: Ints, proof: Proof) -> Ints:
        """The limits in the proof of the same strength whose multipliers have the least sum."""
        matrix, n = self.problem._matrix, self.problem.column_count
        strengths = self.signs * self.values
        strength = float(strengths[proof.limits] @ np.maximum(proof.multipliers, 0.0))
        if not strength > 0:
            return limits[:0]
        # Column k is limit k's constraint, as >=: its coefficients, and its constant in row n.
        place = np.full(len(self.values), -1)
        place[limits] = np.arange(len(limits))
        own = np.arange(2 * n)
        row_limits = 2 * (n + matrix.row)
        owners = as_ints(np.concatenate((own, row_limits, row_limits + 1, limits)))
        rows = np.concatenate((own // 2, *[self.entry_columns] * 2, np.full(len(limits), n)))
        values = np.concatenate((np.ones(2 * n), matrix.value, matrix.value, self.values[limits]))
        used = (place[owners] >= 0) & (values != 0)
        signed = (self.signs[owners] * values)[used]
        proofs = SparseMatrix.from_entries(
            n + 1, len(limits), rows[used], place[owners[used]], signed
        )
        lower = np.concatenate((np.zeros(len(limits) + n), [strength]))
        upper = np.concatenate((np.full(len(limits), np.inf), np.zeros(n), [strength]))
        outcome = self._solve(proofs, np.ones(len(limits)), lower, upper, None)
        if outcome.exit is not Exit.OPTIMAL:
            return limits[:0]
        return as_ints(limits[outcome.x > NOISE * outcome.x.max(initial=0.0)])

    def _solve(
        self, matrix: SparseMatrix, cost: Reals, lower: Reals, upper: Reals, basis: Basis | None
    ) -> Outcome:
        if stop := self.monitor.poll():
            raise Stop(stop)
        n = matrix.column_count
        problem = Problem(
            cost=cost,
            column_lower=lower[:n],
            column_upper=upper[:n],
            row_lower=lower[n:],
            row_upper=upper[n:],
            column_names=[""] * n,
            row_names=[""] * matrix.row_count,
            _matrix=matrix,
        )
        outcome = solve_linear_program(problem, self.options, self.monitor, basis)
        if outcome.exit.status is Status.ERROR and basis is not None:
            return solve_linear_program(problem, self.options, self.monitor)
        return outcome
