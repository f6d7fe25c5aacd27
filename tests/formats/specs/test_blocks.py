import random
from pathlib import Path

import pytest
from command import DIET, ROOT, TRANSPORT, blocks, highs_objective, read, solve, untimed, write

from minos_py import InputError
from minos_py.formats.specs.read import parse_specs
from minos_py.model.options import OPTIONS, UNUSED


def add_second_rhs():
    write(DIET, read(DIET).replace("BOUNDS\n", "    ATHLETE   ENERGY    3000\nBOUNDS\n"))


def names(finished):
    return [result["name"] for result in finished.results]


def test_the_examples_give_the_right_answers():
    adult = highs_objective(DIET)
    athlete = highs_objective(ROOT / "mps_examples/diet_athlete.mps")
    for arguments, expected in [
        ((DIET, "--specs", ROOT / "specs/diet.spc"), [adult]),
        (("--specs", ROOT / "specs/restart.spc"), [adult, athlete]),
        (("--specs", ROOT / "specs/batch.spc"), [adult, highs_objective(TRANSPORT), 1150]),
    ]:
        finished = solve(*arguments, "--strict")
        assert [result["objective"] for result in finished.results] == pytest.approx(expected)


def test_skip_endrun_and_inline_data_whose_names_are_control_words():
    tricky = (
        "NAME T\nROWS\n N END\n G SKIP\nCOLUMNS\n BEGIN END 2 SKIP 1\nRHS\n ENDRUN SKIP 3\nENDATA\n"
    )
    deck = f"A title\nSkip\nRows 5\nEnd\n{tricky}begin\nEND of it\n{tricky}Endrun\nBegin\nEnd\n"
    (result,) = solve("--specs", write("run.spc", deck), "--strict").results
    assert result["objective"] == pytest.approx(6)


def test_a_fault_in_inline_data_names_its_line_and_spares_the_next_block():
    deck = f"Begin\nEnd\nNAME BAD\nROWS\n N C\nCOLUMNS\n X C one\nBegin\nMPS file {DIET}\nEnd\n"
    finished = solve("--specs", write("run.spc", deck))
    assert [result["status"] for result in finished.results] == ["rejected", "optimal"]
    assert finished.code == 2 and "run.spc, line 7" in finished.err


def test_a_block_without_its_end_is_not_solved():
    finished = solve(DIET, "--specs", write("run.spc", "Begin\nBegin\nEnd\nBegin\nMaximize\n"))
    assert [result["status"] for result in finished.results] == ["rejected", "optimal", "rejected"]
    assert "line 4: this block has no End" in finished.err


def test_options_outside_a_block_are_never_dropped_in_silence():
    finished = solve(DIET, "--specs", write("b.spc", "Maximize\nBegin\nEnd\nIterations 0\n"))
    assert finished.code == 0 and finished.err.count("outside Begin and End") == 2


def test_paths_are_relative_to_the_specs_file_and_units_to_the_working_directory():
    write("deck/My Model.mps", read(DIET))
    specs = blocks('MPS file "My Model.mps";Punch file Out.pun;Dump file 12', name="deck/run.spc")
    assert solve("--specs", specs).code == 0
    assert Path("deck/Out.pun").exists() and Path("fort.12").exists()


def test_a_unit_is_fort_n_unless_it_is_bound_or_a_problem_is_named():
    specs = blocks("MPS file 10", f"MPS file {DIET}")
    assert "--unit 10=PATH" in solve("--specs", specs).err
    write("fort.10", read(DIET))
    assert names(solve("--specs", specs)) == ["DIET", "DIET"]
    assert names(solve("--specs", specs, "--unit", f"10={TRANSPORT}")) == ["transport", "DIET"]
    assert names(solve(TRANSPORT, DIET, "--specs", specs)) == ["transport", "DIET", "DIET"]


def test_a_problem_that_no_block_uses_gets_a_warning():
    assert "is not solved" in solve(TRANSPORT, "--specs", blocks(f"MPS file {DIET}")).err


def test_blocks_read_successive_data_sets_from_unit_5(minos):
    specs = blocks("MPS file 5", "MPS file 5")
    process = minos("solve", "--specs", specs, "--csv", "-", input=read(DIET) + read(TRANSPORT))
    assert process.returncode == 0 and process.stdout.index("BREAD") < process.stdout.index(
        "valley"
    )


def test_one_block_feeds_its_basis_to_the_next():
    specs = blocks(
        "New basis 11;Punch 12", "Old basis 11;New basis 11;Dump 13", "Insert 12", "Load 13"
    )
    first, *others = solve(DIET, "--specs", specs, "-o", "Presolve no").results
    assert first["iterations"]["minor"] > 0
    assert [result["iterations"]["minor"] for result in others] == [0, 0, 0]


