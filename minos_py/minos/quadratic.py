"""A quadratic objective, which the minor iterations minimize without evaluating any function."""

from minos_py.minos.objective import Objective
from minos_py.model import allocate
from minos_py.model.arrays import Reals


class Quadratic(Objective):
    """slope'd + d'Hd / 2, where d = x - centre. H is diagonal unless a subclass adds to it."""

    def __init__(self, centre: Reals, slope: Reals, diagonal: Reals) -> None:
        super().__init__(len(centre))
        self.centre, self.slope, self.diagonal = centre, slope, diagonal
        self.offset: Reals = allocate.reals(len(centre))
        for j in range(len(centre)):
            self.curved[j] = diagonal[j] != 0.0
        self.has_hessian = self.is_quadratic = True

    def evaluate(self, x: Reals) -> bool:
        for j in range(len(x)):
            self.offset[j] = x[j] - self.centre[j]
        self.hessian_times(self.offset, self.gradient)
        self.value = self.magnitude = 0.0
        for j in range(len(x)):
            term = (self.slope[j] + 0.5 * self.gradient[j]) * self.offset[j]
            self.value += term
            self.gradient[j] += self.slope[j]
            self.magnitude += abs(term) + abs(self.gradient[j] * x[j])
        return True

    def differentiate(self) -> bool:
        return True

    def hessian_times(self, vector: Reals, product: Reals) -> None:
        for j in range(len(vector)):
            product[j] = self.diagonal[j] * vector[j]
