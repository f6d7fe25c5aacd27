"""Values and derivatives of the nonlinear functions."""
