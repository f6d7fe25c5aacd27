"""A file holds its old content or its new, whatever goes wrong."""

import errno
import os
import resource
import stat
import subprocess
import sys

import pytest
from format_samples import FROZEN

from minos_py.formats import atomic


@pytest.mark.parametrize(
    ("fault", "raised", "message"),
    [
        (OSError(errno.ENOSPC, "No space left"), atomic.OutputError, "No space left.*Free some"),
        (KeyboardInterrupt(), KeyboardInterrupt, None),
    ],
)
def test_a_failure_leaves_the_old_file_and_nothing_else(tmp_path, fault, raised, message):
    def pieces():
        yield "new" * 10_000
        raise fault

    (tmp_path / "out").write_text("old")
    with pytest.raises(raised, match=message):
        atomic.write_text(tmp_path / "out", pieces())
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_write_that_the_system_refuses_keeps_the_earlier_solution(tmp_path):
    def limit_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500))

    (tmp_path / "out").write_text("old")
    command = [sys.executable, "-Bm", "minos_py", "solve", FROZEN / "tiny.mps", "--solution", "out"]
    run = subprocess.run(
        command, cwd=tmp_path, preexec_fn=limit_files, capture_output=True, text=True
    )
    assert run.returncode > 0 and "out: cannot be written" in run.stderr
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_link_and_the_mode_of_its_target_stay(tmp_path):
    target, link = tmp_path / "target", tmp_path / "link"
    target.write_text("old")
    target.chmod(0o640)
    link.symlink_to(target)
    atomic.write_text(link, "new")
    assert link.is_symlink() and target.read_text() == "new"
    assert stat.S_IMODE(target.stat().st_mode) == 0o640
    assert atomic.same_file(link, target) and not atomic.same_file(link, tmp_path / "other")


def test_a_pipe_is_written_and_not_replaced(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    atomic.check_writable(tmp_path / "pipe")
    reader = os.open(tmp_path / "pipe", os.O_RDONLY | os.O_NONBLOCK)
    atomic.write_text(tmp_path / "pipe", "text")
    assert os.read(reader, 99) == b"text"
    os.close(reader)


def test_redirected_standard_output_keeps_its_other_lines(tmp_path):
    code = "from minos_py.formats.atomic import write_text\n"
    code += "print(1); write_text('/dev/stdout', '2'); print(3)"
    with open(tmp_path / "out", "w") as file:
        subprocess.run([sys.executable, "-c", code], stdout=file, check=True)
    assert (tmp_path / "out").read_text() == "1\n23\n"


def test_an_unwritable_path_is_found_beforehand_and_nothing_is_left(tmp_path):
    atomic.check_writable(tmp_path / ("long" * 60))
    for path, message in (
        (tmp_path / "no" / "out", "Create its folder"),
        (tmp_path, "a folder"),
        ("", "not a file name"),
    ):
        with pytest.raises(atomic.OutputError, match=message):
            atomic.check_writable(path)
    assert not list(tmp_path.iterdir())
