"""Output that nobody reads, or that cannot be written."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from command import DIET, packing_problem, start

from minos_py.cli.commands import run


def run_into(descriptor, *arguments):
    line = [sys.executable, "-m", "minos_py", *arguments]
    return subprocess.run(line, stdout=descriptor, stderr=subprocess.PIPE, text=True, timeout=200)


@pytest.mark.parametrize("arguments", [("solve", DIET), ("solve", DIET, "--csv", "-"), ("-=",)])
def test_a_full_disk_is_an_error(arguments):
    with open("/dev/full", "w") as full:
        finished = run_into(full, *arguments)
    assert finished.returncode == 1
    assert finished.stderr.count("\n") == 1 and "No space left" in finished.stderr


@pytest.mark.parametrize("arguments", [("-=",), ("options",)])
def test_a_reader_may_leave(arguments):
    reader, writer = os.pipe()
    os.close(reader)
    finished = run_into(writer, *arguments)
    os.close(writer)
    assert (finished.returncode, finished.stderr) == (0, "")


@pytest.mark.parametrize("is_open", [False, True])
def test_a_signal_ends_the_wait_for_a_fifo(is_open):
    os.mkfifo("fifo")
    idle = os.open("fifo", os.O_RDONLY | os.O_NONBLOCK) if is_open else None
    problem = packing_problem("pack.mps", 600)  # its solution is more than a pipe holds
    process = start(problem, "--solution", "fifo", "--punch", "a.pun", "--json", "a.json")
    while not Path("a.pun").exists() and process.poll() is None:
        time.sleep(0.05)
    process.send_signal(signal.SIGINT if is_open else signal.SIGTERM)
    errors = process.communicate(timeout=200)[1].decode()
    assert process.returncode == 130 and "fifo: cannot be written" in errors
    assert '"optimal"' in Path("a.json").read_text()
    if idle is not None:
        os.close(idle)


def test_a_closed_standard_output_matters_only_to_data(monkeypatch):
    monkeypatch.setattr(sys, "stdout", None)
    assert run(["solve", DIET]) == 0
    assert run(["solve", DIET, "--json", "-"]) == 1 and not Path("-").exists()
