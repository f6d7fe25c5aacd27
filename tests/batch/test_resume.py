import os
from pathlib import Path

import pytest
from command import (
    DIET,
    ROSENBROCK,
    TRANSPORT,
    blocks,
    packing_problem,
    read,
    solve,
    start,
    untimed,
    write,
)

import minos_py
from minos_py import Options


def solved_again(first, second):
    """A result that is recalled has even its times unchanged."""
    return [
        a["seconds"] != b["seconds"] for a, b in zip(first.results, second.results, strict=True)
    ]


def test_only_what_changed_is_solved_again():
    problems = [DIET, TRANSPORT, write("third.mps", read(DIET)), write("fourth.mps", read(DIET))]
    flags = (*problems, "--output-dir", "out", "--print", "all.lst")
    first = solve(*flags)
    write("third.mps", read(DIET).replace("2200", "2300"))
    os.unlink("out/fourth.pun"), os.utime(DIET)
    with open("out/.minos-resume", "a") as journal:
        journal.write('\n["a line that a kill cut sh')
    second = solve(*flags, "--resume")
    assert solved_again(first, second) == [False, False, True, True]
    assert read("all.lst").count("EXIT --") == 4 and Path("out/fourth.pun").exists()
    assert not any(solved_again(second, solve(*flags, "--resume")))
    assert all(solved_again(second, solve(*flags, "--resume", "-o", "Scale no")))


def test_a_changed_block_gets_the_basis_that_its_forerunner_left():
    chain = ["New 11", "Old 11;Iterations 9", f"MPS file {TRANSPORT};New 11"]
    first = solve(DIET, "--specs", blocks(*chain), "--resume")
    chain[1] = "Old 11;Iterations 0"
    second = solve(DIET, "--specs", blocks(*chain), "--resume")
    assert solved_again(first, second) == [False, True, False] and second.code == 0
    assert read("fort.11").startswith("transport")


def test_a_batch_that_was_killed_resumes_and_a_finished_one_leaves_nothing():
    write("banana.mps", ROSENBROCK)
    kill = "import os\nif os.path.exists('armed'):\n    os.kill(os.getppid(), 9)\n"
    write("f.py", kill + "def funobj(x):\n    return (x[0] - 1) ** 2 + x[1] ** 2\n")
    nonlinear = "MPS file banana.mps;Nonlinear variables 2;Functions file f.py"
    specs = blocks(f"MPS file {DIET};Punch file a.pun", nonlinear, f"MPS file {TRANSPORT}")
    whole = solve("--specs", specs)
    assert whole.code == 0 and not list(Path().glob(".minos*"))
    write("armed", "")
    process = start("--specs", specs, "--json", "-")
    process.communicate()
    assert process.returncode == -9
    os.unlink("armed")
    written = os.stat("a.pun")
    assert untimed(solve("--specs", specs, "--resume").results) == untimed(whole.results)
    assert os.stat("a.pun").st_ino == written.st_ino


def test_what_the_functions_import_and_open_counts_as_input(monkeypatch):
    """The module on the path stays loaded, so only the first block sees it read its data."""
    write("banana.mps", ROSENBROCK)
    write("library/scales.py", "SCALE = float(open('scale.txt').read())")
    monkeypatch.syspath_prepend(os.path.abspath("library"))
    source = "import helper, scales, numpy as np\nopen('log', 'a').write('x')\ndef funobj(x):\n"
    write("f.py", source + "    return x @ x + helper.A + scales.SCALE + np.loadtxt('b.txt')\n")
    nonlinear = "MPS file banana.mps;Nonlinear variables 2;Functions file f.py"
    flags = ("--specs", blocks(nonlinear, f"MPS file {DIET}", f"{nonlinear};Scale no"), "--resume")
    write("helper.py", "A = 1"), write("b.txt", "10"), write("scale.txt", "100")
    last = solve(*flags)
    assert not any(solved_again(last, solve(*flags)))
    for name, text, total in (
        ("helper.py", "A = 2", 112),
        ("b.txt", "20", 122),
        ("scale.txt", "200", 222),
    ):
        write(name, text)
        earlier, last = last, solve(*flags)
        assert solved_again(earlier, last) == [True, False, True]
        assert [each["objective"] for each in last.results[::2]] == pytest.approx([total] * 2)


def test_a_killed_problem_goes_on_from_its_checkpoint():
    def keep(event):
        if getattr(event, "iteration", 0) == 300:
            write("kept.bas", read("run.bas"))

    problem = packing_problem("pack.mps")
    options = Options(
        new_basis_file="run.bas", save_frequency=50, print_frequency=1, presolve=False
    )
    whole = minos_py.solve(problem, options, listener=keep)
    flags = (problem, "--new-basis", "run.bas", "-o", "Presolve no", "--resume", "--print", "a.lst")
    for checkpoint, fits in ((read("kept.bas"), True), (read("kept.bas")[:300], False)):
        write("run.bas", checkpoint)
        (result,) = solve(*flags).results
        assert result["objective"] == pytest.approx(whole.objective)
        assert ("Resuming from" in read("a.lst")) == fits
        assert (result["iterations"]["minor"] < whole.iterations.minor) == fits
        for journal in Path().glob(".minos*"):
            journal.unlink()
