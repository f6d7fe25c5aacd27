"""Large sparse linear and nonlinear programs. Only the names in `__all__` are public."""
