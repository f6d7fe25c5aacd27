"""Each solver's simplex method on one thread, timed from the problem in memory to its answer."""

import math
import re
import shutil
import subprocess
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from common import Run, timed  # isort: skip  (it limits the threads, so it comes first)

import highspy

from minos_py.driver import solve
from minos_py.formats.problem_file import read_problem
from minos_py.model.basis import Basis
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.problem import Problem
from minos_py.model.result import Result


class Task(NamedTuple):
    problem: Problem
    file: Path  # the same problem, for the solvers that run as commands
    time_limit: float


def read_minimization(path: Path) -> Problem:
    """Solvers disagree on how a file says Maximize or gives a constant, so both are taken out."""
    problem = read_problem(str(path), Options(), Monitor())
    if problem.maximize:
        problem.cost, problem.maximize = -problem.cost, False
    problem.constant = 0.0
    return problem


def solve_ours(problem: Problem, time_limit: float, basis: Basis | None = None) -> Result:
    return solve(problem, Options(time_limit=time_limit), Monitor(), basis)


def as_run(result: Result) -> Run:
    return Run(str(result.status), result.objective, result.iterations.minor, result.seconds.solve)


def new_highs(time_limit: float = math.inf) -> highspy.Highs:
    highs = highspy.Highs()
    settings = {"output_flag": False, "threads": 1, "solver": "simplex", "time_limit": time_limit}
    for key, value in settings.items():
        highs.setOptionValue(key, value)
    return highs


def load_highs(problem: Problem, time_limit: float) -> highspy.Highs:
    model = highspy.HighsLp()
    model.num_col_, model.num_row_ = problem.column_count, problem.row_count
    model.col_cost_ = problem.cost
    model.col_lower_, model.col_upper_ = problem.column_lower, problem.column_upper
    model.row_lower_, model.row_upper_ = problem.row_lower, problem.row_upper
    _, model.a_matrix_.start_, model.a_matrix_.index_, model.a_matrix_.value_ = problem._matrix
    highs = new_highs(time_limit)
    highs.passModel(model)
    return highs


def run_highs(highs: highspy.Highs) -> Run:
    seconds = timed(highs.run)
    status = highs.modelStatusToString(highs.getModelStatus()).lower()
    info = highs.getInfo()
    return Run(status, info.objective_function_value, info.simplex_iteration_count, seconds)


def _clp(task: Task) -> Run:
    read = ["clp", str(task.file)]
    text, seconds = _command([*read, "-dualsimplex"], [*read, "-quit"], task.time_limit)
    last = re.search(r"^(\w+) objective (\S+) - (\d+) iterations", text, re.MULTILINE)
    if last is None:
        return Run("failed", math.nan, 0, seconds)
    words = {"Optimal": "optimal", "PrimalInfeasible": "infeasible", "DualInfeasible": "unbounded"}
    return Run(words.get(last[1], "failed"), float(last[2]), int(last[3]), seconds)


def _glpk(task: Task) -> Run:
    read = ["glpsol", "--freemps", str(task.file)]
    text, seconds = _command(read, [*read, "--check"], task.time_limit)
    steps = re.findall(r"(\d+): obj = +(\S+)", text) or [("0", "nan")]
    alone = re.search(r"Objective value = +(\S+)", text)  # when its presolve leaves nothing
    words = {"OPTIMAL": "optimal", "NO PRIMAL FEASIBLE": "infeasible", "UNBOUNDED": "unbounded"}
    status = next((word for sign, word in words.items() if sign in text), "failed")
    return Run(status, float(alone[1] if alone else steps[-1][1]), int(steps[-1][0]), seconds)


def _command(solving: list[str], reading: list[str], time_limit: float) -> tuple[str, float]:
    """Their own clocks are too coarse, so the time of a run that only reads is subtracted."""

    def run(command: list[str], timeout: float | None) -> str:
        return subprocess.run(
            command, stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=timeout
        ).stdout

    overhead = min(timed(lambda: run(reading, None)) for _ in range(2))
    began = time.perf_counter()
    try:
        text = run(solving, time_limit + overhead)
    except subprocess.TimeoutExpired:
        return "", time_limit
    return text, max(0.0, time.perf_counter() - began - overhead)


def installed_solvers() -> dict[str, Callable[[Task], Run]]:
    solvers: dict[str, Callable[[Task], Run]] = {
        "minos-py": lambda task: as_run(solve_ours(task.problem, task.time_limit)),
        "HiGHS": lambda task: run_highs(load_highs(task.problem, task.time_limit)),
    }
    commands = ("Clp", "clp", _clp), ("GLPK", "glpsol", _glpk)
    return solvers | {name: run for name, command, run in commands if shutil.which(command)}
