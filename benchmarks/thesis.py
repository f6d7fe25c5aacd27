"""Our methods beside Tables I to V of Alemzadeh's thesis (1987), as Markdown.

    python benchmarks/thesis.py FOLDER [--update docs/internals/other-methods.md]

FOLDER holds the Himmelblau problems as .nl files, plain or gzipped, under the names below.
"""

import argparse
import re
import tempfile
from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial
from pathlib import Path

import numpy as np
from control_models import write_model

import minos_py
from minos_py import InputError, Options, Result

METHODS = Options.method.choices

# Number, file, GRG-2's objective, function and gradient evaluations, searches, Newton average.
TABLE_III = (
    (1, "hs014", "1.393", 25, 4, 3, 0.54),
    (2, "rosenbr", "6e-14", 177, 25, 25, 0.0),
    (3, "himmelp4", "58.903", 169, 17, 16, 3.94),
    (4, "hs112", "-47.72", 77, 17, 16, 0.0),
    (5, "hs063", "961.715", 39, 7, 6, 0.5),
    (6, "himmelbj", "-1865.98", 229, 50, 49, 0.0),
    (7, "hs067", "-1162.03", 130, 17, 16, 0.82),
    (8, "hs038", "1e-07", 255, 47, 43, 0.0),
    (9, "hs070_book", "0.0075", 89, 19, 18, 0.0),
    (10, "hs086", "-32.349", 63, 9, 9, 0.0),
    (11, "hs083", "-30665.5", 16, 6, 5, 1.0),
    (12, "hs085", "-1.905", 48, 6, 5, 1.71),
    (13, "hs084", "-5280338", 19, 6, 5, 0.33),
    (15, "hs087", "8927.57", 172, 17, 16, 1.75),
    (16, "hs108", "-0.86604", 244, 18, 17, 2.28),
    (17, "hs110", "-45.778", 32, 5, 5, 0.0),
    (18, "hs117", "32.349", 564, 42, 41, 2.96),
    (19, "hs119", "-244.9", 162, 37, 36, 0.0),
    (20, "himmelbk_book", "0.05566", 200, 31, 29, 1.0),
    (21, "hs025", "0", 6, 2, 1, 0.0),
    (22, "hs095", "0.0156", 8, 7, 6, 0.0),
    (23, "weapons", "-1733.3", 239, 41, 40, 0.03),
    (24, "hs022", "1", 26, 4, 3, 1.17),
)
# Table and number, problem, model, MINOS's major and minor iterations and evaluations.
OTHER_TABLES = (
    ("I, 1", "Colville 1", "hs086", 1, 8, 9),
    ("I, 2", "Colville 7", "hs119", 1, 15, 16),
    ("I, 4", "Weapon assignment", "weapons", 1, 133, 296),
    ("II, 3", "Chemical equilibrium", "himmelbj", 1, 103, 452),
    ("II, 4", "Weapon assignment", "weapons", 1, 139, 355),
    ("IV, 1", "Colville 2", "hs117", 4, 41, 65),
    ("IV, 2", "Colville 3", "hs083", 3, 5, 7),
    ("IV, 3", "Colville 8", "hs067", 3, 10, 54),
    ("V, 9", "Wright 4", "wright4", 9, 47, 84),
    ("V, 10", "Wright 9", "wright9", 12, 92, 183),
    ("V, 11", "Spring", "spring", 6, 247, 203),
    ("V, 12", "Manne", "manne", 11, 366, 859),
)


def wright4(method: str) -> Result:
    def objective(x: np.ndarray) -> float:
        steps = x[:-1] - x[1:]
        return (x[0] - 1) ** 2 + steps[0] ** 2 + steps[1] ** 3 + steps[2] ** 4 + steps[3] ** 4

    def rows(x: np.ndarray) -> np.ndarray:
        values = np.array([x[0] + x[1] ** 2 + x[2] ** 3, x[1] - x[2] ** 2 + x[3], x[0] * x[4]])
        return values - [2 + 3 * 2**0.5, 2 * 2**0.5 - 2, 2]

    return _from_ones(objective, {"type": "eq", "fun": rows}, method)


