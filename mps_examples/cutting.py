"""Column generation for cutting.mps. Run it with `minos solve --specs specs/cutting.spc`."""

from collections import Counter

from minos_py import Cycle, Problem, Result


def matmod(problem: Problem, result: Result | None, cycle: Cycle) -> bool:
    """Add the pattern whose pieces are worth most at the duals, or say that none would pay."""
    if result is None:  # before the first solve
        return False
    if result.status != "optimal":
        return True
    duals = dict(zip(result.rows.name, result.rows.dual, strict=True))
    prices = {row: dual for row, dual in duals.items() if row.startswith("width_")}
    worth, pieces = best_pattern(int(cycle.user_data[0]), prices)
    if worth <= 1 + cycle.tolerance:  # a roll costs 1
        return True
    problem.add_column("_".join(["cut", *map(str, map(width, pieces))]), Counter(pieces), cost=1)
    return False


def best_pattern(roll: int, prices: dict[str, float]) -> tuple[float, list[str]]:
    """A knapsack: best[w] is the worth and the pieces of the best way to cut a width of w."""
    best: list[tuple[float, list[str]]] = [(0.0, [])] * (roll + 1)
    for row, price in prices.items():
        for room in range(width(row), roll + 1):
            worth, pieces = best[room - width(row)]
            if worth + price > best[room][0]:
                best[room] = (worth + price, [*pieces, row])
    return best[roll]


def width(row: str) -> int:
    return int(row.removeprefix("width_"))
