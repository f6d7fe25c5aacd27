"""This solver as Pyomo's two interfaces see it. Each runs `minos STUB -AMPL` in this Python."""

# Pyomo's classes have no types for mypy.
# mypy: allow-subclassing-any

from __future__ import annotations

import datetime
import io
import logging
import os
import re
import subprocess
import sys
import tempfile
import time
from typing import Any

from pyomo.common.errors import ApplicationError, InfeasibleConstraintException
from pyomo.common.tee import TeeStream
from pyomo.contrib.solver.common.base import Availability, SolverBase
from pyomo.contrib.solver.common.results import Results, SolutionStatus, TerminationCondition
from pyomo.contrib.solver.common.util import NoOptimalSolutionError, NoSolutionError
from pyomo.contrib.solver.solvers import asl_sol_reader as sol
from pyomo.core import value
from pyomo.core.expr.visitor import replace_expressions
from pyomo.core.staleflag import StaleFlagManager
from pyomo.repn.plugins.nl_writer import NLWriter
from pyomo.solvers.plugins.solvers.ASL import ASL

from minos_py import __version__
from minos_py.model.status import Exit

# -P keeps the working directory, and whatever modules it holds, off the import path.
_AFTER_PYTHON = ["-P", "-m", "minos_py"]
_VERSION = tuple(map(int, re.findall(r"\d+", __version__)[:3]))
# Pyomo takes every code from 400 to 499 for an iteration limit.
_CONDITIONS = {
    Exit.TIME_LIMIT.solve_result: TerminationCondition.maxTimeLimit,
    Exit.INTERRUPTED.solve_result: TerminationCondition.interrupted,
}
_logger = logging.getLogger("pyomo.solvers")


class ClassicSolver(ASL):
    """For pyomo.environ.SolverFactory. It is `asl:minos`, but needs nothing on the PATH."""

    def __init__(self, **keywords: Any) -> None:
        super().__init__(**keywords)
        self.options.solver = "minos"

    def _default_executable(self) -> str:
        return sys.executable

    def _get_version(self) -> tuple[int, ...]:
        return (*_VERSION, 0)

    def create_command_line(self, executable: str, problem_files: list[str]) -> Any:
        command = super().create_command_line(executable, problem_files)
        if executable == sys.executable:
            place = command.cmd.index(executable) + 1
            command.cmd[place:place] = _AFTER_PYTHON
        return command


class Solver(SolverBase):
    """For pyomo.contrib.solver."""

    def available(self) -> Any:
        return Availability.FullLicense

    def version(self) -> tuple[int, ...]:
        return _VERSION

    def solve(self, model: Any, **keywords: Any) -> Any:
        began, results = time.perf_counter(), Results()
        results.timing_info.start_timestamp = datetime.datetime.now(datetime.UTC)
        results.solver_name, results.solver_version = self.name, _VERSION
        config = results.solver_config = self.config(value=keywords, preserve_implicit=True)
        StaleFlagManager.mark_all_as_stale()
        if config.working_dir is None:
            with tempfile.TemporaryDirectory() as folder:
                _solve_in(folder, model, config, results)
        else:  # the files are kept, in a folder that no other solve shares
            os.makedirs(config.working_dir, exist_ok=True)
            _solve_in(tempfile.mkdtemp(dir=config.working_dir), model, config, results)
        status = results.solution_status
        if config.raise_exception_on_nonoptimal_result and status != SolutionStatus.optimal:
            raise NoOptimalSolutionError()
        if config.load_solutions:
            if status == SolutionStatus.noSolution:
                raise NoSolutionError()
            results.solution_loader.load_solution()
        results.timing_info.wall_time = time.perf_counter() - began
        return results


def _solve_in(folder: str, model: Any, config: Any, results: Any) -> None:
    stub = os.path.join(folder, "model")
    try:
        written = _write(stub, model, config)
    except InfeasibleConstraintException:
        results.termination_condition = TerminationCondition.provenInfeasible
        return
    if not written.variables:
        results.termination_condition = TerminationCondition.emptyModel
        return
    results.solver_log = _run(stub, config)
    with open(f"{stub}.sol", encoding="utf-8") as file:
        answer = sol.parse_asl_sol_file(file)
    sol.asl_solve_code_to_solution_status(answer, results)
    results.termination_condition = _CONDITIONS.get(
        answer.solve_code, results.termination_condition
    )
    results.solution_loader = sol.ASLSolFileSolutionLoader(answer, written, model)
    for warning in re.findall(r"(?m)^Warning: (.*)", answer.message):
        _logger.warning("minos: %s", warning)
    if results.solution_status == SolutionStatus.optimal and written.objectives:
        point = {id(variable): x for variable, x in results.solution_loader.get_vars().items()}
        results.incumbent_objective = value(replace_expressions(written.objectives[0].expr, point))


def _write(stub: str, model: Any, config: Any) -> Any:
    """Pyomo's own presolve stays off, because it loses the duals of what it removes."""
    nl, rows, columns = io.StringIO(), io.StringIO(), io.StringIO()
    labels = config.symbolic_solver_labels
    written = NLWriter().write(
        model, nl, rows, columns, symbolic_solver_labels=labels, linear_presolve=False
    )
    for ending, text in ((".nl", nl), (".row", rows), (".col", columns)):
        if text.tell():
            with open(stub + ending, "w", encoding="utf-8", newline="\n") as file:
                file.write(text.getvalue())
    return written


def _run(stub: str, config: Any) -> str:
    """Return what the solver printed."""
    options = {"outlev": 2, "time_limit": config.time_limit, "threads": config.threads}
    options |= config.solver_options.value()
    words = [f"{key}={setting}" for key, setting in options.items() if setting is not None]
    line = [sys.executable, *_AFTER_PYTHON, f"{stub}.nl", "-AMPL", *words]
    log = io.StringIO()
    with TeeStream(log, *config.tee) as tee:
        process = subprocess.run(
            line, stdin=subprocess.DEVNULL, stdout=tee.STDOUT, stderr=tee.STDERR
        )
    if process.returncode:
        raise ApplicationError(f"minos ended with code {process.returncode}:\n{log.getvalue()}")
    return log.getvalue()