def test_the_listing_carries_over_and_takes_files_on_its_unit():
    specs = blocks("Print file 9;Solution no", "Solution no;Solution file 9;Punch file 9")
    assert solve(DIET, "--specs", specs).code == 0
    listing = read("fort.9")
    assert listing.count("EXIT -- optimal") == 2
    assert listing.count("SECTION 1") == 1 and listing.count("PUNCH/INSERT") == 1


def test_flags_beat_phrases_which_beat_specs():
    add_second_rhs()
    specs = blocks("RHS NONE;Time limit 0;Old basis file missing.bas")
    plain = solve(DIET, "-o", "RHS ATHLETE", "--punch", "a.pun").results[0]
    flags = ("-o", "RHS ATHLETE", "-o", "Time limit 0", "--time-limit", 60, "--insert", "a.pun")
    (result,) = solve(DIET, "--specs", specs, *flags).results
    assert result["objective"] == pytest.approx(plain["objective"])


CLEAN = "Begin\n  RHS ATHLETE\n  Minimize\n  Upper bound 3\nEnd\n"


@pytest.mark.parametrize(
    "data",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.replace("\n", "\r").encode(),
        CLEAN.replace("\n", " \r\n").encode() + b"\x1a",
        CLEAN.replace(" ", "\t").lower().encode(),
        CLEAN.replace(" ", "\xa0").encode(),
        ("Régime de l'athlète\n\n" + CLEAN).encode("latin-1"),
        "".join(f"{x:<72}{10 * i:08}\n" for i, x in enumerate(CLEAN.splitlines())).encode(),
    ],
    ids=["bom", "utf-16", "cr", "dos", "tabs", "no-break", "title", "cards"],
)
def test_specs_as_people_save_them(data):
    add_second_rhs()
    Path("saved.spc").write_bytes(data)
    expected = solve(DIET, "--specs", write("clean.spc", CLEAN)).results
    assert untimed(solve(DIET, "--specs", "saved.spc").results) == untimed(expected)


def test_any_text_gives_blocks_or_a_clean_refusal():
    words = [word for entry in (*OPTIONS, *UNUSED) for word in entry.keyword.split()]
    words += "Begin End End Skip Endrun NAME ENDATA * ' \" “ = , : yes no ~ ~x - \x7f ١ ² é".split()
    words += "0 -1 1.5 1e999 -1e999 nan inf 1,000 1.0-6 1d .e 99999999999999999999".split()
    chance = random.Random(0)
    for _ in range(120):
        lines = [
            " ".join(word[: chance.randint(1, 20)] for word in chance.choices(words, k=count))
            for count in chance.choices(range(5), k=8)
        ]
        try:
            found = parse_specs(["Begin", *lines, "End"], "fuzz")
        except InputError:
            continue
        assert all(vars(block.options.replace()) == vars(block.options) for block in found)


@pytest.mark.parametrize("piece", ["1", "1 ", " '", "a", "“ ", "1.", "e "])
def test_a_very_long_option_is_refused_but_a_long_comment_is_not(piece):
    long = piece * 30_000
    refused, accepted = parse_specs(
        ["Begin", f"Method {long}", "End", "Begin", f"Max *{long}", "End"], "f"
    )
    assert "limit of 2,000" in str(refused.error)
    assert accepted.error is None and accepted.options.maximize


def test_user_data_follows_end_or_endata_and_may_begin_with_name():
    lines = ["Begin", "End", "name of the data", " 1 2", "Begin", "End"]
    plain, inline = parse_specs([*lines, *read(DIET).splitlines(), " 3 4"], "f")
    assert (plain.inline, plain.user_data) == (None, ["name of the data", " 1 2"])
    assert (inline.inline.data.decode(), inline.user_data) == (read(DIET), [" 3 4"])


@pytest.mark.parametrize(
    "text", ["RHS ATHLETE", "# IPOPT's comment\nrhs=ATHLETE # too\nEnd\n1 2\n"]
)
def test_a_file_without_begin_is_one_block(text):
    add_second_rhs()
    (result,) = solve(DIET, "--specs", write("a.spc", text), "--strict").results
    assert result["objective"] == solve(DIET, "-o", "RHS ATHLETE").results[0]["objective"]


def test_another_kind_of_file_is_not_taken_for_options():
    for path in (TRANSPORT, write("f.py", "import os\nvalue = 3\n"), write("empty.spc", "\n")):
        finished = solve(DIET, "--specs", path)
        assert finished.code == 2 and "no Begin" in finished.err


def test_backslashes_part_folders():
    write("deck/models/a.mps", read(DIET))
    specs = blocks(r"MPS file .\models\a.mps;Punch file ..\deck\a.pun", name="deck/run.spc")
    assert solve("--specs", specs).code == 0 and Path("deck/a.pun").exists()
