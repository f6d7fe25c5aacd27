"""LP files as CPLEX documents them and as people type them."""

import gzip
import re
from math import inf

import pytest
from command import command, solve, workspace, write  # noqa: F401
from format_samples import content, dense, numbers, products

import minos_py

PLAIN = """\\ Problem name: plan
Maximize
 profit: 3 x + 2 y - z + 10
Subject To
 cap: x + y <= 4
 gap: y - 0.5 z >= -1
Bounds
 x <= 3
 -inf <= z <= -1
 y free
End
"""


def read(text, name="m.lp", **options):
    with open(name, "wb") as file:
        file.write(text if isinstance(text, bytes) else text.encode())
    return minos_py.read(name, minos_py.Options(**options))


def test_the_plain_file():
    problem = read(PLAIN)
    names = ["plan", ["cap", "gap"], ["x", "y", "z"]]
    rows = [[[1, 1, 0], [0, 1, -0.5]], [-inf, -1], [4, inf]]
    assert content(problem) == [*names, True, 10, [3, 2, -1], *rows, [0, -inf, -inf], [3, inf, -1]]
    assert problem.warnings == []


@pytest.mark.parametrize(
    ("old", "new"),
    [
        *(("Maximize", word) for word in ("MAX", "maximum", "Maximise", "Maximize:")),
        *(("Subject To", word) for word in ("st", "S.T.", "st.", "such  that", "Subject to:")),
        *(("<= 4", text) for text in ("< 4", "=< 4", "<=4", "<= + 4", "\n<=\n4.", "<= .4E+1")),
        *(("3 x", text) for text in ("3x", "3 * x", "+ 3\n x", "- -3 x", "x + 2 x", "30e-1x")),
        ("Maximize\n profit:", "Maximize profit :"),
        ("x + y <= 4", "x + 1 + y <= 5"),
        ("x + y <= 4", "4 >= x + y"),
        ("x + y <= 4", "-1e30 <= x + y <= 4"),
        ("4\n gap", "4 gap"),
        ("4\n gap", "4 \\ End\n\nLazy Constraints\n gap"),
        ("x <= 3", "3 >= x"),
        ("x <= 3", "3 >= x >= 0"),
        ("y free", "-Infinity <= y <= +INF"),
        ("y free", "y >= -1e20"),
        ("Bounds", "Generals\nBOUND"),
        ("End", "Binaries\nsemi-continuous\nSOS\nend"),
        ("<=", "≤"),
        ("- 0.5 z >= -1", "−0.5 z ≥ –1"),
        (" ", "\t"),
        (" ", "\u2009"),
        ("\n", "\r\n"),
        ("\n", "\r"),
        ("3 x", "3 x" + " + 0 x" * 20_000),
    ],
    ids=lambda text: text[:20],
)
def test_other_spellings(old, new):
    problem = read(PLAIN.replace(old, new))
    assert content(problem) == content(read(PLAIN)) and not problem.warnings


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_saved_forms(encoding):
    text = PLAIN.replace("gap", "écart")
    data = gzip.compress(text.rstrip().encode(encoding))
    assert content(read(data, "no_ending")) == content(read(text))


def test_the_content_decides_between_lp_and_mps():
    mps = "Maximize profit\nNAME m\nROWS\n N c\nCOLUMNS\n x c 1\nENDATA\n"
    assert read(mps, "m.mps").row_names == read(mps[16:], "m.lp").row_names == ["c"]
    assert read("max x st x <= 2 end", "m.txt").row_names == ["c1"]


@pytest.mark.parametrize(
    "name",
    [
        *"end st bounds bin gen max free inflow e1 E semi x[1,-2] x(a,'b') a/b a.b".split(),
        "!\"#$%&(),;?@_`'{}|~a",
        "größe",
    ],
)
def test_names(name):
    text = re.sub(r"\by\b", lambda _: name, PLAIN.replace("End", "Generals\n y\nEnd"))
    problem = read(text.replace("cap:", f"{name}:"))
    assert numbers(problem) == numbers(read(PLAIN)) and len(problem.warnings) == 1
    assert (problem.column_names[1], problem.row_names[0]) == (name, name)


def test_quadratic_terms():
    problem = read(
        "min\n x + [ 4 x^2 - 2 x * y + y*x ]/2 - [ y ^2 ] / 2\nst\n"
        " [x[1]*y+3y^2] + x <= 1\n q: - [ 2 x * x ] >= -4\nend\n"
    )
    objective = {(-1, 0, 0): 2, (-1, 0, 1): -0.5, (-1, 1, 1): -0.5}
    assert products(problem) == {**objective, (0, 1, 2): 1, (0, 1, 1): 3, (1, 0, 0): -2}
    assert dense(problem).tolist() == [[1, 0, 0], [0, 0, 0]] and not problem.warnings


