"""AMPL's .nl problem files, and the .sol files that answer them."""
