"""From the sections of an MPS or QPS file to a Problem."""

import numpy as np

from minos_py.formats import notices
from minos_py.formats.mps.bounds import Bounds, read_bounds, starting_point
from minos_py.formats.mps.columns import Columns, read_columns
from minos_py.formats.mps.quadratic import declare_quadratic_columns, read_quadratic
from minos_py.formats.mps.reading import Reading
from minos_py.formats.mps.rows import objective_row, row_limits, row_types
from minos_py.formats.mps.sections import Sections
from minos_py.formats.range_columns import RANGE_PREFIX, with_ranges_restored
from minos_py.model.arrays import Reals
from minos_py.model.basis import Start
from minos_py.model.options import Options
from minos_py.model.problem import Problem
from minos_py.model.problem_data import SetNames


def build_problem(sections: Sections, file: str, options: Options, is_inline: bool) -> Problem:
    reading = Reading(sections, options, file)
    declare_quadratic_columns(reading)
    if not sections.row_count:
        raise reading.warnings.error("there are no rows", "Declare at least an N row in ROWS.")
    if not sections.column_count:
        raise reading.warnings.error("there are no columns", "List them under COLUMNS.")
    types = row_types(reading)
    objective = objective_row(reading, types)
    columns = read_columns(reading, objective)
    rows = row_limits(reading, types, objective)
    bounds = read_bounds(reading, columns)
    quadratic = read_quadratic(reading, columns.place, objective)
    has_start = len(bounds.initial.line) or rows.multipliers is not None
    maximize = _direction(reading)
    cost = _restored_costs(reading, columns.cost) if maximize else columns.cost
    integer_count = _relax_integers(reading, columns, bounds)
    _warn_of_skipped_text(reading, is_inline)
    reading.warn_of_differences()
    objective_name = "" if objective is None else sections.row_names[objective]
    problem = Problem(
        name=sections.heading.problem_name(sections.fixed),
        maximize=maximize,
        cost=cost,
        constant=rows.constant,
        column_lower=bounds.lower,
        column_upper=bounds.upper,
        row_lower=rows.lower,
        row_upper=rows.upper,
        column_names=columns.names,
        row_names=sections.row_names[: sections.row_count],
        warnings=reading.warnings.texts(),
        _matrix=columns.matrix,
        _objective_row=objective,
        _sets=SetNames(objective_name, rows.rhs_name, rows.ranges_name, bounds.name),
        _start=Start(*starting_point(bounds), rows.multipliers) if has_start else None,
        _nonlinear=() if quadratic is None else (quadratic,),
        _jacobian_block=columns.jacobian_block,
        _relaxed_integers=integer_count,
    )
    is_plain = not has_start and columns.jacobian_block is None
    if is_plain and columns.names[-1].startswith(RANGE_PREFIX):
        return with_ranges_restored(problem)
    return problem


def _direction(reading: Reading) -> bool:
    heading, given = reading.sections.heading, reading.options.maximize
    stated = heading.maximize_in_comment if heading.maximize is None else heading.maximize
    if given is None and stated is None and heading.glpk_line is not None:
        reading.warnings.add(
            "GLPK leaves the direction out of its MPS files, so this one is minimized. "
            "Give the option Maximize or Minimize.",
            heading.glpk_line,
        )
    if stated and given is False and not heading.has_negated_costs:
        reading.warnings.add(notices.OVERRIDDEN)
    return bool(stated if given is None else given)


def _restored_costs(reading: Reading, cost: Reals) -> Reals:
    if not reading.sections.heading.has_negated_costs:
        return cost
    reading.warnings.add(
        "PuLP 4 seems to have written this file, and it negates the costs of a maximization, so "
        "their signs are changed back. Write it with with_objsense=True to leave no doubt."
    )
    return 0.0 - cost


def _relax_integers(reading: Reading, columns: Columns, bounds: Bounds) -> int:
    integers = np.concatenate([columns.integers.owner, bounds.integers.subject])
    count = int(np.count_nonzero(np.bincount(integers)))
    if count:
        line = np.concatenate([columns.integers.line, bounds.integers.line])[0]
        reading.warnings.add(notices.relaxed(count), line)
    return count


def _warn_of_skipped_text(reading: Reading, is_inline: bool) -> None:
    sections, warnings = reading.sections, reading.warnings
    if sections.heading.title_line is not None:
        text = "the text above the first section is skipped. Start a comment with * in column 1."
        warnings.add(text, sections.heading.title_line)
    warnings.add_each(
        sections.stray_text,
        lambda _: "the text after the last field is skipped.",
        "lines have text after the last field",
    )
    if sections.more_data is not None and not is_inline:
        warnings.add("this section follows ENDATA, and is not read.", sections.more_data)
