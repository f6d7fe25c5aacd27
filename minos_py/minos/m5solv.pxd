cimport cython
from minos_py.minos.major cimport KKTErrors, MajorIterations
from minos_py.minos.reduced_gradient cimport ReducedGradient
from minos_py.minos.termination cimport Termination
from minos_py.nlp.progress cimport Progress

@cython.locals(major=MajorIterations, termination=Termination, minor=ReducedGradient)
cpdef m5solv(model, start, Progress progress, steps=*)
