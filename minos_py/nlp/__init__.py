"""What every nonlinear engine shares: the scaled model, the start, counts and stall tests."""
