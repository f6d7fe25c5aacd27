"""Jobs on a Dask cluster. Their files travel with them, so no disk need be shared."""

from __future__ import annotations

import contextlib
import dataclasses
import functools
import json
import logging
import os
import queue
import tempfile
import threading
import time
import uuid
import warnings
from collections.abc import Callable
from typing import Any, NamedTuple

from minos_py import __version__
from minos_py.batch.execute import report_of, unsolved
from minos_py.batch.job import Job, Message, Report
from minos_py.batch.pool import Inbox
from minos_py.batch.worker import GRACE, Worker
from minos_py.formats import atomic, text
from minos_py.model.errors import InputError
from minos_py.model.status import Exit
from minos_py.run.files import Use

_CONNECT_SECONDS = 10
_POLL_SECONDS = 0.25


class Parcel(NamedTuple):
    job: Job
    inputs: dict[str, bytes]
    version: str


class Delivery(NamedTuple):
    messages: list[Message]
    report: Report
    outputs: dict[str, str]


class Cluster:
    """Dask runs a job again elsewhere if its worker dies. Each job has a process of its own."""

    def __init__(self, address: str, limit: int | None, warn: Callable[[str], None]) -> None:
        try:
            import distributed
        except ImportError:
            remedy = 'Install it with `pip install "dask[distributed]"`.'
            raise InputError("--scheduler needs Dask", remedy) from None
        _silence_logs()
        warnings.filterwarnings("ignore", "Sending large graph")
        self._dask: Any = distributed
        try:
            self._client = self._dask.Client(
                address, timeout=_CONNECT_SECONDS, set_as_default=False
            )
        except Exception as error:  # each transport has its own
            cause = f"no Dask scheduler answers at {address} ({error})"
            raise InputError(cause, "Start one with `dask scheduler`.") from None
        self.inbox: Inbox = queue.SimpleQueue()
        self._limit = limit
        self._threads, self._counted_at = 0, -1e9
        self._stop_name = f"minos-stop-{uuid.uuid4().hex}"
        self._stopped_at: float | None = None
        self._futures: dict[int, Any] = {}
        self._address, self._warn, self._has_warned = address, warn, False
        self.watch()

    def watch(self) -> None:
        """The jobs wait for a worker, as a cluster may grow again, but not in silence."""
        is_empty = self._thread_count() == 0
        if is_empty and not self._has_warned and self._stopped_at is None:
            self._warn(
                "the scheduler has no workers, so the problems wait. Start one with "
                f"`dask worker {self._address}`, or stop with Ctrl-C."
            )
        self._has_warned = is_empty

    def capacity(self) -> int:
        """Twice the threads, so that no worker waits for its next job to arrive."""
        return self._limit or max(2, 2 * self._thread_count())

    def submit(self, job: Job) -> None:
        try:
            parcel = Parcel(job, _read_inputs(job), __version__)
            key = f"minos-{uuid.uuid4().hex}"
            future = self._client.submit(run_parcel, parcel, self._stop_name, key=key)
        except Exception as error:
            return self.inbox.put((job.index, self._lost(job, error)))
        self._futures[job.index] = future
        future.add_done_callback(functools.partial(self._deliver, job))

    def interrupt(self, at_once: bool) -> None:
        """Dask cannot stop a task that has begun, so each one watches an event."""
        with contextlib.suppress(Exception):  # with the scheduler gone, the futures fail anyway
            if self._stopped_at is None:
                self._stopped_at = time.monotonic()
                self._dask.Event(self._stop_name, self._client).set()
            if at_once or time.monotonic() > self._stopped_at + 2 * GRACE or not self._threads:
                self._client.cancel(list(self._futures.values()))

    def close(self) -> None:
        with contextlib.suppress(Exception):
            self._client.close(timeout=_CONNECT_SECONDS)

    def _thread_count(self) -> int:
        if time.monotonic() > self._counted_at + 2 and self._client.status == "running":
            with contextlib.suppress(Exception):
                self._threads = sum(
                    self._client.nthreads(callback_timeout=_CONNECT_SECONDS).values()
                )
            self._counted_at = time.monotonic()
        return self._threads

    def _deliver(self, job: Job, future: Any) -> None:
        try:
            messages, report, outputs = future.result()
        except BaseException as error:  # a cancellation is not an Exception
            messages, report, outputs = [], self._lost(job, error), {}
        self._futures.pop(job.index, None)
        for use in job.files.saves:
            try:
                if use.path in outputs:
                    atomic.write_text(use.path, outputs[use.path])
            except atomic.OutputError as error:
                report.failures.append(str(error))
        for each in (*messages, report):
            self.inbox.put((job.index, each))

    def _lost(self, job: Job, error: BaseException) -> Report:
        if isinstance(error, InputError):
            return report_of(job, unsolved(job, Exit.REJECTED, str(error)))
        if self._stopped_at is not None:
            return report_of(job, unsolved(job, Exit.INTERRUPTED))
        detail = f"Dask reports {type(error).__name__}: {' '.join(str(error).split())[:300]}"
        message = Exit.CRASHED.explained(detail)
        if self._client.status != "running" or "scheduler-connection-lost" in detail:
            message = f"the Dask scheduler at {self._address} is gone. Start it, and add --resume."
        return report_of(job, unsolved(job, Exit.CRASHED, message))


