"""Repeatable pseudo-random numbers for perturbations."""


def noise(seed: int) -> float:
    """A number in [0, 1) that depends on the seed alone."""
    mixed = (seed * 1103515245 + 12345) & 0x7FFFFFFF
    mixed = ((mixed ^ (mixed >> 15)) * 739982445) & 0x7FFFFFFF
    mixed = ((mixed ^ (mixed >> 12)) * 695872825) & 0x7FFFFFFF
    return (mixed ^ (mixed >> 15)) / 2147483648.0
