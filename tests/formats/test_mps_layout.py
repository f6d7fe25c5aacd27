"""However a file is laid out, it gives the same problem or a message that names the line."""

import re

import numpy as np
import pytest
from format_samples import TINY, content, dense, numbers, read_text, two_columns
from hypothesis import given, settings
from hypothesis import strategies as st

from minos_py import InputError

INF = np.inf
FREE = re.sub(" +", " ", TINY)


def test_the_fixed_format(tmp_path):
    problem = read_text(tmp_path, TINY)
    assert problem.warnings == []
    assert content(problem) == [
        *("TINY", ["DEMAND", "GAP", "CAP", "COST"], ["X", "Y", "Z", "W"], False, 0, [2, 3, 5, 1]),
        [[1, 1, 1, 1], [1, -1, 0, 0], [0, 1, 2, 0], [0, 0, 0, 0]],
        *([10, -INF, -INF, -INF], [INF, 2, 12, INF], [0, 0, 0, 0], [INF, INF, INF, 2]),
    ]


LAYOUTS = {
    "free": FREE,
    "tabs": re.sub(" +", "\t", TINY),
    "no indent": re.sub("(?m)^ ", "", FREE),
    "no indent, and a set called RHS": re.sub("(?m)^ ", "", FREE).replace("RHS1", "RHS"),
    "all indented": re.sub("(?m)^(?=.)", "    ", TINY),
    "lower-case keywords": re.sub("(?m)^([A-Z]+| [A-Z]+ )", lambda m: m[0].lower(), TINY),
    "no set names, fixed": TINY.replace("RHS1", "    ").replace("BND1", "    "),
    "no set names, free": FREE.replace(" RHS1", "").replace(" BND1", ""),
    "column name left out": TINY.replace("    X         COST", "              COST"),
    "row type in column 3": TINY.replace(" G  ", "  G "),
    "second pair alone": TINY.replace("X         COST", "X" + " " * 34 + "COST"),
    "comments": FREE.replace("RHS\n", "* note\n\n  * indented note\nRHS\n"),
    "dollar comments": TINY.replace("COST      2.0", "COST      2.0            $ CAP     9"),
    "trailing comments": FREE.replace(" 12.0", " 12.0 * the size").replace("N COST", "N COST $ x"),
    "sequence numbers": "".join(f"{x:72}{k:08}\n" for k, x in enumerate(TINY.splitlines())),
    "long number": TINY.replace("CAP       12.0", "CAP       1.20000000000000000e+01"),
    "Fortran numbers": TINY.replace("10.0  ", "1.0D+1").replace("12.0", "1.2+1"),
    "blank in an exponent": TINY.replace("12.0", "1.2E 01"),
    "empty unsupported section": TINY.replace("ENDATA", "SOS\nENDATA"),
    "lazy constraints": TINY.replace(" L  CAP", "LAZYCONS\n L  CAP"),
    "bounds before RHS": re.sub("(?s)(RHS\n.*)(BOUNDS.*)ENDATA", r"\2\1ENDATA", TINY),
    "text after the end": TINY + "ENDRUN\n",
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts_give_the_same_problem(tmp_path, layout):
    problem = read_text(tmp_path, LAYOUTS[layout])
    assert content(problem) == content(read_text(tmp_path, TINY))
    assert problem.warnings == []


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("A small model, 1987\n" + TINY, "line 1: the text above"),
        (TINY.replace(" L  GAP", " L  GAP       the gap"), "line 4: the text after"),
        (TINY.replace("RHS\n", "    W\nRHS\n"), "line 15: this line gives no entry"),
        (TINY + TINY, "line 22: this section follows ENDATA"),
        (TINY.replace("RHS1      CAP", "          CAP"), "line 17: this line, with no set name"),
        (TINY.replace(" N  COST", " N  COST\n E  CAP"), "line 7: row CAP is declared again"),
        (TINY.replace("Z         COST ", "Z COST 5 NONE "), "line 13: row NONE is not in ROWS"),
        (TINY.replace("Z         COST ", "Z COST 5 CAP "), "line 13: row CAP has a second entry"),
        (TINY.replace("ENDATA", " UP BND1 V 1\nENDATA"), "line 20: column V is not in COLUMNS"),
        (TINY.replace("BOUNDS", " RHS1 CAP 7\nBOUNDS"), "line 18: row CAP has a second value"),
        (TINY.replace("BOUNDS", " RHS2 CAP 7\nBOUNDS"), "line 18: only the first RHS set"),
        (TINY.replace("COST      2.0", "COST      2.0" + 12 * " " + "CAP"), "line 9: a value is"),
    ],
)
def test_what_is_passed_over_gets_a_warning(tmp_path, text, warning):
    problem = read_text(tmp_path, text)
    assert content(problem) == content(read_text(tmp_path, TINY))
    assert len(problem.warnings) == 1 and warning in problem.warnings[0]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("ENDATA\n", "", "line 19: the file ends without ENDATA"),
        ("12.0", "12,5", "line 17: the comma in '12,5'"),
        ("12.0", "1,200.0", "line 17: the comma in '1,200.0'"),
        ("12.0", "1 200", "line 17: "),
        ("12.0", "1_200", "line 17: '1_200' is not a number"),
        ("12.0", "12x", "line 17: '12x' is not a number"),
        ("12.0", "1e", "line 17: '1e' is not a number"),
        ("5.0", "NaN", "line 13: 'NaN' is not a number"),
        ("5.0", "1e30", "line 13: a coefficient of 1e20"),
        ("10.0", "1e30", "line 16: this right-hand side counts as infinite"),
        ("W         2.0", "W         -inf", "line 19: this bound counts as infinite"),
        (" L  GAP", " Q  GAP", "line 4: Q is not a row type"),
        (" UP BND1", " XX BND1", "line 19: XX is not a bound type"),
        (" UP BND1", " SC BND1", "line 19: semi-continuous"),
        ("BOUNDS", "BOUND", "line 18: BOUND is not a section.*Did you mean BOUNDS"),
        ("ENDATA", "SOS\n S1 SOS s 1\nENDATA", "line 20: SOS: special ordered sets"),
        ("ENDATA", "CSECTION k 0.0 QUAD\n X\nENDATA", "line 20: CSECTION: conic"),
        ("ENDATA", "INDICATORS\n IF CAP X 1\nENDATA", "line 20: INDICATORS: indicator"),
        ("COLUMNS\n", "COLUMNS\n S1 s 'MARKER' 'SOSORG'\n", "line 8: SOSORG: special"),
        ("ENDATA", "COLUMNS\n V CAP 1\nENDATA", "line 20: COLUMNS is out of place"),
        ("ROWS", "OBJSENSE\n UP\nROWS", "line 3: OBJSENSE is followed by UP"),
        ("ROWS", "OBJSENCE\n MAX\nROWS", "line 2: OBJSENCE is not a section"),
        ("NAME ", "MAX\nNAME ", "line 1: MAX stands alone"),
        ("ROWS", "OBJNAME\n CAP\nROWS", "line 3: there is no N row called CAP"),
        ("    W         DEMAND", "    X         DEMAND", "line 14: column X resumes"),
        (TINY, "", "the file is empty"),
        (TINY, "A title\nMinimize\n x\nSubject To\n x > 1\nEnd\n", "looks like an LP file"),
        (TINY, "ROWS\n N c\nCOLUMNS\nENDATA\n", "there are no columns"),
    ],
)
def test_faults_are_refused_with_their_line(tmp_path, old, new, message):
    with pytest.raises(InputError, match=message):
        read_text(tmp_path, TINY.replace(old, new))


