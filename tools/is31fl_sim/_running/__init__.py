"""Loads a program, runs it, and pauses it between frames."""
