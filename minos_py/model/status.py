"""How a solve can end: one table for the status, MINOS's inform, the .sol and the exit codes."""

from enum import Enum, StrEnum


class Status(StrEnum):
    """How a solve ended. Each member equals its name in lower case, such as "optimal"."""

    OPTIMAL = "optimal"
    ERROR = "error"
    REJECTED = "rejected"
    INFEASIBLE = "infeasible"
    UNBOUNDED = "unbounded"
    LIMIT = "limit"
    INTERRUPTED = "interrupted"

    @property
    def exit_code(self) -> int:
        return _EXIT_CODES[self]


_EXIT_CODES = {
    Status.OPTIMAL: 0,
    Status.ERROR: 1,
    Status.REJECTED: 2,
    Status.INFEASIBLE: 3,
    Status.UNBOUNDED: 4,
    Status.LIMIT: 5,
    Status.INTERRUPTED: 130,
}


class Exit(Enum):
    OPTIMAL = Status.OPTIMAL, 0, 0, "optimal solution found"
    INFEASIBLE = Status.INFEASIBLE, 1, 200, "the problem is infeasible"
    UNBOUNDED = Status.UNBOUNDED, 2, 300, "the problem is unbounded"
    ITERATION_LIMIT = Status.LIMIT, 3, 400, "too many iterations"
    MAJOR_LIMIT = Status.LIMIT, 3, 401, "too many major iterations"
    TIME_LIMIT = Status.LIMIT, 19, 402, "the time limit was reached"
    SUPERBASICS_LIMIT = Status.LIMIT, 5, 420, "the superbasics limit is too small"
    INTERRUPTED = Status.INTERRUPTED, 19, 403, "interrupted"
    # An engine used up its share of iterations or its penalties, and could still have moved.
    UNFINISHED = Status.ERROR, 4, 500, "the objective has stopped changing"
    USER_STOP = Status.ERROR, 6, 521, "the user's functions ended the run"
    UNDEFINED = Status.ERROR, 6, 521, "the functions are undefined"
    WRONG_GRADIENT = Status.ERROR, 7, 530, "funobj appears to be giving incorrect gradients"
    WRONG_JACOBIAN = Status.ERROR, 8, 531, "funcon appears to be giving incorrect gradients"
    CANNOT_IMPROVE = Status.ERROR, 9, 501, "the current point cannot be improved upon"
    SETS_BROKEN = Status.ERROR, 9, 502, "special ordered sets are not supported"
    NUMERICAL = Status.ERROR, 10, 511, "numerical error"
    OUT_OF_MEMORY = Status.ERROR, 42, 550, "not enough memory"
    SINGULAR = Status.ERROR, 22, 510, "the basis is singular after several attempts to repair it"
    CRASHED = Status.ERROR, 21, 540, "the worker process failed"
    BASIS_MISFIT = Status.REJECTED, 30, 535, "the basis file does not match this problem"
    REJECTED = Status.REJECTED, 40, 536, "the input was rejected"

    def __init__(self, status: Status, inform: int, solve_result: int, message: str) -> None:
        self.status = status
        self.inform = inform
        self.solve_result = solve_result
        self.message = message

    def explained(self, detail: str) -> str:
        return f"{self.message}: {detail}" if detail else self.message


class Stop(Exception):
    """Ends a solve from deep inside, such as a user's function. `detail` follows the message."""

    def __init__(self, exit: Exit, detail: str = "") -> None:
        super().__init__(exit, detail)
        self.exit, self.detail = exit, detail
