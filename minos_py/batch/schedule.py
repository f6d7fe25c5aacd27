"""Run jobs so that, however they overlap, the files and the output are those of a serial run."""

from __future__ import annotations

import functools
import gc
import heapq
import queue
from collections import defaultdict
from typing import TYPE_CHECKING, Protocol

from minos_py.batch.execute import execute, report_of, unsolved
from minos_py.batch.interrupts import Interrupts
from minos_py.batch.job import Job, Message, Report
from minos_py.model.events import MajorIteration, MinorIteration
from minos_py.model.status import Exit
from minos_py.run.files import identity
from minos_py.run.streams import Text

if TYPE_CHECKING:
    from minos_py.batch.journal import Journal
    from minos_py.batch.pool import Pool

_HELD_LIMIT = 2**26  # characters of output that may wait for an earlier job before others pause
_TICK = 0.05


class Observer(Protocol):
    """`progress` comes as it happens. `receive` and `finish` come in the order of the jobs."""

    def progress(self, job: Job, event: MinorIteration | MajorIteration | None, done: bool) -> None:
        """There is no event as a job begins, or as it ends."""

    def receive(self, job: Job, message: Message) -> None: ...

    def finish(self, job: Job, report: Report) -> None: ...


def dependencies(jobs: list[Job]) -> list[set[int]]:
    """A job waits for earlier ones that write what it uses, or that read what it replaces."""
    writer: dict[str, int] = {}
    readers: defaultdict[str, list[int]] = defaultdict(list)
    waits = []
    for job in jobs:
        reads = [identity(path) for path in job.files.reads()]
        writes = [identity(use.path) for use in job.files.saves]
        earlier = {writer[path] for path in (*reads, *writes) if path in writer}
        for path in reads:
            readers[path].append(job.index)
        for path in writes:
            earlier.update(readers.pop(path, ()))
            writer[path] = job.index
        waits.append(earlier - {job.index})
    return waits


class Schedule:
    def __init__(
        self, jobs: list[Job], observer: Observer, interrupts: Interrupts, journal: Journal | None
    ) -> None:
        self.jobs, self.observer = jobs, observer
        self.interrupts, self.journal = interrupts, journal
        self._next = 0  # the first job whose report has not been passed on
        self._held: defaultdict[int, list[Message | Report]] = defaultdict(list)
        self._held_size = 0

    def run_here(self) -> None:
        for job in self.jobs:
            if not self._settle(job):
                send = functools.partial(self._take, job)
                send(execute(job, send, self.interrupts))
                # The collector counts objects, and a few of them hold a whole problem.
                gc.collect(1)

    def run_on(self, pool: Pool) -> None:
        waits = dependencies(self.jobs)
        followers = defaultdict(list)
        for index, earlier in enumerate(waits):
            for other in earlier:
                followers[other].append(index)
        ready = [index for index, earlier in enumerate(waits) if not earlier]
        running = 0
        while self._next < len(self.jobs):
            ended = None
            if ready and running < pool.capacity() and self._has_room_for(ready[0]):
                job = self.jobs[heapq.heappop(ready)]
                if self._settle(job):
                    ended = job.index
                else:
                    pool.submit(job)
                    running += 1
            elif (ended := self._listen(pool)) is not None:
                running -= 1
            for index in () if ended is None else followers.pop(ended, ()):
                waits[index] -= {ended}
                if not waits[index]:
                    heapq.heappush(ready, index)

    def _has_room_for(self, index: int) -> bool:
        return index == self._next or self._held_size < _HELD_LIMIT

    def _listen(self, pool: Pool) -> int | None:
        """Take one message, and return the index of its job if that has ended."""
        if self.interrupts.requested:
            pool.interrupt(at_once=self.interrupts.repeated)
        try:
            index, message = pool.inbox.get(timeout=_TICK)
        except queue.Empty:
            pool.watch()
            return None
        if isinstance(message, BaseException):
            raise message
        self._take(self.jobs[index], message)
        return index if isinstance(message, Report) else None

    def _settle(self, job: Job) -> bool:
        """Begin a job. True if it needs no solve: it was done before, or the run is stopping."""
        self.observer.progress(job, None, done=False)
        earlier = self.journal.begin(job) if self.journal else None
        if earlier is None and self.interrupts.requested and len(self.jobs) > 1:
            text = "interrupted before it began"
            earlier = [report_of(job, unsolved(job, Exit.INTERRUPTED, text))]
        for message in earlier or ():
            self._take(job, message)
        return earlier is not None

    def _take(self, job: Job, message: Message | Report) -> None:
        if isinstance(message, MinorIteration | MajorIteration):
            return self.observer.progress(job, message, done=False)
        if self.journal:
            self.journal.record(job, message)
        if isinstance(message, Report):
            self.observer.progress(job, None, done=True)
        self._held[job.index].append(message)
        self._held_size += _size(message)
        while self._next in self._held:
            job = self.jobs[self._next]
            for held in self._held.pop(self._next):
                self._held_size -= _size(held)
                if isinstance(held, Report):
                    self.observer.finish(job, held)
                    self._next += 1
                else:
                    self.observer.receive(job, held)


def _size(message: Message | Report) -> int:
    if isinstance(message, Report):
        return sum(map(len, (message.json, message.csv, message.tables, message.page))) + 500
    return len(message.text) + 100 if isinstance(message, Text) else 100
