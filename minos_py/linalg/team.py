"""The threads that a factorization may use."""

from __future__ import annotations

import os
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import cache
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from concurrent.futures import ThreadPoolExecutor

POLL_SECONDS = 0.02  # while the caller waits for the others


class _CancelledError(Exception):
    """Ends a member's work, because another member has failed."""


class Team:
    """Member 0 is the calling thread. The others start when there is first work for them."""

    def __init__(self, size: int) -> None:
        self.size = size
        self.pool: ThreadPoolExecutor | None = None
        self.is_cancelled = False
        self.thread_ids: list[int] = []

    def share(
        self, work: Callable[[int, Any], object], items: Iterable[Any], poll: Callable[[], None]
    ) -> None:
        """Call work(member, item) for each item, in whichever member is free next.

        Only the caller polls. When this returns or raises, no member is still at work.
        """
        from concurrent.futures import ThreadPoolExecutor, wait

        queue = iter(list(items))

        def serve(member: int) -> None:
            for item in queue:
                (self.check if member else poll)()
                work(member, item)

        self.pool = self.pool or ThreadPoolExecutor(self.size - 1, initializer=self._enrol)
        _keep_off_this_core(self.thread_ids)
        self.is_cancelled = False
        helpers = []
        try:
            for member in range(1, self.size):
                helpers.append(self.pool.submit(serve, member))
            serve(0)
            while wait(helpers, POLL_SECONDS).not_done:
                poll()
        finally:
            self.is_cancelled = True
            wait(helpers)
        for helper in helpers:
            helper.result()

    def _enrol(self) -> None:
        self.thread_ids.append(threading.get_native_id())

    def check(self) -> None:
        """What the other members call during long work, in place of `poll`."""
        if self.is_cancelled:
            raise _CancelledError


def _keep_off_this_core(thread_ids: list[int]) -> None:
    """In a virtual machine, Linux often wakes a thread on its waker's core while another idles."""
    if sys.platform == "linux":
        with suppress(AttributeError, OSError):
            others = os.sched_getaffinity(0) - {_libc().sched_getcpu()}
            for thread in thread_ids if others else ():
                os.sched_setaffinity(thread, others)


@cache
def _libc() -> Any:
    import ctypes

    return ctypes.PyDLL(None)


_TEAM: ContextVar[Team | None] = ContextVar("team", default=None)


def present_team() -> Team | None:
    """None if there is only the calling thread."""
    return _TEAM.get()


@contextmanager
def threads(count: int) -> Iterator[None]:
    """Factorizations inside this block use up to `count` threads, and no more than the cores."""
    count = min(count, os.cpu_count() or 1) if count > 1 else 1
    team = Team(count) if count > 1 else None
    token = _TEAM.set(team)
    try:
        yield
    finally:
        _TEAM.reset(token)
        if team is not None and team.pool is not None:
            team.pool.shutdown()
