"""The order of the attempts at a nonlinear problem. The first one that ends in a verdict wins."""

from typing import NamedTuple

from minos_py.model.options import UNLIMITED, Options
from minos_py.nlp.engine import Engine
from minos_py.nlp.scaled_model import ScaledModel
from minos_py.optimality.curvature import ENTRIES_PER_TERM, written_entries
from minos_py.strategy import engines, starts
from minos_py.strategy.engines import FULL_RUN, homotopy, interior, minos_or_interior, restored

SHORT_RUN = 200  # major iterations, after which another attempt is the better bet
LARGE_SIZE = 300  # rows and columns, past which sparse factors beat a dense reduced Hessian
DENSE_ENTRIES = 1_000_000  # of a Hessian whose factors cost as much as thousands of gradients
DENSE_SHARE = 0.1  # and of the whole KKT matrix
LIFTED_ENTRIES = 200_000  # of a Hessian; a smaller one costs less than lifting's extra steps
FEW_MAJORS = 100  # a smaller limit was meant for MINOS, and an interior point could not keep it
FEW_MAJORS_SIZE = 6000  # but past this size, nothing else has a chance
METHOD_MOVES = 3  # other starts for a method that finds no feasible point
# The interior-point method would ignore these, so a deck that gives one starts with M5SOLV.
MINOS_OPTIONS = (
    "completion",
    "hessian_dimension",
    "lagrangian",
    "linesearch_debug",
    "linesearch_tolerance",
    "lu_swap_tolerance",
    "major_damping_parameter",
    "minor_damping_parameter",
    "minor_iterations_limit",
    "multiple_price",
    "penalty_parameter",
    "radius_of_convergence",
    "subspace_tolerance",
)


class Attempt(NamedTuple):
    engine: Engine
    start: starts.StartRule
    majors: int
    recovery: str = ""  # for the log


Table = tuple[Attempt, ...]
minos = engines.projected_lagrangian()
quasi_newton = engines.projected_lagrangian(use_newton=False)

FIRST_M5SOLV = Attempt(minos_or_interior, starts.given, SHORT_RUN)
INTERIOR = Attempt(engines.presolved_interior, starts.given_on_trial, FULL_RUN)
# The rows are linear, so two major iterations stand for about 2(m + n) minor ones.
LIMITED_MEMORY = Attempt(quasi_newton, starts.given, 2)

RESTORED = Attempt(restored(minos), starts.last_point, SHORT_RUN, "restore feasibility, rescale")
THEN_INTERIOR = Attempt(interior, starts.given_with_hessian, 2 * SHORT_RUN, "use an interior point")
THEN_MINOS = Attempt(minos_or_interior, starts.given, SHORT_RUN, "use reduced-gradient steps")
HOMOTOPY = Attempt(homotopy, starts.given_if_square, 2 * SHORT_RUN, "follow a homotopy")
IN_UNITS = Attempt(INTERIOR.engine, starts.given_in_odd_units, FULL_RUN, "scale the columns")
THEN_IN_UNITS = IN_UNITS._replace(majors=THEN_INTERIOR.majors)
AS_GIVEN = Attempt(INTERIOR.engine, starts.given_if_set_aside, FULL_RUN, "use the given units")
LOOSENED = Attempt(interior, starts.given_if_loosened, 2 * SHORT_RUN, "loosen the linear rows")
RESCALED = Attempt(interior, starts.best_point, 2 * SHORT_RUN, "rescale at the best point")
PERTURBED = Attempt(interior, starts.moved(0), 2 * SHORT_RUN, "move the start")
UNSCALED = restored(minos, is_scaled=False)
GO_ON = Attempt(UNSCALED, starts.best_point_if_unfinished, FULL_RUN, "go on from the best point")
RESTORATIONS = (RESTORED,) * 3


def perturbed(count: int) -> Table:
    moves = (Attempt(minos, starts.moved(k), SHORT_RUN, "move the start") for k in range(count))
    return tuple(attempt for move in moves for attempt in (move, *RESTORATIONS))


SMALL = (FIRST_M5SOLV, *RESTORATIONS, THEN_IN_UNITS, THEN_INTERIOR, HOMOTOPY, *perturbed(5), GO_ON)
BARRIER_RECOVERIES = (IN_UNITS, AS_GIVEN, LOOSENED, HOMOTOPY, RESCALED, PERTURBED)
LARGE = (INTERIOR, *BARRIER_RECOVERIES, THEN_MINOS, *RESTORATIONS, GO_ON)
LARGE_FOR_MINOS = (
    FIRST_M5SOLV,
    *RESTORATIONS,
    THEN_IN_UNITS,
    THEN_INTERIOR,
    HOMOTOPY,
    *perturbed(1),
    GO_ON,
)
DENSE = (LIMITED_MEMORY, INTERIOR._replace(recovery=THEN_INTERIOR.recovery), *LARGE[1:])


def table_for(model: ScaledModel) -> Table:
    options, size = model.check.options, model.column_count + model.row_count
    if options.method != "minos":
        return method_table(options.method)
    if size <= LARGE_SIZE:
        return SMALL
    has_few_majors = options.major_iterations_limit < FEW_MAJORS and size < FEW_MAJORS_SIZE
    if has_few_majors or any(map(options._given, MINOS_OPTIONS)) or options.hessian != "exact":
        return LARGE_FOR_MINOS
    if not model.has_hessian:
        return _lifted_first(LARGE_FOR_MINOS, options)
    entries, written = len(model.evaluator.hessian_row), written_entries(model.evaluator)
    is_dense = entries > max(DENSE_ENTRIES, DENSE_SHARE * size**2, written)
    table = DENSE if is_dense and len(model.nonlinear_rows) == 0 else LARGE
    is_wide = entries > max(LIFTED_ENTRIES, ENTRIES_PER_TERM * model.evaluator.term_count)
    return _lifted_first(table, options) if is_wide else table


def _lifted_first(table: Table, options: Options) -> Table:
    if not starts.has_room_for_trials(options):
        return table
    return (table[0]._replace(engine=engines.lifted_or(table[0].engine)), *table[1:])


def method_table(name: str) -> Table:
    """A method that was asked for by name is the only one used."""
    engine = engines.method(name)
    first = Attempt(engine, starts.given, UNLIMITED)
    if name in ("rg", "robinson"):  # they are shown as published, without safeguards
        return (first,)
    again = Attempt(restored(engine), starts.last_point_unless_slow, UNLIMITED, RESTORED.recovery)
    rules = (starts.moved(k, only_if_infeasible=True) for k in range(METHOD_MOVES))
    moves = (Attempt(engine, rule, UNLIMITED, "move the start") for rule in rules)
    return tuple(attempt for run in (first, *moves) for attempt in (run, again, again))
