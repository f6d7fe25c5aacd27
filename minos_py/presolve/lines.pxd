cimport cython

from minos_py.model cimport allocate

cdef int SCAN_PER_CHANGE

@cython.final
cdef class Lines:
    cdef readonly int count, remaining, front, waiting
    cdef readonly double[::1] value
    cdef readonly int[::1] across, next, previous, head, length, changes, drift, queue
    cdef readonly signed char[::1] alive, queued

    @cython.locals(first=cython.int)
    cdef void link(self, int line, int entry, int across) noexcept

    @cython.locals(before=cython.int, after=cython.int)
    cdef void unlink(self, int line, int entry) noexcept

    cdef void retire(self, int line) noexcept

    @cython.locals(largest=cython.double, entry=cython.int)
    cdef double largest(self, int line, int omitted) noexcept

    cdef void touch(self, int line) noexcept

    @cython.locals(length=cython.int)
    cdef bint is_due(self, int line, int changes) noexcept

    @cython.locals(line=cython.int)
    cdef void queue_changed(self) noexcept

    @cython.locals(place=cython.int)
    cdef void _push(self, int line) noexcept

    @cython.locals(line=cython.int)
    cdef int pop(self) noexcept