def test_a_fault_in_short_free_lines_is_not_read_as_a_fixed_name(tmp_path):
    with pytest.raises(InputError, match="line 6: the comma"):
        read_text(tmp_path, "ROWS\n N  c\n L  r\nCOLUMNS\n    x c 1\n    x r 1,5\nENDATA\n")


@pytest.mark.parametrize("name", ["A 1 2", "$ 1", "RHS", "é è", "日本 1", "'MARKER'", "1"])
def test_fixed_names_may_hold_anything(tmp_path, name):
    text = TINY.replace("GAP     ", f"{name:8}").replace("GAP", name)
    problem = read_text(tmp_path, text.replace("Y       ", f"{name:8}"))
    assert (problem.row_names[1], problem.column_names[1]) == (name, name)
    assert numbers(problem) == numbers(read_text(tmp_path, TINY))


def test_fixed_names_may_be_padded_by_bytes(tmp_path):
    text = TINY.encode().replace(b"DEMAND", "é à ".encode())
    assert read_text(tmp_path, text).row_names[0] == "é à"


@pytest.mark.parametrize(
    ("line", "name"),
    [
        ("NAME", ""),
        ("NAME          HS 118", "HS 118"),
        ("NAME          BLEND    A REMARK", "BLEND"),
        ("NAME          a_name_of_some_length", "a_name_of_some_length"),
        ("NAME plan FREE", "plan"),
    ],
)
def test_the_problem_name(tmp_path, line, name):
    assert read_text(tmp_path, TINY.replace("NAME          TINY", line)).name == name


