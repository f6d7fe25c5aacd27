"""The solution on the screen and in CSV, and tables that fit the screen."""

import csv
import io
import re

from command import DIET, INFEASIBLE, command, on_a_terminal, packing_problem, read, solve, write
from pytest import approx

from minos_py.plots.course import course_figure


def test_show_prints_every_number_of_the_result():
    problem = packing_problem("pack.mps", 30)
    (result,) = solve(problem).results
    lines = {
        line.split()[0]: line.split()
        for line in command("solve", problem, "--show").out.split("\n")
        if line
    }
    for part in result["columns"], result["rows"]:
        for name, value, marginal, _ in zip(*part.values(), strict=True):
            assert [float(lines[name][2]), float(lines[name][5])] == approx([value, marginal], 1e-7)


def test_without_show_a_large_model_gives_its_dearest_rows_and_a_hint():
    problem = packing_problem("pack.mps", 30)
    rows = solve(problem).results[0]["rows"]
    dearest = [name for _, name in sorted(zip(rows["dual"], rows["name"], strict=True))[:10]]
    for screen in command("solve", problem).out, on_a_terminal(problem):
        assert re.findall(r"(?m)^ ?(R\d+) ", screen) == dearest and "--show" in screen
    assert command("solve", problem, "--quiet").out == ""


def test_long_names_are_whole_and_within_80_columns():
    name = "bread_" * 11
    write("long.mps", re.sub(r" +", " ", read(DIET)).replace("BREAD", name))
    screen = command("solve", "long.mps", "--show", "--ranging").out
    assert screen.count(name) == 2 and max(map(len, screen.split("\n"))) <= 80


def test_show_obeys_quiet_and_keeps_out_of_data():
    assert command("solve", DIET, "--show", "-q").out.startswith("DIET: optimal, objective 2.80")
    finished = solve(DIET, "--show")
    assert finished.results[0]["status"] == "optimal" and "BREAD" in finished.err


def test_a_point_that_is_no_optimum_says_so_and_has_no_prices():
    screen = command("solve", write("never.mps", INFEASIBLE), "--show", "-q").out
    assert "not an optimum" in screen and "Dual" not in screen


def test_csv_carries_the_ranges_when_they_are_asked_for():
    ranges = solve(DIET, "--ranging").results[0]["explanation"]["ranges"]
    text = command("solve", write("never.mps", INFEASIBLE), DIET, "--ranging", "--csv", "-").out
    lines = list(csv.reader(io.StringIO(text)))
    assert {len(line) for line in lines} == {10}
    found = {line[3]: [float(cell) if cell else None for cell in line[7:]] for line in lines[1:]}
    for part, key in (ranges["columns"], "cost"), (ranges["rows"], "limit"):
        for name, *numbers in zip(part["name"], part[key], part["from"], part["to"], strict=True):
            assert found[name] == numbers
    assert "range_from" not in command("solve", DIET, "--csv", "-").out


def test_compare_fits_the_screen_with_its_words_whole(monkeypatch):
    for width in 80, 50:
        monkeypatch.setenv("COLUMNS", str(width))
        screen = command("compare", DIET, "--methods", "minos,robinson").out
        assert max(map(len, screen.split("\n"))) <= width
        assert {"diet", "robinson", "Violation", "2.80899654"} <= set(screen.split())


def test_a_plot_has_a_panel_for_superbasics_only_if_there_are_any():
    for superbasics, panels in (0, 2), (1, 3):
        figure = course_figure([("", [(0, 2.0, 1.0, 0), (1, 1.0, 0.0, superbasics)])])
        assert len(figure.axes) == panels
