"""The steps of one problem, which the API and the command line share: read, solve, finish."""

from __future__ import annotations

import contextlib
import dataclasses
import math
import time
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from minos_py import driver
from minos_py.formats import problem_file
from minos_py.model.basis import Basis
from minos_py.model.errors import InputError
from minos_py.model.events import Checkpoint, Event, Listener, MinorIteration
from minos_py.model.monitor import Monitor
from minos_py.model.options import Inline, Options
from minos_py.model.problem import Problem
from minos_py.model.result import Result
from minos_py.run.files import Files
from minos_py.run.saver import Saver
from minos_py.run.start import read_starting_file
from minos_py.run.streams import Text

if TYPE_CHECKING:
    from minos_py.formats.listing.listing import Listing

_SHORT_TABLE = 10  # rows of an explanation on the screen


class Run:
    """Text for shared files, and for the screen if it is asked for, goes to `send`."""

    def __init__(
        self,
        options: Options,
        files: Files,
        send: Callable[[Text], None],
        echo: Sequence[str] = (),
        screen: bool = False,
    ) -> None:
        self.options, self.files, self.send = options, files, send
        self.monitor = Monitor()
        self.monitor.start_clock(options.time_limit)
        self.problem: Problem | None = None
        self.screen_has_ranges = False  # in tables of their own, so the summary leaves them out
        self.saver = Saver(options, files, send)
        self._own_paths = [use.path for use in files.saves if use.kind == "print_file"]
        self._own_listing: list[str] = []
        self._recorded: Result | None = None
        self._validated: Problem | None = None
        self._listings = self._open_listings(screen)
        for listing in self._listings:
            self.listen(listing.hear, listing.frequency)
            listing.begin(echo)

    def listen(self, listener: Listener, frequency: int) -> None:
        """Pass on every event, but of the minor iterations only the first and the multiples."""

        def sift(event: Event) -> None:
            if not isinstance(event, MinorIteration) or (
                frequency > 0 and (event.iteration == 1 or event.iteration % frequency == 0)
            ):
                listener(event)

        self.monitor.listeners.append(sift)
        self.monitor.log_frequency = math.gcd(self.monitor.log_frequency, max(frequency, 0))

    def read(
        self, source: str | Inline, user_data: Sequence[str] = (), functions: Any = None
    ) -> Problem:
        problem = self.read_without_functions(source)
        return self._take_up(self._with_functions(problem, functions, user_data))

    def read_without_functions(self, source: str | Inline) -> Problem:
        began = time.perf_counter()
        options, monitor = self.options, self.monitor
        if isinstance(source, Inline):
            data, file, first_line = source
            problem = problem_file.parse_problem(data, file, options, monitor, first_line)
        else:
            problem = problem_file.read_problem(source, options, monitor)
        problem._read_seconds = time.perf_counter() - began
        self.problem = problem
        if not problem._nonlinear and not isinstance(source, Inline):
            problem.warnings += self.files.forgotten
        self._warn_of(problem)
        return problem

    def adopt(self, problem: Problem) -> Problem:
        """Take up a problem that is already in memory, and leave the caller's as it is."""
        problem._validate()
        self._validated = problem
        self._warn_of_other_sets(problem)
        if self.options.maximize not in (None, problem.maximize):
            problem = dataclasses.replace(problem, maximize=not problem.maximize)
        if not (problem._nonlinear or problem._matmod):
            problem = self._with_functions(problem, None, self.options._deck.user_data)
        return self._take_up(problem)

    def read_start(self, problem: Problem) -> Basis | None:
        if (checkpoint := self.files.checkpoint) is not None:
            with contextlib.suppress(InputError):
                basis = read_starting_file(checkpoint, problem, self.monitor.muted())
                self.monitor.note(f"Resuming from the checkpoint in {checkpoint.path}.")
                return basis
        start = self.files.start
        return None if start is None else read_starting_file(start, problem, self.monitor)

    def solve(self, problem: Problem, basis: Basis | None) -> Result:
        self.monitor.save_frequency = self.monitor.save_frequency or self.saver.frequency(problem)
        if self.monitor.save_frequency:  # with no listener at all, no event is even made
            self.monitor.listeners.append(self._save_checkpoint)
        if problem._matmod is not None and self.options.cycle_limit > 1:
            from minos_py.run.cycles import Cycles

            return Cycles(self, problem).solve(basis)
        return self.solve_once(problem, basis)

    def solve_once(self, problem: Problem, basis: Basis | None) -> Result:
        self.problem = problem
        options = _with_max_iter(self.options, problem)
        return driver.solve(problem, options, self.monitor, basis, problem is self._validated)

    def record(self, result: Result) -> None:
        """List the exit and save the files. With no point to save, earlier files stay."""
        self._recorded = result
        for listing in self._listings:
            lines = explanation_lines(
                result, listing.full, listing.full or not self.screen_has_ranges
            )
            listing.conclude(self.problem, result, lines)
        if self.problem is not None and result._basis is not None:
            notices = list(self.saver.save(self.problem, result))
            for listing in self._listings:
                listing.notify(notices)

    def show_solution(self, result: Result) -> None:
        if self.problem is not None and result._basis is not None:
            for listing in self._listings:
                listing.show_solution(self.problem, result)

    def finish(self, result: Result) -> None:
        """Record the result, unless its cycle has, and close the listings."""
        began = time.perf_counter()
        result.warnings = list(dict.fromkeys([*self.monitor.warnings, *result.warnings]))
        if result is not self._recorded:
            self.record(result)
        self.show_solution(result)
        for listing in self._listings:
            listing.show_times(result, time.perf_counter() - began)
        for path in self._own_paths:
            self.saver.write(path, self._own_listing)
        # They refer back to this run, and would keep the problem in memory.
        self.monitor.listeners.clear()
        self.monitor.note_listeners.clear()
        self._listings.clear()

    def _take_up(self, problem: Problem) -> Problem:
        self.problem = problem
        self._warn_of(problem)
        if problem._matmod is not None or self.options.cycle_limit > 1:
            from minos_py.run.cycles import mismatch

            if warning := mismatch(problem, self.options):
                self.monitor.warn(warning)
        for listing in self._listings:
            listing.describe(problem)
        return problem

    def _warn_of_other_sets(self, problem: Problem) -> None:
        """The reader chooses the sets, so it is too late for these options now."""
        for attribute, used in problem._sets._asdict().items():
            wanted = getattr(self.options, attribute)
            if used and wanted and not wanted.isdecimal():  # a .nl file's objective has a number
                if used.upper() not in (wanted.upper(), wanted[:8].upper()):
                    option = f"{getattr(Options, attribute).keyword} {wanted}"
                    text = f"`{option}` is ignored, as the problem was read with {used}."
                    self.monitor.warn(f"{text} Give the option to `read`.")

    def _warn_of(self, problem: Problem) -> None:
        known = set(self.monitor.warnings)
        for warning in problem.warnings:
            if warning not in known:
                self.monitor.warn(warning)

    def _with_functions(self, problem: Problem, source: Any, user_data: Sequence[str]) -> Problem:
        options = self.options
        source = self.files.functions if source is None else source
        counts = (
            options.nonlinear_constraints,
            options.nonlinear_jacobian_variables,
            options.nonlinear_objective_variables,
        )
        if source is None and not any(counts):
            return problem
        from minos_py.functions.attach import attach_functions

        problem = attach_functions(problem, source, options, list(user_data))
        if source is not None and problem._matmod is not None:
            from minos_py.run.cycles import Matmod

            problem._matmod = Matmod(problem._matmod, user_data)
        return problem

    def _open_listings(self, screen: bool) -> list[Listing]:
        files = self.files
        if not (files.listing or self._own_paths or files.summary or screen):
            return []
        from minos_py.formats.listing.listing import Listing

        listings = []
        if files.listing or self._own_paths:
            listings.append(Listing(self.options, self._write_listing, full=True))
        if files.summary or screen:
            # On the screen, warnings and errors go to standard error instead.
            faults = files.summary not in (None, "-")
            listings.append(Listing(self.options, self._write_summary, full=False, faults=faults))
        return listings

    def _write_listing(self, text: str) -> None:
        if self._own_paths:
            self._own_listing.append(text)
        if self.files.listing:
            self.send(Text(self.files.listing, text))

    def _write_summary(self, text: str) -> None:
        self.send(Text(self.files.summary, text))

    def _save_checkpoint(self, event: Event) -> None:
        if isinstance(event, Checkpoint) and self.problem is not None:
            for warning in self.saver.checkpoint(self.problem, event):
                self.monitor.warn(warning)


def _with_max_iter(options: Options, problem: Problem) -> Options:
    """IPOPT's limit is on the outermost loop, which is the major one only under nonlinear rows."""
    if not options._given("max_iter"):
        return options
    has_majors = any(len(part.rows()) for part in problem._nonlinear)
    limit = "major_iterations_limit" if has_majors else "iterations_limit"
    return options.replace(**{limit: min(options.max_iter, getattr(options, limit))})


def explanation_lines(result: Result, full: bool, with_ranges: bool = True) -> list[str]:
    if not result.explanation:
        return []
    from minos_py.explain.wording import describe

    parts = {
        key: part for key, part in result.explanation.items() if with_ranges or key != "ranges"
    }
    return describe(parts, None if full else _SHORT_TABLE)
