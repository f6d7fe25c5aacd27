"""From the text of a CPLEX LP file to a Problem."""

import os
import re

import numpy as np

from minos_py.formats import notices
from minos_py.formats.lp import origin
from minos_py.formats.lp.doubts import check_column_names, check_merged_names
from minos_py.formats.lp.faults import Fault
from minos_py.formats.lp.limits import column_bounds, row_limits
from minos_py.formats.lp.sections import Sections
from minos_py.formats.names import distinct, shown
from minos_py.formats.numbers import DASHES, parse_number
from minos_py.formats.range_columns import with_ranges_restored
from minos_py.formats.warning_list import WarningList
from minos_py.model.arrays import INFINITE_BOUND, as_reals
from minos_py.model.construction import summed, summed_quadratic
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.problem import Problem
from minos_py.model.problem_data import SetNames
from minos_py.model.status import Exit, Stop

_GLPK_CONSTANT = re.compile(rb"\\\* constant term = (\S+) \*\\")
# A dash inside a name stays, as in MPS files.
_TYPESET_MINUS = rf"(?<![^\s:<>=\[])[{DASHES}]|(?<=[\d.][eE])[{DASHES}](?=\d)"


def read_lp(data: bytes, file: str, options: Options, monitor: Monitor, first_line: int) -> Problem:
    """`data` is normalized text."""

    def poll() -> None:
        if monitor.interrupted:
            raise Stop(Exit.INTERRUPTED)

    if not data.isascii():
        text = data.decode().replace("\u2264", "<=").replace("\u2265", ">=")
        data = re.sub(_TYPESET_MINUS, "-", re.sub(r"[^\S\n]", " ", text)).encode()
    warnings = WarningList(file, options.error_message_limit)
    if not data.strip():
        raise warnings.error("the file is empty", notices.GIVE_A_PROBLEM)
    sections = Sections(data, first_line, warnings)
    try:
        sections.read(poll)
        problem = _build(sections, options)
    except Fault as fault:
        raise warnings.error(fault.cause, fault.remedy, sections.line_of(fault.position)) from None
    stem = re.sub(r"(?i)(\.lp)?(\.gz|\.bz2|\.xz)?$", "", os.path.basename(file))
    problem.name = sections.name or stem
    _warn(sections, problem, options)
    problem.warnings = warnings.texts()
    return with_ranges_restored(problem)


def _build(sections: Sections, options: Options) -> Problem:
    names = sections.terms.columns.names()
    if not names:
        raise sections.warnings.error("there are no variables", "Write them in the objective.")
    check_column_names(sections, names)
    check_merged_names(sections, names)
    row_lower, row_upper = row_limits(sections)
    column_lower, column_upper = column_bounds(sections, names)
    row, first, second, value = sections.terms.arrays()
    has_objective = _is_objective_wanted(sections, options)
    if not has_objective:
        value = np.where(row < 0, 0.0, value)
    in_cost, in_matrix, is_product = (
        (second < 0) & (row < 0),
        (second < 0) & (row >= 0),
        second >= 0,
    )
    cost = as_reals(np.bincount(first[in_cost], value[in_cost], len(names)))
    matrix = summed(len(row_lower), len(names), row[in_matrix], first[in_matrix], value[in_matrix])
    quadratic = summed_quadratic(*(array[is_product] for array in (row, first, second, value)))
    if any((abs(sums) >= INFINITE_BOUND).any() for sums in (cost, matrix.value)):
        cause = "the terms of one variable add up to 1e20 or more, which counts as infinite"
        raise sections.warnings.error(cause, "Scale its row or column.")
    return Problem(
        maximize=sections.maximize,
        cost=cost,
        constant=_constant(sections) if has_objective else 0.0,
        column_lower=column_lower,
        column_upper=column_upper,
        row_lower=row_lower,
        row_upper=row_upper,
        column_names=names,
        row_names=_row_names(sections),
        _matrix=matrix,
        _sets=SetNames(objective=sections.objective_name if has_objective else ""),
        _nonlinear=(quadratic,) if len(quadratic.row) else (),
        _relaxed_integers=len(set(sections.integers)),
    )


def _is_objective_wanted(sections: Sections, options: Options) -> bool:
    wanted, name = options.objective, sections.objective_name
    if wanted is None or wanted.upper() in (name.upper(), name[:8].upper()):
        return True
    if wanted.upper() == "NONE":
        return False
    remedy = "An LP file has one. Remove the option `Objective`, or give `Objective NONE`."
    raise sections.warnings.error(f"there is no objective {shown(wanted)}", remedy)


def _constant(sections: Sections) -> float:
    """GLPK's own reader takes no constant, so its writer puts that in a comment."""
    comment = _GLPK_CONSTANT.search(sections.data) if sections.writer == origin.GLPK else None
    if comment is None or sections.constant:
        return sections.constant
    value = parse_number(comment[1].decode())
    if not abs(value) < INFINITE_BOUND:
        cause = "the constant in GLPK's comment is not a number below 1e20"
        raise Fault(cause, "Correct or remove the comment.", comment.start())
    sections.warn(
        f"GLPK wrote this file, so the objective has the constant {value:g} that this comment "
        "gives. Other programs leave it out.",
        comment.start(),
    )
    return value


def _row_names(sections: Sections) -> list[str]:
    """As in CPLEX, a row with no label is c and its number."""
    labels = sections.statements.row_names
    names = distinct([label or f"c{i}" for i, label in enumerate(labels, 1)], labels)
    if names != labels:
        again = [i for i, label in enumerate(labels) if label and label != names[i]]
        sections.warn_each(
            np.array(sections.statements.rows[::4])[again],
            lambda k: (
                f"an earlier row is called {shown(labels[again[k]])}, "
                f"so this one is {shown(names[again[k]])}."
            ),
            "rows have the name of an earlier one",
        )
    return names


def _warn(sections: Sections, problem: Problem, options: Options) -> None:
    if problem._relaxed_integers:
        sections.warn(notices.relaxed(problem._relaxed_integers), sections.integers_position)
    for position in sections.terms.unhalved[:1]:
        text = "no / 2 follows the objective's quadratic terms, so they are not halved."
        sections.warn(f"{text} CPLEX would ask for `[ ... ] / 2`.", position)
    if sections.maximize and options.maximize is False:
        sections.warnings.add(notices.OVERRIDDEN)
    for text in notices.idle_options(options):
        sections.warnings.add(text)
