import csv
import io
import json
import re
from pathlib import Path

import pytest
from command import (
    DIET,
    INFEASIBLE,
    ROSENBROCK,
    TRANSPORT,
    UNBOUNDED,
    blocks,
    command,
    highs_objective,
    on_a_terminal,
    packing_problem,
    read,
    solve,
    write,
)

BANANA = "def funobj(x):\n    return 100 * (x[1] - x[0] ** 2) ** 2 + (1 - x[0]) ** 2\n"


def test_each_status_has_its_exit_code_and_a_batch_gives_the_first():
    never, ever = write("never.mps", INFEASIBLE), write("ever.mps", UNBOUNDED)
    assert [solve(path).code for path in (DIET, "missing.mps", never, ever)] == [0, 2, 3, 4]
    finished = solve(DIET, ever, "missing.mps", never)
    statuses = [result["status"] for result in finished.results]
    assert (finished.code, statuses) == (4, ["optimal", "unbounded", "rejected", "infeasible"])


@pytest.mark.parametrize("limit", [("--time-limit", 0), ("-o", "Iterations 3")])
def test_a_limit_still_writes_the_files_and_a_restart_carries_on(limit):
    problem = packing_problem("pack.mps", 40)
    assert solve(problem, *limit, "--new-basis", "a.bas", "--solution", "a.soln").code == 5
    assert "SECTION 2" in read("a.soln")
    (result,) = solve(problem, "--old-basis", "a.bas").results
    assert result["objective"] == pytest.approx(highs_objective(problem))


def test_a_pipe_gets_the_summary_and_a_row_for_each_problem():
    finished = command("solve", DIET, TRANSPORT)
    assert finished.out.count("EXIT -- optimal solution found") == 2 and "\x1b" not in finished.out
    assert re.search(r"DIET +optimal .*\n transport +optimal +465 ", finished.out)


def test_quiet_leaves_only_warnings_and_strict_makes_them_errors():
    finished = command("solve", DIET, "--quiet", "-o", "Elastic mode 1")
    assert (finished.code, finished.out) == (0, "") and "Elastic" in finished.err
    assert "Elastic" in solve(DIET, "-o", "Elastic mode 1").results[0]["warnings"][0]
    assert solve(DIET, "-o", "Elastic mode 1", "--strict").code == 2
    doubtful = write("doubtful.mps", read(DIET).replace("BREAD     FAT ", "BREAD     SALT"))
    assert (solve(doubtful).code, solve(doubtful, "--strict").code) == (0, 2)


@pytest.mark.parametrize(
    "arguments",
    [
        (),
        ("solve",),
        (DIET,),
        ("solve", DIET, "--time-limit", "nan"),
        ("solve", DIET, "--unit", "ten=x"),
        ("solve", DIET, "--json", "--quiet"),
        ("solve", DIET, "--load", "a", "--insert", "b"),
        ("solve", DIET, "--jobs", "0"),
        ("solve", DIET, "--json", "x", "--csv", "x"),
        ("solve", DIET, TRANSPORT, "--solution", "x"),
        ("solve", DIET, "-o", "Nonlinear variables 2"),
    ],
)
def test_bad_usage_exits_with_2_and_a_message(arguments):
    finished = command(*arguments)
    assert finished.code == 2 and finished.err


def test_a_basis_of_another_problem_is_refused():
    solve(DIET, "--new-basis", "a.bas")
    (result,) = solve(TRANSPORT, "--old-basis", "a.bas").results
    assert (result["status"], result["inform"]) == ("rejected", 30)


def test_standard_input_serves_every_block(minos):
    specs = blocks("Simplex primal", "Simplex dual")
    process = minos("solve", "-", "--specs", specs, "--json", "-", input=read(DIET))
    assert [result["status"] for result in json.loads(process.stdout)] == ["optimal"] * 2


def test_one_csv_holds_a_whole_batch():
    rows = list(csv.reader(io.StringIO(command("solve", DIET, TRANSPORT, "--csv", "-").out)))
    assert len(rows) == 1 + (1 + 6 + 5) + (1 + 6 + 6) and len({len(row) for row in rows}) == 1


def test_what_functions_print_stays_out_of_the_data(minos):
    write("banana.py", "import os\nprint('hello')\nos.write(1, b'foreign')\n" + BANANA)
    problem = write("banana.mps", ROSENBROCK), "--functions", "banana.py"
    finished = minos("solve", *problem, "-o", "Nonlinear variables 2", "--json", "-")
    assert json.loads(finished.stdout)[0]["columns"]["value"] == pytest.approx([1, 1], abs=1e-4)
    assert "hello" in finished.stderr and "foreign" in finished.stderr


