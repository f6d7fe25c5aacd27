"""Private. Sparse vectors and factorizations."""
