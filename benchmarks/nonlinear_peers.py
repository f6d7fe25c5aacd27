"""IPOPT and PIQP on one thread, given a Problem. Building their input is not timed."""

import operator

from common import Run, timed  # isort: skip  (it limits the threads, so it comes first)

import casadi
import numpy as np
import piqp
import scipy.sparse

from minos_py.functions.tape import opcodes
from minos_py.functions.tape.tape import Tape, TapePart
from minos_py.model.nonlinear_part import QuadraticPart
from minos_py.model.problem import Problem

SAME_NAMES = "EXP LOG SQRT SIN COS TAN ASIN ACOS ATAN SINH COSH TANH ASINH ACOSH ATANH LOG10 LOG1P"
SAME_NAMES += " EXPM1 ERF ATAN2 FLOOR CEIL SIGN"
OPERATIONS = {
    **{getattr(opcodes, name): getattr(casadi, name.lower()) for name in SAME_NAMES.split()},
    opcodes.MULTIPLY: operator.mul,
    opcodes.DIVIDE: operator.truediv,
    opcodes.POWER: operator.pow,
    opcodes.SQUARE: lambda a: a**2,
    opcodes.ABS: casadi.fabs,
    opcodes.MINIMUM: casadi.fmin,
    opcodes.MAXIMUM: casadi.fmax,
    opcodes.CHOICE: operator.add,
    opcodes.WHEN: lambda condition, value: casadi.if_else(condition, value, 0.0),
    opcodes.LESS: operator.lt,
    opcodes.LESS_EQUAL: operator.le,
    opcodes.EQUAL: operator.eq,
    opcodes.AND: casadi.logic_and,
    opcodes.OR: casadi.logic_or,
    opcodes.NOT: casadi.logic_not,
}
WITH_CONSTANT = {
    opcodes.CONSTANT: casadi.SX,
    opcodes.FIXED_POWER: lambda c, a: a**c,
    opcodes.FIXED_BASE: operator.pow,
    opcodes.RECIPROCAL: operator.truediv,
}


def linear_rows(problem: Problem) -> scipy.sparse.csc_matrix:
    row, column, value = problem.entries()
    shape = problem.row_count, problem.column_count
    return scipy.sparse.csc_matrix((value, (row, column)), shape)


def is_quadratic_program(problem: Problem) -> bool:
    return all(isinstance(p, QuadraticPart) and not len(p.rows()) for p in problem._nonlinear)


def run_piqp(problem: Problem) -> Run:
    n, sign = problem.column_count, -1.0 if problem.maximize else 1.0
    half = scipy.sparse.csc_matrix((n, n))
    for part in problem._nonlinear:
        half += scipy.sparse.csc_matrix(
            (sign * part.coefficient, (part.first, part.second)), (n, n)
        )
    rows, lower, upper = linear_rows(problem), problem.row_lower, problem.row_upper
    equal = lower == upper
    ranged = ~equal & (np.isfinite(lower) | np.isfinite(upper))
    data = (half + half.T).tocsc(), sign * problem.cost, rows[equal].tocsc(), lower[equal]
    data += rows[ranged].tocsc(), lower[ranged], upper[ranged]
    solver = piqp.SparseSolver()
    seconds = timed(lambda: solver.setup(*data, problem.column_lower, problem.column_upper))
    seconds += timed(solver.solve)
    info = solver.result.info
    status = "optimal" if info.status == piqp.PIQP_SOLVED else "failed"
    return Run(status, sign * info.primal_obj + problem.constant, info.iter, seconds)


def expressions(tape: Tape, x: casadi.SX) -> list[casadi.SX]:
    """Those of all the nodes. Raises KeyError for an operation that CasADi lacks."""
    nodes = x.elements()[: tape.column_count]
    for k in range(tape.column_count, len(tape.code)):
        code, constant = int(tape.code[k]), float(tape.constant[k])
        edges = slice(tape.start[k], tape.start[k + 1])
        operands = [nodes[node] for node in tape.operand[edges]]
        if code == opcodes.LINEAR:
            nodes.append(
                sum(map(operator.mul, tape.coefficient[edges].tolist(), operands), constant)
            )
        elif code in WITH_CONSTANT:
            nodes.append(WITH_CONSTANT[code](constant, *operands))
        else:
            nodes.append(OPERATIONS[code](*operands))
    return nodes


def terms(problem: Problem, x: casadi.SX) -> list[casadi.SX]:
    """The nonlinear terms of each row, and last those of the objective."""
    totals = [casadi.SX(0.0)] * (problem.row_count + 1)
    for part in problem._nonlinear:
        if isinstance(part, TapePart):
            tape, nodes = part.tape, expressions(part.tape, x)
            roots = [*zip(tape.rows, tape.row_nodes, strict=True), (-1, tape.objective)]
            added = [(row, nodes[node]) for row, node in roots if node >= 0]
        else:
            entries = zip(part.row, part.first, part.second, part.coefficient.tolist(), strict=True)
            added = [(row, value * x[int(i)] * x[int(j)]) for row, i, j, value in entries]
        for row, term in added:
            totals[row] = totals[row] + term
    return totals


class Ipopt:
    """The same rows, bounds and start. `nonlinear` are as from `terms`."""

    def __init__(
        self, problem: Problem, x: casadi.SX, nonlinear: list[casadi.SX], **settings: object
    ) -> None:
        self.sign = -1.0 if problem.maximize else 1.0
        rows = casadi.DM(linear_rows(problem)) @ x + casadi.vertcat(
            casadi.SX(0, 1), *nonlinear[:-1]
        )
        objective = nonlinear[-1] + casadi.dot(problem.cost, x) + problem.constant
        quiet = {"print_level": 0, "sb": "yes"}
        self.solver = casadi.nlpsol(
            "ipopt",
            "ipopt",
            {"x": x, "f": self.sign * objective, "g": casadi.densify(rows)},
            {"print_time": False, "show_eval_warnings": False, "ipopt": quiet | settings},
        )
        self.solution: dict[str, casadi.DM] = {}

    def run(self, problem: Problem, earlier: dict[str, casadi.DM] | None = None) -> Run:
        guess = np.nan_to_num(problem._start.values) if problem._start else 0.0
        start = {"x0": np.clip(guess, problem.column_lower, problem.column_upper)}
        if earlier is not None:
            start = {f"{key}0": earlier[key] for key in ("x", "lam_x", "lam_g")}
        limits = {"lbx": problem.column_lower, "ubx": problem.column_upper}
        limits |= {"lbg": problem.row_lower, "ubg": problem.row_upper}
        seconds = timed(lambda: self.solution.update(self.solver(**start, **limits)))
        statistics = self.solver.stats()
        status = "optimal" if statistics["success"] else "failed"
        objective = self.sign * float(self.solution["f"])
        return Run(status, objective, statistics.get("iter_count", 0), seconds)


def ipopt_for(problem: Problem, time_limit: float) -> Ipopt:
    x = casadi.SX.sym("x", problem.column_count)
    return Ipopt(problem, x, terms(problem, x), max_wall_time=time_limit)
