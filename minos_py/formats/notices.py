"""What the readers of several kinds of problem file have to say, in the same words."""

from minos_py.model.options import Options

GIVE_A_PROBLEM = "Give an MPS, QPS, LP or .nl file."
OVERRIDDEN = "the file asks to maximize, but the option Minimize overrides it."
_FOR_MPS = (
    *(Options.rhs, Options.ranges, Options.bounds),
    *(Options.lower_bound, Options.upper_bound, Options.aij_tolerance),
)


def relaxed(count: int) -> str:
    columns = "column is" if count == 1 else "columns are"
    return f"{count} integer {columns} relaxed, and may take fractional values."


def idle_options(options: Options) -> list[str]:
    idle = [option.keyword for option in _FOR_MPS if options._given(option.attribute)]
    return [f"only MPS files are affected by {', '.join(idle)}."] if idle else []
