"""AMPL's .nl format, text and binary."""

import itertools
import os
from typing import NamedTuple

import numpy as np

from minos_py.formats import notices, text
from minos_py.formats.nl.header import Header, read_header
from minos_py.formats.nl.segments import Segments
from minos_py.functions.positions import merge_positions
from minos_py.functions.tape import opcodes
from minos_py.functions.tape.simplify import MOST_EXPANSION, LinearTerms, split_tape
from minos_py.functions.tape.tape import Tape, TapePart
from minos_py.model.arrays import INFINITE_BOUND, Reals, as_ints, as_reals
from minos_py.model.basis import ELIGIBLE, Start
from minos_py.model.errors import InputError, located
from minos_py.model.matrix import SparseMatrix
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.problem import Problem
from minos_py.model.problem_data import OrderedSet, SetNames
from minos_py.model.status import Exit, Stop


class NlModel(NamedTuple):
    """The problem, and what else the AMPL solver protocol needs from the file."""

    problem: Problem
    header: Header
    objective: int | None  # the one in use, counted from 0
    # By target (variable, constraint, objective or problem) and name; 0 where none is given.
    suffixes: dict[tuple[str, str], Reals]


def read_nl(data: bytes, path: str, options: Options, monitor: Monitor | None = None) -> Problem:
    return read_nl_model(data, path, options, monitor).problem


def read_nl_model(
    data: bytes, path: str, options: Options, monitor: Monitor | None = None
) -> NlModel:
    """`data` is the decompressed file; `path` serves for messages and to find the names."""

    def poll() -> None:
        if monitor is not None and monitor.interrupted:
            raise Stop(Exit.INTERRUPTED)

    warnings: list[str] = []
    if not data.startswith(b"b"):
        if data[-1:] in b"0123456789.":
            warnings.append(located("the last line has no end, so it may be cut short", path))
        data = text.normalized(data, path)
    header = read_header(data, path)
    if header.columns == 0:
        raise InputError("the model has no variables", "There is nothing to solve.", path, 2)
    segments = Segments(data, path, header, poll)
    segments.read()

    rows = header.rows
    defaults = _numbered("x", header.columns + header.defined_variables)
    column_names = _names(path, ".col", defaults, header.columns, warnings)[: header.columns]
    defaults = _numbered("c", rows) + _numbered("o", header.objectives)
    function_names = _names(path, ".row", defaults, rows, warnings)
    objective = _choose_objective(function_names[rows:], options, path, warnings)
    objective_name = "" if objective is None else function_names[rows + objective]
    roots = np.asarray(segments.roots)
    roots = as_ints(np.append(roots[:rows], -1 if objective is None else roots[rows + objective]))
    try:
        tape, hidden = split_tape(segments.expressions.graph, roots)
    except OverflowError:
        cause = f"the defined variables expand to more than {MOST_EXPANSION:,} linear terms"
        raise InputError(cause, "Make the long sums variables with equations.", path) from None
    poll()
    matrix, cost = _linear_part(segments, hidden, header, objective)
    poll()
    _check_finite(matrix, cost, hidden.constants, [*function_names[:rows], objective_name], path)
    ordered_sets = _ordered_sets(segments.suffixes, column_names)
    doubts = _doubts(header, segments, tape, bool(ordered_sets))
    warnings += [located(doubt, path) for doubt in doubts + notices.idle_options(options)]

    column_lower, column_upper = _limits(segments, "b", column_names, path)
    row_lower, row_upper = _limits(segments, "r", function_names, path)
    constants = hidden.constants[:rows]
    maximize = objective is not None and bool(segments.maximize[objective])
    problem = Problem(
        name=os.path.basename(_stub(path)),
        maximize=maximize if options.maximize is None else options.maximize,
        cost=cost,
        constant=float(hidden.constants[rows]),
        column_lower=column_lower,
        column_upper=column_upper,
        row_lower=row_lower - constants,
        row_upper=row_upper - constants,
        column_names=column_names,
        row_names=function_names[:rows],
        warnings=warnings,
        _matrix=matrix,
        _sets=SetNames(objective=objective_name),
        _row_constants=constants if constants.any() else None,
        _start=_start(segments, header.columns),
        _ordered_sets=ordered_sets,
        _relaxed_integers=header.integers,
        _nonlinear=(TapePart(tape),) if tape.objective >= 0 or len(tape.rows) else (),
    )
    return NlModel(problem, header, objective, segments.suffixes)


def _stub(path: str) -> str:
    for ending in (".gz", ".bz2", ".xz", ".nl"):
        if path.lower().endswith(ending):
            path = path[: -len(ending)]
    return path


def _numbered(letter: str, count: int) -> list[str]:
    return [f"{letter}{number}" for number in range(1, count + 1)]


def _names(
    path: str, ending: str, defaults: list[str], least: int, warnings: list[str]
) -> list[str]:
    """A .row file may go on to name the objectives, and a .col file the defined variables."""
    file = _stub(path) + ending
    if not os.path.isfile(file):
        return defaults
    try:
        names = [line.strip() for line in text.read_lines(file)]
    except InputError as error:
        warnings.append(located(f"{error.cause}, so its names are not used", file))
        return defaults
    while names and not names[-1]:
        names.pop()
    if least <= len(names) <= len(defaults) and all(names) and len(set(names)) == len(names):
        return names + defaults[len(names) :]
    cause = f"it does not hold {least} different names, so it is not used"
    warnings.append(located(f"{cause}. It may belong to an older model.", file))
    return defaults


