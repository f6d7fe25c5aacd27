"""The basis files of other solvers, and bases that are given to the wrong flag."""

import highspy
import pytest
from command import DIET, command, packing_problem, read, solve, workspace, write  # noqa: F401
from format_samples import TINY

RANGED = TINY.replace(
    "BOUNDS\n", "RANGES\n    RNG       DEMAND    4.0            CAP       9.0\nBOUNDS\n"
)


def highs_basis(model):
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.readModel(model)
    highs.run()
    highs.writeBasis("h.bas")
    return highs


@pytest.mark.parametrize("version", [1, 2])
@pytest.mark.parametrize("model", ["diet", "ranged", "packing"])
def test_an_optimal_basis_of_highs_needs_no_iteration(model, version):
    path = {"diet": DIET, "ranged": write("r.mps", RANGED), "packing": packing_problem("p.mps", 30)}
    highs = highs_basis(path[model])
    if version == 1:
        lines = ["HiGHS v1", "Valid"]
        basis = highs.getBasis()
        for what, states in (("Columns", basis.col_status), ("Rows", basis.row_status)):
            lines += [f"# {what} {len(states)}", " ".join(str(int(state)) for state in states)]
        write("h.bas", "\n".join(lines))
    (result,) = solve(path[model], "--old-basis", "h.bas", "--strict").results
    assert result["iterations"]["minor"] == 0
    assert result["objective"] == pytest.approx(highs.getObjectiveValue())


def test_names_carry_a_basis_to_another_order():
    highs_basis(DIET)
    lines = read("h.bas").splitlines()
    lines[3:9] = lines[8:2:-1]
    write("h.bas", "\n".join(lines))
    assert solve(DIET, "--old-basis", "h.bas").results[0]["iterations"]["minor"] == 0


def test_a_basis_of_highs_that_cannot_be_used():
    highs_basis(DIET)
    assert "share no name" in command("solve", "transport.mps", "--old-basis", "h.bas").err
    for text, words in ((read("h.bas")[:-12], "cut short"), ("HiGHS v1\nNone\n", "no basis")):
        finished = command("solve", DIET, "--old-basis", write("bad.bas", text))
        assert finished.code == 2 and words in finished.err


@pytest.mark.parametrize(
    ("file", "right", "wrong"),
    [
        ("h.bas", "--old-basis", ["--insert", "--load"]),
        ("new", "--old-basis", ["--insert", "--load"]),
        ("punch", "--insert", ["--old-basis", "--load"]),
        ("dump", "--load", ["--old-basis", "--insert"]),
        ("cplex", "--insert", ["--old-basis", "--load"]),
        ("bare_dump", "--load", ["--old-basis"]),
    ],
)
def test_the_wrong_flag_names_the_right_one(file, right, wrong):
    highs_basis(DIET)
    solve(DIET, "--new-basis", "new", "--punch", "punch", "--dump", "dump")
    write(
        "cplex", "NAME          diet\n XL RICE      ENERGY\n XL LENTILS   IRON\n UL BREAD\nENDATA\n"
    )
    write("bare_dump", read("dump").replace("DUMP/LOAD", ""))
    assert command("solve", DIET, right, file).code == 0
    for arguments in [[file], *([DIET, flag, file] for flag in wrong)]:
        finished = command("solve", *arguments)
        assert finished.code == 2 and f"Give it with {right}," in finished.err
