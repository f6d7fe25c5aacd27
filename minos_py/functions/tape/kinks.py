"""The ties of a tape: slopes from inside the bounds, the columns concerned, and smoothing."""

from collections.abc import Callable
from typing import Any

import numpy as np

from minos_py.functions.tape import opcodes as op
from minos_py.functions.tape.singularities import Singularities
from minos_py.functions.tape.sweeps import Sweeps
from minos_py.functions.tape.tape import Tape
from minos_py.model.arrays import Mask, Reals, as_reals

FAR, NEAR = 1e-11, 1e-14  # of a column's size: the two moves from which a limit is judged
# A slope that grows by this factor between them has no limit. That of a square root grows by 30.
# That of x log x hardly grows, and serves as it is: nothing is to be gained nearer to the bound.
DIVERGING = 8.0
SETTLED = 1e-3  # where there is no slope to fall back on, the two moves must agree this well
JUMP = 0.5  # of the change at the far move: a value that has changed as much at the near one
ROUNDING = 1e-13
SURVEY = 1e-7  # of a column's size: a move that breaks every tie, and changes no term's size
CROSSING = 1e3  # two branches that are this many times nearer than their switch only cross there
GOLDEN_RATIO = 0.6180339887


class Kinks:
    """Each method leaves the tape's values at its point."""

    def __init__(self, tape: Tape, sweeps: Sweeps, singularities: Singularities) -> None:
        self.tape, self.sweeps, self.singularities = tape, sweeps, singularities
        self.value = np.asarray(sweeps.value)
        self.lower, self.upper = np.asarray(singularities.lower), np.asarray(singularities.upper)
        self.x = self.value[: tape.column_count].copy()
        self.nodes = np.asarray(singularities.kinks)[: singularities.kink_count]

    def take_limits(self, derivatives: Callable[[], Reals]) -> None:
        """Replace the slopes by those just inside the bounds, if the functions have a limit there.

        `derivatives` computes theirs from the slopes. The second derivatives stay as they are.
        """
        tape, sweeps = self.tape, self.sweeps
        parts = map(np.asarray, (sweeps.value, sweeps.second, sweeps.mixed, sweeps.slope))
        kept = [(part, part.copy()) for part in parts]
        roots = np.append(tape.row_nodes, [tape.objective] * (tape.objective >= 0)).astype(int)
        sizes = np.maximum(np.abs(self.x), np.minimum(self.upper - self.lower, 1.0))
        sizes, values = sizes * np.asarray(self.singularities.is_moved), self.value[roots]
        is_defined = np.isfinite(derivatives())
        with np.errstate(all="ignore"):
            self._move(FAR * sizes, 1)
            far_change, far = np.abs(self.value[roots] - values), derivatives()
            self._move(NEAR * sizes, 0)
            change, near = np.abs(self.value[roots] - values), derivatives()
            jumps = ~(change <= JUMP * far_change + ROUNDING * sweeps.term_sizes(sizes)[roots])
            size = np.maximum(np.abs(far), 1.0)
            is_bounded, is_settled = (
                np.abs(near) <= DIVERGING * size,
                np.abs(near - far) <= SETTLED * size,
            )
            if np.where(is_defined, is_bounded, is_settled).all() and not jumps.any():
                kept.pop()
        for part, copy in kept:
            part[:] = copy

    def tied_columns(self, sizes: Reals, nearness: float) -> Mask:
        marks = np.zeros(len(self.value), np.int8)
        marks[self.nodes] = self._distances(self.sweeps.term_sizes(sizes)) <= nearness
        self.singularities.mark_operands(marks)
        return marks[: len(self.x)] > 0

    def smooth(self, sizes: Reals, share: float) -> None:
        """An if whose branches meet is locally their maximum or minimum, and is smoothed as one."""
        tape, nodes = self.tape, self.nodes
        self.sweeps.smooth(tape.code, tape.constant, np.zeros(0))
        if share == 0.0:
            return
        self._move(SURVEY * sizes)
        terms, code, constant = (
            self.sweeps.term_sizes(sizes),
            tape.code.copy(),
            tape.constant.copy(),
        )
        width = np.zeros(len(code))
        width[nodes] = np.where(code[nodes] < op.ABS, terms[nodes], self._operand_terms(terms))
        width[code > op.MAXIMUM] = 0.0
        constant[code == op.SQRT] = 0.5
        for k, is_maximum in self._meeting_choices(terms):
            whens = self._operands(k)
            code[k] = op.MAXIMUM if is_maximum else op.MINIMUM
            width[k] = width[whens] = terms[[self._operands(when)[1] for when in whens]].sum()
        self.value[: len(self.x)] = self.x
        self.sweeps.smooth(code, constant, share * width)

    def _meeting_choices(self, terms: Reals) -> list[tuple[int, bool]]:
        code, found = self.tape.code, []
        distance = np.full(len(code), np.inf)
        distance[self.nodes] = self._distances(terms)
        for k in np.flatnonzero((op.AND <= code) & (code <= op.NOT)).tolist():
            distance[k] = distance[self._operands(k)].min()
        for k in np.flatnonzero(code == op.CHOICE).tolist():
            if (code[whens := self._operands(k)] == op.WHEN).all():
                (test, first), (_, second) = map(self._operands, whens)
                lead = self.value[first] - self.value[second]
                is_crossing = distance[test] * (terms[first] + terms[second]) >= CROSSING * abs(
                    lead
                )
                if np.isfinite(lead) and not is_crossing:
                    found.append((k, (lead > 0) == (self.value[test] != 0)))
        return found

    def _operands(self, k: int) -> Any:
        return self.tape.operand[self.tape.start[k] : self.tape.start[k + 1]]

    def _operand_terms(self, terms: Reals) -> Reals:
        start, operand = self.tape.start, self.tape.operand
        first, last = operand[start[self.nodes]], operand[start[self.nodes + 1] - 1]
        return as_reals(np.maximum(terms[first], terms[last]))

    def _distances(self, terms: Reals) -> Reals:
        """Of the kinks from their ties, as shares of their terms."""
        gaps = self.singularities.gaps()
        with np.errstate(all="ignore"):
            return np.where(gaps == 0.0, 0.0, gaps / self._operand_terms(terms))

    def _move(self, lengths: Reals, seed: int = 0) -> None:
        """Find the values and slopes at a point towards the further bounds, at uneven rates."""
        x, shares = self.x, 1.0 - (np.arange(len(self.x)) + seed) ** 2 * GOLDEN_RATIO % 1.0 / 2
        steps = np.where(self.upper - x >= x - self.lower, shares, -shares) * lengths
        self.value[: len(x)] = np.clip(x + steps, self.lower, self.upper)
        self.sweeps.find_values()
        self.singularities.find_plain_slopes()
