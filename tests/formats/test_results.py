"""The SOLUTION file and listing, the Report file, JSON and CSV."""

import csv
import io
import json

import numpy as np
import pytest
from format_samples import FROZEN, TINY, read_text, tiny_result

import minos_py
from minos_py import Options, Problem
from minos_py.formats.csv_file import format_rows, header
from minos_py.formats.json_file import format_record
from minos_py.formats.report import format_report
from minos_py.formats.solution import format_solution
from minos_py.model.status import Exit


def solution_lines(problem, listing=False, result=None):
    result = result or minos_py.solve(problem)
    lines = format_solution(problem, result, Options(), listing).splitlines()
    return lines, {line[10:18].strip(): line for line in lines if line[:8].strip().isdigit()}


def test_the_solution_file_has_minoss_layout(tmp_path):
    assert format_solution(*tiny_result(tmp_path), Options()) == (FROZEN / "tiny.sol").read_text()


def test_the_listing_has_fixed_points_and_page_breaks(tmp_path):
    lines, named = solution_lines(read_text(tmp_path, TINY), listing=True)
    assert lines[:2] == lines[19:21] == ["1", ""] and lines[21] == " SECTION 2 - COLUMNS"
    assert named["GAP"] == (
        "       6  GAP         UL         2.00000          .                None "
        "         2.00000        -0.50000      2"
    )
    assert named["W"] == (
        "       4  W           UL         2.00000         1.0              .     "
        "         2.00000        -1.50000      8"
    )
    _, named = solution_lines(Problem.from_arrays([-1], column_upper=2e9), listing=True)
    assert named["x0"][24:40] == "    2.000000E+09"


def test_duals_are_rates_of_the_reported_objective_when_maximizing(tmp_path):
    problem = read_text(tmp_path, TINY, maximize=True)
    problem.cost *= -1
    problem.constant = 100
    lines, named = solution_lines(problem)
    assert float(lines[0][53:76]) == 79 and lines[4].endswith("(Max)")
    duals = [float(named[name][88:104]) for name in ("DEMAND", "GAP", "COST", "Z", "W")]
    assert duals == [-2.5, 0.5, -1, -2.5, 1.5]
    assert float(named["COST"][24:40]) == -21
    assert {line[19] for line in named.values()} == {" "}


def test_flags(tmp_path):
    problem, result = tiny_result(tmp_path)
    problem.row_upper[2], problem.column_upper[0] = 3, 4
    result.columns.reduced_cost[2:] = 0, 1
    result._exit = Exit.ITERATION_LIMIT
    _, named = solution_lines(problem, result=result)
    assert [named[name][19] for name in ("CAP", "X", "Z", "W", "Y")] == list("DIAN ")


def test_an_infeasible_solution_shows_its_infeasibilities():
    lines, _ = solution_lines(Problem.from_arrays([1], [[1]], row_lower=3, column_upper=1))
    assert lines[0][38:] == "INFEASIBILITIES      1      2.0000E+00"
    assert lines[2][16:28] == "INFEASIBLE  "


def test_long_names_widen_the_field():
    problem = Problem.from_arrays([1], [[1]], row_lower=3, column_names=["a rather long name"])
    lines, _ = solution_lines(problem)
    assert "  a rather long name    BS " in lines[-1]
    assert {len(lines[k]) for k in (11, 13, -3, -1)} == {111 + 10}


def test_the_report_exports_the_matrix_or_the_basis(tmp_path):
    def exported(unit):
        lines = format_report(*tiny_result(tmp_path), unit).splitlines()
        matrix = np.zeros((4, 4))
        for line in lines:
            matrix[int(line[:10]) - 1, int(line[10:20]) - 1] = float(line[20:44])
        return matrix.tolist()

    assert exported(91) == [[1, 1, 1, 1], [1, -1, 0, 0], [0, 1, 2, 0], [2, 3, 5, 1]]
    assert exported(92) == exported(93) == [[1, 1, 0, 0], [1, -1, 0, 0], [0, 1, 1, 0], [2, 3, 0, 1]]


def test_json_and_csv_keep_every_stored_field(minos, tmp_path):
    minos("solve", FROZEN / "tiny.mps", "--json", "out.json", "--csv", "out.csv")
    assert (tmp_path / "out.csv").read_text() == (FROZEN / "tiny.csv").read_text()
    (now,), (then,) = (
        json.loads(path.read_text()) for path in (tmp_path / "out.json", FROZEN / "tiny.json")
    )
    for key, value in then.items():
        if key in ("iterations", "seconds", "residuals", "statistics"):
            assert now[key].keys() >= value.keys()
        else:
            assert now[key] == value


def test_json_is_strict(tmp_path):
    _, result = tiny_result(tmp_path)
    result.objective, result.columns.value[0] = np.float64("nan"), np.inf
    result.explanation = {"ranges": [(-np.inf, np.int32(1))], "ray": np.array([np.nan, 2])}
    first = json.loads(format_record(result), parse_constant=pytest.fail)
    assert first["objective"] is first["columns"]["value"][0] is None
    assert first["explanation"] == {"ranges": [[None, 1]], "ray": [None, 2]}


def test_names_stay_text():
    names = ["=SUM(A1)", "+1", "-x", "@a", " =1", "'a", 'a,"b"', "\x1b[2J", "a\nb", "é%s"]
    problem = Problem.from_arrays(np.ones(10), column_names=names, name="=cmd|\r")
    result = minos_py.solve(problem)
    _, *rows = csv.DictReader(io.StringIO(header(False) + format_rows(result)))
    assert [row["name"] for row in rows] == [
        *("'" + name for name in names[:6]),
        *('a,"b"', "\\x1b[2J", "a\\nb", "é%s"),
    ]
    assert rows[0]["problem"] == "'=cmd|\\r"
    assert format_solution(problem, result, Options()).replace("\n", "").isprintable()
    assert json.loads(format_record(result))["columns"]["name"] == names


def test_a_constant_inside_a_linear_row_is_shown_in_its_activity_and_limits():
    problem = Problem.from_arrays([1], [[1]], row_lower=3)
    problem._row_constants = np.array([4.0])
    line = solution_lines(problem)[1]["r0"]
    assert (float(line[24:40]), line[40:56].strip(), float(line[56:72])) == (7, ".", 7)
