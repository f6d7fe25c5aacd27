"""The sparse Hessian of a tape.

It is the sum, over the nonlinear nodes, of the node's adjoint times its second derivatives times
the outer products of its operands' gradients. So sums cost nothing, and each element is as cheap
as its own size. An operand that depends on the columns through just one earlier node, its *base*,
has a multiple of that node's gradient, so that all terms on one base share one outer product.
"""

import math

from minos_py.functions.tape.gradients import Gradients
from minos_py.functions.tape.opcodes import DIVIDE, LINEAR, MULTIPLY
from minos_py.functions.tape.patterns import group, longer, sort_lists
from minos_py.functions.tape.sweeps import Sweeps
from minos_py.model import allocate
from minos_py.model.arrays import Codes, Ints, Reals

MOST_PRODUCTS = 2e9  # beyond this, one Hessian takes seconds and products with it serve better


class TapeHessian:
    def __init__(self, sweeps: Sweeps) -> None:
        self.sweeps = sweeps
        count = self.sweeps.count
        self.gradients = Gradients(sweeps)
        self.base: Ints = allocate.counting(count)  # -1 for a constant
        self.multiple: Reals = allocate.reals(count, 1.0)
        self.is_bent: Codes = allocate.codes(count)
        # The weight of a base's own outer product.
        self.square_weight: Reals = allocate.reals(count)
        self.mixed_weight: Reals = allocate.reals(count)  # the weight for the two bases of a node
        # Places 2k and 2k + 1 hold the bases of node k, if it couples two different ones.
        self.pair: Ints = allocate.ints(2 * count, -1)
        self.start: Ints = allocate.ints(self.sweeps.column_count + 1)
        self.row: Ints = allocate.ints(count)
        self.size = 0
        self.work: Reals = allocate.reals(self.sweeps.column_count)

    def plan(self, entry_limit: int) -> bool:
        """Find the pattern of the lower triangle. False if it is too large or too costly."""
        sweeps, gradients = self.sweeps, self.gradients
        self._find_bases()
        self.couplings = group(self.pair, sweeps.count)
        if not gradients.plan(self._bases(), 4 * (min(entry_limit, 10**8) + len(sweeps.operand))):
            return False
        if self._product_count() > MOST_PRODUCTS:
            return False
        self.by_column = sort_lists(gradients.start, gradients.column, sweeps.column_count)
        self.seen: Ints = allocate.ints(sweeps.column_count, -1)
        for j in range(sweeps.column_count):
            for q in range(self.by_column.start[j], self.by_column.start[j + 1]):
                base = self.by_column.owner[q]
                if self.is_bent[base]:
                    self._add_rows(j, base)
                for c in range(self.couplings.start[base], self.couplings.start[base + 1]):
                    self._add_rows(j, self.pair[self.couplings.position[c] ^ 1])
            self.start[j + 1] = self.size
            if self.size > entry_limit:
                return False
        self.row = allocate.copy_ints(self.row[: self.size])
        sort_lists(self.start, self.row, sweeps.column_count)
        return True

    def _find_bases(self) -> None:
        sweeps = self.sweeps
        for k in range(sweeps.column_count, sweeps.count):
            code, first, last, base = sweeps.code[k], sweeps.start[k], sweeps.start[k + 1] - 1, -1
            for e in range(first, last + 1):
                other = self.base[sweeps.operand[e]]
                if other >= 0:
                    base = other if base < 0 or base == other else k
            self.base[k] = base
            if code == LINEAR or code >= sweeps.first_flat or base < 0:
                continue
            a, b = self.base[sweeps.operand[first]], self.base[sweeps.operand[last]]
            if base != k:
                self.is_bent[base] = True
                continue
            self.pair[2 * k], self.pair[2 * k + 1] = a, b
            if code != MULTIPLY:
                self.is_bent[b] = True
                if code != DIVIDE:
                    self.is_bent[a] = True

    def _bases(self) -> Ints:
        """Those whose gradients are needed."""
        bases, count = allocate.blank_ints(self.sweeps.count), 0
        for k in range(self.sweeps.count):
            if self.is_bent[k] or self.couplings.start[k] < self.couplings.start[k + 1]:
                bases[count] = k
                count += 1
        return bases[:count]

    def _product_count(self) -> float:
        start, total = self.gradients.start, 0.0
        for k in range(self.sweeps.count):
            if self.is_bent[k]:
                total += 0.5 * (start[k + 1] - start[k]) * (start[k + 1] - start[k])
            a, b = self.pair[2 * k], self.pair[2 * k + 1]
            if a >= 0:
                total += 1.0 * (start[a + 1] - start[a]) * (start[b + 1] - start[b])
        return total

    def _add_rows(self, j: int, base: int) -> None:
        gradients = self.gradients
        for p in range(gradients.start[base + 1] - 1, gradients.start[base] - 1, -1):
            i = gradients.column[p]
            if i < j:
                break
            if self.seen[i] != j:
                self.seen[i] = j
                if self.size == len(self.row):
                    self.row = longer(self.row)
                self.row[self.size] = i
                self.size += 1

    def compute(self, hessian: Reals) -> bool:
        """Fill in the entries, from the tape's adjoints. False if one is not finite."""
        self._find_weights()
        self.gradients.compute()
        start, column, value = self.gradients.start, self.gradients.column, self.gradients.value
        by_column, couplings, work, finite = self.by_column, self.couplings, self.work, True
        for j in range(self.sweeps.column_count):
            for q in range(by_column.start[j], by_column.start[j + 1]):
                base, here = by_column.owner[q], by_column.position[q]
                if self.is_bent[base]:
                    weight = self.square_weight[base] * value[here]
                    for p in range(here, start[base + 1]):
                        work[column[p]] += weight * value[p]
                for c in range(couplings.start[base], couplings.start[base + 1]):
                    weight = self.mixed_weight[couplings.position[c] >> 1] * value[here]
                    other = self.pair[couplings.position[c] ^ 1]
                    for p in range(start[other + 1] - 1, start[other] - 1, -1):
                        if column[p] < j:
                            break
                        work[column[p]] += weight * value[p]
            for p in range(self.start[j], self.start[j + 1]):
                hessian[p], work[self.row[p]] = work[self.row[p]], 0.0
                if not math.isfinite(hessian[p]):
                    finite = False
        return finite

    def _find_weights(self) -> None:
        sweeps, multiple, square_weight = self.sweeps, self.multiple, self.square_weight
        start, operand = sweeps.start, sweeps.operand
        for j in range(sweeps.column_count):
            square_weight[j] = 0.0
        for k in range(sweeps.column_count, sweeps.count):
            code, base, first, last = sweeps.code[k], self.base[k], start[k], start[k + 1] - 1
            square_weight[k] = self.mixed_weight[k] = 0.0
            if base != k:
                total = 0.0
                for e in range(first, last + 1):
                    total += sweeps.slope[e] * multiple[operand[e]]
                multiple[k] = total
            weight = sweeps.adjoint[k]
            if code == LINEAR or code >= sweeps.first_flat or weight == 0:
                continue
            a, b = operand[first], operand[last]
            if self.base[a] >= 0:
                square_weight[self.base[a]] += (
                    weight * sweeps.second[first] * multiple[a] * multiple[a]
                )
            if first == last or self.base[b] < 0:
                continue
            square_weight[self.base[b]] += weight * sweeps.second[last] * multiple[b] * multiple[b]
            if base == k:
                self.mixed_weight[k] = weight * sweeps.mixed[k] * multiple[a] * multiple[b]
            elif self.base[a] >= 0:
                square_weight[base] += 2 * weight * sweeps.mixed[k] * multiple[a] * multiple[b]
