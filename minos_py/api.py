"""The Python API. It takes the same steps as the command line, but raises where that reports."""

from __future__ import annotations

import os
import warnings
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from minos_py.formats.specs import read as specs
from minos_py.model.errors import InputError
from minos_py.model.events import Event, Listener, MajorIteration, MinorIteration, Note
from minos_py.model.monitor import Monitor
from minos_py.model.options import Deck, Options
from minos_py.model.problem import Problem
from minos_py.model.result import Result
from minos_py.run.companions import forgotten_companions
from minos_py.run.files import ANY_BASIS, SPECS_UNIT, Files, Protected, Use, resolve_files
from minos_py.run.run import Run
from minos_py.run.start import basis_from_result
from minos_py.run.streams import Streams

if TYPE_CHECKING:
    from minos_py.modelling.model import Model

Path = str | os.PathLike[str]


def read(
    path: Path | None = None,
    options: Options | None = None,
    *,
    functions: Any = None,
    user_data: Sequence[str] = (),
) -> Problem:
    """Read an MPS, QPS, LP or .nl file. Whatever was doubtful is in the problem's `warnings`.

    `functions` is the path of a Python module or shared library, or any object with `funobj` or
    `funcon`. `user_data` stands for the lines after End in a SPECS file. With no path, the
    problem is the one that the options name or hold. Options that say how to read a file, such
    as `rhs` or the nonlinear counts, must be given here and not only to `solve`.
    """
    options = _checked(options)
    named = resolve_files(options)
    files = Files(named.problem if path is None else os.fspath(path), named.functions)
    run = Run(options, files, lambda _: None)
    return _read(run, path is not None, list(user_data), functions)


def read_specs(path: Path) -> list[Options]:
    """The options of each Begin/End block, which also hold the data after its End.

    A line that is ignored gives a UserWarning.
    """
    blocks = specs.read_specs(path)
    for block in blocks:
        if block.error is not None:
            raise block.error
        block.options._deck = Deck(block.file, block.inline, tuple(block.user_data))
        is_data = block.options.nonlinear_objective_variables or block.options.nonlinear_constraints
        for text in block.warnings + ([block.stray] if block.stray and not is_data else []):
            warnings.warn(text, stacklevel=2)
    return [block.options for block in blocks]


def solve(
    problem: Problem | Model | Path | None = None,
    options: Options | None = None,
    *,
    start: Result | Path | None = None,
    listener: Callable[[MinorIteration | MajorIteration | Note], object] | None = None,
    **settings: Any,
) -> Result:
    """Solve a problem, or the file that holds one, and write the files that the options name.

    `start` is an earlier Result, or a NEW BASIS, PUNCH or DUMP file. `listener` hears of each major
    iteration and of minor ones at the Print frequency; it may raise StopIteration to end the solve.
    Any other keyword is an option, such as `time_limit=1`, and beats the one in `options`.
    """
    options = _checked(options).replace(**settings) if settings else _checked(options)
    if problem is not None and not isinstance(problem, Problem | str | os.PathLike):
        problem = _problem_of(problem)

    def watch(run: Run) -> None:
        if listener is not None:
            run.listen(_public(listener, run.monitor), run.options.print_frequency)

    return solve_watched(problem, options, start, watch)


def solve_watched(
    problem: Problem | Path | None,
    options: Options,
    start: Result | Path | None,
    watch: Callable[[Run], None],
) -> Result:
    """`watch` may add listeners to the run before it begins."""
    files = resolve_files(options)
    if not isinstance(problem, Problem | None):
        files.problem = os.fspath(problem)
    if start is not None:
        files.start = None if isinstance(start, Result) else Use(ANY_BASIS, os.fspath(start))
    files.check(Protected(files.sources()))
    with Streams() as streams:
        run = Run(options, files, streams.receive)
        watch(run)
        if isinstance(problem, Problem):
            problem = run.adopt(problem)
        else:
            problem = _read(run, problem is not None)
        if isinstance(start, Result):
            result = run.solve(problem, basis_from_result(start, problem))
        else:
            result = run.solve(problem, run.read_start(problem))
        run.finish(result)
    for failure in (*run.saver.failures, *streams.failures):
        raise failure
    return result


def _read(
    run: Run, is_named: bool, user_data: Sequence[str] = (), functions: Any = None
) -> Problem:
    """The data after End is the problem, unless the caller or the options name another."""
    deck = run.options._deck
    is_inline = not is_named and run.options.mps_file in (None, 0, SPECS_UNIT)
    source = (deck.inline if is_inline else None) or run.files.problem
    if source is None:
        raise InputError("there is no problem to solve", "Give one, or set mps_file.")
    if functions is None and isinstance(source, str):
        run.files.forgotten = forgotten_companions(source, run.options, deck.file)
    return run.read(source, user_data or deck.user_data, functions)


def _problem_of(model: object) -> Problem:
    from minos_py.modelling.model import Model

    if not isinstance(model, Model):
        raise TypeError(f"solve takes a Problem, a Model or a path, not a {type(model).__name__}")
    return model.to_problem()


def _checked(options: Options | None) -> Options:
    if not isinstance(options, Options | None):
        raise TypeError(f"options must be a minos_py.Options, not a {type(options).__name__}")
    return options or Options()


def _public(listener: Callable[[Any], object], monitor: Monitor) -> Listener:
    def listen(event: Event) -> None:
        if isinstance(event, MinorIteration | MajorIteration | Note):
            try:
                listener(event)
            except StopIteration:
                monitor.interrupted = True

    return listen
