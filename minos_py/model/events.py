"""What solver code reports instead of printing. The listing, display and checkpoint listen."""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from minos_py.model.arrays import Reals
from minos_py.model.basis import Basis


class Note(NamedTuple):
    """A line for the log: what presolve removed, how derivatives are found, a recovery step."""

    text: str
    warning: bool = False  # warnings also go into the Result
    detail: bool = False  # details go to the PRINT listing alone


class MinorIteration(NamedTuple):
    """A line of the minor log. The objective is unscaled and in the user's sense."""

    iteration: int
    objective: float
    infeasibilities: int = 0
    infeasibility_sum: float = 0.0
    reduced_gradient: float = 0.0
    phase: int = 2  # 1 infeasible, 2 simplex, 3 reduced gradient after pricing, 4 without
    superbasics: int = 0
    factor_nonzeros: int = 0
    entering: int = -1
    leaving: int = -1
    step: float = 0.0
    pivot: float = 0.0
    objective_evaluations: int = 0
    constraint_evaluations: int = 0
    hessian_condition: float = 0.0


class MajorIteration(NamedTuple):
    """A line of the major log. `feasibility` and `optimality` are relative errors."""

    major: int
    minors: int  # in this major iteration
    total_minors: int
    objective: float
    feasibility: float
    optimality: float
    superbasics: int = 0
    evaluations: int = 0
    penalty: float = 0.0
    step: float = 1.0
    infeasibilities: int = 0
    factor_nonzeros: int = 0
    swaps: int = 0
    mark: str = ""  # the subproblem was I infeasible, U unbounded, T cut short or R rejected


class Factorization(NamedTuple):
    """Sent only when the last digit of Print level asks for it."""

    iteration: int
    reason: str
    basis_nonzeros: int
    factor_nonzeros: int
    repaired: int = 0


class Vector(NamedTuple):
    """Values that Print level or Scale print asks for, each under a row or column name."""

    title: str
    names: list[str]
    values: Reals


class Checkpoint(NamedTuple):
    """A basis of the original problem, sent every Save frequency iterations if it is wanted."""

    iteration: int
    objective: float
    infeasibilities: int
    infeasibility_sum: float
    basis: Basis


Event: TypeAlias = Note | MinorIteration | MajorIteration | Factorization | Vector | Checkpoint
Listener: TypeAlias = Callable[[Event], None]