def _silence_logs() -> None:
    """The reports tell what failed. Some of Dask's loggers have a level of their own."""
    packages = ("distributed", "tornado", "asyncio")
    for name in (*packages, *logging.root.manager.loggerDict):
        if name.partition(".")[0] in packages:
            logging.getLogger(name).setLevel(logging.CRITICAL + 1)


def _read_inputs(job: Job) -> dict[str, bytes]:
    """A file that cannot be read is left out, and the worker then says so as any run would."""
    inputs = {}
    for path in job.files.reads() if job.block.error is None else ():
        with contextlib.suppress(OSError, ValueError), open(path, "rb") as file:
            inputs[path] = file.read(text.SIZE_LIMIT + 1)
    return inputs


# The rest runs on a Dask worker.

_idle_workers: queue.SimpleQueue[Worker] = queue.SimpleQueue()


def run_parcel(parcel: Parcel, stop_name: str) -> Delivery:
    if parcel.version != __version__:
        raise RuntimeError(f"the worker has minos-py {__version__}, not {parcel.version}")
    with tempfile.TemporaryDirectory(prefix="minos-") as scratch:
        places = _Places(scratch)
        job = places.moved(parcel.job)
        for path, data in parcel.inputs.items():
            with open(places.of(path), "wb") as file:
                file.write(data)
        messages: list[Message] = []
        report = _run_watching(job, messages.append, stop_name)
        outputs = {}
        for use in parcel.job.files.saves:
            if os.path.exists(path := places.of(use.path)):
                with open(path, encoding="utf-8", errors="replace", newline="") as stream:
                    outputs[use.path] = places.restored(stream.read())
        return Delivery(places.restored(messages), places.restored(report), outputs)


def _run_watching(job: Job, send: Callable[[Message], None], stop_name: str) -> Report:
    import distributed

    dask: Any = distributed
    stop = dask.Event(stop_name)
    if stop.is_set():
        return report_of(job, unsolved(job, Exit.INTERRUPTED))
    try:
        worker = _idle_workers.get_nowait()
    except queue.Empty:
        worker = Worker()
    reports: list[Report] = []
    thread = threading.Thread(target=lambda: reports.append(worker.run(job, send)), daemon=True)
    thread.start()
    stopped = False
    while thread.is_alive() and not stopped:
        thread.join(_POLL_SECONDS)
        try:
            stopped = thread.is_alive() and stop.is_set()
        except Exception:  # with the scheduler gone, nobody waits for the answer
            stopped = True
    if stopped:
        worker.interrupt()
        thread.join()
        worker.close()
    else:
        _idle_workers.put(worker)
    return reports[0]


class _Places:
    """Each folder of the user's gets one of the worker's, and files keep their names."""

    def __init__(self, scratch: str) -> None:
        self._scratch = scratch
        self._folders: dict[str, str] = {}

    def of(self, path: str) -> str:
        name = os.path.basename(path)
        folder = path.removesuffix(name)
        if folder not in self._folders:
            self._folders[folder] = os.path.join(self._scratch, str(len(self._folders)), "")
            os.mkdir(self._folders[folder])
        return self._folders[folder] + name

    def moved(self, job: Job) -> Job:
        start = job.files.start
        if start is not None and start.piped is None:
            start = start._replace(path=self.of(start.path))
        files = dataclasses.replace(
            job.files,
            problem=job.files.problem and self.of(job.files.problem),
            functions=job.files.functions and self.of(job.files.functions),
            start=start,
            saves=[Use(use.kind, self.of(use.path)) for use in job.files.saves],
        )
        return dataclasses.replace(job, files=files)

    def restored(self, value: Any, as_json: bool = False) -> Any:
        """The same text, report or messages, but naming the user's paths."""
        if isinstance(value, str):
            for folder, place in self._folders.items():
                value = value.replace(place, json.dumps(folder)[1:-1] if as_json else folder)
        elif isinstance(value, list):
            return [self.restored(each) for each in value]
        elif hasattr(value, "_fields"):
            pairs = zip(value._fields, value, strict=True)
            return type(value)(*(self.restored(each, name == "json") for name, each in pairs))
        return value
