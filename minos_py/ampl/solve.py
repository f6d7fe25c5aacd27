"""Read STUB.nl, solve it, and write STUB.sol."""

import math
import sys
import time
from collections.abc import Iterator

from minos_py.ampl.keywords import Settings
from minos_py.batch.execute import ending
from minos_py.batch.interrupts import Abandoned, Interrupts
from minos_py.cli.plain import complain, table, write
from minos_py.formats import atomic, text
from minos_py.formats.names import printable
from minos_py.formats.nl.read import NlModel, read_nl_model
from minos_py.formats.nl.sol import basis_from_suffixes, format_sol
from minos_py.model.result import Result
from minos_py.model.status import Status
from minos_py.run.files import Files, Protected, identity, resolve_files
from minos_py.run.run import Run, explanation_lines
from minos_py.run.streams import Streams, Text

_WRITE_SOL, _SHOW_VALUES, _SHOW_DUALS, _NO_MESSAGE = 1, 2, 4, 8
_WITH_OBJECTIVE = (Status.OPTIMAL, Status.LIMIT, Status.INTERRUPTED)


def solve_stub(stub: str, settings: Settings, interrupts: Interrupts, title: str) -> int:
    """The exit code is 0 whenever a .sol was written: Pyomo would not read it otherwise."""
    options, driver = settings.options, settings.driver
    wanted = _WRITE_SOL if settings.is_called else driver["wantsol"]
    if driver["outlev"] == 0 or (settings.is_called and not stub.endswith(".nl")):
        wanted |= _NO_MESSAGE  # AMPL itself gives a bare stub, and shows the message in the .sol
    stub = stub.removesuffix(".nl")
    path, sol = f"{stub}.nl", f"{stub}.sol" if wanted & _WRITE_SOL else None
    files = _checked_files(settings, path, sol)
    _show([title] if driver["version"] else [])
    _show(settings.given if driver["outlev"] and settings.echoes else [])

    with Streams() as streams:

        def send(message: Text) -> None:
            streams.write(message.path or "-", message.text)

        screen = driver["outlev"] >= 2 and files.listing != "-" and options.summary_file is None
        run = Run(options, files, send, settings.given, screen)
        for warning in settings.warnings:
            run.monitor.warn(warning)
        model, result = _read_and_solve(path, run, interrupts)
        run.finish(result)

    began = time.perf_counter()
    result.warnings += [str(failure) for failure in (*run.saver.failures, *streams.failures)]
    message = list(_solve_message(result, title))
    if sol is not None:
        atomic.write_text(sol, format_sol(model, result, message))
    _show([] if wanted & _NO_MESSAGE else message)
    _show_solution(result, wanted)
    _show_times(result, time.perf_counter() - began, driver["timing"])
    if result.status is Status.REJECTED:
        complain("error", result.message)
    return result.status.exit_code if sol is None else 0


def _checked_files(settings: Settings, path: str, sol: str | None) -> Files:
    files = resolve_files(settings.options, settings.units)
    files.problem = path
    protected = Protected(files.sources())
    files.check(protected)
    if sol is not None:
        protected.check(sol)
        others = (*files.reads(), *files.shared(), *(use.path for use in files.saves))
        if identity(sol) in map(identity, others):
            cause = "the answer goes to this file, so no option may name it"
            raise atomic.OutputError(cause, "Choose another path.", sol)
    return files


def _read_and_solve(path: str, run: Run, interrupts: Interrupts) -> tuple[NlModel, Result]:
    """Once the model is read, whatever goes wrong is told in the .sol file."""
    began = time.perf_counter()
    with interrupts.abandoning():
        model = read_nl_model(text.read_bytes(path), path, run.options)
    model.problem._read_seconds = time.perf_counter() - began
    try:
        with interrupts.watching(run.monitor, run.files.functions):
            problem = run.adopt(model.problem)
            basis = run.read_start(problem)
            if basis is None and (basis := basis_from_suffixes(model, path)):
                run.monitor.note("Starting from the basis in the suffix sstatus.")
            return model, run.solve(problem, basis)
    except (Exception, Abandoned) as error:
        exit, message = ending(error)
        name, method = model.problem.name, run.options.method
        return model, Result(name=name, method=method, message=message or exit.message, _exit=exit)


def _solve_message(result: Result, title: str) -> Iterator[str]:
    """No line may be blank, as that would end the message."""
    yield f"{title}: {result.message.rstrip('.')}."
    has_objective = result.status in _WITH_OBJECTIVE and math.isfinite(result.objective)
    objective = f", objective {result.objective:.10g}" if has_objective else ""
    count = result.iterations.minor
    yield f"{count} iteration{'s' * (count != 1)}{objective}"
    if any(result.evaluations):
        yield "Evaluations: objective {}, constraints {}".format(*result.evaluations)
    yield from (f"Warning: {warning}" for warning in result.warnings)
    yield from (line for line in explanation_lines(result, full=False) if line.strip())


def _show(lines: list[str]) -> None:
    write(sys.stdout, "".join(f"{printable(line)}\n" for line in lines))


def _show_solution(result: Result, wanted: int) -> None:
    for bit, headings, names, values in (
        (_SHOW_VALUES, ("variable", "value"), result.columns.name, result.columns.value),
        (_SHOW_DUALS, ("constraint", "dual value"), result.rows.name, result.rows.dual),
    ):
        if wanted & bit and names:
            rows = zip(map(printable, names), map(repr, values.tolist()), strict=True)
            write(sys.stdout, "\n" + table([headings, *rows], 1))


def _show_times(result: Result, output_seconds: float, where: int) -> None:
    read, solve = result.seconds
    line = f"Seconds: read {read:.3f}, solve {solve:.3f}, write {output_seconds:.3f}\n"
    for bit, stream in ((1, sys.stdout), (2, sys.stderr)):
        if where & bit:
            write(stream, line)
