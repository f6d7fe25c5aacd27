"""The workspace, and the primal and dual simplex methods."""