def test_the_optima_of_multistart_reach_every_screen():
    write("f.py", "def funobj(x):\n    return (x[0] ** 2 - 1) ** 2 + x[0] / 4 + x[1] ** 2\n")
    problem = (write("p.mps", ROSENBROCK), "--functions", "f.py", "-o", "Nonlinear variables 2")
    problem += ("-o", "Multistart 8")
    screens = on_a_terminal(*problem), command("solve", *problem, "--print", "p.lst").out
    for text in (*screens, read("p.lst")):
        assert "Multistart found 2 distinct optima" in text


def test_the_listing_has_the_parts_of_minos_in_order():
    specs = blocks("Rows 100;Print level 1;Print frequency 1;Presolve no;Elastic mode 1")
    (result,) = solve(DIET, "--specs", specs, "--print", "a.lst", "--new-basis", "a.bas").results
    listing = read("a.lst")
    parts = ["Rows 100   * no role", "Parameters", " XXXX  ", "Names selected", "Matrix Statistics"]
    parts += [" Iterations\n", "EXIT -- optimal", "NEW BASIS file saved", "SECTION 1", "Time for"]
    places = [listing.index(part) for part in parts]
    assert places == sorted(places)
    line = next(line for line in listing.splitlines() if "No. of iterations" in line)
    assert int(line[20:38]) == result["iterations"]["minor"] and len(line) == 78
    assert line[41:56] == "Objective value" and float(line[57:]) == pytest.approx(
        result["objective"]
    )


@pytest.mark.parametrize(
    ("phrase", "part"),
    [
        ("Suppress parameters", "Parameters"),
        ("Solution no", "SECTION 1"),
        ("Solution if error", "SECTION 1"),
        ("Timing level 0", "Time for"),
        ("Print frequency 0", " Itn "),
    ],
)
def test_options_leave_parts_out_of_the_listing(phrase, part):
    flags = ("solve", DIET, "--print", "-", "-o", "Print level 1", "-o", "Presolve no")
    assert part in command(*flags).out and part not in command(*flags, "-o", phrase).out


def test_the_listing_and_the_summary_keep_their_own_frequencies():
    specs = blocks("Print file a;Print frequency 4;Summary file b;Summary frequency 6;Presolve no")
    assert command("solve", packing_problem("pack.mps", 40), "--specs", specs).out == ""
    for name, step in (("a", 4), ("b", 6)):
        logged = re.findall(r"^ +(\d+) +-?\d\.\dE", read(name), re.MULTILINE)
        assert list(map(int, logged[:4])) == [1, step, 2 * step, 3 * step]


def test_a_nonlinear_listing_has_the_major_log_and_the_counts():
    problem = write("disc.mps", ROSENBROCK.replace(" N NONE", " L DISC\n N NONE"))
    write("f.py", BANANA + "def funcon(x):\n    return [x[0] ** 2 + x[1] ** 2 - 1]\n")
    specs = blocks("Nonlinear variables 2;Nonlinear constraints 1;Functions file f.py")
    listing = command("solve", problem, "--specs", specs, "--print", "-").out
    assert "Major minor" in listing and "No. of calls to funcon" in listing and "Itn" not in listing
    assert float(re.search(r"Objective value +(\S+)", listing)[1]) == pytest.approx(0.0456748, 1e-4)


def test_explanations_reach_the_screen_the_listing_and_json():
    never = write("never.mps", INFEASIBLE.replace(" R", " CAPACITY"))
    finished = command("solve", never, "--explain", "--print", "a.lst", "-o", "Solution no")
    assert "CAPACITY" in finished.out and "CAPACITY" in read("a.lst")
    assert len(solve(DIET, "--ranging").results[0]["explanation"]) > 0


def test_a_terminal_tells_of_the_start_and_of_the_derivatives():
    write("f.py", "def funobj(x):\n    return (x[0] - 1) ** 2 + (x[1] - 2) ** 2\n")
    problem = (write("p.mps", ROSENBROCK), "--functions", "f.py", "-o", "Nonlinear variables 2")
    solve(*problem, "--dump", "p.dmp")
    screen = on_a_terminal(*problem, "--load", "p.dmp")
    assert "3 of 3 lines are used" in screen and "funobj is traced" in screen


