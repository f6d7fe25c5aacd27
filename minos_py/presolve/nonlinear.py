"""The reductions that still hold when some rows and columns have nonlinear terms.

A nonlinear row is never examined, though its linear terms follow the other reductions.
"""

from minos_py.model.arrays import Codes
from minos_py.presolve.constants import IN_ROWS, LINEAR
from minos_py.presolve.lines import Lines
from minos_py.presolve.parallel import remove_parallel_rows
from minos_py.presolve.rows import compare_activity, remove_singleton_row
from minos_py.presolve.substitution import remove_doubleton_equation, replace_by_multiple
from minos_py.presolve.working import WorkingProblem
from minos_py.presolve.worklist import Worklist


class NonlinearPresolve(Worklist):
    """A column's kind is LINEAR, IN_OBJECTIVE or IN_ROWS. One of the second kind may be fixed.
    One of the third always stays, so that the Jacobian's pattern does."""

    def __init__(self, column_kind: Codes, is_nonlinear_row: Codes) -> None:
        self.column_kind, self.is_nonlinear_row = column_kind, is_nonlinear_row

    def reduce(self, work: WorkingProblem) -> None:
        self.examine_changes(work)
        remove_parallel_rows(work, self.is_nonlinear_row)
        self.examine_changes(work)

    def examine_row(self, work: WorkingProblem, row: int) -> None:
        rows = work.rows
        if self.is_nonlinear_row[row]:
            return
        if rows.length[row] == 1:
            remove_singleton_row(work, row)
        elif rows.length[row] == 2 and work.is_equation(row):
            first = rows.head[row]
            second = rows.next[first]
            if _highest(rows, row, self.column_kind) == LINEAR:
                remove_doubleton_equation(work, row)
            elif self.column_kind[rows.across[first]] == LINEAR:
                replace_by_multiple(work, first, second)
            elif self.column_kind[rows.across[second]] == LINEAR:
                replace_by_multiple(work, second, first)
        if rows.alive[row] and not work.has_no_optimum:
            compare_activity(work, row, _highest(rows, row, self.column_kind) < IN_ROWS)

    def examine_column(self, work: WorkingProblem, column: int) -> None:
        columns, kind = work.columns, self.column_kind[column]
        if not columns.alive[column] or kind == IN_ROWS:
            return
        is_linear = kind == LINEAR and not _highest(columns, column, self.is_nonlinear_row)
        if is_linear or work.lower[column] == work.upper[column]:
            Worklist.examine_column(self, work, column)


def _highest(lines: Lines, line: int, marks: Codes) -> int:
    """Of the marks of the lines that cross this one."""
    highest, entry = 0, lines.head[line]
    while entry >= 0:
        highest = max(highest, marks[lines.across[entry]])
        entry = lines.next[entry]
    return highest
