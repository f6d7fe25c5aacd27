"""Reduced-gradient steps and major iterations."""
