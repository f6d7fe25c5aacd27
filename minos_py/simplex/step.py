"""How one iteration of either simplex method can end."""

MOVED = 0
RETRY = 1  # nothing moved; choose again
STALE = 2  # compute everything afresh
NO_CANDIDATE = 3
NO_BLOCK = 4
STOPPED = 5
