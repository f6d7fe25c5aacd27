"""Set up the C heap of the command's own process.

A solve touches most of its memory for the first time, and the system then supplies it 4 kB at a
time. Freed memory is therefore kept for use again, and the first few megabytes come as huge pages,
which saves a tenth of a small solve. More would not pay: in a virtual machine that hands free
memory back to its host, each can take 3 ms.

The heap keeps up to 512 MB that has been freed, so the workers of a batch go without.
"""

import ctypes
import os
import sys
from contextlib import suppress

RESERVE = 256 << 20  # bytes of addresses; they take memory only when touched
LARGEST_BLOCK = 32 << 20  # the most that glibc will take from the heap
USUAL_PAD = 128 << 10
HUGE_PAGE, HUGE_PAGES = 2 << 20, 2
M_TRIM_THRESHOLD, M_TOP_PAD, M_MMAP_THRESHOLD, MADV_HUGEPAGE = -1, -2, -3, 14


def use_huge_pages() -> None:
    """Only with glibc on Linux, and only if the user has neither tuned nor limited the heap."""
    if sys.platform != "linux" or any(map(_tunes_heap, os.environ)):
        return
    import resource

    limits = resource.getrlimit(resource.RLIMIT_AS), resource.getrlimit(resource.RLIMIT_DATA)
    if all(soft == resource.RLIM_INFINITY for soft, _ in limits):
        with suppress(AttributeError, OSError, ValueError):
            if os.confstr("CS_GNU_LIBC_VERSION"):
                _reserve(ctypes.CDLL(None))


def _tunes_heap(variable: str) -> bool:
    return variable.startswith("MALLOC_") or variable in ("GLIBC_TUNABLES", "LD_PRELOAD")


def _reserve(libc: ctypes.CDLL) -> None:
    address = libc.sbrk.restype = libc.malloc.restype = ctypes.c_void_p
    libc.mallopt(M_MMAP_THRESHOLD, LARGEST_BLOCK)
    libc.mallopt(M_TRIM_THRESHOLD, 2 * RESERVE)
    libc.mallopt(M_TOP_PAD, RESERVE)
    first = -(-libc.sbrk(ctypes.c_ssize_t(0)) // HUGE_PAGE) * HUGE_PAGE
    libc.free(address(libc.malloc(ctypes.c_size_t(LARGEST_BLOCK // 2))))  # the heap grows, once
    libc.mallopt(M_TOP_PAD, USUAL_PAD)
    if (length := min(HUGE_PAGES * HUGE_PAGE, libc.sbrk(ctypes.c_ssize_t(0)) - first)) > 0:
        libc.madvise(address(first), ctypes.c_size_t(length), MADV_HUGEPAGE)
