"""The kinds of record on the trail, and the tolerances that the reductions share."""

import math

DROPPED_ROW = 0
FORCING_ROW = 1
TIGHTENED_ROW = 2
FIXED_COLUMN = 3
ESCAPING_COLUMN = 4
TRANSFER = 5
MERGE = 6
COST_SHIFT = 7
SUBSTITUTION = 8

# Where a column enters the nonlinear terms.
LINEAR, IN_OBJECTIVE, IN_ROWS = range(3)

INFINITY = math.inf
ROUNDING = 1e-14  # the error of a sum, relative to the size of its terms
CANCELLED = 1e-12  # a sum this much smaller than its terms is zero
TOLERANCE = 1e-9  # two bounds this close are the same
MARGIN = 1e-6  # a strict inequality must hold by this much
