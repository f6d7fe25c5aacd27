"""Where jobs run when they do not run in this process."""

from __future__ import annotations

import queue
import threading
from typing import Protocol, TypeAlias

from minos_py.batch.job import Job, Message, Report
from minos_py.batch.worker import Worker

# A job's index with its messages and, last, its report.
Inbox: TypeAlias = "queue.SimpleQueue[tuple[int, Message | Report | BaseException]]"


class Pool(Protocol):
    inbox: Inbox

    def capacity(self) -> int:
        """How many jobs may be under way at once."""

    def submit(self, job: Job) -> None: ...

    def watch(self) -> None:
        """Called while no message comes, to tell the user of whatever holds the jobs up."""

    def interrupt(self, at_once: bool) -> None:
        """Every job under way still ends with a report."""

    def close(self) -> None: ...


class Processes:
    """Workers on this machine, each started when it is first needed."""

    def __init__(self, count: int) -> None:
        self.inbox: Inbox = queue.SimpleQueue()
        self._count = count
        self._workers: list[Worker] = []
        self._idle: list[Worker] = []

    def capacity(self) -> int:
        return self._count

    def submit(self, job: Job) -> None:
        if not self._idle:
            self._workers.append(Worker())
            self._idle.append(self._workers[-1])
        threading.Thread(target=self._run, args=(self._idle.pop(), job), daemon=True).start()

    def watch(self) -> None:
        """The thread of each worker sees its end, and reports it."""

    def interrupt(self, at_once: bool) -> None:
        for worker in self._workers:
            worker.interrupt()
            if at_once:
                worker.kill()

    def close(self) -> None:
        for worker in self._workers:
            if worker not in self._idle:
                worker.kill()
        closing = [threading.Thread(target=worker.close) for worker in self._idle]
        for thread in closing:
            thread.start()
        for thread in closing:
            thread.join()

    def _run(self, worker: Worker, job: Job) -> None:
        ending: Report | BaseException
        try:
            ending = worker.run(job, lambda message: self.inbox.put((job.index, message)))
        except BaseException as error:
            ending = error
        self._idle.append(worker)
        self.inbox.put((job.index, ending))
