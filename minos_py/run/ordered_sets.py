"""No engine enforces special ordered sets, so a verdict stands only if it holds with them too."""

from minos_py.formats.names import shown
from minos_py.model.problem import Problem
from minos_py.model.result import Result
from minos_py.model.status import Exit

_REMEDY = "Use a solver for integer programs"


def withdraw_if_broken(result: Result, problem: Problem, tolerance: float) -> None:
    """An optimum that keeps the sets is theirs too, and so is infeasibility. A ray may not be."""
    if not problem._ordered_sets:
        return
    if result._exit is Exit.UNBOUNDED:
        _withdraw(result, "without them the problem is unbounded")
    elif result._exit is Exit.OPTIMAL:
        values = dict(zip(result.columns.name, result.columns.value.tolist(), strict=True))
        for kind, names in problem._ordered_sets:
            nonzero = [k for k, name in enumerate(names) if abs(values.get(name, 0)) > tolerance]
            if nonzero and nonzero[-1] - nonzero[0] >= kind:
                pair = f"{shown(names[nonzero[0]])} and {shown(names[nonzero[-1]])}"
                detail = f"the optimum without them breaks an SOS{kind} set, as {pair} are nonzero"
                return _withdraw(result, detail)


def _withdraw(result: Result, detail: str) -> None:
    result._exit, result.explanation = Exit.SETS_BROKEN, {}
    result.message = Exit.SETS_BROKEN.explained(f"{detail}. {_REMEDY}")
