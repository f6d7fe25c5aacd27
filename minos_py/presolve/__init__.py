"""Reductions of a linear program, each beside its inverse."""
