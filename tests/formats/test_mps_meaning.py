"""What each section means, in both dialects and under each MPS option."""

import numpy as np
import pytest
from format_samples import TINY, dense, read_text, two_columns

from minos_py import InputError
from minos_py.formats.problem_file import parse_problem
from minos_py.model import state
from minos_py.model.basis import ELIGIBLE
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.status import Stop

INF = np.inf


def parse(text, monitor=None, first_line=1, **options):
    monitor = monitor or Monitor()
    return parse_problem(text.encode(), "deck", Options(**options), monitor, first_line)


@pytest.mark.parametrize(
    ("kind", "width", "limits"),
    [
        ("L", -3, (2, 5)),
        ("G", -3, (5, 8)),
        ("E", 3, (5, 8)),
        ("E", -3, (2, 5)),
        ("L", 0, (5, 5)),
        ("E", 1e30, (5, INF)),
        ("N", 3, (-INF, INF)),
    ],
)
def test_ranges(tmp_path, kind, width, limits):
    text = two_columns("RHS", " b r 5", "RANGES", f" b r {width}", rows=f" {kind} r\n")
    problem = read_text(tmp_path, text)
    assert (problem.row_lower[1], problem.row_upper[1]) == limits


@pytest.mark.parametrize(
    ("lines", "common", "minos"),
    [
        (["LO b x 1", "UP b x 4", "UP b x 3"], (1, 3), None),
        (["FX b x -2"], (-2, -2), None),
        (["UP b x 3", "FR b x"], (-INF, INF), None),
        (["LO b x 2", "UP b x 3", "PL b x"], (2, INF), None),
        (["LO b x -1e30", "UP b x Infinity"], (-INF, INF), None),
        (["MI b x", "UP b x 4"], (-INF, 4), None),
        (["UP b x 4", "MI b x"], (-INF, 4), None),
        (["UP b x -2", "LO b x -5"], (-5, -2), None),
        (["MI b x"], (-INF, INF), (-INF, 0)),
        (["UP b x -2"], (-INF, -2), (-2, 0)),
        (["LO b x 0", "UP b x -2"], (0, -2), (-2, 0)),
        (["LO b x 5", "UP b x 3"], (5, 3), (3, 5)),
    ],
)
def test_bounds_in_both_dialects(tmp_path, lines, common, minos):
    text = two_columns("BOUNDS", *(f" {line}" for line in lines))
    for dialect, bounds in (("common", common), ("minos", minos or common)):
        problem = read_text(tmp_path, text, mps_dialect=dialect)
        assert (problem.column_lower[0], problem.column_upper[0]) == bounds
        assert len(problem.warnings) == (minos is not None)
        for warning in problem.warnings:
            assert f"line {8 + len(lines)}:" in warning and "MPS dialect" in warning


def test_the_dialects_get_one_warning_at_their_first_difference(tmp_path):
    (warning,) = read_text(tmp_path, two_columns("BOUNDS", " MI b y", " UP b x -1")).warnings
    assert "line 9: with MI, column y" in warning


def test_a_resumed_column_is_a_second_column_to_minos(tmp_path):
    text = two_columns(
        "BOUNDS", " UP b x 1", " UP b z 2", columns=" x c 1\n y c 2\n x c 3\n z c 4\n"
    )
    problem = read_text(tmp_path, text, mps_dialect="minos")
    assert (problem.column_names, problem.cost.tolist()) == (list("xyxz"), [1, 2, 3, 4])
    assert problem.column_upper.tolist() == [1, INF, INF, 2]


def test_minos_passes_over_unknown_types(tmp_path):
    text = two_columns("BOUNDS", " XX b x 1", rows=" Q r\n")
    problem = read_text(tmp_path, text, mps_dialect="minos")
    assert (problem.row_upper[1], problem.column_upper[0], len(problem.warnings)) == (INF, INF, 2)


