"""One problem, from its input files to its output files."""
