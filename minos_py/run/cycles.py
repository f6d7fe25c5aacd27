"""Cycles: warm-started solves of one problem, which the user's matmod changes between them."""

from __future__ import annotations

import dataclasses
import inspect
import time
from collections.abc import Callable, Sequence
from typing import Protocol

import numpy as np

from minos_py.functions.routines.python import place_of
from minos_py.model.arrays import as_codes
from minos_py.model.basis import Basis
from minos_py.model.cycle import Cycle
from minos_py.model.errors import InputError, located
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.problem import Problem
from minos_py.model.result import Evaluations, Iterations, Result
from minos_py.model.state import AT_LOWER, BASIC
from minos_py.model.status import Exit, Stop

_FAULTS_IN_FUNCTIONS = (6, 7, 8)
_FIRST_FATAL_INFORM = 19  # the time limit and interruptions


class Matmod:
    """The user's function, with the data that it was read with."""

    def __init__(self, function: Callable[..., object], user_data: Sequence[str]) -> None:
        self.function, self.user_data = function, tuple(user_data)
        self.takes_cycle = _accepts(function, 3)
        if not (self.takes_cycle or _accepts(function, 2)):
            remedy = "Define it as matmod(problem, result) or matmod(problem, result, cycle)."
            raise InputError("matmod has the wrong parameters", remedy, *self._place())

    def __call__(self, problem: Problem, result: Result | None, cycle: Cycle) -> bool | None:
        """True ends the cycles. Any fault in the user's code raises Stop."""
        more = [cycle._replace(user_data=self.user_data)] if self.takes_cycle else []
        try:
            answer = self.function(problem, result, *more)
        except (Stop, MemoryError):
            raise
        except (Exception, SystemExit) as error:
            text = f"matmod raised {type(error).__name__}: {error}".rstrip(": .")
            raise Stop(Exit.USER_STOP, located(text, *place_of(error))) from error
        if not isinstance(answer, bool | np.bool_ | None):
            raise self._fault(f"returned a {type(answer).__name__}, not True, False or None")
        try:
            problem._validate()
        except InputError as error:
            raise self._fault(f"left the problem unfit to solve: {error.cause}") from None
        return None if answer is None else bool(answer)

    def _place(self) -> tuple[str | None, int | None]:
        code = getattr(inspect.unwrap(self.function), "__code__", None)
        return (code.co_filename, code.co_firstlineno) if code else (None, None)

    def _fault(self, text: str) -> Stop:
        return Stop(Exit.USER_STOP, located(f"matmod {text}", *self._place()))


def mismatch(problem: Problem, options: Options) -> str:
    """The warning for a Cycle limit with no matmod, or the reverse."""
    if problem._matmod is None and options.cycle_limit > 1:
        return (
            f"Cycle limit is {options.cycle_limit}, but there is no matmod, so the problem is"
            " solved once. Define matmod in a Python file, and name that in --functions."
        )
    if problem._matmod is not None and not options._given("cycle_limit"):
        return "matmod is not called, as Cycle limit is 1. Give `Cycle limit N` for up to N solves."
    return ""


class Runner(Protocol):
    """What cycles need of the run that they belong to."""

    options: Options
    monitor: Monitor

    def solve_once(self, problem: Problem, basis: Basis | None) -> Result: ...
    def record(self, result: Result) -> None: ...
    def show_solution(self, result: Result) -> None: ...


class Cycles:
    """Each solve has its own copy of the problem, so its Result fits whatever matmod does next."""

    def __init__(self, run: Runner, problem: Problem) -> None:
        assert problem._matmod is not None
        self.run, self.options, self.matmod = run, run.options, problem._matmod
        self.solved, self.changing = problem, problem.copy()
        self.result: Result | None = None
        self.completed = 0
        self.counts = np.zeros(4, np.int64)  # the Iterations and then the Evaluations

    def solve(self, basis: Basis | None) -> Result:
        """The last cycle's Result, with the counts and the time of them all."""
        began = time.perf_counter()
        try:
            result = self._cycle(basis)
        except Stop as stop:
            result = self._stopped(stop)
        major, minor, objective, constraints = self.counts.tolist()
        result.iterations = Iterations(major, minor)
        result.evaluations = Evaluations(objective, constraints)
        result.seconds = result.seconds._replace(solve=time.perf_counter() - began)
        result.statistics = {**result.statistics, "cycles": self.completed}
        return result

    def _cycle(self, basis: Basis | None) -> Result:
        limit, monitor = self.options.cycle_limit, self.run.monitor
        finished = self._modify()
        while True:
            result = self._solve_once(basis)
            if finished or _is_fatal(result):
                return result
            if self.completed == limit:
                if finished is not None:  # so matmod has a test of its own, which it has not met
                    monitor.warn(f"Cycle limit {limit} was reached before matmod returned True.")
                return result
            if (exit := monitor.poll()) is not None:
                raise Stop(exit, f"{self.completed} cycles were completed")
            if finished := self._modify():
                return result
            if self.completed > limit - self.options.cycle_print:
                self.run.show_solution(result)
            basis = result._basis

    def _modify(self) -> object:
        options = self.options
        cycle = Cycle(
            self.completed, options.cycle_limit, options.cycle_tolerance, options.problem_number
        )
        return self.matmod(self.changing, self.result, cycle)

    def _solve_once(self, basis: Basis | None) -> Result:
        run, problem = self.run, self.changing.copy()
        if basis is not None:
            basis = _extended(basis, self.solved.column_count, problem)
        self.solved = problem
        sizes = f"{problem.row_count} rows, {problem.column_count} columns"
        run.monitor.note(f"Start of cycle {self.completed + 1}: {sizes}")
        self.result = result = run.solve_once(problem, basis)
        self.completed += 1
        self.counts += (*result.iterations, *result.evaluations)
        run.record(result)
        return result

    def _stopped(self, stop: Stop) -> Result:
        """The last point is kept, but it is not the answer that was asked for."""
        text, name = stop.exit.explained(stop.detail), self.solved.name
        if self.result is None:
            return Result(name=name, method=self.options.method, message=text, _exit=stop.exit)
        return dataclasses.replace(self.result, message=text, explanation={}, _exit=stop.exit)


def _accepts(function: Callable[..., object], count: int) -> bool:
    try:
        inspect.signature(function).bind(*[None] * count)
    except (TypeError, ValueError):
        return False
    return True


def _is_fatal(result: Result) -> bool:
    return result.inform in _FAULTS_IN_FUNCTIONS or result.inform >= _FIRST_FATAL_INFORM


def _extended(basis: Basis, columns: int, problem: Problem) -> Basis:
    """Rows and columns are only ever appended. New rows start basic, and new columns nonbasic."""
    size = len(basis.states)
    new_columns, new_rows = problem.column_count - columns, problem.row_count - (size - columns)
    places = [columns] * new_columns + [size] * new_rows
    states = as_codes([AT_LOWER] * new_columns + [BASIC] * new_rows)
    return Basis(
        np.insert(basis.states, places, states),
        np.insert(basis.values, places, np.nan),
        None if basis.duals is None else np.append(basis.duals, np.zeros(new_rows)),
    )
