"""Large sparse linear and nonlinear programs. Only the names in `__all__` are public."""

import importlib
from typing import TYPE_CHECKING

__version__ = "0.1.0"

# Names load on first use, so that the command can limit numpy's threads before numpy loads.
_MODULES = {
    "Cycle": "model.cycle",
    "InputError": "model.errors",
    "MajorIteration": "model.events",
    "MinorIteration": "model.events",
    "Model": "modelling.model",
    "Note": "model.events",
    "Options": "model.options",
    "Problem": "model.problem",
    "Result": "model.result",
    "Status": "model.status",
    "minimize": "scipy_method.method",
    "read": "api",
    "read_specs": "api",
    "register_pyomo": "ampl.registration",
    "solve": "api",
    "solve_specs": "batch.whole_specs",
}

__all__ = [
    "Cycle",
    "InputError",
    "MajorIteration",
    "MinorIteration",
    "Model",
    "Note",
    "Options",
    "Problem",
    "Result",
    "Status",
    "minimize",
    "read",
    "read_specs",
    "register_pyomo",
    "solve",
    "solve_specs",
]

if TYPE_CHECKING:
    from minos_py.ampl.registration import register_pyomo
    from minos_py.api import read, read_specs, solve
    from minos_py.batch.whole_specs import solve_specs
    from minos_py.model.cycle import Cycle
    from minos_py.model.errors import InputError
    from minos_py.model.events import MajorIteration, MinorIteration, Note
    from minos_py.model.options import Options
    from minos_py.model.problem import Problem
    from minos_py.model.result import Result
    from minos_py.model.status import Status
    from minos_py.modelling.model import Model
    from minos_py.scipy_method.method import minimize
else:

    def __getattr__(name: str) -> object:
        if name not in _MODULES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        globals()[name] = getattr(importlib.import_module(f"{__name__}.{_MODULES[name]}"), name)
        return globals()[name]

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
