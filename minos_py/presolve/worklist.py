"""The cheap reductions, applied to each row and column that has changed until none has."""

from minos_py.model.state import AT_LOWER
from minos_py.presolve.columns import remove_if_unlocked
from minos_py.presolve.fixing import fix_column
from minos_py.presolve.merge import make_slack
from minos_py.presolve.rows import compare_activity, remove_singleton_row
from minos_py.presolve.substitution import remove_doubleton_equation, substitute_if_free
from minos_py.presolve.working import WorkingProblem


class Worklist:
    """The reductions here are those of a linear program."""

    def examine_changes(self, work: WorkingProblem) -> None:
        rows, columns = work.rows, work.columns
        rows.queue_changed()
        columns.queue_changed()
        while (rows.waiting or columns.waiting) and not work.should_stop():
            while rows.waiting and not work.should_stop():
                self.examine_row(work, rows.pop())
            while columns.waiting and not work.should_stop():
                self.examine_column(work, columns.pop())

    def examine_row(self, work: WorkingProblem, row: int) -> None:
        if work.rows.length[row] == 1:
            remove_singleton_row(work, row)
        elif work.rows.length[row] == 2 and work.is_equation(row):
            remove_doubleton_equation(work, row)
        if work.rows.alive[row] and not work.has_no_optimum:
            compare_activity(work, row, True)

    def examine_column(self, work: WorkingProblem, column: int) -> None:
        if not work.columns.alive[column]:
            return
        if work.lower[column] == work.upper[column]:
            fix_column(work, column, AT_LOWER)
        elif not remove_if_unlocked(work, column) and work.columns.length[column] == 1:
            substitute_if_free(work, column, 0)


def make_slacks(work: WorkingProblem) -> None:
    """This comes late, as an equation that becomes an inequality can eliminate nothing more."""
    columns = work.columns
    for column in range(columns.count):
        if columns.length[column] == 1 and not work.should_stop():
            row = columns.across[columns.head[column]]
            if work.cost[column] == 0 or work.is_equation(row):
                make_slack(work, column)
