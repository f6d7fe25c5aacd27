"""Many problems in turn, in worker processes or on a cluster."""
