"""The solver as a method of scipy.optimize.minimize, of which only the result class is used."""
