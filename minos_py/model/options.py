"""The option table. It drives SPECS, -o, AMPL options, the API, `minos options` and the docs."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

from minos_py.model.option import POSITIVE, Heading, Option, Unused
from minos_py.model.option import UNLIMITED as UNLIMITED
from minos_py.model.option_names import settings_named

File = Option[str | int | None]  # a path, or a Fortran unit number


class Inline(NamedTuple):
    """A problem that came with its SPECS or on standard input."""

    data: bytes
    file: str
    first_line: int = 1


class Deck(NamedTuple):
    """The SPECS file that some options came from, and what followed their End."""

    file: str | None = None
    inline: Inline | None = None
    user_data: tuple[str, ...] = ()


def _root_of_precision(given: dict[str, Any]) -> float | None:
    return math.sqrt(given["function_precision"]) if "function_precision" in given else None


def _dialect_tolerance(given: dict[str, Any]) -> float | None:
    return 1e-10 if given.get("mps_dialect") == "minos" else None


# fmt: off
class Options:
    """Settings for a solve, such as `Options(feasibility_tolerance=1e-8)`."""

    __slots__ = ("__dict__", "__weakref__", "_deck")  # so that the dictionary holds only settings
    _deck: Deck

    _input = Heading("The problem and its MPS file")
    maximize = Option[bool | None]("Maximize", "switch", None,
        "Maximize the objective; by default the problem file decides",
        also=("Maximise",), means={"Minimize": False, "Minimise": False})
    objective = Option[str | None]("Objective", "name", None,
        "The linear objective row, by default the first N row")
    rhs = Option[str | None]("RHS", "name", None, "The RHS set, by default the first")
    ranges = Option[str | None]("Ranges", "name", None, "The RANGES set, by default the first")
    bounds = Option[str | None]("Bounds", "name", None, "The BOUNDS set, by default the first")
    lower_bound = Option("Lower bound", "real", 0.0, "Default lower bound of every MPS column")
    upper_bound = Option("Upper bound", "real", math.inf, "Default upper bound of every MPS column")
    aij_tolerance = Option("Aij tolerance", "real", 0.0,
        "Smaller MPS entries are dropped. Under MPS dialect MINOS the default is 1e-10", 0,
        follows=_dialect_tolerance)
    mps_dialect = Option("MPS dialect", "choice", "common",
        "How to read what programs disagree on, such as MI and a negative UP",
        choices=("common", "minos"))
    list_limit = Option("List limit", "integer", 0, "How many MPS lines the listing echoes", 0)
    error_message_limit = Option("Error message limit", "integer", 10,
        "How many warnings are shown for each kind of input fault", 0)
    nonlinear_constraints = Option("Nonlinear constraints", "integer", 0,
        "How many leading rows funcon computes", 0)
    nonlinear_objective_variables = Option("Nonlinear objective variables", "integer", 0,
        "How many leading columns funobj takes", 0, also=("Nonlinear variables", "Nonlinear vars"))
    nonlinear_jacobian_variables = Option("Nonlinear Jacobian variables", "integer", 0,
        "How many leading columns funcon takes", 0, also=("Nonlinear variables", "Nonlinear vars"))
    jacobian = Option("Jacobian", "choice", "dense",
        "A sparse Jacobian has only the positions that the MPS file lists",
        choices=("dense", "sparse"))
    problem_number = Option("Problem number", "integer", 0,
        "Passed to the user's functions", also=("Problem",))

    _files = Heading("Files")
    mps_file = File("MPS file", "file", None,
        "The problem file, by default the lines after End", also=("MPS",))
    functions_file = File("Functions file", "file", None,
        "A Python module or shared library with the nonlinear functions")
    print_file = File("Print file", "file", None, "The full listing")
    summary_file = File("Summary file", "file", None, "The short listing, by default on the screen")
    old_basis_file = File("Old basis file", "file", None, "Starting basis, by position")
    insert_file = File("Insert file", "file", None, "Starting basis, as PUNCH writes it")
    load_file = File("Load file", "file", None, "Starting basis, as DUMP writes it")
    new_basis_file = File("New basis file", "file", None, "Saved basis, by position", also=("New",))
    backup_basis_file = File("Backup basis file", "file", None,
        "A second copy of each periodic save")
    punch_file = File("Punch file", "file", None, "Saved basis, by name")
    dump_file = File("Dump file", "file", None, "Saved states and values, by name")
    solution_file = File("Solution file", "file", None, "The solution, in E format")
    report_file = File("Report file", "file", None,
        "The matrix as triples; unit 92 gives the basic columns, and 93 the superbasic ones too")

    _output = Heading("Output")
    print_level = Option("Print level", "integer", 0,
        "Above 0, a detailed log; digits JFLXB add the Jacobian, rows, multipliers, variables and "
        "factorizations", 0, 11111)
    print_frequency = Option("Print frequency", "integer", 100,
        "Iterations between log lines in the listing; 0 for none", also=("Log",))
    summary_level = Option("Summary level", "integer", 0,
        "1 shows minor iterations even when there are nonlinear rows", 0, 1)
    summary_frequency = Option("Summary frequency", "integer", 100,
        "Iterations between log lines in the summary; 0 for none")
    solution = Option("Solution", "choice", "yes", "When the listing shows the solution",
        choices=("yes", "no", "if solved", "if error"), means={"Solution if optimal": "if solved"})
    save_frequency = Option("Save frequency", "integer", 100,
        "Iterations between saves of the new basis; 0 for none")
    suppress_parameters = Option("Suppress parameters", "switch", False,
        "Leave the option table out of the listing")
    timing_level = Option("Timing level", "integer", 3, "0 leaves times out of the listing", 0)
    explain = Option("Explain", "switch", False, "Find an irreducible subset of an infeasible LP")
    ranging = Option("Ranging", "switch", False, "Find cost and RHS ranges at an LP optimum")

    _all = Heading("All problems")
    method = Option("Method", "choice", "minos", "The solution method",
        choices=("minos", "rg", "robinson", "grg", "slp", "sqp"))
    time_limit = Option("Time limit", "real", math.inf, "Wall-clock seconds for each problem", 0,
        also=("Timelimit",))
    threads = Option("Threads", "integer", 1,
        "How many cores an interior-point factorization may use; the answer does not change", 1)
    iterations_limit = Option("Iterations limit", "integer", UNLIMITED,
        "The limit on the total of minor iterations", 0, also=("Iters", "Itns"))
    max_iter = Option("Max iter", "integer", UNLIMITED,
        "The limit on major iterations if there are nonlinear rows, and otherwise on minor ones", 0,
        also=("Max iterations",))
    feasibility_tolerance = Option("Feasibility tolerance", "real", 1e-6,
        "Allowed violation of a linear row, on its own scale", POSITIVE)
    optimality_tolerance = Option("Optimality tolerance", "real", 1e-6,
        "Allowed reduced gradient, relative to its own terms; the square root of Function "
        "precision if only that is given", POSITIVE, follows=_root_of_precision)
    lp_method = Option("LP method", "choice", "auto",
        "The simplex method, or the interior-point method with crossover, for a cold start",
        choices=("auto", "simplex", "interior"))
    simplex = Option("Simplex", "choice", "auto", "The simplex method for a linear program",
        choices=("auto", "primal", "dual"))
    presolve = Option("Presolve", "switch", True, "Reduce the problem before a cold start")
    scale_option = Option("Scale option", "integer", 2,
        "0 scales nothing, 1 the linear rows and columns, and 2 everything", 0, 2,
        means={"Scale": 2, "Scale yes": 2, "Scale no": 0, "Scale linear": 1, "Scale nonlinear": 2,
               "Scale all": 2})
    scale_tolerance = Option("Scale tolerance", "real", 0.9,
        "Scaling stops when a pass gains less than this ratio", POSITIVE, 1)
    scale_print = Option("Scale print", "switch", False, "List the scale factors")
    crash_option = Option("Crash option", "integer", 3,
        "0 starts from the slacks; 1 to 3 build a triangular basis", 0, 3)
    crash_tolerance = Option("Crash tolerance", "real", 0.1,
        "Relative size of the entries that the crash will not pivot on", 0, 1)
    partial_price = Option[int | None]("Partial price", "integer", None,
        "Segments in which the primal methods look for an entering variable", 1)
    multiple_price = Option[int | None]("Multiple price", "integer", None,
        "How many variables may become superbasic at once", 1)
    weight_on_linear_objective = Option("Weight on linear objective", "real", 0.0,
        "The objective's weight in phase 1; a positive value selects the primal simplex", 0, 1e10)
    pivot_tolerance = Option("Pivot tolerance", "real", 3.25e-11,
        "Smallest pivot ever accepted", POSITIVE)
    check_frequency = Option[int | None]("Check frequency", "integer", None,
        "Iterations between checks of the row residuals")
    factorization_frequency = Option[int | None]("Factorization frequency", "integer", None,
        "The limit on basis updates between factorizations",
        1, also=("Factorize", "Factorisation", "Invert"))
    expand_frequency = Option("Expand frequency", "integer", 10000,
        "Iterations in one period of anti-cycling")
    lu_factor_tolerance = Option[float | None]("LU factor tolerance", "real", None,
        "Largest multiplier when factorizing", 1, also=("LU factorization",))
    lu_update_tolerance = Option[float | None]("LU update tolerance", "real", None,
        "Largest multiplier in an update of the factors, in millions", 1)
    lu_density_tolerance = Option("LU density tolerance", "real", 0.5,
        "The factorization changes to dense arithmetic at this density", POSITIVE)
    lu_singularity_tolerance = Option("LU singularity tolerance", "real", 3.25e-11,
        "A smaller pivot counts as zero", POSITIVE)
    lu_swap_tolerance = Option("LU swap tolerance", "real", 0.1,
        "A basic is exchanged when its pivot is this much smaller than a superbasic's", POSITIVE)
    lu_pivoting = Option("LU pivoting", "choice", "partial", "The stability test for pivots",
        choices=("partial", "rook", "complete"),
        means={"LU partial": "partial", "LU rook": "rook", "LU complete": "complete"})

    _nonlinear = Heading("Nonlinear problems")
    superbasics_limit = Option("Superbasics limit", "integer", UNLIMITED,
        "The limit on superbasic variables", 1)
    hessian_dimension = Option[int | None]("Hessian dimension", "integer", None,
        "The largest number of superbasics for which the reduced Hessian is dense",
        0, also=("Hessian",))
    hessian = Option("Hessian", "choice", "exact",
        "Use second derivatives where they exist, or never", choices=("exact", "quasi-newton"),
        means={"Hessian approximation limited-memory": "quasi-newton"})
    derivative_level = Option("Derivative level", "integer", 3,
        "Which given derivatives are complete: 1 objective, 2 Jacobian, 3 both", 0, 3,
        also=("Derivative",))
    function_precision = Option("Function precision", "real", 3e-13,
        "Relative accuracy of the functions", POSITIVE, 1)
    difference_interval = Option[float | None]("Difference interval", "real", None,
        "The forward step, times 1 + abs(x); by default each variable gets its own", POSITIVE)
    central_difference_interval = Option[float | None]("Central difference interval", "real", None,
        "The central step, times 1 + abs(x); by default each variable gets its own", POSITIVE)
    linesearch_tolerance = Option[float | None]("Linesearch tolerance", "real", None,
        "A smaller value gives a more exact line search", 0, 1)
    linesearch_debug = Option("Linesearch debug", "integer", UNLIMITED,
        "Iteration from which the listing shows each trial step")
    subspace_tolerance = Option("Subspace tolerance", "real", 0.5,
        "Pricing occurs when the reduced gradient has fallen to this fraction", POSITIVE, 1,
        also=("Reduced-gradient", "Reduced gradient"))
    minor_damping_parameter = Option("Minor damping parameter", "real", 2.0,
        "Limit on the relative size of a first trial step", POSITIVE)
    unbounded_objective_value = Option("Unbounded objective value", "real", 1e20,
        "A larger objective prompts a search for a ray; if you set it, it counts as unbounded",
        POSITIVE)
    unbounded_step_size = Option("Unbounded step size", "real", 1e10,
        "A longer step prompts a search for a ray; if you set it, the search also ends there",
        POSITIVE)
    verify_level = Option("Verify level", "integer", 0,
        "Check given derivatives: -1 no, 0 cheaply, 1 objective, 2 Jacobian, 3 both", -1, 3,
        means={"Verify": 3, "Verify yes": 3, "Verify gradients": 3, "Verify objective": 1,
               "Verify constraints": 2, "Verify no": 0})
    start_objective_check = Option("Start objective check at column", "integer", 1,
        "First gradient element to verify", 1)
    stop_objective_check = Option("Stop objective check at column", "integer", UNLIMITED,
        "Last gradient element to verify", 0)
    start_constraint_check = Option("Start constraint check at column", "integer", 1,
        "First Jacobian column to verify", 1, also=("Start constraints",))
    stop_constraint_check = Option("Stop constraint check at column", "integer", UNLIMITED,
        "Last Jacobian column to verify", 0, also=("Stop constraints",))
    major_iterations_limit = Option("Major iterations limit", "integer", UNLIMITED,
        "The limit on subproblems or interior-point steps", 0, also=("Major iters", "Major itns"))
    minor_iterations_limit = Option[int | None]("Minor iterations limit", "integer", None,
        "The limit on feasible iterations in one subproblem", 1, also=("Minor iters", "Minor itns"))
    major_damping_parameter = Option[float | None]("Major damping parameter", "real", None,
        "Limit on the relative change between subproblems", POSITIVE, also=("Damping",))
    penalty_parameter = Option("Penalty parameter", "real", 1.0, "Multiplies the first penalty", 0)
    lagrangian = Option("Lagrangian", "switch", True,
        "Include the multiplier and penalty terms in each subproblem")
    completion = Option("Completion", "choice", "partial",
        "How accurately the early subproblems are solved",
        choices=("partial", "full"))
    radius_of_convergence = Option("Radius of convergence", "real", 0.01,
        "The penalty starts to fall when the errors are below this", POSITIVE)
    row_tolerance = Option("Row tolerance", "real", 1e-6,
        "Allowed violation of a nonlinear row, on its own scale", POSITIVE,
        also=("Rows tolerance",))
    multistart = Option("Multistart", "integer", 1, "How many starting points to try", 1)
    conjugate_gradient = Option("Conjugate gradient", "choice", "bfgs",
        "The formula that grg uses when the superbasics exceed the Hessian dimension",
        choices=("fletcher-reeves", "polak-ribiere", "perry", "dfp", "bfgs"),
        also=("Conjugate-gradient",))

    _cycles = Heading("Cycles")
    cycle_limit = Option("Cycle limit", "integer", 1,
        "The limit on solves, with matmod called between them", 1)
    cycle_print = Option("Cycle print", "integer", 1,
        "How many of the last cycles print a solution", 0)
    cycle_tolerance = Option("Cycle tolerance", "real", 0.0, "Passed to matmod")

    def __init__(self, **settings: Any) -> None:
        self._deck = Deck()
        for attribute, value in settings.items():
            setattr(self, attribute, value)

    def __setattr__(self, attribute: str, value: Any) -> None:
        if attribute == "_deck":
            super().__setattr__(attribute, value)
        elif isinstance(option := getattr(Options, attribute, None), Option):
            super().__setattr__(attribute, option.checked(value))
        else:
            for name, setting in settings_named(attribute, value, OPTIONS).items():
                setattr(self, name, setting)

    def replace(self, **settings: Any) -> Options:
        """A copy with these settings changed."""
        return Options(**{"_deck": self._deck, **vars(self), **settings})

    def _given(self, attribute: str) -> bool:
        return attribute in vars(self)

    def __repr__(self) -> str:
        return f"Options({', '.join(f'{key}={value!r}' for key, value in vars(self).items())})"


_SIZED = "Storage is sized from the problem"
_SNOPT = "It belongs to SNOPT"

DEFAULTS = Unused("Defaults", "Resets every option that the lines above it set")
IPOPT_TUNING = Unused("Linear solver", "It tunes IPOPT", warns=True)
UNUSED = (
    Unused("Rows", _SIZED),
    Unused("Columns", _SIZED),
    Unused("Elements", _SIZED, also=("Coefficients",)),
    Unused("Workspace", _SIZED),
    Unused("Phantom", "matmod may add any number of columns and elements"),
    Unused("Problem file", "MINOS ignores it too"),
    Unused("Scratch file", "Everything stays in memory"),
    Unused("Debug level", "Print level gives the diagnostics"),
    Unused("Major print level", "MINOS ignores it too; see Print level"),
    Unused("Minor print level", "MINOS ignores it too; see Print level"),
    Unused("Start assigned nonlinears", "It applies only under GAMS"),
    Unused("Call function routines when optimal", "The last call is always made"),
    Unused("Conjugate-gradient version", "Many superbasics need no setting",
           also=("Conjugate-gradient",)),
    Unused("LU row tolerance", "It belongs to an older factorization",
           also=("LU columns", "LU modification")),
    Unused("Target objective value", "A run goes on to the optimum"),
    Unused("Iparm", "There are no numbered internal parameters", also=("Rparm",), warns=True),
    # By their first words alone, these would set Hessian dimension, New basis file and so on.
    Unused("Hessian updates", _SNOPT, warns=True,
           also=("Hessian frequency", "Hessian full", "Hessian limited", "Hessian flush")),
    Unused("New superbasics limit", _SNOPT, warns=True),
    Unused("Derivative option", _SNOPT, also=("Derivative linesearch",), warns=True),
    Unused("Proximal point method", _SNOPT, warns=True),
    IPOPT_TUNING,
)
# fmt: on

# In the order of the docs.
TABLE: tuple[Heading | Option[Any] | Unused, ...] = (
    *(entry for entry in vars(Options).values() if isinstance(entry, Option | Heading)),
    Heading("Housekeeping"),
    DEFAULTS,
    Heading("Accepted, with no role here"),
    *UNUSED,
)
OPTIONS = tuple(entry for entry in TABLE if isinstance(entry, Option))
