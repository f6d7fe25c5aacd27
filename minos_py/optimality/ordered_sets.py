"""No engine enforces special ordered sets, so a verdict stands only if it holds with them too."""

from minos_py.model.outcome import Outcome
from minos_py.model.problem import Problem
from minos_py.model.status import Exit


def conflict_with_sets(problem: Problem, outcome: Outcome, tolerance: float) -> str:
    """An optimum that keeps the sets is theirs too, and so is infeasibility. A ray may not be."""
    if problem._ordered_sets and outcome.exit is Exit.UNBOUNDED:
        return "without them the problem is unbounded"
    if problem._ordered_sets and outcome.exit is Exit.OPTIMAL:
        values = dict(zip(problem.column_names, outcome.x.tolist(), strict=True))
        for kind, names in problem._ordered_sets:
            nonzero = [k for k, name in enumerate(names) if abs(values.get(name, 0)) > tolerance]
            if nonzero and nonzero[-1] - nonzero[0] >= kind:
                pair = f"{names[nonzero[0]]} and {names[nonzero[-1]]}"
                return f"the optimum without them breaks an SOS{kind} set, as {pair} are nonzero"
    return ""