def test_integers_are_relaxed_and_those_with_no_bound_are_binary(tmp_path):
    columns = " m 'MARKER' 'INTORG'\n x c 1\n m 'MARKER' 'INTEND'\n y c 1\n z c 1\n w c 1\n"
    text = two_columns("BOUNDS", " BV b y", " LI b z 2", " UI b z 6", columns=columns)
    problem = read_text(tmp_path, text)
    assert problem.column_lower.tolist() == [0, 0, 2, 0]
    assert problem.column_upper.tolist() == [1, 1, 6, INF]
    assert len(problem.warnings) == 2 and "3 integer columns" in problem.warnings[0]
    assert "column x lies in [0, 1]" in problem.warnings[1]
    assert read_text(tmp_path, text, mps_dialect="minos").column_upper[0] == INF
    assert read_text(tmp_path, text, upper_bound=7).column_upper[0] == 7
    assert read_text(tmp_path, text.replace("BV b y", "LO b x 0")).column_upper[0] == INF


@pytest.mark.parametrize(
    "heading", ["OBJSENSE\n    MAX\n", "OBJSENSE MAXIMIZE\n", "*SENSE:Maximize\n"]
)
def test_the_direction_is_the_files_unless_an_option_gives_it(tmp_path, heading):
    assert read_text(tmp_path, heading + TINY).maximize
    overridden = read_text(tmp_path, heading + TINY, maximize=False)
    assert not overridden.maximize and "overrides" in overridden.warnings[0]
    assert read_text(tmp_path, TINY, maximize=True).maximize


def test_the_objective_row_and_its_constant(tmp_path):
    text = two_columns("RHS", " b c 10 r 7", rows=" N r\n")
    first, second = read_text(tmp_path, text), read_text(tmp_path, text, objective="R")
    assert (first.cost.tolist(), first.constant, dense(first)[1].tolist()) == ([1, 1], -10, [1, 2])
    assert (second.cost.tolist(), second.constant) == ([1, 2], -7)
    assert read_text(tmp_path, "OBJNAME\n r\n" + text).cost.tolist() == [1, 2]
    assert read_text(tmp_path, text.replace("RHS", "OBJNAME r\nRHS")).cost.tolist() == [1, 2]
    none = parse(text, objective="funobj", nonlinear_objective_variables=1)
    assert not none.cost.any() and "no N row called funobj" in none.warnings[0]


def test_sets_are_chosen_by_name(tmp_path):
    sets = (
        "RHS",
        " A r 1",
        " B r 9",
        "RANGES",
        " A r 1",
        " B r 2",
        "BOUNDS",
        " UP A x 1",
        " UP B y 5",
    )
    problem = read_text(tmp_path, two_columns(*sets), rhs="b", ranges="B", bounds="B")
    assert (problem.row_lower[1], problem.row_upper[1]) == (7, 9)
    assert (problem.column_upper.tolist(), problem.warnings) == ([INF, 5], [])
    problem = parse(two_columns(*sets), rhs="C", ranges="NONE", bounds="A", mps_dialect="minos")
    assert (problem.row_lower[1], problem.row_upper[1]) == (-INF, 0)
    assert len(problem.warnings) == 1 and "no RHS set C" in problem.warnings[0]


def test_default_bounds_and_the_aij_tolerance(tmp_path):
    text = two_columns("BOUNDS", " UP b x -2")
    problem = read_text(tmp_path, text, lower_bound=9, upper_bound=-5, aij_tolerance=1.5)
    assert (problem.column_lower.tolist(), problem.column_upper.tolist()) == ([-5, -5], [-2, 9])
    assert (problem.cost.tolist(), dense(problem)[1].tolist()) == ([0, 0], [0, 2])


def test_a_tiny_entry_is_dropped_only_as_minos_would(tmp_path):
    text = two_columns(columns=" x r 1e-12\n y r 2\n")
    assert dense(read_text(tmp_path, text))[1].tolist() == [1e-12, 2]
    assert dense(read_text(tmp_path, text, mps_dialect="minos"))[1].tolist() == [0, 2]


def test_the_error_message_limit(tmp_path):
    text = two_columns("RHS", *(f" b lost{k} 1" for k in range(30)))
    warnings = read_text(tmp_path, text, error_message_limit=3).warnings
    assert len(warnings) == 4 and "line 12: 27 more entries" in warnings[3]


