"""Help for tests of the command line: run it in this process, in a copy of the examples."""

import contextlib
import io
import json
import os
import pty
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pytest

from minos_py.cli.commands import run

ROOT = Path(__file__).parents[1]
DIET, TRANSPORT = "diet.mps", "transport.mps"

ROSENBROCK = """NAME BANANA
ROWS
 N NONE
COLUMNS
 X NONE 0
 Y NONE 0
BOUNDS
 FR B X
 FR B Y
ENDATA
"""
INFEASIBLE = "NAME NEVER\nROWS\n N C\n L R\nCOLUMNS\n X C 1 R 1\nRHS\n B R -1\nENDATA\n"
UNBOUNDED = "NAME EVER\nROWS\n N C\n G R\nCOLUMNS\n X C -1 R 1\nRHS\n B R 1\nENDATA\n"


class Finished(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def results(self):
        return json.loads(self.out)


@pytest.fixture(autouse=True)
def workspace(tmp_path, monkeypatch):
    for name in (DIET, TRANSPORT):
        shutil.copy(ROOT / "mps_examples" / name, tmp_path)
    monkeypatch.chdir(tmp_path)


def command(*arguments):
    out, err = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        code = run([str(argument) for argument in arguments])
    assert "internal error" not in err.getvalue(), err.getvalue()
    return Finished(code, out.getvalue(), err.getvalue())


def solve(*arguments):
    return command("solve", *arguments, "--json", "-")


def start(*arguments, **settings):
    """`minos solve` as a process that the test can signal."""
    line = [sys.executable, "-m", "minos_py", "solve", *map(str, arguments)]
    return subprocess.Popen(line, stdout=subprocess.PIPE, stderr=subprocess.PIPE, **settings)


def on_a_terminal(*arguments):
    leader, follower = pty.openpty()
    line = [sys.executable, "-m", "minos_py", "solve", *arguments]
    environment = {**os.environ, "TERM": "xterm"}
    subprocess.run(line, stdout=follower, stderr=follower, env=environment, check=True)
    os.write(follower, b"the end")
    screen = ""
    while "the end" not in screen:
        screen += os.read(leader, 2**16).decode(errors="replace")
    os.close(leader), os.close(follower)
    return screen


def write(name, text):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(text, encoding="utf-8")
    return name


def read(name):
    return Path(name).read_text(encoding="utf-8")


def blocks(*bodies, name="run.spc"):
    """A SPECS file. Semicolons part the lines of a body."""
    return write(name, "".join(f"Begin\n{body.replace(';', chr(10))}\nEnd\n" for body in bodies))


def untimed(results):
    return [{**result, "seconds": None} for result in results]


def highs_objective(path):
    import highspy

    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.readModel(str(path))
    highs.run()
    return highs.getInfo().objective_function_value


def packing_problem(name, size=300, seed=0):
    """A random LP that presolve cannot finish, and that takes more than `size` iterations."""
    random = np.random.default_rng(seed)
    lines = [f"NAME PACK{seed}", "ROWS", " N COST", *(f" L R{i}" for i in range(size)), "COLUMNS"]
    for j in range(2 * size):
        lines.append(f" C{j} COST {-random.uniform(1, 2):.4f}")
        rows = random.choice(size, 6, replace=False)
        lines += [f" C{j} R{i} {random.uniform(0.5, 2):.4f}" for i in rows]
    lines += ["RHS", *(f" B R{i} {random.uniform(5, 10):.3f}" for i in range(size)), "ENDATA"]
    return write(name, "\n".join(lines) + "\n")
