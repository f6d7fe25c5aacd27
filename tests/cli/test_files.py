"""Nothing that the user has is lost to an output."""

import json
import os
import resource
from pathlib import Path

import pytest
from command import DIET, TRANSPORT, blocks, command, packing_problem, read, solve, start, write

OUTPUTS = ("--new-basis", "--backup-basis", "--punch", "--dump", "--solution", "--print", "--json")


@pytest.mark.parametrize("flag", [*OUTPUTS, "--csv"])
def test_an_output_never_overwrites_an_input(flag):
    problem, specs, functions = write("model", read(DIET)), blocks("", name="deck"), write("f", "")
    os.symlink(problem, "soft"), os.link(problem, "hard")
    before = [read(name) for name in (problem, specs, functions)]
    for path in (problem, f"./{specs}", functions, "soft", "hard"):
        finished = command("solve", problem, "--specs", specs, "--functions", functions, flag, path)
        assert finished.code == 2 and "overwrite" in finished.err
    assert [read(name) for name in (problem, specs, functions)] == before


def test_a_block_never_overwrites_the_problem_of_another():
    write("fort.10", read(DIET))
    finished = solve("--specs", blocks(f"MPS file {TRANSPORT};Dump file 10", "MPS file 10"))
    assert [result["status"] for result in finished.results] == ["rejected", "optimal"]


@pytest.mark.parametrize("flag", OUTPUTS)
def test_a_forgotten_file_name_does_not_cost_a_model(flag):
    assert command("solve", flag, DIET, TRANSPORT).code == 2 and "COLUMNS" in read(DIET)


@pytest.mark.parametrize("flag", ["--new-basis", "--punch", "--dump"])
def test_a_basis_that_is_named_like_a_model_is_replaced(flag):
    assert [solve(problem, flag, "basis.mps").code for problem in (DIET, TRANSPORT)] == [0, 0]
    assert "transport" in read("basis.mps")


def test_nothing_mixes_with_json_on_standard_output(minos):
    deck = blocks("Print file 6;Punch file 6", "Solution file 6;Print file 0")
    finished = minos("solve", DIET, "--specs", deck, "--json", "-")
    assert [result["status"] for result in json.loads(finished.stdout)] == ["optimal"] * 2
    assert finished.stderr.count("SECTION 1") == 2 and "PUNCH/INSERT" in finished.stderr
    finished = solve(DIET, "--csv", "-")
    assert finished.code == 2 and not finished.out


@pytest.mark.parametrize("flag", OUTPUTS)
def test_an_unwritable_path_is_found_before_the_solve(flag):
    write("earlier.csv", "earlier")
    finished = command("solve", DIET, "--csv", "earlier.csv", flag, "no/such/folder")
    assert finished.code == 2 and "no/such/folder" in finished.err
    assert "optimal" not in finished.out and read("earlier.csv") == "earlier"


def test_two_outputs_cannot_share_a_file():
    assert "both the" in solve(DIET, "--punch", "x", "--dump", "./x").err


def test_a_full_disk_leaves_earlier_files_intact_and_saves_what_fits():
    problem = packing_problem("pack.mps", 40)
    large = {"--solution": "a.soln", "--print": "a.lst", "--json": "a.json"}
    flags = [word for flag, name in large.items() for word in (flag, write(name, "earlier"))]

    def fill_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))

    environment = {**os.environ, "PYTHONDONTWRITEBYTECODE": "1"}
    process = start(problem, *flags, "--new-basis", "a.bas", preexec_fn=fill_disk, env=environment)
    errors = process.communicate()[1].decode()
    assert process.returncode == 1 and "Traceback" not in errors
    assert all(read(name) == "earlier" and name in errors for name in large.values())
    assert "OPTIMAL" in read("a.bas") and not list(Path().glob(".*"))


def test_a_reader_that_leaves_does_not_cost_the_files():
    with start(DIET, "--punch", "a.pun") as process:
        process.stdout.close()
        assert process.stderr.read() == b""
    assert process.returncode == 0 and "ENDATA" in read("a.pun")


def test_names_in_the_output_folder_stay_inside_it_and_never_collide():
    escaping = read(DIET).replace("NAME          DIET", "NAME          ../x")
    paths = [write(path, escaping) for path in ("a/m.mps", "b/M.mps", "m-2.mps", "a/..mps", "-m")]
    before = set(Path().rglob("*"))
    assert command("solve", "--output-dir", "out/new", "--", *paths, paths[0]).code == 0
    made = {path for path in set(Path().rglob("*")) - before if path.is_file()}
    assert {path.parent for path in made} == {Path("out/new")}
    assert len({path.name.lower() for path in made if path.name[0] != "."}) == 6 * 5


def test_the_backup_holds_the_last_checkpoint():
    flags = ("--new-basis", "a", "--backup-basis", "b", "-o", "Save frequency 5")
    assert solve(packing_problem("pack.mps", 40), *flags).code == 0
    assert "OPTIMAL" in read("a") and "PROCEEDING" in read("b")
    assert int(read("b")[13:21]) % 5 == 0


def test_a_file_that_every_problem_replaces_gets_a_warning():
    assert "--output-dir" in solve(DIET, TRANSPORT, "--specs", blocks("Solution file 12")).err
    assert not solve(DIET, TRANSPORT, "--specs", blocks("New basis 11", "Old basis 11")).err
