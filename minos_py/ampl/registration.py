"""Makes this solver known to Pyomo, which is imported only then."""


def register_pyomo(name: str = "minos") -> None:
    """Let both of Pyomo's solver factories give this solver under `name`, in this process.

    MindtPy and parmest take only names that they know. For them, register it as "ipopt".
    """
    try:
        import pyomo.environ  # noqa: F401  (it would otherwise register its own solvers later)
        from pyomo.contrib.solver.common.factory import SolverFactory

        from minos_py.ampl.pyomo_solvers import ClassicSolver, Solver
    except ImportError as error:
        text = "register_pyomo needs Pyomo 6.11 or later. Install it with `pip install -U pyomo`."
        raise ImportError(text) from error

    class Minos(Solver):
        """Pyomo writes the name into the class, so each name has a class of its own."""

    SolverFactory.register(name, doc="minos-py")(Minos, ClassicSolver)