def test_inline_data_counts_lines_from_its_place_and_can_be_echoed():
    heard = []
    problem = parse(
        two_columns("RHS", " b lost 1") + TINY, Monitor([heard.append]), 101, list_limit=2
    )
    assert [note.text.split() for note in heard] == [["101", "NAME", "t"], ["102", "ROWS"]]
    assert len(problem.warnings) == 1 and problem.warnings[0].startswith("deck, line 109:")


def test_reading_can_be_interrupted():
    monitor = Monitor()
    monitor.interrupted = True
    with pytest.raises(Stop):
        parse(TINY, monitor)


def test_initial_and_lagrange_give_a_start_and_change_nothing():
    start = (
        "FX INITIAL a 1",
        "FR INITIAL b 2",
        "LO INITIAL d",
        "UP INITIAL e",
        "MI INITIAL f 3",
        "UP INITIAL g",
    )
    bounds = ("LO B d -4", "UP B e 5", *start, "UP B h 1")
    columns = "".join(f" {name}\n" for name in "abdefgh")
    sections = ("RHS", " LAGRANGE r 8", "BOUNDS", *(f" {line}" for line in bounds))
    problem = parse(two_columns(*sections, columns=columns), nonlinear_objective_variables=7)
    values, states, duals = problem._start
    np.testing.assert_equal(values, [1, 2, -4, 5, 3, 0, np.nan])
    assert states.tolist() == [
        *(state.SUPERBASIC, state.BASIC, state.AT_LOWER, state.AT_UPPER),
        *(state.BETWEEN, state.BETWEEN, ELIGIBLE),
    ]
    assert (duals.tolist(), problem.row_upper[1]) == ([0, 8], 0)
    assert problem.column_upper.tolist() == [INF, INF, INF, 5, INF, INF, INF]
    assert len(problem.warnings) == 1 and "Put INITIAL last" in problem.warnings[0]


def test_the_jacobian_block_keeps_zeros_and_file_order():
    text = "ROWS\n E f\n E g\n L r\n N c\nCOLUMNS\n x g 0 r 5\n x f 7 c 1\n y f 2\nENDATA\n"
    problem = parse(text, nonlinear_constraints=2, nonlinear_jacobian_variables=1)
    block = problem._jacobian_block
    assert [part.tolist() for part in block[1:]] == [[0, 2, 2], [1, 0], [0, 7]]
    assert dense(problem).tolist() == [[0, 2], [0, 0], [5, 0], [0, 0]]
    for rows, columns, message in (
        (4, 1, "objective row c"),
        (5, 1, "4 rows"),
        (1, 3, "2 columns"),
    ):
        with pytest.raises(InputError, match=message):
            parse(text, nonlinear_constraints=rows, nonlinear_jacobian_variables=columns)


def quadratic_terms(problem):
    (part,) = problem._nonlinear
    arrays = part.row, part.first, part.second, part.coefficient
    return sorted(zip(*(array.tolist() for array in arrays), strict=True))


TRIANGLE = (" x x 2 y 3", " y y 8")
FULL = (*TRIANGLE, " y x 3")


@pytest.mark.parametrize(
    ("lines", "row", "factor"),
    [
        (("QUADOBJ", *TRIANGLE), -1, 1),
        (("QUADOBJ", *FULL), -1, 1),
        (("QMATRIX", *FULL), -1, 1),
        (("QSECTION c", *TRIANGLE), -1, 1),
        (("QSECTION", *FULL), -1, 1),
        (("ENDATA", "NAME t", "QMATRIX", *FULL), -1, 1),
        (("QSECTION r", *TRIANGLE), 1, 1),
        (("QCMATRIX r", *FULL), 1, 2),
        (("QCMATRIX r", " x x 1", " x y 3", " y y 4", " x x 1", " y x 3", " y y 4"), 1, 2),
        (("QUADOBJ", " y x 0", " x y 1", " x x 2", " x y 2", " y y 8"), -1, 1),
    ],
)
def test_quadratic_sections(tmp_path, lines, row, factor):
    problem = read_text(tmp_path, two_columns(*lines))
    assert quadratic_terms(problem) == [
        (row, 0, 0, factor),
        (row, 0, 1, 3 * factor),
        (row, 1, 1, 4 * factor),
    ]
    assert problem.warnings == []