def test_one_function_file_serves_blocks_of_every_kind():
    write("f.py", "funobj = lambda x: (x[0] - 1) ** 2 + 3\nfuncon = lambda x: x\n")
    nonlinear = f"MPS file {write('p.mps', ROSENBROCK)};Nonlinear objective variables 1"
    finished = solve("--specs", blocks(nonlinear, f"MPS file {DIET}"), "--functions", "f.py")
    curved, linear = finished.results
    assert finished.code == 0 and curved["objective"] == pytest.approx(3)
    assert "funcon is not used" in curved["warnings"][0]
    assert linear["objective"] == solve(DIET).results[0]["objective"]
    assert "no count" in solve(DIET, "--functions", "f.py").err


def test_each_function_file_imports_its_own_neighbours(minos):
    for folder, least in (("a", 1), ("b", 2)):
        write(f"{folder}/data.py", f"LEAST = [{least}]\n")
        code = "from data import LEAST\nc = LEAST.pop()\nfunobj = lambda x: x[0] ** 2 + c\n"
        write(f"{folder}/f.py", code)
    deck = blocks(*(f"Functions file {folder}/f.py;Nonlinear variables 1" for folder in "abba"))
    finished = minos("solve", write("p.mps", ROSENBROCK), "--specs", deck, "--json", "-")
    assert [result["objective"] for result in json.loads(finished.stdout)] == [1, 2, 2, 1]


def test_an_option_of_several_lines_loses_none():
    assert solve(DIET, "-o", "Minimize\nIterations 0").code == 5


@pytest.mark.parametrize(
    "saving, loading",
    [("--new-basis", "--old-basis"), ("--punch", "--insert"), ("--dump", "--load")],
)
def test_a_basis_in_another_letter_case_still_fits(saving, loading):
    solve(DIET, saving, "basis")
    (result,) = solve(DIET, loading, write("basis", read("basis").lower())).results
    assert (result["status"], result["iterations"]["minor"], result["warnings"]) == (
        "optimal",
        0,
        [],
    )


def test_a_row_in_another_letter_case_is_named_as_the_cause():
    mixed = write("mixed.mps", read(DIET).replace("BREAD     FAT ", "BREAD     Fat "))
    assert "Letter case counts in names, and ROWS has FAT" in solve(mixed).err


def test_a_terminal_shows_names_as_text():
    marked = read(DIET).replace("DIET", "[red]\x1b]0;x\x07").replace("BREAD  ", "[/bold]")
    screen = on_a_terminal(write("[b].mps", marked), "-o", "[/x]:cat:")
    assert all(text in screen for text in ("[red]", "[/bold]", "[/x]:cat:", "optimal"))
    assert "\x1b]0" not in screen and "\x07" not in screen and "EXIT --" not in screen


def test_an_lp_in_a_pipe_loads_nothing_heavy(minos):
    imports = minos("solve", DIET, env={"PYTHONPROFILEIMPORTTIME": "1"}).stderr
    loaded = {line.split("|")[-1].strip() for line in imports.splitlines()}
    assert "numpy" in loaded
    assert not loaded & {"scipy", "rich", "subprocess", "minos_py.nonlinear", "hashlib"}


def test_check_reports_sizes_ranges_and_warnings_and_writes_nothing():
    before = set(Path().iterdir())
    finished = command("check", DIET, "-o", "Punch file 12", "-o", "Functions file missing.py")
    assert finished.code == 0 and set(Path().iterdir()) == before
    assert re.search(r"Rows +5 .*\nColumns +6 .*\nElements +29\n", finished.out)
    assert re.search(r"Matrix range +5.0e-01 to 2.9e\+02", finished.out)
    doubtful = write("doubtful.mps", read(DIET).replace("BREAD     FAT ", "BREAD     SALT"))
    assert "SALT" in command("check", doubtful).err
    assert command("check", doubtful, "--strict").code == 2
    finished = command("check", "missing.mps", DIET)
    assert finished.code == 2 and "DIET" in finished.out


def test_check_takes_a_specs_file_alone():
    finished = command("check", "--specs", blocks("Itns 1e3;Elastic mode 1;MPS file 10"))
    assert finished.code == 0 and "Iterations limit 1000" in finished.out
    assert "line 3: unknown keyword" in finished.err
    assert command("check", "--specs", blocks("Itns 1,000")).code == 2
