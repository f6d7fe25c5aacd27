"""A model written in Python: named variables, and numpy functions of them."""