def test_empty_parts_and_default_names():
    problem = read("Minimize\n obj:\nSubject To\n x >= 1\n c1: <= 2\n 0 >= -1\nBinary\n x\nEnd\n")
    assert problem.row_names == ["c1_2", "c1", "c3"]
    assert numbers(problem)[2:] == [[0], [[1], [0], [0]], [1, -inf, -1], [inf, 2, inf], [0], [1]]


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("-inf <= z", "z", 9, "lower bound is still 0"),
        ("x <= 3", "X <= 3", 8, "X is in no row"),
        ("y free", "x <= 2", 8, "a later line replaces"),
        ("gap:", "cap:", 6, "so this one is cap_2"),
        ("x + y <=", "x/2 + y <=", 5, "x/2 is read as the name"),
        ("x + y <=", "x² + y <=", 5, "x² is read as the name"),
        ("x + y <= 4", "2e1 <= 4", 5, "has no variable"),
        ("+ 10", "+ [ x ^ 2 ]", 3, "not halved"),
        ("End", "Generals\n x y\nEnd", 11, "2 integer columns are relaxed"),
        ("End", "End\n x <= 1", 12, "follows End"),
    ],
)
def test_warnings(old, new, line, words):
    (warning,) = read(PLAIN.replace(old, new)).warnings
    assert warning.startswith(f"m.lp, line {line}: ") and words in warning
    assert command("check", "m.lp", "--strict").code == 2


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("End\n", "", 10, "cut short"),
        ("Maximize", "Maximze", 2, "Did you mean Maximize"),
        ("Subject To", "Subjct To", 4, "Did you mean Subject To"),
        ("Bounds", "Bonds", 7, "Did you mean Bounds"),
        ("Bounds", "Bounds:", 7, "Remove the colon"),
        ("Subject To\n", "", 4, "put Subject To"),
        ("End", "st\n x >= 1\nEnd", 11, "out of place"),
        ("End", "Minimize\n x\nEnd", 11, "one objective"),
        ("<= 4", "<= 4 y\n + x <= 1", 5, "every variable to the left"),
        ("<= 4", "<= z", 5, "variables on the left"),
        ("<= 4", "<= 4,5", 5, "decimal comma"),
        ("<= 4", "<= nan", 5, "a number should"),
        ("<= 4", "<= -1e30", 5, "never reach"),
        ("<= 4", "<= 4;", 5, "lp_solve"),
        ("<= 4", "", 6, "should"),
        ("x + y <= 4", "x y <= 4", 5, "a sign or a relation"),
        ("x + y <= 4", "1 <= x + y >= 4", 5, "two relations"),
        ("x + y <= 4", "2 (x + y) <= 4", 5, "parentheses"),
        ("x + y <= 4", "x * y <= 4", 5, "square brackets"),
        ("x + y <= 4", "[ x ^ 3 ] <= 4", 5, "only squares"),
        ("x + y <= 4", "[ x ^ 2 + y ] <= 4", 5, "between the brackets"),
        ("x + y <= 4", "x = 1 -> y <= 4", 5, "indicator"),
        ("0.5 z", "5.0D-1 z", 6, "5.0D-1"),
        ("0.5 z", "1e20 z", 6, "infinite"),
        ("x <= 3", "2 x <= 3", 8, "A bound has"),
        ("x <= 3", "x + y <= 3", 8, "A bound has"),
        ("End", "SOS\n s1: S1:: x:1 y:2\nEnd", 11, "ordered sets"),
        ("End", "Semi-continuous\n x\nEnd", 11, "semi-continuous"),
        ("Maximize", "Maximize multi-objectives", 2, "several objectives"),
        ("3 x", "3 " + "x" * 70_000, 3, "longer than the limit"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_refusals(old, new, line, words):
    with pytest.raises(minos_py.InputError, match=words) as caught:
        read(PLAIN.replace(old, new))
    assert (caught.value.file, caught.value.line) == ("m.lp", line)


def test_every_cut_is_refused():
    for size in range(len(PLAIN) - 1):
        with pytest.raises(minos_py.InputError):
            read(PLAIN[:size])


def test_options():
    assert not read(PLAIN, objective="NONE").cost.any()
    assert "only MPS files" in read(PLAIN, upper_bound=1).warnings[0]
    assert not read(PLAIN, maximize=False).maximize
    with pytest.raises(minos_py.InputError, match="no objective loss"):
        read(PLAIN, objective="loss")


def test_solving():
    (result,) = solve(write("m.lp", PLAIN.replace("- z", "+ z"))).results
    assert result["objective"] == pytest.approx(20) and result["rows"]["name"] == ["cap", "gap"]
