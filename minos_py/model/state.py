"""Where a variable stands in a basis.

Variables 0..n-1 are the columns. Variable n+i is the *activity* of row i, so that Ax - r = 0 and
its bounds are the row's limits. MINOS's files describe the slack -r; only `formats` knows that.
"""

# Compiled loops count on these first two values.
AT_LOWER = 0  # fixed variables too
AT_UPPER = 1
SUPERBASIC = 2
BASIC = 3
BETWEEN = 4  # nonbasic, away from both bounds
