"""Sparse vectors and factorizations."""
