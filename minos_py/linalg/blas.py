"""BLAS for the large fronts: numpy's own if it can be reached, and else scipy's.

The last three functions serve uncompiled runs, and front.pxd has their C twins. In them a matrix
is a place in `values` at which its rows begin, `stride` apart.
"""

import ctypes
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from importlib import import_module
from importlib.machinery import PathFinder
from importlib.util import module_from_spec
from typing import Any, NamedTuple

import numpy as np

from minos_py.model.arrays import Reals

MODULE = "scipy.linalg.cython_blas"
NUMPY_NAME = "scipy_{}64_"  # of a routine in the OpenBLAS of numpy's wheels
SIGNATURE = b"void (char *, char *, int *"  # how dgemm's begins in scipy, if its integers are C's
_THREAD_CALLS = "openblas_get_num_threads", "openblas_set_num_threads"
# Multiplications in large fronts, from which a factorization repays the calls or the loading.
CALLING_WORK, LOADING_WORK = 5e4, 8e6


class Routines(NamedTuple):
    """The addresses of the C functions."""

    dgemm: int
    dgemv: int
    idamax: int


def least_work() -> float:
    return LOADING_WORK if _numpy_library() is None else CALLING_WORK


@cache
def routines() -> Routines | None:
    """We pass 64-bit integers by address. A 32-bit BLAS can read them if the low half is first."""
    if (library := _numpy_library()) is not None:
        found = (library[NUMPY_NAME.format(f"{key}_")] for key in Routines._fields)
        return Routines(*(ctypes.cast(each, ctypes.c_void_p).value or 0 for each in found))
    capsules, api = _module().__pyx_capi__, ctypes.pythonapi
    text, anything = ctypes.c_char_p, ctypes.py_object
    name = ctypes.PYFUNCTYPE(text, anything)(("PyCapsule_GetName", api))
    pointer = ctypes.PYFUNCTYPE(ctypes.c_size_t, anything, text)(("PyCapsule_GetPointer", api))
    if sys.byteorder != "little" and name(capsules["dgemm"]).startswith(SIGNATURE):
        return None
    return Routines(*(pointer(capsules[key], name(capsules[key])) for key in Routines._fields))


@cache
def _numpy_library() -> ctypes.PyDLL | None:
    """It is in memory already, whereas loading scipy's takes longer than many a solve."""
    names = [f"{key}_" for key in Routines._fields] + list(_THREAD_CALLS)
    with suppress(AttributeError, ImportError, OSError, TypeError):
        library = ctypes.PyDLL(import_module("numpy._core._multiarray_umath").__file__)
        if all(library[NUMPY_NAME.format(name)] for name in names):
            return library
    return None


def _module() -> Any:
    """Load the one module if that can be done: all of scipy.linalg takes ten times as long."""
    import scipy

    spec = PathFinder.find_spec(MODULE, [f"{folder}/linalg" for folder in scipy.__path__])
    if "scipy.linalg" in sys.modules or spec is None or spec.loader is None:
        return import_module(MODULE)
    module = module_from_spec(spec)
    spec.loader.exec_module(module)
    if "scipy.linalg" not in sys.modules:  # a later import must still bind it to its package
        sys.modules.pop(MODULE, None)
    return module


class OneThread:
    """BLAS has one setting for the process, so the last of overlapping users restores it."""

    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.users = 0
        self.restore: Callable[[], object] = lambda: None

    def __enter__(self) -> None:
        with self.lock:
            if not self.users:
                self.restore = _thread_limiter()()
            self.users += 1

    def __exit__(self, *_: object) -> None:
        with self.lock:
            self.users -= 1
            if not self.users:
                self.restore()


one_blas_thread = OneThread()


@cache
def _thread_limiter() -> Callable[[], Callable[[], object]]:
    """A function that sets one thread, and returns the way back."""
    if (library := _numpy_library()) is None:
        from threadpoolctl import ThreadpoolController

        controller = ThreadpoolController()
        return lambda: controller.limit(limits=1, user_api="blas").restore_original_limits
    count, set_count = (library[NUMPY_NAME.format(name)] for name in _THREAD_CALLS)

    def limit() -> Callable[[], object]:
        before = count()
        set_count(1)
        return lambda: set_count(before)

    return limit


def _rows(values: Reals, place: int, count: int, length: int, stride: int) -> Reals:
    return np.ndarray((count, length), float, values, 8 * place, (8 * stride, 8))


def gemm(
    address: int, values: Reals, stride: int, m: int, n: int, k: int, a: int, b: int, c: int
) -> None:
    """Subtract A'B from C, which has m rows of length n. A and B have k rows."""
    target = _rows(values, c, m, n, stride)
    target -= _rows(values, a, k, m, stride).T @ _rows(values, b, k, n, stride)


def gemv(address: int, values: Reals, stride: int, n: int, k: int, a: int, b: int, c: int) -> None:
    """The same for one row."""
    gemm(address, values, stride, 1, n, k, a, b, c)


def iamax(address: int, values: Reals, n: int, a: int) -> int:
    """Which of n entries is the largest."""
    return int(np.abs(values[a : a + n]).argmax())
