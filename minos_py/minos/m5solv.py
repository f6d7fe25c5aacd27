"""The major and minor iterations, as in MINOS's routine M5SOLV.

The minor iterations are the reduced-gradient method of Murtagh and Saunders, "Large-scale linearly
constrained optimization" (1978). The major iterations are their projected Lagrangian method (1982),
as stabilized by Friedlander and Saunders (2005). Unlike MINOS, we make the linearized rows elastic,
so only the start needs a phase 1, and a subproblem's solution may be rejected.
"""

from minos_py.minos.major import MajorIterations
from minos_py.minos.phase_one import phase_one
from minos_py.minos.reduced_gradient import USUAL, Steps
from minos_py.minos.termination import Termination
from minos_py.model.outcome import Outcome
from minos_py.model.status import Exit
from minos_py.nlp.engine import StartingPoint
from minos_py.nlp.progress import Progress
from minos_py.nlp.scaled_model import ScaledModel


def m5solv(
    model: ScaledModel, start: StartingPoint, progress: Progress, steps: Steps = USUAL
) -> Outcome:
    progress.begin_run("projected_lagrangian")
    point = phase_one(model, start, progress)  # simplex steps, until the linear rows hold
    if point.exit is not Exit.OPTIMAL:  # they cannot hold
        return point
    major = MajorIterations(model, start.basis, progress, steps)
    major.crash(point)  # M2CRSH
    termination = Termination(major, start.majors)
    if start.basis is not None and termination.test_restart():
        return termination.optimum()
    while True:
        progress.begin_major()
        major.linearize()  # M8SETJ
        major.factorize()  # M2BFAC
        minor = major.start_subproblem(termination.majors_left)
        while not minor.is_finished():
            minor.price()  # M5PRIC
            minor.find_direction()  # and the ratio test, with the changes of basis along it
            if minor.is_linear_step():
                minor.simplex_step()  # M5LPIT
            else:
                minor.reduced_gradient_step()  # M7RGIT
            minor.recover_and_test()
        errors = major.kkt_errors()
        if termination.test_optimality(errors):
            if not major.leave_saddle(errors):
                return termination.optimum()
        elif (ending := termination.test_failure(errors)) is not None:
            return ending
        elif errors.is_acceptable:
            major.accept(errors)
        else:
            major.reject(errors)
