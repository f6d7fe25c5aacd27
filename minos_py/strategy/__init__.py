"""Which engines a problem is given to, and in what order. Begin at `tables.py`."""
