import csv
import io
import json
import sys
from pathlib import Path

import pytest
from command import DIET, INFEASIBLE, ROOT, TRANSPORT, command, read, solve, write

from minos_py.batch import history
from minos_py.cli import plot

MANNE = ROOT / "specs" / "manne.spc"
PNG = b"\x89PNG"


def test_the_table_agrees_with_separate_solves():
    run = command("compare", "--specs", MANNE, "--json", "table.json", "--csv", "table.csv")
    entries, lines = json.loads(read("table.json")), csv.DictReader(io.StringIO(read("table.csv")))
    assert run.code == 0 and run.err == ""
    assert [entry["method"] for entry in entries] == "minos rg robinson grg slp sqp".split()
    for entry, line, shown in zip(entries, lines, run.out.splitlines()[1:], strict=True):
        (alone,) = solve("--specs", MANNE, "--method", entry["method"]).results
        assert entry["status"] == alone["status"] == line["status"] == shown.split()[2]
        assert entry["objective"] == alone["objective"]
        assert entry["minor_iterations"] == alone["iterations"]["minor"]
        assert entry["evaluations"] == max(alone["evaluations"].values())
        assert line["objective"] == ("" if entry["method"] == "rg" else repr(entry["objective"]))


def test_failures_are_lines_but_bad_input_is_an_error():
    name = write("=never.mps", INFEASIBLE)
    run = command("compare", DIET, name, "--methods", "SQP, minos", "--csv", "-")
    lines = list(csv.DictReader(io.StringIO(run.out)))
    assert run.code == 0
    assert [line["status"] for line in lines] == ["optimal"] * 2 + ["infeasible"] * 2
    assert lines[2]["problem"] == "'=never"
    run = command("compare", "missing.mps", DIET, "--methods", "grg,slp")
    assert run.code == 2 and run.err.count("missing.mps") == 1
    assert "1 optimal, 1 rejected" in run.out
    assert command("compare", DIET, "--methods", "minos,ipopt").code == 2


def test_it_writes_only_the_files_that_it_is_given():
    before = {path: path.read_bytes() for path in Path().iterdir()}
    assert command("compare", DIET, TRANSPORT, "-o", "Punch file diet.pun", "-q") == (0, "", "")
    assert command("compare", DIET, "--csv", DIET).code == 2
    assert command("compare", "missing.mps", "--csv", "table.csv").code == 2
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_worker_processes_give_the_same_table():
    line = "compare", DIET, TRANSPORT, "--methods", "minos,slp", "--json", "-"
    serial, parallel = (
        [{**entry, "seconds": 0} for entry in command(*line, *more).results]
        for more in ((), ("--jobs", 2))
    )
    assert serial == parallel and len(serial) == 4


def test_performance_profiles():
    assert command("compare", DIET, TRANSPORT, "--plot", "profile.png").code == 0
    assert Path("profile.png").read_bytes().startswith(PNG)


@pytest.fixture
def figures(monkeypatch):
    drawn, save = [], plot.save_picture
    monkeypatch.setattr(plot, "save_picture", lambda *pair: (drawn.append(pair[0]), save(*pair)))
    return drawn


def test_the_plot_of_a_solve_ends_at_its_result(figures):
    (result,) = solve("--specs", MANNE, "--method", "sqp", "--plot", "course.svg").results
    objective, infeasibility, superbasics = (axes.lines[0] for axes in figures[0].axes)
    assert len(objective.get_xdata()) > result["iterations"]["major"]
    assert objective.get_xydata()[-1].tolist() == [
        result["iterations"]["minor"],
        result["objective"],
    ]
    assert infeasibility.get_ydata()[0] > 1e-6 > infeasibility.get_ydata()[-1]
    states = result["columns"]["state"] + result["rows"]["state"]
    assert superbasics.get_ydata()[-1] == states.count("SBS")
    assert "<svg" in read("course.svg")


def test_a_long_course_is_thinned_evenly(figures, monkeypatch):
    monkeypatch.setattr(history, "MOST_POINTS", 20)
    specs = ROOT / "specs" / "chemical.spc"
    command("solve", "--specs", specs, "--method", "rg", "--plot", "course.pdf", "--json", "r.json")
    (result,) = json.loads(read("r.json"))
    iterations = figures[0].axes[0].lines[0].get_xdata()
    assert result["iterations"]["minor"] > 80 and 10 <= len(iterations) <= 23
    assert len(set(iterations[1:-2] - iterations[:-3])) == 1


def test_a_batch_gets_a_column_for_each_problem(figures):
    odd = write("odd.mps", INFEASIBLE.replace("NEVER", r"$\frac{$"))
    assert solve(DIET, odd, "missing.mps", "--plot", "both.png", "--jobs", 2).code == 3
    assert len(figures[0].axes) == 4 and Path("both.png").read_bytes().startswith(PNG)


@pytest.mark.parametrize("verb", ["solve", "compare"])
def test_a_picture_that_cannot_be_made_is_refused_before_solving(verb, monkeypatch):
    for path, cause in (("course.doc", ".png"), ("nowhere/course.png", "folder")):
        run = command(verb, DIET, "--plot", path)
        assert (run.code, run.out) == (2, "") and cause in run.err
    monkeypatch.setitem(sys.modules, "matplotlib.figure", None)
    run = command(verb, DIET, "--plot", "course.png")
    assert (run.code, run.out) == (2, "") and "pip install matplotlib" in run.err
