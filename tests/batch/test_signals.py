import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from command import DIET, ROSENBROCK, highs_objective, packing_problem, read, solve, start, write

import minos_py

SLEEPER = """import time
calls = 0
def funobj(x):
    global calls
    a, b = float(x[0]), float(x[1])
    calls += 1
    if calls > 30:
        print("asleep", flush=True)
        time.sleep(250)
    return 100 * (b - a * a) ** 2 + (1 - a) ** 2
"""

# Forking a process that has its imports makes each of the kills cheap.
KILLER = """import os, random, shutil, sys, time
from minos_py.cli.commands import run
line = ["solve", "pack.mps", "--quiet", "--new-basis", "run.bas", "-o", "Save frequency 1"]
run([*line, "-o", "Iterations 1"])
chance = random.Random(0)
for trial in range(50):
    os.unlink("run.bas")
    if not (child := os.fork()):
        os._exit(run(line))
    while not os.path.exists("run.bas"):
        time.sleep(0.002)
    time.sleep(chance.uniform(0, 0.02))
    os.kill(child, 9)
    os.waitpid(child, 0)
    shutil.copy("run.bas", f"killed{trial}.bas")
"""


def signal_at(process, text, number):
    """Nothing more is read until the signal is sent, so a run that logs cannot end before it."""
    while text not in (line := process.stdout.readline()):
        assert line, process.stderr.read()
    process.send_signal(number)
    errors = process.communicate(timeout=200)[1]
    assert process.returncode == 130 and b"Traceback" not in errors, errors


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_writes_every_file_and_a_restart_carries_on(number):
    problem = packing_problem("pack.mps")
    flags = ("--output-dir", "out", "--json", "a.json", "-o", "Summary frequency 1")
    signal_at(start(problem, DIET, *flags, bufsize=0, pipesize=4096), b"       50 ", number)
    stopped, waiting = json.loads(read("a.json"))
    assert stopped["status"] == waiting["status"] == "interrupted"
    assert stopped["iterations"]["minor"] >= 50 and len(list(Path("out").glob("pack.*"))) == 5
    assert "EXIT -- interrupted" in read("out/pack.lst")
    (result,) = solve(problem, "--old-basis", "out/pack.bas").results
    assert result["objective"] == pytest.approx(highs_objective(problem))


def test_a_signal_stops_reading_and_keeps_the_earlier_basis():
    os.mkfifo("endless.mps")
    process = start("endless.mps", "--json", "a.json", "--new-basis", write("a.bas", "earlier"))
    with open("endless.mps", "w"):
        signal_at(process, b"minos-py", signal.SIGINT)
    assert json.loads(read("a.json"))[0]["status"] == "interrupted" and read("a.bas") == "earlier"


@pytest.mark.parametrize("flags", [(), ("--jobs", 2)])
def test_a_signal_ends_a_function_that_does_not_return(flags):
    model = (write("b.mps", ROSENBROCK), "--functions", write("f.py", SLEEPER))
    outputs = ("--new-basis", "a.bas", "--json", "a.json")
    process = start(*model, *outputs, "-o", "Nonlinear variables 2", *flags)
    signal_at(process, b"asleep", signal.SIGTERM)
    assert "did not return" in json.loads(read("a.json"))[0]["message"]
    assert "BANANA" in read("a.bas")


def test_the_time_limit_ends_a_function_that_does_not_return():
    model = (write("b.mps", ROSENBROCK), "--functions", write("f.py", SLEEPER))
    assert solve(*model, "-o", "Nonlinear variables 2", "--time-limit", 0.5).code == 5


def test_after_a_kill_at_any_moment_the_basis_is_whole():
    problem = minos_py.read(packing_problem("pack.mps", 150))
    subprocess.run([sys.executable, "-c", KILLER], check=True, timeout=200)
    saved = {read(path): path for path in Path().glob("killed*.bas")}
    assert sum("PROCEEDING" in text for text in saved) > 1
    for text, path in saved.items():
        result = minos_py.solve(problem, minos_py.Options(iterations_limit=0), start=path)
        assert text.endswith("\n       0\n") and not result.warnings


def test_a_signal_during_ranging_is_not_taken_for_a_finished_run(monkeypatch):
    from minos_py.explain import ranging

    def interrupted(*arguments):
        signal.raise_signal(signal.SIGTERM)
        return find_ranges(*arguments)

    find_ranges = ranging.find_ranges
    with monkeypatch.context() as patch:
        patch.setattr(ranging, "find_ranges", interrupted)
        finished = solve(DIET, "--ranging", "--resume")
    (result,) = finished.results
    assert finished.code == 130 and result["status"] == "interrupted"
    assert "optimal solution found" in result["message"] and result["columns"]["value"]
    assert "ranges" in solve(DIET, "--ranging", "--resume").results[0]["explanation"]
