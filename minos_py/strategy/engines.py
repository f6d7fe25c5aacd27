"""The engines that the tables name. Each is imported when it first runs, to keep start-up short."""

import importlib

from minos_py.model.outcome import Outcome
from minos_py.model.status import Exit, Status
from minos_py.nlp.engine import Engine, StartingPoint
from minos_py.nlp.progress import Progress
from minos_py.nlp.scaled_model import ScaledModel

FULL_RUN = 5000  # major iterations, for an engine that is the best hope
LIFTED_RUN = 300  # and for a lifted problem, all of which cost less than a few dense ones


def load_first(method: str, is_large: bool) -> None:
    """Import the engine that is likely to run first, so that this is not timed as solving."""
    own = ("strategy.presolved", "interior.interior_point") if is_large else ("minos.m5solv",)
    for name in own if method == "minos" else (f"methods.{method}",):
        importlib.import_module(f"minos_py.{name}")


def projected_lagrangian(use_newton: bool = True) -> Engine:
    def run(model: ScaledModel, start: StartingPoint, progress: Progress) -> Outcome:
        from minos_py.minos.m5solv import m5solv
        from minos_py.minos.reduced_gradient import Steps

        return m5solv(model, start, progress, Steps(use_newton))

    return run


def minos_or_interior(model: ScaledModel, start: StartingPoint, progress: Progress) -> Outcome:
    """M5SOLV, which hands over if the superbasics outgrow its dense reduced Hessian."""
    from minos_py.minos.finish import TooManySuperbasics
    from minos_py.minos.m5solv import m5solv
    from minos_py.minos.reduced_gradient import Steps

    try:
        return m5solv(model, start, progress, Steps(may_hand_over=model.has_hessian))
    except TooManySuperbasics:
        progress.monitor.note("Past the Hessian dimension: using the interior-point method")
    x = progress.snapshot(Exit.UNFINISHED).x
    outcome = interior(model, StartingPoint(x, None, FULL_RUN), progress)
    if outcome.exit.status is not Status.ERROR:
        return outcome
    return m5solv(model, StartingPoint(x, None, start.majors), progress)


def interior(model: ScaledModel, start: StartingPoint, progress: Progress) -> Outcome:
    from minos_py.interior.interior_point import interior_point

    return interior_point(model, start, progress)


def presolved_interior(model: ScaledModel, start: StartingPoint, progress: Progress) -> Outcome:
    from minos_py.strategy.presolved import run_presolved

    return run_presolved(interior, model, start, progress)


def lifted_or(engine: Engine) -> Engine:
    """The interior-point method on the lifted problem; or `engine`, if that reaches no optimum."""

    def run(model: ScaledModel, start: StartingPoint, progress: Progress) -> Outcome:
        from minos_py.strategy.lifted import run_lifted

        found = run_lifted(interior, model, start._replace(majors=LIFTED_RUN), progress)
        if found is None:
            return engine(model, start, progress)
        if found.exit is Exit.OPTIMAL and not model.assess(found.x, found.duals).is_optimal():
            return engine(model, start._replace(x=found.x, basis=None), progress)
        return found

    return run


def homotopy(model: ScaledModel, start: StartingPoint, progress: Progress) -> Outcome:
    from minos_py.interior.interior_point import interior_point

    return interior_point(model, start, progress, by_homotopy=True)


def method(name: str) -> Engine:
    """One of `minos_py.methods`, each of which is a module with a function `run`."""
    engine: Engine = importlib.import_module(f"minos_py.methods.{name}").run
    return engine


def restored(engine: Engine, is_scaled: bool = True) -> Engine:
    """The engine, after a restoration of feasibility if its start needs one."""

    def run(model: ScaledModel, start: StartingPoint, progress: Progress) -> Outcome:
        from minos_py.minos.restoration import restore_feasibility

        if model.assess(start.x).is_feasible():
            return engine(model, start, progress)
        point = restore_feasibility(model, start, progress, is_scaled)
        if point.exit is Exit.INFEASIBLE:
            return point
        return engine(model, start._replace(x=point.x), progress)

    return run
