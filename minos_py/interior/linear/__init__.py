"""The interior-point method for linear programs, and its crossover to a vertex."""
