"""`minos examples`. CI also runs the whole suite on the copy that an installed wheel gives."""

from pathlib import Path

from command import ROOT, command, read, solve, write


def test_the_copy_is_whole_and_can_be_solved():
    assert command("examples", "new/demo").code == 0
    for folder in ("mps_examples", "specs"):
        originals = {path.name: read(path) for path in (ROOT / folder).glob("*.*")}
        assert {path.name: read(path) for path in Path("new/demo", folder).iterdir()} == originals
    assert solve("--specs", "new/demo/specs/manne.spc").code == 0
    assert command("examples", "new/demo").code == 0


def test_a_changed_file_is_kept_and_nothing_is_copied():
    write("demo/specs/diet.spc", "my own")
    finished = command("examples", "demo")
    assert finished.code == 2 and "diet.spc: this differs" in finished.err
    assert read("demo/specs/diet.spc") == "my own" and not Path("demo/mps_examples").exists()


def test_a_file_in_place_of_the_folder():
    finished = command("examples", "diet.mps")
    assert finished.code == 2 and "Choose another folder" in finished.err
