"""The projected Lagrangian method of MINOS. Begin at `m5solv.py`."""
