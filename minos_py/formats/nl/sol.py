"""AMPL's .sol file, and the `sstatus` suffix, which carries a basis in both directions."""

from collections.abc import Iterator, Sequence

import numpy as np

from minos_py.formats.names import printable
from minos_py.formats.nl.read import NlModel
from minos_py.model.arrays import Reals, as_codes
from minos_py.model.basis import Basis
from minos_py.model.errors import InputError
from minos_py.model.result import Result
from minos_py.model.state import AT_LOWER, AT_UPPER, BASIC, BETWEEN, SUPERBASIC

# AMPL's none, bas, sup, low, upp, equ and btw. A constraint's is that of its body.
_STATES = as_codes([BETWEEN, BASIC, SUPERBASIC, AT_LOWER, AT_UPPER, AT_LOWER, BETWEEN])
_SSTATUS = {"BS": 1, "SBS": 2, "LL": 3, "UL": 4, "EQ": 5, "FR": 6}
_VARIABLES, _CONSTRAINTS, _REAL = 0, 1, 4  # the bits of a suffix's kind
_USUAL_OPTIONS = (1, 1, 0)  # readers need at least three


def format_sol(model: NlModel, result: Result, message: Sequence[str]) -> str:
    """Rows and columns that matmod added are left out, as the caller knows nothing of them."""
    header = model.header
    duals = _known(result.rows.dual[: header.rows])
    values = _known(result.columns.value[: header.columns])
    options = header.options if len(header.options) >= len(_USUAL_OPTIONS) else _USUAL_OPTIONS
    # A tolerance counts as two options, and stands after the sizes.
    tolerance = [header.bound_tolerance or 0.0] if options[1] == 3 else []
    numbers = [len(options) + 2 * len(tolerance), *options]
    numbers += [header.rows, len(duals), header.columns, len(values)]
    unused = -1 if header.objectives else 0
    objective = unused if model.objective is None else model.objective
    lines = [printable(line).encode("ascii", "backslashreplace").decode() for line in message]
    lines += ["", "Options", *map(repr, (*numbers, *tolerance, *duals, *values))]
    lines.append(f"objno {objective} {result._exit.solve_result}")
    for target, states in (
        (_VARIABLES, result.columns.state[: header.columns]),
        (_CONSTRAINTS, result.rows.state[: header.rows]),
    ):
        lines += _suffix("sstatus", target, [_SSTATUS[state] for state in states])
    reduced_costs = _known(result.columns.reduced_cost[: header.columns])
    lines += _suffix("rc", _VARIABLES | _REAL, reduced_costs)
    return "\n".join(lines) + "\n"


def basis_from_suffixes(model: NlModel, path: str) -> Basis | None:
    """None unless the file has `sstatus` for the variables and for any constraints."""
    problem = model.problem
    n, m = problem.column_count, problem.row_count
    columns = model.suffixes.get(("variable", "sstatus"), np.zeros(n))
    rows = model.suffixes.get(("constraint", "sstatus"), np.zeros(m))
    if not columns.any() or (m and not rows.any()):
        return None
    given = np.concatenate([columns, rows])
    if (wrong := ~np.isin(given, range(len(_STATES)))).any():
        name = [*problem.column_names, *problem.row_names][int(wrong.argmax())]
        cause = f"the sstatus of {name} is {given[wrong][0]:g}"
        raise InputError(cause, "Give 0 to 6, or send no statuses.", path)
    states, values, start = _STATES[given.astype(int)], np.full(n + m, np.nan), problem._start
    if start is not None:
        values[:n] = start.values
    # What has no status is new to the model.
    guess = np.nan_to_num(values[:n])
    states[:n][(columns == 0) & (guess >= problem.column_upper)] = AT_UPPER
    states[:n][(columns == 0) & (guess <= problem.column_lower)] = AT_LOWER
    states[n:][rows == 0] = BASIC
    return Basis(states, values, None if start is None else start.duals)


def _known(vector: Reals) -> list[float]:
    """The format has whole vectors or none."""
    return list(vector.tolist()) if np.isfinite(vector).all() else []


def _suffix(name: str, kind: int, values: Sequence[float]) -> Iterator[str]:
    """With no table of words: AMPL has its own, and one that Pyomo did not ask for derails it."""
    if values:
        yield f"suffix {kind} {len(values)} {len(name) + 1} 0 0"
        yield name
        yield from (f"{position} {value!r}" for position, value in enumerate(values))