def test_bounds_without_set_names_on_columns_named_by_numbers(tmp_path):
    columns = " 1 c 1\n 2 c 1\n 3 c 1\n"
    problem = read_text(tmp_path, two_columns("BOUNDS", " UP 1 2", " FR 3", columns=columns))
    assert problem.column_upper.tolist() == [2, INF, INF]
    assert problem.column_lower.tolist() == [0, 0, -INF]


def test_numbers_are_rounded_correctly(tmp_path):
    random = np.random.default_rng(1)
    values = random.normal(size=3000) * 10.0 ** random.integers(-40, 19, 3000)
    words = [f"{value:.{k % 21}{'efg'[k % 3]}}" for k, value in enumerate(values)]
    words += ["9007199254740993", ".5", "5.", "+1E+000", "0.000000000000000000001", "1e-400"]
    columns = "".join(f" x{k} r {word}\n" for k, word in enumerate(words))
    problem = read_text(tmp_path, two_columns(columns=columns), aij_tolerance=0)
    assert dense(problem)[1].tolist() == [float(word) for word in words]


def test_more_records_than_one_pass_of_the_scanner_holds(tmp_path):
    count = 40_000
    columns = "".join(f" x{k} c {k} r {-k}\n" for k in range(count))
    problem = read_text(tmp_path, two_columns("RHS", " b nowhere 1", columns=columns))
    assert problem.cost.tolist() == (-dense(problem)[1]).tolist() == list(range(count))
    assert f"line {count + 7}: row nowhere" in problem.warnings[0]


NAMES = st.text("AaZ019.+-_$*'é ", min_size=1, max_size=8).map(str.strip).filter(bool)


@settings(max_examples=60)
@given(
    st.lists(NAMES, min_size=2, max_size=4, unique=True),
    st.lists(NAMES, min_size=1, max_size=4, unique=True),
)
def test_any_fixed_names_are_read_back(tmp_path_factory, rows, columns):
    lines = ["ROWS", *(f" G  {row}" for row in rows), "COLUMNS"]
    for j, column in enumerate(columns):
        lines += [f"    {column:8}  {row:8}  {10 * j + i + 1:12}" for i, row in enumerate(rows)]
    lines += ["RHS", f"    {'':8}  {rows[1]:8}  {7:12}", "ENDATA"]
    problem = read_text(tmp_path_factory.getbasetemp(), "\n".join(lines))
    assert (problem.row_names, problem.column_names, problem.row_lower[1]) == (rows, columns, 7)
    assert np.array_equal(
        dense(problem), np.add.outer(range(1, len(rows) + 1), range(0, 10 * len(columns), 10))
    )
