"""The commands and the display."""
