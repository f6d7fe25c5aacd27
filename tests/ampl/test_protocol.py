"""The command line and the .sol file, read by Pyomo's stricter reader."""

from pathlib import Path

import pytest
from command import command, read, write
from pyomo.contrib.solver.solvers.asl_sol_reader import parse_asl_sol_file
from pytest import approx

import minos_py

# With x + y <= 4 and both from 0 to 3: maximize 3x + 2y, or else minimize x - y.
MODEL = """g3 1 1 0
 2 1 2 0 0
 0 0
 0 0
 0 0 0
 0 0 0 1
 0 0 0 0 0
 2 4
 0 0
 0 0 0 0 0
C0;n0;O0 1;n0;O1 0;n0;r;1 4;b;0 0 3;0 0 3;k1;1
J0 2;0 1;1 1;G0 2;0 3;1 2;G1 2;0 1;1 -1
""".replace(";", "\n")


@pytest.fixture(autouse=True)
def stub(workspace, monkeypatch):
    monkeypatch.delenv("minos_options", raising=False)
    write("stub.nl", MODEL)


def answer(*arguments):
    finished = command("stub", "-AMPL", *arguments)
    assert finished.code == 0, finished.err
    with open("stub.sol", encoding="ascii") as file:
        return parse_asl_sol_file(file)


def test_the_sol_file():
    sol = answer()
    title = f"minos-py {minos_py.__version__}: optimal solution found.\n"
    assert sol.message.startswith(title) and ", objective 11" in sol.message
    assert (sol.primals, sol.duals, sol.objno, sol.solve_code) == ([3, 1], [2], 0, 0)
    assert sol.ampl_options == [1, 1, 0]
    assert sol.var_suffixes == {"sstatus": {0: 4, 1: 1}, "rc": {0: 1, 1: 0}}
    assert sol.con_suffixes == {"sstatus": {0: 4}}


@pytest.mark.parametrize(
    ("line", "options"),
    [("g3 0 3 0 1e-9", [0, 3, 0, 1e-9]), ("g5 2 1 0 4 7", [2, 1, 0, 4, 7]), ("g0", [1, 1, 0])],
)
def test_the_options_of_the_header_are_repeated(line, options):
    write("stub.nl", MODEL.replace("g3 1 1 0", line))
    sol = answer()
    assert (sol.ampl_options, sol.primals) == (options, [3, 1])


def test_objno():
    sol = answer("objno=2")
    assert (sol.primals, sol.objno) == ([0, 3], 1)
    assert answer("objno=0").objno == -1
    assert answer("problem_number=1", "objrep=0").primals == [0, 3]
    assert answer("problem_number=1", "objno=1").objno == 0
    assert command("stub", "-AMPL", "objno=3").code == 2


@pytest.mark.parametrize(
    "text",
    [
        "minimize objno=1",
        "objno 1  Minimize",
        "objno = 1 scale no maximize= no",
        "completion full minimize simplex='dual' major_iterations 9 rows=50 meminc=3",
    ],
)
def test_spellings_in_the_variable(monkeypatch, text):
    monkeypatch.setenv("minos_options", text)
    assert answer().primals == [0, 0]
    assert answer("maximize").primals == [3, 1]


@pytest.mark.parametrize(
    "option",
    "toll=1e-8 outlev=5 outlev iterations=-1 iterations=1,000 iterations= =3 max_step=1 6=x 100=x "
    "method=best option=1 punch_file=stub.nl punch_file=stub.sol dump_file=no/folder".split(),
)
def test_a_bad_option_is_refused(option):
    finished = command("stub", "-AMPL", option)
    assert finished.code == 2 and finished.err.startswith("error: ")
    assert not Path("stub.sol").exists() and read("stub.nl") == MODEL


def test_units_and_a_restart(monkeypatch):
    monkeypatch.setenv("minos_options", 'new_basis_file=3 3="my basis" dump_file=12 7=run.lst')
    answer()
    assert "OPTIMAL SOLN" in read("my basis") and "DUMP/LOAD" in read("fort.12")
    assert "EXIT -- optimal" in read("run.lst") and "SECTION 1" not in read("run.lst")
    assert "\n0 iterations" in answer("old_basis_file=3", "presolve=no").message


def test_a_basis_that_does_not_fit_is_told_in_the_sol_file():
    command("solve", "diet.mps", "--new-basis", "diet.bas")
    sol = answer("old_basis_file=diet.bas")
    assert (sol.solve_code, sol.primals, sol.duals) == (535, [], [])


def test_a_status_that_is_none_of_the_seven():
    write("stub.nl", MODEL + "S0 1 sstatus\n0 9\nS1 1 sstatus\n0 1\n")
    sol = answer()
    assert sol.solve_code == 536 and "sstatus of x1 is 9" in sol.message


def test_what_each_outlev_shows():
    shown = [command("stub", "-AMPL", f"outlev={level}").out for level in range(5)]
    assert shown[:2] == ["", "outlev=1\n"]
    for text, least in (("EXIT --", 2), ("Matrix Statistics", 3), ("SECTION 1", 4)):
        assert [each.count(text) for each in shown] == [level >= least for level in range(5)]
    assert command("-e", "stub", "-AMPL", "timing=2").out == ""
    assert "Seconds: read" in command("stub", "-AMPL", "timing=2").err
    assert minos_py.__version__ in command("stub", "-AMPL", "version").out


def test_without_a_modelling_system():
    finished = command("stub.nl", "wantsol=6")
    assert finished.code == 0 and not Path("stub.sol").exists()
    assert "optimal solution found" in finished.out
    assert ["x1", "3.0"] in [line.split() for line in finished.out.splitlines()]
    assert ["c1", "2.0"] in [line.split() for line in finished.out.splitlines()]
    limited = ("presolve=no", "crash_option=0", "simplex=primal", "iterations=0")
    assert command("stub", "wantsol=8", *limited).code == 5
    assert command("-s", "stub", *limited).code == 0 and "objno 0 400" in read("stub.sol")


def test_every_listed_keyword_is_known():
    keys = [line.split()[0] for line in command("-=").out.splitlines()[:-1]]
    assert {"outlev", "major_iterations_limit", "new_basis_file"} <= set(keys)
    for key in keys:
        assert "unknown keyword" not in command("missing", "-AMPL", f"{key}=1").err, key


def test_a_missing_or_damaged_model():
    assert "missing.nl" in command("missing", "-AMPL").err
    assert command("-AMPL").code == 2
    write("stub.nl", MODEL[:-20])
    assert command("stub", "-AMPL").code == 2 and not Path("stub.sol").exists()


def test_what_matmod_adds_stays_out_of_the_sol_file():
    write("more.py", "def matmod(p, r):\n    if r: p.add_row('cut', {0: 1}, upper=2)")
    sol = answer("functions_file=more.py", "cycle_limit=2")
    assert sol.primals == approx([2, 2]) and sol.duals == approx([2])


def test_an_interruption_still_gives_the_point():
    write(
        "stop.py", "import signal\ndef matmod(p, r):\n    if r: signal.raise_signal(signal.SIGTERM)"
    )
    sol = answer("functions_file=stop.py", "cycle_limit=9")
    assert (sol.solve_code, sol.primals) == (403, [3, 1])