def _choose_objective(
    names: list[str], options: Options, path: str, warnings: list[str]
) -> int | None:
    """The Objective option gives a name, or a number from 1; 0 or NONE asks for feasibility."""
    wanted = options.objective
    if wanted is None:
        if len(names) > 1:
            note = f"of {len(names)} objectives, the first is used. `Objective` picks another."
            warnings.append(located(note, path))
        return 0 if names else None
    for choices in (names, [name.upper() for name in names], _numbered("", len(names))):
        if wanted in choices:
            return choices.index(wanted)
    if wanted.upper() in ("0", "NONE") or (wanted == "1" and not names):
        return None
    from difflib import get_close_matches

    hint = "".join(f"The nearest is {name}. " for name in get_close_matches(wanted, names, 1))
    remedy = f"{hint}Give a name or a number up to {len(names)}, or 0 for none."
    raise InputError(f"there is no objective {wanted}", remedy, path)


def _linear_part(
    segments: Segments, hidden: LinearTerms, header: Header, objective: int | None
) -> tuple[SparseMatrix, Reals]:
    """Add up the file's linear terms and those that stood in its expressions."""
    rows, columns = header.rows, header.columns
    function = np.asarray(segments.term_function)  # missing terms are zeros, and drop out
    used = (function < rows) | (function == (-1 if objective is None else rows + objective))
    function = np.concatenate([np.minimum(function[used], rows), hidden.function])
    column = np.concatenate([np.asarray(segments.term_column)[used], hidden.column])
    value = np.concatenate([np.asarray(segments.term_coefficient)[used], hidden.coefficient])
    in_row = function < rows
    cost = as_reals(np.bincount(column[~in_row], value[~in_row], columns))
    start, row, place = merge_positions(function[in_row], column[in_row], rows, columns)
    value = as_reals(np.bincount(place, value[in_row]))
    kept = np.flatnonzero(value)
    return SparseMatrix(rows, as_ints(np.searchsorted(kept, start)), row[kept], value[kept]), cost


def _check_finite(
    matrix: SparseMatrix, cost: Reals, constants: Reals, names: list[str], path: str
) -> None:
    faulty = ~np.isfinite(constants)
    faulty[matrix.row[~np.isfinite(matrix.value)]] = True
    faulty[-1] |= not np.isfinite(cost).all()
    if faulty.any():
        cause = f"{names[int(faulty.argmax())]} has a constant that is infinite or undefined"
        raise InputError(cause, "Check the model's data, such as a division by zero.", path)


def _limits(segments: Segments, letter: str, names: list[str], path: str) -> tuple[Reals, Reals]:
    lower, upper = segments.vectors.get(letter, (np.zeros(0), np.zeros(0)))
    lower[lower <= -INFINITE_BOUND], upper[upper >= INFINITE_BOUND] = -np.inf, np.inf
    impossible = (lower >= INFINITE_BOUND) | (upper <= -INFINITE_BOUND)
    if impossible.any():
        cause = f"the limits of {names[int(impossible.argmax())]} allow no finite value"
        raise InputError(cause, f"Sizes from {INFINITE_BOUND:g} up count as infinite.", path)
    return lower, upper


def _start(segments: Segments, columns: int) -> Start | None:
    values = segments.vectors.get("x", np.full(columns, np.nan))
    values[np.isinf(values)] = np.nan
    duals = segments.vectors.get("d")
    if duals is not None:
        duals = np.where(np.isfinite(duals), duals, 0.0) if np.isfinite(duals).any() else None
    if duals is None and np.isnan(values).all():
        return None
    return Start(values, np.full(columns, ELIGIBLE, np.int8), duals)


def _ordered_sets(
    suffixes: dict[tuple[str, str], Reals], names: list[str]
) -> tuple[OrderedSet, ...]:
    """A negative `sosno` marks a set of type 2, as does `sos`, for AMPL's piecewise terms."""
    sets = []
    for suffix, weight_suffix in (("sosno", "ref"), ("sos", "sosref")):
        numbers = suffixes.get(("variable", suffix), np.zeros(len(names)))
        weights = suffixes.get(("variable", weight_suffix), np.zeros(len(names)))
        members = np.flatnonzero(numbers)
        members = members[np.lexsort((weights[members], numbers[members]))]
        for number, columns in itertools.groupby(members.tolist(), numbers.__getitem__):
            kind = 1 if suffix == "sosno" and number > 0 else 2
            sets.append(OrderedSet(kind, [names[column] for column in columns]))
    return tuple(sets)


def _doubts(header: Header, segments: Segments, tape: Tape, has_sets: bool) -> list[str]:
    """Where the problem that is solved is not the one that the modeller meant."""
    doubts = []
    if header.integers:
        doubts.append(f"integrality is ignored for {header.integers} variables")
    if has_sets:
        doubts.append("special ordered sets are not enforced, but the answer is checked by them")
    if segments.missing_terms:
        doubts.append(
            f"{segments.missing_terms} of the Jacobian entries that the header counts are in no J "
            "segment. They are taken to have no linear part, as in the files that SCIP writes"
        )
    if (tape.code >= opcodes.FLOOR).any():
        doubts.append("floor, ceil, div and mod jump, and the solver sees no slope in a jump")
    return doubts
