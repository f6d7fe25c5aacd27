"""The SPECS language: its blocks, its lines and its keywords."""