def wright9(method: str) -> Result:
    def objective(x: np.ndarray) -> float:
        a, b, c, d, e = x
        return 10 * a * d - 6 * c * b**2 + b * a**3 + 9 * np.sin(e - c) + e**4 * d**2 * b**3

    def rows(x: np.ndarray) -> np.ndarray:
        a, b, c, d, e = x
        return np.array([20 - x @ x, a**2 * c + d * e + 2, b**2 * d + 10 * a * e - 5])

    return _from_ones(objective, {"type": "ineq", "fun": rows}, method)


def _from_ones(objective: Callable[..., float], rows: dict[str, object], method: str) -> Result:
    return minos_py.minimize(objective, np.ones(5), constraints=[rows], method=method).minos


@cache
def solve(folder: Path, model: str, method: str) -> Result | None:
    """None if the method refuses the problem."""
    try:
        if model.startswith("wright"):
            return (wright4 if model == "wright4" else wright9)(method)
        if model in ("spring", "manne"):
            with tempfile.TemporaryDirectory() as scratch:
                (options,) = minos_py.read_specs(write_model(model, 100, Path(scratch)))
                return minos_py.solve(None, options.replace(method=method))
        paths = sorted(folder.glob(f"{model}.nl*"))
        if not paths:
            raise SystemExit(f"{folder} has no {model}.nl.")
        return minos_py.solve(paths[0], Options(method=method))
    except InputError:
        if method != "rg":
            raise
        return None


def figure(value: float) -> str:
    return f"{round(value, 9) + 0.0:.7g}"


def cost(result: Result | None, reference: Result) -> str:
    """Evaluations, and the objective too where it is not that of the default method."""
    if result is None or result.status != "optimal":
        return "–" if result is None else "fails"
    is_same = np.isclose(result.objective, reference.objective, rtol=1e-5, atol=1e-5)
    return f"{max(result.evaluations)}" + ("" if is_same else f" ({figure(result.objective)})")


def table(headings: Iterable[str], lines: Iterable[Iterable[object]]) -> str:
    headings = list(headings)
    rows = [headings, ["---"] * 2 + ["---:"] * (len(headings) - 2), *lines]
    return "".join(f"| {' | '.join(map(str, cells))} |\n" for cells in rows)


def tables(folder: Path) -> Iterator[tuple[str, str]]:
    run = partial(solve, folder)

    def costs(model: str, methods: Iterable[str]) -> list[str]:
        return [cost(run(model, method), run(model, "minos")) for method in methods]

    lines, searches = [], []
    for number, model, objective, values, gradients, count, average in TABLE_III:
        ours = figure(run(model, "minos").objective)
        theirs = f"{values} + {gradients}"
        lines.append([number, model, objective, ours, theirs, *costs(model, METHODS)])
        counts = run(model, "grg").statistics
        ours = counts["one_dimensional_searches"], f"{counts['newton_average']:.2f}"
        searches.append([number, model, count, ours[0], f"{average:.2f}", ours[1]])
    headings = "No.", "Model", "GRG-2 objective", "Our objective", "GRG-2"
    yield "himmelblau", table([*headings, *METHODS], lines)
    headings = "GRG-2 searches", "grg searches", "GRG-2 Newton average", "grg Newton average"
    yield "searches", table(["No.", "Model", *headings], searches)

    lines = []
    for place, name, model, *theirs in OTHER_TABLES:
        result = run(model, "minos")
        counts = (
            " / ".join(map(str, n)) for n in (theirs, (*result.iterations, max(result.evaluations)))
        )
        lines.append([place, name, figure(result.objective), *counts, *costs(model, METHODS[1:])])
    yield "minos", table(["Table, no.", "Problem", "Our objective", "MINOS", *METHODS], lines)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folder", type=Path)
    parser.add_argument("--update", type=Path, metavar="PAGE", help="replace the tables in a page")
    arguments = parser.parse_args()
    page = arguments.update and arguments.update.read_text(encoding="utf-8")
    for name, text in tables(arguments.folder):
        print(text)
        if page:
            mark = f"<!-- table: {name} -->\n\n"
            page = re.sub(rf"{mark}(\|.*\n)*", mark + text, page)
    if page:
        arguments.update.write_text(page, encoding="utf-8")


if __name__ == "__main__":
    main()
