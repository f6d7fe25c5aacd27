"""Which options a method has no use for, so that the log can say so of those that are given."""

from minos_py.model.options import OPTIONS, Options

_ALL = "minos rg robinson grg slp sqp"
# For the options that the default method ignores in a linear program: the methods that use them.
_NONLINEAR_USERS = {
    "superbasics_limit": _ALL,
    "hessian_dimension": "minos robinson grg sqp",
    "hessian": "minos robinson grg sqp",
    "linesearch_tolerance": "minos rg robinson grg sqp",
    "linesearch_debug": "minos rg robinson grg sqp",
    "subspace_tolerance": "minos robinson grg sqp",
    "multiple_price": _ALL,
    "lu_swap_tolerance": "minos robinson grg sqp",
    "minor_damping_parameter": "minos robinson grg",
    "major_iterations_limit": _ALL,
    "minor_iterations_limit": "minos robinson sqp",
    "major_damping_parameter": "minos robinson slp sqp",
    "penalty_parameter": "minos slp sqp",
    "lagrangian": "minos robinson",
    "completion": "minos",
    "radius_of_convergence": "minos",
    "multistart": _ALL,
    "conjugate_gradient": "grg",
    "unbounded_objective_value": _ALL,
    "unbounded_step_size": _ALL,
}
_FOR_FUNCTIONS = (
    "derivative_level",
    "difference_interval",
    "central_difference_interval",
    "verify_level",
    "start_objective_check",
    "stop_objective_check",
    "start_constraint_check",
    "stop_constraint_check",
)

_USERS = _NONLINEAR_USERS | {
    "simplex": "minos slp",
    "lp_method": "minos",
    "presolve": "minos",
    "scale_tolerance": "minos",
    "scale_print": "minos",
}


def methods_note(attribute: str) -> str:
    """Empty for an option that every method uses."""
    users = _USERS.get(attribute, _ALL)
    return "" if users == _ALL else f" Method: {', '.join(users.split())}."


def idle_options_note(options: Options, is_linear: bool) -> str:
    """Empty if every option that was given has a part to play."""
    method = options.method
    idle = [name for name in vars(options) if _is_idle(name, method, is_linear)]
    if not idle:
        return ""
    given = [option.keyword for option in OPTIONS if option.attribute in idle]
    kind = "linear" if is_linear else "nonlinear"
    return f"No effect on a {kind} problem with method {method}: {', '.join(given)}."


def _is_idle(name: str, method: str, is_linear: bool) -> bool:
    if name in _USERS and method not in _USERS[name].split():
        return True
    if is_linear and name in _FOR_FUNCTIONS:
        return True
    if method == "minos" and is_linear:
        return name in _NONLINEAR_USERS or name in ("function_precision", "row_tolerance")
    return method == "minos" and name in ("simplex", "lp_method")
