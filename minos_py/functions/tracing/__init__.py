"""Turns numpy code into a tape, by calling it with arrays that record what is done to them."""
