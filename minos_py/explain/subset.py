"""An irreducible infeasible subset of the linear rows and the bounds.

The limits in a proof of infeasibility are an infeasible subset. The search moves to proofs with
fewer limits, and a deletion filter (Chinneck) then tests each limit that is still in doubt.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from minos_py.explain.proofs import Proof, Prover
from minos_py.explain.variables import label, plain
from minos_py.model.arrays import Codes, Ints, as_ints
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.outcome import Outcome
from minos_py.model.problem import Problem
from minos_py.model.status import Stop

SIGNIFICANT = 1e-5  # a multiplier this large is surely not zero
TRIMS = (1e-2, 1e-4, 1e-6, 1e-8)  # rows with smaller multipliers are tried without, all at once
LEAST_STRENGTH = 0.01  # of the first proof's, for a trimmed one


def find_subset(
    problem: Problem, options: Options, monitor: Monitor, outcome: Outcome
) -> dict[str, Any]:
    search = _Search(Prover(problem, options, monitor))
    try:
        note = search.run(None if problem._nonlinear else outcome.states)
    except Stop as stop:
        note = f"The search for an irreducible subset ended early: {stop.exit.message}."
    found: dict[str, Any] = {"note": note} if note else {}
    if search.best is not None:
        rows_first = sorted(search.best.tolist(), key=lambda k: k < 2 * problem.column_count)
        constants = problem._constants()
        members = [
            {
                **label(problem, limit // 2),
                "side": "upper" if limit % 2 else "lower",
                "limit": plain(search.prover.values[limit] + constants[limit // 2]),
            }
            for limit in rows_first
        ]
        found["infeasible_subset"] = {"irreducible": not note, "members": members}
    return found


class _Search:
    def __init__(self, prover: Prover) -> None:
        self.prover = prover
        self.first_row_limit = 2 * prover.matrix.column_count
        self.best: Ints | None = None  # the last subset that was proved infeasible
        self.is_needed = np.zeros(len(prover.values), bool)

    def run(self, states: Codes | None) -> str:
        """Leave a subset in `best`. Unless it is irreducible, say why."""
        prover, values = self.prover, self.prover.values
        impossible = np.flatnonzero(prover.signs * values == np.inf)
        crossed = np.flatnonzero(values[::2] > values[1::2])
        if len(impossible) or len(crossed):
            self.best = as_ints(impossible[:1] if len(impossible) else 2 * crossed[0] + (0, 1))
            return ""
        everything = as_ints(np.flatnonzero(np.isfinite(values)))
        proof = prover.prove(everything, states)
        if proof is None and prover.is_feasible:
            return "The linear rows and the bounds can all hold, so they have no infeasible subset."
        if proof is None:
            return "Rounding errors spoiled the search for an infeasible subset."
        self.best = proof.limits
        proof = self._sparsened(proof, everything)
        column_limits = everything[everything < self.first_row_limit]
        least = LEAST_STRENGTH * proof.strength
        while trimmed := self._trimmed(proof, column_limits, least):
            proof = trimmed
        return "" if self._filter(proof) else "Rounding errors leave some of these limits in doubt."

    def _sparsened(self, proof: Proof, limits: Ints) -> Proof:
        vertex = self.prover.sparsest(limits, proof.strength)
        self.is_needed[:] = False
        if vertex is not None:
            self.is_needed[vertex.limits] = vertex.multipliers > SIGNIFICANT
            proof = vertex
        self.best = proof.limits
        return proof

    def _trimmed(self, proof: Proof, column_limits: Ints, least: float) -> Proof | None:
        """Bounds can often stand in for the rows with tiny multipliers, which blur a proof."""
        is_row = proof.limits >= self.first_row_limit
        for trim in TRIMS:
            rows = proof.limits[is_row & (proof.multipliers > trim)]
            if len(rows) == np.count_nonzero(is_row):
                break
            limits = as_ints(np.concatenate((column_limits, rows)))
            smaller = self.prover.prove(limits, None)
            if smaller is not None and smaller.strength >= least:
                return self._sparsened(smaller, limits)
        return None

    def _filter(self, proof: Proof) -> bool:
        """Drop each limit in turn. A limit that a set needs, all its infeasible subsets need."""
        is_unsure = np.zeros_like(self.is_needed)
        while len(untried := np.flatnonzero(~(self.is_needed | is_unsure)[proof.limits])):
            if proof.states is None:
                alone = self.prover.prove(proof.limits, None)
                proof = proof._replace(states=alone and alone.states)
            weakest = untried[np.argmin(proof.multipliers[untried])]
            smaller = self.prover.prove(np.delete(proof.limits, weakest), proof.states)
            if smaller is not None:
                proof, self.best = smaller, smaller.limits
            elif self.prover.is_feasible:
                self.is_needed[proof.limits[weakest]] = True
            else:
                is_unsure[proof.limits[weakest]] = True
        return not is_unsure[proof.limits].any()
