import os
from pathlib import Path

from command import DIET, ROSENBROCK, TRANSPORT, blocks, read, solve, start, untimed, write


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
