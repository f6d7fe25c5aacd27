"""Primal-dual interior-point methods, with a crossover. Begin at `interior_point.py`."""
