"""The user's own routines: Python functions and compiled libraries."""
