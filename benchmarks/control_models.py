"""Write Manne's growth model or the spring control problem for any number of periods.

    python benchmarks/control_models.py spring 1000 FOLDER
    minos solve --specs FOLDER/spring1000.spc

The examples in mps_examples/ give the formulas, and their function modules serve every size. But
Manne's growth overflows after 24,000 years. So `manne_century` cuts one century into the periods,
and has the example's optimum when there are 100 of them.
"""

import argparse
import shutil
from collections.abc import Iterator
from pathlib import Path

EXAMPLES = Path(__file__).resolve().parent.parent / "mps_examples"
CENTURY_FUNCTIONS = """import numpy as np


def funobj(x):
    periods = len(x) // 2
    length = 100 / periods
    discount = length * 0.95 ** (length * np.arange(1, periods + 1))
    discount[-1] /= 1 - 0.95**length
    return discount @ np.log(x[periods:])


def funcon(capital):
    labor = 1.03 ** (100 / len(capital) * np.arange(1, len(capital) + 1))
    return labor**0.75 * (capital / 3) ** 0.25
"""


def _line(key: str, first: str, second: str = "", value: float | None = None) -> str:
    number = "" if value is None else f"{value:.10g}"
    return f" {key:2} {first:8}  {second:8}  {number}".rstrip()


def manne(periods: int, change: float, length: float = 1.0) -> Iterator[str]:
    """Investment may grow by 4% in each year, and `length` is that of a period in years."""
    times = range(1, periods + 1)
    yield "ROWS"
    yield from (_line("G", f"OUT{t}") for t in times)
    yield from (_line("L", f"CAP{t}") for t in times)
    yield "COLUMNS"
    for t in times:
        yield _line("", f"K{t}", f"OUT{t}", 0)
        if t > 1:
            yield _line("", f"K{t}", f"CAP{t - 1}", 1)
        yield _line("", f"K{t}", f"CAP{t}", -1 if t < periods else 0.03)
    yield from (_line("", f"C{t}", f"OUT{t}", -1) for t in times)
    for t in times:
        yield _line("", f"I{t}", f"OUT{t}", -1)
        yield _line("", f"I{t}", f"CAP{t}", -length if t < periods else -1)
    yield "RHS"
    yield "BOUNDS"
    yield _line("FX", "BND", "K1", 3.05 * (1 + change))
    yield from (_line("LO", "BND", f"K{t}", 3.05) for t in times[1:])
    yield from (_line("LO", "BND", f"C{t}", 0.95) for t in times)
    for t in times:
        yield _line("LO", "BND", f"I{t}", 0.05)
        if length * t < 1200:  # later limits would count as infinite
            yield _line("UP", "BND", f"I{t}", 0.05 * 1.04 ** (length * t))
    yield from (_line("FX", "INITIAL", f"K{t}", 3 + 0.1 * length * (t - 1)) for t in times[1:])


def spring(periods: int, change: float) -> Iterator[str]:
    times = range(periods)
    yield "ROWS"
    yield from (_line("E", f"{row}{t}") for row in ("VEL", "POS") for t in times)
    yield "COLUMNS"
    for t in range(periods + 1):
        yield from (_line("", f"Y{t}", f"VEL{s}", 0) for s in (t - 1, t) if s in times)
        if t < periods:
            yield _line("", f"Y{t}", f"POS{t}", -0.2)
    for t in range(periods + 1):
        if t > 0:
            yield _line("", f"X{t}", f"POS{t - 1}", 1)
        if t < periods:
            yield _line("", f"X{t}", f"VEL{t}", 0.004)
            yield _line("", f"X{t}", f"POS{t}", -1)
    yield from (_line("", f"U{t}", f"VEL{t}", -0.2) for t in times)
    yield "RHS"
    yield "BOUNDS"
    yield from (_line("FX", "BND", f"Y{t}", 0) for t in (0, periods))
    yield from (_line("LO", "BND", f"Y{t}", -1) for t in times[1:])
    yield _line("FX", "BND", "X0", 10 * (1 + change))
    yield from (_line("FR", "BND", f"X{t + 1}") for t in times)
    for t in times:
        yield _line("LO", "BND", f"U{t}", -0.2)
        yield _line("UP", "BND", f"U{t}", 0.2)
    yield from (_line("LO", "INITIAL", f"Y{t}") for t in times[1:])


def manne_century(periods: int, change: float) -> Iterator[str]:
    """Manne's growth would overflow, so this cuts one century into the periods."""
    return manne(periods, change, 100 / periods)


MODELS = {"manne": manne, "manne_century": manne_century, "spring": spring}


def write_model(model: str, periods: int, folder: Path, change: float = 0.0) -> Path:
    """Return the SPECS file. `change` is a relative change in the first capital or position."""
    name, extra = f"{model}{periods}", int(model == "spring")
    lines = MODELS[model](periods, change)
    folder.mkdir(parents=True, exist_ok=True)
    text = "\n".join([f"NAME          {model.upper()}", *lines, "ENDATA\n"])
    (folder / f"{name}.mps").write_text(text)
    if model == "manne_century":
        (folder / f"{name}.py").write_text(CENTURY_FUNCTIONS)
    else:
        shutil.copyfile(EXAMPLES / f"{model}.py", folder / f"{name}.py")
    (folder / f"{name}.spc").write_text(
        f"Begin {name}\n"
        f"   {'Minimize' if model == 'spring' else 'Maximize'}\n"
        f"   MPS file                       {name}.mps\n"
        f"   Functions file                 {name}.py\n"
        f"   Nonlinear constraints          {periods}\n"
        f"   Nonlinear Jacobian variables   {periods + extra}\n"
        f"   Nonlinear objective variables  {2 * (periods + extra)}\n"
        "   Jacobian                       Sparse\n"
        "End\n"
    )
    return folder / f"{name}.spc"


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("model", choices=MODELS)
    parser.add_argument("periods", type=int)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--change", type=float, default=0.0, help="such as 0.01, for a restart")
    arguments = parser.parse_args()
    if arguments.periods < 2:
        parser.error("there must be at least 2 periods")
    print(write_model(arguments.model, arguments.periods, arguments.folder, arguments.change))


if __name__ == "__main__":
    main()
