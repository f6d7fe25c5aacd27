"""The HTML page of --report."""

import html
import re

import pytest
from browser import opened
from command import DIET, INFEASIBLE, ROOT, TRANSPORT, UNBOUNDED, command, read, write

from minos_py.formats.html_report.charts import charts

MARKUP = "</script><img/src=x/onerror=document.title=1>"


def ladder(count):
    """Row i holds column i at i or more, and its dual is the column's cost, count - i."""
    names = [f"R{i}" for i in range(count - 1)] + [MARKUP]
    lines = [f"NAME {MARKUP}", "ROWS", " N COST", *(f" G {name}" for name in names), "COLUMNS"]
    lines += [f" C{i} COST {count - i} {name} 1" for i, name in enumerate(names)]
    lines += ["RHS", *(f" B {name} {i + 1}" for i, name in enumerate(names)), "ENDATA", ""]
    return write("ladder.mps", "\n".join(lines))


def words(path):
    text = re.sub(r"(?s)<(script|style).*?</\1>|<[^>]*>", " ", read(path))
    return " ".join(html.unescape(text).split())


def test_a_browser_sorts_searches_and_turns_pages_and_names_stay_text(tmp_path):
    assert command("solve", DIET, ladder(60), "--report", "run.html").code == 0
    with opened("run.html", tmp_path / "profile") as page:
        page.run("""
            const rows = document.querySelectorAll('#problem-2 .listing')[1];
            const click = (root, text) =>
                [...root.querySelectorAll('button')].find(b => b.textContent == text).click();
            const names = root =>
                [...root.querySelectorAll('tbody tr')].map(r => r.cells[0].innerText);
            const search = text => {
                rows.querySelector('input').value = text;
                rows.querySelector('input').dispatchEvent(new Event('input', {bubbles: true}));
            };""")
        assert page.run("click(rows, 'Next'); names(rows)[0]") == "R24"
        assert page.run("click(rows, 'Dual'); names(rows)")[:3] == ["COST", MARKUP, "R58"]
        assert page.run("click(rows, 'Dual'); names(rows)")[:2] == ["R0", "R1"]
        assert page.run("search('r5'); names(rows)") == ["R5", *(f"R5{i}" for i in range(9))]
        assert page.run("rows.querySelector('output').value") == "1–10 of 10"
        first_link = "click(overview, 'Problem'); overview.querySelector('td a').hash"
        assert page.run(first_link) == "#problem-2"
        assert page.run("[document.images.length, document.title]") == [0, "2 problems"]
        assert len(page.heard("Network.requestWillBeSent")) == 1
        assert page.heard("Log.entryAdded") + page.heard("Runtime.exceptionThrown") == []


def test_an_optimum_has_its_binding_rows_by_price_and_ranges_unasked():
    finished = command("solve", ladder(60), "--report", "run.html", "--json", "-")
    text = words("run.html")
    assert "no point that meets them has a better objective" in text
    assert "R0 lower 1 0 inf 60 R1 lower 2 0 inf 59" in text and "largest 15 of 60" in text
    assert finished.results[0]["explanation"] == {}
    assert read("run.html").count("<tr>") < 80


def test_a_nonlinear_optimum_is_called_local_and_its_course_is_drawn():
    manne = ROOT / "mps_examples" / "manne.mps"
    command("solve", manne, "--specs", ROOT / "specs" / "manne.spc", "--report", "run.html")
    assert "this is a local result" in words("run.html") and "<polyline" in read("run.html")


def test_a_batch_explains_each_failure_and_a_resumed_one_writes_the_same_page():
    problems = write("a.mps", INFEASIBLE), write("b.mps", UNBOUNDED), "missing.mps", TRANSPORT
    line = "solve", *problems, "--explain", "--report", "run.html", "--resume"
    assert command(*line).code == 3
    text = words("run.html")
    assert "1 infeasible 1 unbounded 1 rejected 1 optimal" in text
    assert (
        "cannot all hold" in text and "Nothing stops this move" in text and "no such file" in text
    )
    assert "3 of 4 were finished" in command(*line).out and words("run.html") == text


def test_the_page_costs_no_other_file():
    write("run.html", "earlier")
    assert command("solve", "missing.mps", "--report", "run.html").code == 2
    assert command("solve", DIET, "--report", DIET).code == 2
    assert (
        "--csv and --report"
        in command("solve", DIET, "--report", "run.html", "--csv", "run.html").err
    )
    assert read("run.html") == "earlier"
    assert command("solve", DIET, "--report", "-").out.strip().startswith("<!DOCTYPE html>")


@pytest.mark.parametrize(
    "values",
    [[0, 0, 0], [5, 5, 5], [1e12, -1e9, 1e-7], [1e300, float("nan"), 2, 1], [1e-300, 1e-320, 0]],
)
def test_every_point_of_a_chart_lies_inside_it(values):
    chart = charts([(k, value, 0, 0) for k, value in enumerate(values)])[0]
    places = [*chart.up.places, *(place for place, _ in chart.up.ticks)]
    assert min(places) == 0 and max(places) == 1 and 2 <= len(chart.up.ticks) <= 8