def test_a_column_may_have_only_quadratic_terms(tmp_path):
    problem = read_text(
        tmp_path, two_columns("BOUNDS", " UP b lost 1", " UP b z 2", "QUADOBJ", " x z 3")
    )
    assert (problem.column_names, problem.column_upper[2]) == (["x", "y", "z"], 2)
    assert quadratic_terms(problem) == [(-1, 0, 2, 3)]
    assert "line 12: column z is not in COLUMNS, and is added" in problem.warnings[1]


def test_a_full_matrix_with_one_triangle_gets_a_warning(tmp_path):
    problem = read_text(tmp_path, two_columns("QMATRIX", *TRIANGLE))
    assert quadratic_terms(problem)[1] == (-1, 0, 1, 1.5)
    assert "line 9: this section should list both triangles" in problem.warnings[0]


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (("QUADOBJ", " x y 1", " y x 2"), "line 10: this entry and its mirror image differ"),
        (("QCMATRIX s", " x x 1"), "line 8: QCMATRIX names s"),
        (("QCMATRIX c", " x x 1"), "line 8: programs disagree"),
    ],
)
def test_doubtful_quadratic_sections_are_refused(tmp_path, lines, message):
    with pytest.raises(InputError, match=message):
        read_text(tmp_path, two_columns(*lines))


@pytest.mark.parametrize(
    ("option", "nearest"),
    [({"objective": "CSOT"}, "cost"), ({"rhs": "ADLUT"}, "ADULT"), ({"bounds": "tolerance"}, "b")],
)
def test_a_name_that_the_file_lacks_is_refused_with_the_nearest(option, nearest):
    sets = ("RHS", " CHILD r 1", " ADULT r 2", "BOUNDS", " UP b x 1")
    text = two_columns(*sets, rows=" L r\n N cost\n")
    with pytest.raises(InputError, match=f"The nearest is {nearest}\\."):
        parse(text, **option)
    assert "The file has none" in parse(text, ranges="R").warnings[0]


def test_a_zero_gives_way_to_a_real_entry_except_for_minos():
    text = two_columns(columns=" x c 0 r 0\n x r 3 c 4\n y r 2 r 0\n")
    common, minos = parse(text), parse(text, mps_dialect="minos")
    assert (common.cost.tolist(), dense(common)[1].tolist()) == ([4, 0], [3, 2])
    assert (minos.cost.tolist(), dense(minos)[1].tolist()) == ([0, 0], [0, 2])
    assert len(common.warnings) == 1 and "MPS dialect MINOS" in common.warnings[0]


def test_delayed_rows_bind_and_ranked_objectives_are_refused():
    assert parse(two_columns("RHS", " b r 5", rows="DELAYEDROWS\n L r\n")).row_upper[1] == 5
    for row in (" N  second 2 1 0 0", " N  second    2  1.5  0  1e-3"):
        with pytest.raises(InputError, match="several objectives"):
            parse(TINY.replace("ROWS\n", f"ROWS\n{row}\n"))


@pytest.mark.parametrize("indent", [" ", ""])
def test_hash_comments_and_typeset_minus_signs(indent):
    lines = [" N c", " L r", "COLUMNS", "# x r 9", " #x c \u22121 r 2e\u20131", " y r 1 # a remark"]
    lines = ["# a title", "NAME t", "#", "ROWS", "# 2 rows", *lines, "#no more here", "ENDATA"]
    problem = parse("\n".join(lines).replace("\n ", f"\n{indent}"))
    assert (problem.column_names, problem.cost.tolist()) == (["#x", "y"], [-1, 0])
    assert (dense(problem)[1].tolist(), problem.warnings) == ([0.2, 1], [])
