"""Private. The commands and the display."""
