"""A worker process, so that a crash or a hang costs one job. Both ends of its pipes are here."""

from __future__ import annotations

import contextlib
import os
import pickle
import queue
import signal
import subprocess
import sys
import threading
import time
from typing import BinaryIO

from minos_py.batch.execute import execute, report_of, unsolved
from minos_py.batch.interrupts import Interrupts
from minos_py.batch.job import Job, Report, Send
from minos_py.model.status import Exit

GRACE = 4.0  # seconds to stop and write, after the time limit or an interruption
_BYTES_PER_SECOND = 200_000  # and more for a large input, compressed or not
_POSIX = os.name == "posix"
# The worker takes this process's path, so that nothing in the working directory is imported.
_PROGRAM = (
    "import sys; sys.path[:] = sys.argv[2:]; "
    "from minos_py.batch.worker import serve; serve(int(sys.argv[1]))"
)


def calls_library(job: Job) -> bool:
    return job.files.functions is not None and not job.files.functions.lower().endswith(".py")


class Worker:
    """`run` blocks, so each worker has a thread. Any thread may interrupt or kill it."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._signalled: subprocess.Popen[bytes] | None = None
        self._interrupted = self._overdue = False
        self._grace = GRACE
        self._timers: list[threading.Timer] = []

    def run(self, job: Job, send: Send) -> Report:
        self._grace, self._overdue = GRACE + _input_bytes(job) / _BYTES_PER_SECOND, False
        try:
            report = None if self._interrupted else self._converse(job, send)
        except (OSError, EOFError, pickle.UnpicklingError) as error:
            report = report_of(job, unsolved(job, *self._ending(error)))
        self._cancel_timers()
        if calls_library(job):  # its static data must not reach the next job
            self.close()
        return report or report_of(job, unsolved(job, Exit.INTERRUPTED))

    def interrupt(self) -> None:
        self._interrupted = True
        if (process := self._process) and self._signalled is not process:
            self._signalled = process
            process.terminate()
            self._kill_after(self._grace)

    def kill(self) -> None:
        process, self._overdue = self._process, True
        if process is not None and process.poll() is None:
            with contextlib.suppress(OSError):
                os.killpg(process.pid, signal.SIGKILL) if _POSIX else process.kill()

    def close(self) -> int | None:
        """End the process, and return its exit code."""
        process = self._process
        if process is None:
            return None
        with contextlib.suppress(OSError), process:  # leaving closes the pipes and waits
            self._kill_after(GRACE)
        self._process = None
        self._cancel_timers()
        return process.returncode

    def _converse(self, job: Job, send: Send) -> Report:
        if self._process is None or self._process.poll() is not None:
            self.close()
            self._process = _start()
        requests, replies = self._process.stdin, self._process.stdout
        assert requests is not None and replies is not None
        pickle.dump(job, requests)
        requests.flush()
        pickle.load(replies)  # it has begun
        if self._interrupted:
            self.interrupt()
        self._kill_after(job.block.options.time_limit + self._grace)
        while not isinstance(reply := pickle.load(replies), Report):
            send(reply)
        return reply

    def _kill_after(self, seconds: float) -> None:
        timer = threading.Timer(min(seconds, threading.TIMEOUT_MAX), self.kill)
        timer.daemon = True
        timer.start()
        self._timers.append(timer)

    def _cancel_timers(self) -> None:
        while self._timers:
            self._timers.pop().cancel()

    def _ending(self, error: Exception) -> tuple[Exit, str]:
        overdue, code = self._overdue, self.close()
        if self._interrupted:
            return Exit.INTERRUPTED, ""
        if overdue:
            return Exit.TIME_LIMIT, Exit.TIME_LIMIT.explained("the worker hung, and was ended")
        if code is None:
            return Exit.CRASHED, Exit.CRASHED.explained(f"it could not start ({error})")
        how = f"it exited with code {code}, as it does if your functions call STOP or exit"
        if code < 0:
            how = f"it was ended by a signal ({signal.strsignal(-code)})"
        return Exit.CRASHED, Exit.CRASHED.explained(how)


def _input_bytes(job: Job) -> int:
    if job.block.inline is not None:
        return len(job.block.inline.data)
    return sum(os.path.getsize(path) for path in job.files.reads() if os.path.isfile(path))


def _start() -> subprocess.Popen[bytes]:
    """In a session of its own, so that it hears of Ctrl-C once, from this process."""
    screen = os.dup(1)
    try:
        return subprocess.Popen(
            [sys.executable, "-P", "-c", _PROGRAM, str(screen if _POSIX else 2), *sys.path],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            pass_fds=[screen] if _POSIX else [],
            start_new_session=_POSIX,
        )
    finally:
        os.close(screen)


def serve(screen: int) -> None:
    """Run jobs from standard input until it ends. What the user's code prints goes to `screen`."""
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb", buffering=0)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    jobs: queue.SimpleQueue[Job | None] = queue.SimpleQueue()

    def reply(value: object) -> None:
        data = memoryview(pickle.dumps(value))
        with contextlib.suppress(OSError):  # with the parent gone, the files are still saved
            while data:
                data = data[replies.write(data) :]

    with Interrupts() as interrupts:
        threading.Thread(target=_listen, args=(requests, jobs), daemon=True).start()
        while (job := jobs.get()) is not None:
            reply(None)
            os.dup2(2 if job.wishes.output_is_data else screen, 1)
            report = execute(job, reply, interrupts)
            sys.stdout.flush()
            reply(report)


def _listen(requests: BinaryIO, jobs: queue.SimpleQueue[Job | None]) -> None:
    """When the parent ends, however it does, so does the worker."""
    with contextlib.suppress(OSError, EOFError, pickle.UnpicklingError):
        while True:
            jobs.put(pickle.load(requests))
    signal.raise_signal(signal.SIGTERM)
    jobs.put(None)
    time.sleep(GRACE)
    os._exit(1)
